"""What stands around an expression, looked at only when a rule asks."""

import re

from preprocessor.speaking.learning import Learned
from preprocessor.speaking.words import LINE_EDGE

NOTHING = " "  # the nearest token, where only spaces are within reach
_SIGNS = frozenset('.,;:()!?"-')
REACH = 60  # characters on each side
# A word or a number. The first alternative is only a quick way to the commonest case of the second.
WORD = r"[a-zA-Z]++(?=[ .,])|[^\W\d_]+(?:['’][^\W\d_]+)*|\d+(?:[.,]\d+)*"
_TOKEN = rf" ?({WORD}|\S)"
_tokens = re.compile(_TOKEN).findall
_token_at = re.compile(_TOKEN).match
# Sight ends with the first word of what may be the next sentence, so that a stream need not wait for more.
# After what may be an ordinal, an initial or a quoted question, it takes in a second word.
HORIZON = re.compile(
    r"[\n.!?…](?:(?<=\n)"
    r"|(?<! [\dA-Z]\.)(?<! \d\d\.)(?!(?<=[?!])[\"”'’] )\S{0,4} +[^\w\s]{0,4}[^\W\d_a-z]\S*"
    r"|[\"”'’]? +[^\W\d_a-z]\S* +\S+)"
)


class Context:
    """`consulted` counts the looks at the surroundings: a reading that made none can be remembered."""

    __slots__ = ("_after", "_before", "_last", "_next", "consulted", "cued", "end", "learned", "place", "start", "text")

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
        self._last: str | None = None
        self._next: str | None = None

    def text_before(self) -> str:
        """Begins with a line feed if it reaches the start of the line."""
        self.consulted += 1
        start = self.start
        window = self.text[:start] if start <= REACH else self.text[start - REACH - 1 : start]
        if "\n" in window:
            return window[window.rfind("\n") :]
        return "\n" + window if start <= REACH else window

    def text_after(self) -> str:
        """Ends with a line feed if it reaches the end of the line."""
        self.consulted += 1
        text, end = self.text, self.end
        limit = end + REACH
        if horizon := HORIZON.search(text, end - 1, limit):
            return text[end : horizon.end()]
        return text[end:] + "\n" if limit > len(text) else text[end:limit]

    def before(self) -> list[str]:
        """The tokens before, nearest first."""
        self.consulted += 1
        if self._before is None:
            window = self.text_before()
            self._before = _tokens(window)
            self._before.reverse()
            if window[0] == "\n":
                self._before.append(LINE_EDGE)
        return self._before

    def after(self) -> list[str]:
        self.consulted += 1
        if self._after is None:
            window = self.text_after()
            self._after = _tokens(window)
            if window[-1:] == "\n":
                self._after.append(LINE_EDGE)
        return self._after

    def nearest_before(self) -> str:
        """The first of `before()`, mostly found without cutting up all that is within reach."""
        self.consulted += 1
        if self._last is None:
            start = self.start
            chunk = self.text[start - REACH - 1 if start > REACH else 0 : start].rstrip(" ").rpartition(" ")[2]
            if chunk.isalpha() or not start:
                self._last = chunk or LINE_EDGE
            elif chunk[-1:] in _SIGNS:
                self._last = chunk[-1]
            else:
                self._last = (self.before() or NOTHING)[0]
        return self._last

    def nearest_after(self) -> str:
        self.consulted += 1
        if self._next is None:
            end = self.end
            if self._after:
                self._next = self._after[0]
            elif (sign := self.text[end : end + 1]) in _SIGNS or not sign:
                self._next = sign or LINE_EDGE
            else:
                match = _token_at(self.text, end, end + REACH)
                self._next = match[1] if match else (self.after() or NOTHING)[0]
        return self._next

    def is_cued(self) -> bool:
        self.consulted += 1
        return self.cued

    def is_seen_lower(self, word: str) -> bool:
        self.consulted += 1
        return self.learned.is_seen_lower(word)
