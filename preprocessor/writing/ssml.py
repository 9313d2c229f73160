"""Writing SSML 1.1. The users' text stays text."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from preprocessor.document import Sentence, Token
from preprocessor.errors import InputError
from preprocessor.reading.source import Source
from preprocessor.reading.xml import xml_events
from preprocessor.writing.spoken import own_period, spaced_tokens

FOOTER = "</speak>\n"
_PAUSE = '<break strength="weak"/>'
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def header(lang: str) -> str:
    return f'<speak version="1.1" xmlns="http://www.w3.org/2001/10/synthesis" xml:lang="{escape(lang)}">\n'


def sentence_element(sentence: Sentence) -> str:
    return f"<s>{''.join(_content([sentence], []))}</s>\n"


def rewritten_document(source: Source, sentences: Iterable[Sentence], lang: str) -> str:
    """SSML input with its own elements, and the readings in place of what they read."""
    body = "".join(_content(sentences, source.tags))
    roots = re.findall(r"<(?:\w+:)?speak\b", body)
    is_document = len(roots) == 1 and body.startswith(roots[0]) and body.endswith(f"</{roots[0][1:]}>")
    return body + "\n" if is_document else f"{header(lang)}{body}\n{FOOTER}"


def _content(sentences: Iterable[Sentence], tags: list[tuple[int, str]]) -> Iterator[str]:
    waiting = tags[::-1]
    space = ""
    for sentence in sentences:
        for gap, token in spaced_tokens(sentence):
            space += gap
            while waiting and waiting[-1][0] < token.start:
                tag = waiting.pop()[1]
                if not tag.startswith("</"):
                    tag, space = space[:1] + tag, ""
                yield tag
            yield space[:1] + _words(token)
            space = ""
            if token.kind != "punctuation" and token.marker == "pause":
                yield _PAUSE
            yield own_period(token)
            while waiting and waiting[-1][0] < token.end:
                yield waiting.pop()[1]
        space = " "
    yield from (tag for _, tag in reversed(waiting))


def _words(token: Token) -> str:
    if token.kind == "kept" and token.spoken.startswith("<") and _is_element(token.spoken):
        return token.spoken
    return escape(_NOT_XML.sub("", token.spoken), quote=False)


def _is_element(text: str) -> bool:
    """Only a whole element without a prefix leaves the document well-formed."""
    try:
        return xml_events(text)[0].sort == "open" and not re.search(r"[<\s]/?(?!xml:)\w+:\w+[\s=/>]", text)
    except InputError:
        return False
