"""Coverage-guided fuzzing of the scanner, the readers and the lexicon loaders. Needs atheris.

python benchmarks/fuzz.py -max_total_time=300 -max_len=120
"""

import contextlib
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import atheris

with atheris.instrument_imports(include=["preprocessor"]):
    from preprocessor import Preprocessor, PreprocessorError
    from preprocessor.languages import rule_syntax, tables
    from preprocessor.reading import decoding, markdown, ssml, user_lexicons  # noqa: F401
    from preprocessor.writing.ssml import rewritten_document

# A byte above 127 stands for one of these, so that short inputs reach deep.
PIECES = [
    *"½²€é\u0301\u00ad\u00a0😊„”…–\ufeff\ufffc\u2028\U000f0001\ud800",
    *["km", "Dr.", "etc.", "Mai", "XIV", "2024", "1,000", "1.000", "www.", ".com", " pm", "\r\n", "\n\n", ". A"],
    *["**", "```\n", "](", "![", "|-|\n", "- ", "1. ", "> ", "# ", "&amp;", "<br>", "[x] ", "-\n", "[laughs]"],
    *[
        "<speak>",
        "</speak>",
        "<s>",
        "</s>",
        "<break/>",
        '<sub alias="a 1">',
        "</sub>",
        '<lang xml:lang="ro">',
        "</lang>",
    ],
    *[f'<say-as interpret-as="{name}">' for name in ("date", "time", "ordinal", "characters", "unit", "fraction")],
    *['<say-as interpret-as="date" format="dmy">', "</say-as>", "<![CDATA[", "]]>", "<desc>", "</desc>"],
    *["<lexicon>", "</lexicon>", "<lexeme>", "</lexeme>", "<grapheme>", "</grapheme>", "<alias>", "</alias>"],
    *["written", "spoken", "[UNIT]\n", "[a]\n", " -> ", " => ", "before: ", " ~ ", " is ", " and "],
]
READERS = [
    *(Preprocessor(lang) for lang in ("en", "ro", "de", "nl", "es")),
    Preprocessor(unwrap=True, keep=True, say_punctuation=["period", "comma"]),
    Preprocessor(markup="markdown", keep=True),
    Preprocessor(markup="markdown", unwrap=True, say_punctuation=["period"]),
    Preprocessor(markup="ssml"),
]
SCRATCH = Path(tempfile.mkdtemp(), "lexicon.csv")


def read(preprocessor: Preprocessor, text: str) -> None:
    options = preprocessor._pipeline.options
    try:
        document = preprocessor.analyze(text)
    except PreprocessorError:
        assert options.markup != "plain"
        return
    assert document.spoken == preprocessor.expand(text)
    assert options.keep or not any(map(str.isdigit, document.spoken))
    for sentences in (document.sentences, list(preprocessor.stream([text]))):
        parts = [part for sentence in sentences for part in (sentence, *sentence.tokens)]
        assert all(text[part.start : part.end] == part.text for part in parts)
    if options.markup == "ssml":
        ElementTree.fromstring(rewritten_document(preprocessor._pipeline.read(text), document.sentences, "en"))


def load(data: bytes) -> None:
    SCRATCH.write_bytes(data)
    path = str(SCRATCH)
    for loader in (
        lambda: user_lexicons.read_lexicons([path], {"encodings": [], "letters": ""}),
        lambda: list(decoding.Decoder(None, ["cp1252"]).lines([data[:3], data[3:]], "input")),
        lambda: list(tables.read_rows(path)),
        lambda: list(rule_syntax.RuleReader(str, str).sections(path)),
    ):
        with contextlib.suppress(PreprocessorError):
            loader()


def one_input(data: bytes) -> None:
    text = "".join(chr(byte) if byte < 128 else PIECES[(byte - 128) % len(PIECES)] for byte in data[1:])
    choice = data[0] % (len(READERS) + 2) if data else 0
    try:
        if choice < len(READERS):
            read(READERS[choice], text)
        else:
            load(data[1:] if choice == len(READERS) else text.encode(errors="replace"))
    except Exception:
        print(f"case {choice}: {text!r}")
        raise


if __name__ == "__main__":
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
