"""The text that the later stages see, and the way back to the caller's string."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from preprocessor.reading.cleaning import cleaning_edits, is_clean
from preprocessor.reading.offsets import Edit, Edited

OPAQUE = "\ufffc"  # stands for something that is not to be read


class Direction(NamedTuple):
    """What the markup says about a span.

    role: "kept" or "sub" (say `value`), "say-as" (`value` and `detail` are its attributes), "lang", "pause",
    "sentence" (it is exactly one), or "close" (a sentence ends here, though no mark says so).
    """

    start: int
    end: int
    role: str
    value: str = ""
    detail: str = ""


class Source:
    """`text` is `original` after any number of rounds of edits. `directions` point into `text`."""

    def __init__(self, original: str) -> None:
        self.original = self.text = original
        self.directions: list[Direction] = []
        self.tags: list[tuple[int, str]] = []  # the SSML tags to write again, by their places in `original`
        self.block_starts: list[int] = []  # places in `original` from which Markdown can be read afresh
        self._rounds: list[Edited] = []

    def edit(self, edits: Iterable[Edit], directions: Iterable[Direction] = ()) -> None:
        """The edits, and the new directions, point into the present text."""
        edited = Edited(self.text, edits)
        self._rounds.append(edited)
        self.text = edited.text
        moved = (
            direction._replace(start=edited.target(direction.start), end=edited.target(direction.end))
            for direction in (*self.directions, *directions)
        )
        self.directions = [each for each in moved if each.start < each.end or each.role == "close"]

    def keep(self, patterns: Sequence[re.Pattern[str]]) -> None:
        kept = [Direction(start, end, "kept", self.text[start:end]) for start, end in _matches(patterns, self.text)]
        self.edit([(direction.start, direction.end, OPAQUE) for direction in kept], kept)

    def clean(self) -> "Source":
        if not is_clean(self.text):
            self.edit(cleaning_edits(self.text))
        return self

    def locate(self, start: int, end: int) -> tuple[int, int]:
        """The span of `original` that gave this span of `text`."""
        for edited in reversed(self._rounds):
            start, end = edited.source_start(start), edited.source_end(end)
        return start, max(start, end)

    def target(self, position: int) -> int:
        """Where a place of `original` is in `text`."""
        for edited in self._rounds:
            position = edited.target(position)
        return position


def _matches(patterns: Sequence[re.Pattern[str]], text: str) -> Iterator[tuple[int, int]]:
    done = 0
    spans = [match.span() for pattern in patterns for match in pattern.finditer(text) if match[0]]
    for start, end in sorted(spans, key=lambda span: (span[0], -span[1])):
        if start >= done:
            done = end
            yield start, end


def clean(text: str) -> str:
    return text if is_clean(text) else Edited(text, cleaning_edits(text)).text
