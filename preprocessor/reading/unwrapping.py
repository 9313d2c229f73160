"""Joining hard-wrapped lines."""

import re
from collections.abc import Iterator, Mapping

from preprocessor.reading.offsets import Edit

_BREAKS = re.compile(r"(?:(?<![ \t])[ \t]+)?(?:\r\n?|\n)\s*")
_BROKEN_WORD = re.compile(r"(-?)([^\W\d_]+)([-\u2010\u00ad])\Z")
_WORD = re.compile(r"([^\W\d_]*)(-?)")
_LIST_ITEM = re.compile(r"[-*•] ")


def unwrapping_edits(text: str, classes: Mapping[str, frozenset[str]]) -> Iterator[Edit]:
    """An empty line parts paragraphs, and a bullet starts a line of its own; other breaks go."""
    for match in _BREAKS.finditer(text):
        start, end = match.span()
        if len(match[0].replace("\r\n", "\n").splitlines()) - (match[0][-1] not in "\r\n") > 1:
            continue
        if start == 0 or end == len(text) or _LIST_ITEM.match(text, end):
            continue
        broken, rest = _BROKEN_WORD.search(text, max(0, start - 40), start), _WORD.match(text, end)
        if not broken or not rest or not rest[1] or "conjunction" in classes[rest[1]]:  # "pre- and post-war"
            yield (
                start,
                end,
                "" if text[start - 1] == "-" and text[start - 2].isalnum() and text[end].isdigit() else " ",
            )
            continue
        is_compound = broken[1] or rest[2] or not rest[1].islower() or "hyphenated" in classes[broken[2]]
        keeps_hyphen = is_compound and broken[3] != "\u00ad"
        yield start - (not keeps_hyphen), end, ""
