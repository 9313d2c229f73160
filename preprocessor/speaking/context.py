"""What stands around an expression, looked at only when a rule asks."""

import re

from preprocessor.speaking.learning import Learned
from preprocessor.speaking.words import LINE_EDGE

_NOTHING = [" "]  # only spaces are within reach
_SIGNS = frozenset(".,;:)!?")
REACH = 60  # characters on each side
_NEIGHBOUR = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*|\d+(?:[.,]\d+)*|\S")
_ASCII_NEIGHBOUR = re.compile(r"[a-zA-Z]+(?:'[a-zA-Z]+)*|[0-9]+(?:[.,][0-9]+)*|\S")  # the same, but faster
# Sight ends with the first word of what may be the next sentence, so that a stream need not wait for more.
# After what may be an ordinal, an initial or a quoted question, it takes in a second word.
HORIZON = re.compile(
    r"[\n.!?…](?:(?<=\n)"
    r"|(?<! [\dA-Z]\.)(?<! \d\d\.)(?!(?<=[?!])[\"”'’] )\S{0,4} +[^\w\s]{0,4}[^\W\d_a-z]\S*"
    r"|[\"”'’]? +[^\W\d_a-z]\S* +\S+)"
)


class Context:
    """`consulted` counts the looks at the surroundings: a reading that made none can be remembered."""

    __slots__ = ("_after", "_before", "consulted", "cued", "end", "learned", "place", "start", "text")

    def __init__(self, text: str, start: int, end: int, learned: Learned) -> None:
        self.text = text
        self.start = start
        self.end = end
        self.learned = learned
        self.consulted = 0
        self.cued = False
        self.place = ""  # of the first rule line that held
        self._before: list[str] | None = None
        self._after: list[str] | None = None

    def text_before(self) -> str:
        """Begins with a line feed if it reaches the start of the line."""
        self.consulted += 1
        start = self.start
        window = "\n" + self.text[:start] if start <= REACH else self.text[start - REACH - 1 : start]
        return window[window.rfind("\n") :] if "\n" in window else window

    def text_after(self) -> str:
        """Ends with a line feed if it reaches the end of the line."""
        self.consulted += 1
        limit = self.end + REACH
        if horizon := HORIZON.search(self.text, self.end - 1, limit):
            return self.text[self.end : horizon.end()]
        return self.text[self.end : limit] + "\n" * (limit > len(self.text))

    def before(self) -> list[str]:
        """The tokens before, nearest first."""
        self.consulted += 1
        if self._before is None:
            window = self.text_before()
            self._before = (_ASCII_NEIGHBOUR if window.isascii() else _NEIGHBOUR).findall(window)[::-1]
            if window[0] == "\n":
                self._before.append(LINE_EDGE)
        return self._before

    def after(self) -> list[str]:
        self.consulted += 1
        if self._after is None:
            window = self.text_after()
            self._after = (_ASCII_NEIGHBOUR if window.isascii() else _NEIGHBOUR).findall(window)
            if window.endswith("\n"):
                self._after.append(LINE_EDGE)
        return self._after

    def nearest_before(self) -> str:
        """The first of `before()`. A plain word is found without cutting up all that is within reach."""
        self.consulted += 1
        if self._before is None and self.text[self.start - 1 : self.start] == " ":
            word = self.text[self.start - REACH if self.start > REACH else 0 : self.start - 1].rpartition(" ")[2]
            if word.isalpha():
                return word
        return (self._before or self.before() or _NOTHING)[0]

    def nearest_after(self) -> str:
        self.consulted += 1
        if self._after is None and (sign := self.text[self.end : self.end + 1]) in _SIGNS:
            return sign
        return (self._after or self.after() or _NOTHING)[0]

    def is_cued(self) -> bool:
        self.consulted += 1
        return self.cued
