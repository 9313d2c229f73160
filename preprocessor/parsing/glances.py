"""What a glance at one character group tells about the token that starts with it, before any pattern is tried.

A set of terminals is an integer, with a bit for each. `languages.pattern_analysis` makes the tables.
"""

import re
from collections.abc import Callable
from functools import partial, reduce
from operator import or_
from typing import Any

from preprocessor.languages.regexes import Regexes
from preprocessor.memo import Memo
from preprocessor.parsing.characters import LAST_LISTED, LONG_RUN, LONGEST_TOKEN, SEPARATORS, STOPS, UNLISTED
from preprocessor.parsing.lexicon import Entry, Lexicon

# A character group, after up to three spaces: more part columns. Then what follows it: separators and a digit,
# a space or punctuation mark and the next character, or else one character.
glance_at = re.compile(
    rf"(?s) {{0,3}}+([a-zA-Z]{{1,99}}+(?=[\0-\x7f])|[0-9]{{1,{LONGEST_TOKEN}}}+|[^\W\d_]{{1,{LONGEST_TOKEN}}}+|\S)"
    rf"([{SEPARATORS}]{{1,9}}+[0-9]|[ {STOPS}].|.?)"
).match

ALL = -1
NO_ENTRIES: dict[str, Entry] = {}
Matcher = Callable[[str, int, int], re.Match[str] | None]
# The rest of a spelling after its first group, its terminal with that one's bit, and its entries, strongest first.
Spelling = tuple[str, str, int, list[Entry]]


class Group:
    """The terminals of tokens that may start with a character group."""

    __slots__ = ("beyond", "entries", "listed", "matching", "spellings", "starting", "within")

    def __init__(self, starting: int, within: int, beyond: Memo[str, int]) -> None:
        self.starting = starting  # patterns that may start so,
        self.within = within  # those that may also end with the group, and must be tried,
        self.beyond = beyond  # and those that may go further, by what follows
        self.matching = 0  # patterns that are known to match it, unless they go further
        self.listed = 0  # those that have an entry for just this group, with no condition,
        self.entries = NO_ENTRIES  # and these entries
        self.spellings: tuple[Spelling, ...] = ()  # its other entries, which must be tried


class Glances:
    def __init__(self, grammar: dict[str, Any], lexicon: Lexicon, regexes: Regexes) -> None:
        self._lexicon = lexicon
        self._regexes = regexes
        self._bits: dict[str, int] = grammar["bits"]
        self._viable: dict[str, Any] = grammar["viable"]
        sharing: dict[str, int] = {}
        for name, pattern in grammar["patterns"].items():
            sharing[pattern] = sharing.get(pattern, 0) | self._bits[name]
        # By the place of a terminal's bit: all the terminals that have its pattern, and that pattern.
        self._patterns = [(sharing[pattern], pattern) for _, pattern in sorted(grammar["patterns"].items())]
        self._beyond: Memo[str, Memo[str, int]] = Memo(lambda run: Memo(partial(self._going_beyond, run)))
        self._opening: Memo[str, int] = Memo(self._opening_with)
        self.next_terminals: Memo[str, int] = Memo(self._next_terminals)
        self._outlines: Memo[tuple[str, int], Group] = Memo(self._outline)
        self.groups: Memo[str, Group] = Memo(self._group)
        self.matchers: Memo[int, list[tuple[int, Matcher]]] = Memo(self._matchers)
        for alike in self._viable["numbers"]:
            if unlisted := [number for number in alike if number not in lexicon.index]:
                self.groups.update(dict.fromkeys(unlisted, self._group(unlisted[0])))

    def _matchers(self, terminals: int) -> list[tuple[int, Matcher]]:
        matchers: list[tuple[int, Matcher]] = []
        while terminals:
            bits, pattern = self._patterns[terminals.bit_length() - 1]
            matchers.append((bits & terminals, self._regexes[pattern].match))
            terminals &= ~bits
        return matchers

    def _going_beyond(self, run: str, following: str) -> int:
        runs, nearest, second = self._viable["runs"], following[:1], following[1:]
        if run not in runs or nearest == run:  # the tables take a sign that comes again for one run
            return ALL
        beyond: int = runs[run][0].get(_listed(nearest), 0)
        if run in ("digits", "letters") and nearest in STOPS and second in ("", " "):
            beyond &= ~self._viable["unbroken"]
        if run == "digits" and not following[-1:].isdigit():
            beyond &= ~self._viable["numeric"]
            if nearest == " " and second != " ":
                after, within = runs["spaced digits"]
                beyond &= reduce(or_, within, after.get(_listed(second), 0))
        return beyond

    def _opening_with(self, character: str) -> int:
        """The terminals of the entries that start with the character."""
        return sum([self._bits.get(terminal, 0) for terminal in self._lexicon.initials.get(character, ())])

    def _next_terminals(self, following: str) -> int:
        """Those of a token that starts in what follows a group."""
        rest = following.lstrip(" ")
        if not rest:
            return ALL if len(following) > 1 else 0
        outline = self._outlines[rest[0], 1]
        if rest[0].isalnum() or len(rest) < 2:
            return self._opening[rest[0]] | outline.starting
        return self._opening[rest[0]] | outline.starting & outline.beyond[rest[1]] | outline.within

    def _outline(self, first_and_length: tuple[str, int]) -> Group:
        """What holds for all the groups that start alike and are as long."""
        first, length = first_and_length
        starting = self._viable["first"].get(_listed(first), 0)
        run = "digits" if "0" <= first <= "9" else "letters" if first.isalnum() else first
        within = self._viable["runs"][run][1][length] if run in self._viable["runs"] else ALL
        return Group(starting, starting & within, self._beyond[run])

    def _group(self, text: str) -> Group:
        outline = self._outlines[text[0], len(text) if len(text) < LONG_RUN else LONG_RUN]
        if len(text) > 1 and text not in self._lexicon.index and not text.isdigit():
            return outline  # most such words come once, so they are not worth a closer look
        blind = outline.within & self._viable["blind"]
        group = Group(outline.starting, outline.within ^ blind, outline.beyond)
        group.matching = sum([bits for bits, matcher in self.matchers[blind] if matcher(text, 0, LONGEST_TOKEN)])
        for written, terminal, numbers in self._lexicon.index.get(text, ()):
            self._add_entries(group, written[len(text) :], terminal, [self._lexicon.entries[n] for n in numbers])
        return group

    def _add_entries(self, group: Group, rest: str, terminal: str, entries: list[Entry]) -> None:
        bit = self._bits.get(terminal, 0)
        if rest or entries[0].when or any(other[:2] == ("", terminal) for other in group.spellings):
            group.spellings += ((rest, terminal, bit, entries),)
        elif terminal not in group.entries:  # a user's comes first
            group.listed |= bit
            group.entries = {**group.entries, terminal: entries[0]}


def _listed(character: str) -> str:
    return character if character <= LAST_LISTED else UNLISTED
