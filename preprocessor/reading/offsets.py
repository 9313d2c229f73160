"""Editing a text while remembering where each part of it came from."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable

Edit = tuple[int, int, str]  # start, end, replacement


class Edited:
    """A text after edits, which must come in order and not overlap."""

    def __init__(self, source: str, edits: Iterable[Edit]) -> None:
        self._starts: list[int] = []
        self._ends: list[int] = []
        self._sources: list[tuple[int, int]] = []
        pieces = []
        done = length = 0
        for start, end, replacement in edits:
            pieces += [source[done:start], replacement]
            length += start - done
            if end - start != 1 or len(replacement) != 1:
                self._starts.append(length)
                self._ends.append(length + len(replacement))
                self._sources.append((start, end))
            length += len(replacement)
            done = end
        self.text = "".join(pieces) + source[done:]

    def source_start(self, position: int) -> int:
        """Where something that starts at `position` starts in the source."""
        index = bisect_right(self._starts, position) - 1
        if index < 0:
            return position
        start, end = self._sources[index]
        return start if position < self._ends[index] else end + position - self._ends[index]

    def source_end(self, position: int) -> int:
        """Where something that ends at `position` ends in the source."""
        index = bisect_left(self._starts, position) - 1
        if index < 0:
            return position
        return self._sources[index][1] + max(0, position - self._ends[index])

    def target(self, position: int) -> int:
        """Where a place of the source is in the edited text; one inside an edit moves behind it."""
        index = bisect_left(self._sources, (position,)) - 1
        if index < 0:
            return position
        return self._ends[index] + max(0, position - self._sources[index][1])
