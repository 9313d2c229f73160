"""Names, learned from the text at hand (Reichel and Pfitzinger 2006, section 2.1)."""

import re
from collections.abc import Callable

MOST_WORDS = 100_000
_SHORT_TEXT = 1000  # is read only for a word that it holds
_WORD = re.compile(r"([.!?…:\n](?:\[\d{1,3}\])?[^\w.!?…:\n]{0,4})?([^\W\d_]{1,40})")


class Learned:
    """What one call's text shows about its words. The text is read only if a rule asks."""

    __slots__ = ("_counts", "_earlier", "_is_title", "_unread")

    def __init__(self, text: str, is_title: Callable[[str], bool], earlier: "Learned | None" = None) -> None:
        self._unread = text
        self._is_title = is_title
        self._earlier = earlier  # in a stream, the sentences already given
        self._counts: dict[str, int] = {}  # of lower-case words, and of capitalized ones where no sentence starts

    def read(self, text: str) -> None:
        previous = ""
        for match in _WORD.finditer(text):
            stop, word = match.groups()
            if len(self._counts) >= MOST_WORDS:
                return
            if word.islower() or (previous and (not stop or self._is_title(previous + stop[0]))):
                self._counts[word] = self._counts.get(word, 0) + 1
            previous = word

    def _count(self, word: str) -> int:
        if len(self._unread) > _SHORT_TEXT or word in self._unread:
            self.read(self._unread)
            self._unread = ""
        return self._counts.get(word, 0) + (self._earlier._count(word) if self._earlier else 0)

    def is_name(self, word: str) -> bool:
        """Capitalized at least twice where no sentence starts, and never in lower case."""
        return len(word) > 1 and self._count(word.title()) >= 2 and not self.is_seen_lower(word)

    def is_seen_lower(self, word: str) -> bool:
        return self._count(word.lower()) > 0
