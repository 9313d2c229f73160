"""The text that the later stages see, and the way back to the caller's string."""

from collections.abc import Iterable

from preprocessor.reading.cleaning import cleaning_edits, is_clean
from preprocessor.reading.offsets import Edit, Edited


class Source:
    """`text` is `original` after any number of rounds of edits."""

    def __init__(self, original: str) -> None:
        self.original = self.text = original
        self._rounds: list[Edited] = []

    def edit(self, edits: Iterable[Edit]) -> None:
        edited = Edited(self.text, edits)
        self._rounds.append(edited)
        self.text = edited.text

    def clean(self) -> "Source":
        if not is_clean(self.text):
            self.edit(cleaning_edits(self.text))
        return self

    def locate(self, start: int, end: int) -> tuple[int, int]:
        """The span of `original` that gave this span of `text`."""
        for edited in reversed(self._rounds):
            start, end = edited.source_start(start), edited.source_end(end)
        return start, max(start, end)


def clean(text: str) -> str:
    return text if is_clean(text) else Edited(text, cleaning_edits(text)).text
