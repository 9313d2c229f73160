"""The output formats of the command."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from preprocessor.document import Sentence, Token
from preprocessor.options import Options

FORMATS = ("text", "marked", "json", "ssml", "html", "phonemes")


class Format(NamedTuple):
    """What comes first, how sentences are written, and what comes last."""

    header: str
    sentences: Callable[[Sequence[Sentence]], str]
    footer: str


def marked_line(sentence: Sentence, say: Callable[[Token], str] = lambda token: token.spoken.rstrip(".")) -> str:
    parts: list[str] = []
    for previous, token in zip([None, *sentence.tokens], sentence.tokens, strict=False):
        if any(map(str.isalnum, token.spoken)) or token.kind == "kept":
            is_ending = previous and previous.end == token.start and not previous.marker and token.text[0] in "'’"
            parts.append(parts.pop() + say(token) if is_ending and parts else say(token))
        if token.marker:
            parts.append(f"<{token.marker}>")
    return " ".join(filter(None, parts)) + "\n"


def json_line(sentence: Sentence) -> str:
    fields = {**sentence._asdict(), "tokens": [token._asdict() for token in sentence.tokens]}
    line = json.dumps(fields, ensure_ascii=False)
    # Some readers take these for line ends.
    return line.replace("\u2028", "\\u2028").replace("\u2029", "\\u2029").replace("\x85", "\\u0085") + "\n"


def _each(write: Callable[[Sentence], str]) -> Callable[[Sequence[Sentence]], str]:
    return lambda sentences: "".join(map(write, sentences))


def output_format(name: str, options: Options, dictionaries: Sequence[str] = ()) -> Format:
    lang = options.lang
    if name == "phonemes":
        from preprocessor.pronouncing import require_extra

        require_extra()
        from preprocessor.pronouncing.lexicon import lexicon_for
        from preprocessor.pronouncing.phoneme_lines import phoneme_lines

        return Format("", partial(phoneme_lines, lexicon=lexicon_for(lang, dictionaries, options.languages)), "")
    if name == "ssml":
        from preprocessor.writing.ssml import FOOTER, header, sentence_element

        return Format(header(lang), _each(sentence_element), FOOTER)
    if name == "html":
        from preprocessor.writing.html import page_parts, sentence_row

        top, bottom = page_parts(lang)
        return Format(top, _each(sentence_row), bottom)
    return Format("", _each({"marked": marked_line, "json": json_line}[name]), "")
