"""One self-contained page for proofreading: source and reading side by side."""

import zlib
from collections.abc import Iterator
from html import escape
from importlib.resources import files

from preprocessor.document import Sentence, Token
from preprocessor.writing.spoken import own_period, spaced_tokens

_PLAIN_KINDS = ("word", "punctuation")
# The frequent kinds are far apart on the colour wheel; any other gets a hue from its name.
_HUES = {"cardinal": 210, "date": 130, "year": 95, "time": 170, "money": 48, "measure": 275, "abbreviation": 320,
         "letters": 25, "ordinal": 240, "percent": 70, "fallback": 0}  # fmt: skip


def page_parts(lang: str) -> tuple[str, str]:
    """What comes before the rows, and what comes after."""
    page = files(__package__).joinpath("page.html").read_text("utf-8")
    top, bottom = page.replace("{lang}", escape(lang)).split("{rows}\n")
    return top, bottom


def sentence_row(sentence: Sentence) -> str:
    written, spoken, done = [], [], sentence.start
    for space, token in spaced_tokens(sentence._replace(tokens=list(_whole_expressions(sentence)))):
        written += [
            escape(sentence.text[done - sentence.start : token.start - sentence.start]),
            _marked(token.text, token),
        ]
        pause = "," * (token.marker == "pause")
        spoken += [space, _marked(token.spoken, token), pause, own_period(token)]
        done = token.end
    return f"<tr><td>{''.join(written)}</td><td>{''.join(spoken)}</td></tr>\n"


def _whole_expressions(sentence: Sentence) -> Iterator[Token]:
    """The stretches between an expression's pauses, joined again."""
    stretches: list[Token] = []
    for token in sentence.tokens:
        stretches.append(token)
        if token.marker != "pause" or token.kind == "punctuation":
            start, spoken = stretches[0].start, ", ".join(stretch.spoken for stretch in stretches)
            text = sentence.text[start - sentence.start : token.end - sentence.start]
            yield token._replace(text=text, spoken=spoken, start=start)
            stretches = []


def _marked(text: str, token: Token) -> str:
    if token.kind in _PLAIN_KINDS or not text:
        return escape(text)
    hue, kind = _HUES.get(token.kind, zlib.crc32(token.kind.encode()) % 360), escape(token.kind)
    return f'<mark data-kind="{kind}" title="{kind}" style="--hue:{hue}">{escape(text)}</mark>'
