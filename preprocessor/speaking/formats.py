"""The formats and splitters that are built in. All others are sections of the language's rules."""

import re
from collections.abc import Callable

from preprocessor.parsing.characters import GROUP

TEXT_FORMATS: dict[str, Callable[[str], str]] = {"text": str, "lower": str.lower, "upper": str.upper}
LIBRARY_FORMATS = {"library_cardinal": "cardinal", "library_ordinal": "ordinal"}
BUILT_IN_FORMATS = (*TEXT_FORMATS, *LIBRARY_FORMATS, "cased")
# These sections are given a number's plain digits, however it was written.
NUMBER_SECTIONS = ("cardinal", "ordinal")

# How each cuts a text up, and whether a pause comes between the pieces.
SPLITTERS = {
    "characters": (re.compile(r"\S"), False),
    "pieces": (GROUP, False),
    "groups": (re.compile(r"[^\W_]+"), True),
    "pairs": (re.compile(r"\d\d\d(?!\d)|\d\d?"), True),
    "triples": (re.compile(r"\d\d(?=\d\d(?!\d))|\d{1,3}"), True),
}

_FIRST_PAUSE = 0xF0000
PAUSE = re.compile(" ?([\U000f0000-\U000ffff0]) ?")


def pause_mark(offset: int) -> str:
    """A private-use character that carries the pause's offset in its expression through the templates."""
    return chr(_FIRST_PAUSE + min(max(offset, 0), 0xFFF0))


def pause_offset(mark: str) -> int:
    return ord(mark) - _FIRST_PAUSE
