"""Names, learned from the text at hand (Reichel and Pfitzinger 2006, section 2.1)."""

import re
from collections.abc import Callable

MOST_WORDS = 100_000
_WORD = re.compile(r"([.!?…:\n][^\w.!?…:\n]{0,4})?([^\W\d_]+)")


class Learned:
    """What one call's text shows about its words. It is read only if a rule asks."""

    def __init__(self, text: str, is_title: Callable[[str], bool]) -> None:
        self._unread = text
        self._is_title = is_title
        self._previous = ""
        self._lower: set[str] = set()
        self._capitalized: dict[str, int] = {}

    def read(self, text: str) -> None:
        for stop, word in _WORD.findall(text):
            if len(self._lower) + len(self._capitalized) >= MOST_WORDS:
                return
            if word.islower():
                self._lower.add(word)
            elif word.istitle() and self._previous and (not stop or self._is_title(self._previous + stop[0])):
                self._capitalized[word] = self._capitalized.get(word, 0) + 1
            self._previous = word

    def catch_up(self, position: int) -> None:
        """Read all that may be known at this place: for a whole text, everything."""
        if self._unread:
            self.read(self._unread)
            self._unread = ""

    def is_name(self, word: str, position: int) -> bool:
        """Capitalized at least twice where no sentence starts, and never in lower case."""
        return not self.is_seen_lower(word, position) and self._capitalized.get(word.title(), 0) >= 2

    def is_seen_lower(self, word: str, position: int) -> bool:
        self.catch_up(position)
        return word.lower() in self._lower
