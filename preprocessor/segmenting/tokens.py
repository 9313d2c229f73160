"""Cutting a text into tokens: its readings, and the words and punctuation between them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from preprocessor.document import Token
from preprocessor.engine import Reading
from preprocessor.speaking.formats import PAUSE, pause_offset

MARKERS = (
    "comma", "period", "question", "exclamation", "colon", "semicolon", "ellipsis", "dash",
    "quote_open", "quote_close", "bracket_open", "bracket_close", "pause",
)  # fmt: skip
_MARKS = {
    ",，、،": "comma", ".。।": "period", "?？؟": "question", "!！": "exclamation", ":：": "colon",
    ";；": "semicolon", "…": "ellipsis", "–—―": "dash", "([{（": "bracket_open", ")]}）": "bracket_close",
}  # fmt: skip
_MARKER_OF = {mark: marker for marks, marker in _MARKS.items() for mark in marks}
_QUOTES = "\"'“”„‘’‚«»‹›`"
# Python counts no combining mark as a letter, but the scripts of Asia write vowels with them.
_LETTER = r"(?:[^\W_]|[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0963\u0981-\u0e4e\u200c\u200d])"
_WORD = rf"(?:(?<=\w)['’])?{_LETTER}{{1,500}}(?:['’_-]{_LETTER}{{1,100}}){{0,15}}"
_OTHER = r"(?P<ellipsis>\.(?: \.){2,99}(?!\w)|\.{2,99})|[?!]{1,99}|-{1,99}|``|''|\S"


@cache
def _plain_pattern(clitics: tuple[str, ...]) -> re.Pattern[str]:
    apostrophe = "|".join(rf"['’‘](?=(?i:{re.escape(clitic[1:])})\b)" for clitic in clitics)
    return re.compile(rf"(?P<word>(?:{apostrophe})?{_WORD})|{_OTHER}")


def tokenize(text: str, readings: Iterable[Reading], start: int, clitics: Iterable[str]) -> Iterator[Token]:
    plain = _plain_pattern(tuple(clitics))
    for reading in readings:
        yield from _plain_tokens(plain.finditer(text, start, reading.start), text)
        if reading.kind == "pause":
            yield Token(text[reading.start : reading.end], "", "punctuation", reading.start, reading.end, "pause")
        elif reading.start < reading.end:
            yield from _expression_tokens(text, reading)
        start = reading.end
    yield from _plain_tokens(plain.finditer(text, start), text)


def _plain_tokens(matches: Iterable[re.Match[str]], text: str) -> Iterator[Token]:
    for match in matches:
        written, (first, last) = match[0], match.span()
        if match.lastgroup == "word":
            yield Token(written, written, "word", first, last)
        else:
            marker = match.lastgroup or _marker(written, text[first - 1 : first], text[last : last + 1])
            is_punctuation = marker or unicodedata.category(written[0])[0] == "P"
            yield Token(written, written, "punctuation" if is_punctuation else "symbol", first, last, marker)


def _marker(written: str, before: str, after: str) -> str | None:
    if written[0] in "?!":
        return "question" if "?" in written else "exclamation"
    if written[0] == "-":
        return "dash" if len(written) > 1 or not (before.isalnum() or after.isalnum()) else None
    if written[0] in _QUOTES:
        if written in "'’" and before.isalnum() and after.isalnum():
            return None
        # Languages point their quotes both ways, so the spaces decide; between two spaces, the shape.
        is_free = not before.strip() or before in "([{—–" or (before in _QUOTES + ":" and after.isalnum())
        opens = is_free and (after.strip() not in ("", ".", ",") or written in "«„“‘")
        return "quote_open" if opens else "quote_close"
    return _MARKER_OF.get(written)


def _expression_tokens(text: str, reading: Reading) -> Iterator[Token]:
    """One token, or one for each stretch between its pauses."""
    start, end, kind, spoken, ends_sentence = reading
    *pieces, rest = PAUSE.split(spoken)
    waiting = ""
    for words, mark in zip(pieces[::2], pieces[1::2], strict=True):
        cut = reading.start + pause_offset(mark)
        waiting += words
        if waiting and start < cut < end:
            written = text[start:cut].rstrip()
            yield Token(written, waiting, kind, start, start + len(written), "pause")
            waiting, start = "", end - len(text[cut:end].lstrip())
        elif waiting:
            waiting += ", "
    written, words = text[start:end], (waiting + rest).strip(", ") if pieces else rest
    if words == written and written.isalpha():
        kind = "letters" if len(written) == 1 and kind == "letters" else "word"
    yield Token(written, words, kind, start, end, "period" if ends_sentence else None)
