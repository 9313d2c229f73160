"""Finding the tokens at a place, each with every terminal that it could be, and the parses that they allow.

A set of terminals is an integer, with a bit for each.
"""

import re
from collections.abc import Callable
from typing import Any

from preprocessor.languages.regexes import Regexes
from preprocessor.memo import Memo
from preprocessor.parsing.automaton import Automaton, Node
from preprocessor.parsing.characters import LAST_LISTED, LONG_RUN, SEPARATORS, STOPS, UNLISTED
from preprocessor.parsing.lexicon import Entry, Lexicon
from preprocessor.parsing.records import Lexeme

MOST_TOKENS = 40  # in one expression
MOST_STEPS = 400  # tokens tried for one expression
LONGEST_TOKEN = 1000

# A character group and the character after it. Up to three spaces may come first: more part columns.
# The second group is there if the first is digits, and no separators lead on to more; the last, if the character
# after the group is punctuation that ends the chunk.
_GLANCE = re.compile(
    rf"(?s) {{0,3}}([a-zA-Z]{{1,99}}+(?=[\0-\x7f])|\d{{1,1000}}+((?![{SEPARATORS}]{{1,9}}\d))?"
    rf"|[^\W\d_]{{1,1000}}|\S)(.?)((?<=[{STOPS}])(?![^ ]))?"
)
_NO_ENTRIES: dict[str, Entry] = {}

Matcher = Callable[[str, int, int], re.Match[str] | None]
Ending = tuple[int, Node, tuple[Lexeme, ...]]  # where some parses end, their node, and their tokens
Applies = Callable[[Entry, str, int, int, Any], object]


class Lexer:
    def __init__(self, grammar: dict[str, Any], lexicon: Lexicon, regexes: Regexes, applies: Applies) -> None:
        self.automaton = Automaton(grammar)
        self._lexicon = lexicon
        self._applies = applies
        self._regexes = regexes
        self._patterns: dict[str, str] = grammar["patterns"]
        self._viable: dict[str, Any] = grammar["viable"]
        self._first: dict[str, int] = self._viable["first"]
        self._matchers: Memo[int, list[tuple[int, Matcher]]] = Memo(self._matchers_of)
        self._numeric: Memo[str, int] = Memo(self._numeric_terminals)

    def _matchers_of(self, terminals: int) -> list[tuple[int, Matcher]]:
        bits, names = self.automaton.bits, self.automaton.names_of(terminals)
        return [(bits[name], self._regexes[self._patterns[name]].match) for name in names]

    def _numeric_terminals(self, digits: str) -> int:
        fitting = self._first.get(digits[0], 0) & self._viable["digits"][1][min(len(digits), LONG_RUN)]
        matchers = self._matchers[fitting & self._viable["numeric"]]
        return sum([bit for bit, matcher in matchers if matcher(digits, 0, LONGEST_TOKEN)])

    def all_terminals(self, text: str, start: int, end: int) -> list[str]:
        """Every terminal that this span could be, whether or not a parser wants it."""
        limit = start + LONGEST_TOKEN
        matches = {name: self._regexes[pattern].match(text, start, limit) for name, pattern in self._patterns.items()}
        found = [name for name, match in matches.items() if match and match.end() == end]
        return sorted(found + [name for name in self.automaton.bits if self._lexicon.find(name, text[start:end])])

    def endings(self, text: str, start: int, learned: object) -> list[Ending]:
        """Every place at which an expression from `start` may end."""
        viable, index = self._viable, self._lexicon.index
        found: list[Ending] = []
        pending: list[Ending] = [(start, self.automaton.root, ())]
        for position, node, tokens in pending:
            if not (glance := _GLANCE.match(text, position)):
                continue
            group, is_whole_number, following, is_last = glance.groups()
            first = group[0]
            possible = node.wanted & self._first.get(first if first <= LAST_LISTED else UNLISTED, 0)
            spellings = index.get(group)
            if not (possible or spellings):
                continue
            position, end = glance.span(1)
            terminals_by_end = {}
            if first.isalnum():
                after, within = viable["digits" if first <= "9" else "letters"]
                beyond = after.get(following if following <= LAST_LISTED else UNLISTED, 0)
                if is_last is not None:
                    beyond &= ~viable["unbroken"]
                possible &= beyond | within[end - position if end - position < LONG_RUN else LONG_RUN]
                if is_whole_number is not None and (numeric := possible & viable["numeric"]):
                    possible ^= numeric
                    if numeric := numeric & self._numeric[group]:
                        terminals_by_end[end] = numeric
            for bit, matcher in self._matchers[possible] if possible else ():
                if match := matcher(text, position, position + LONGEST_TOKEN):
                    end = match.end()
                    terminals_by_end[end] = terminals_by_end.get(end, 0) | bit
            entries_by_end: dict[int, dict[str, Entry]] = {}
            for written, terminal, numbers in spellings or ():
                if terminal in node.waiting and text.startswith(written, position):
                    end = position + len(written)
                    if entry := self._entry(numbers, text, position, end, learned):
                        entries_by_end.setdefault(end, {}).setdefault(terminal, entry)  # a user's comes first
                        terminals_by_end[end] = terminals_by_end.get(end, 0) | self.automaton.bits[terminal]
            for end, terminals in terminals_by_end.items():
                reached = node.edges.get(terminals) or self.automaton.advance(node, terminals)
                ending = end, reached, (*tokens, (position, end, entries_by_end.get(end, _NO_ENTRIES)))
                if reached.parses and end > position:
                    found.append(ending)
                if reached.wanted and reached.depth < MOST_TOKENS and len(pending) < MOST_STEPS:
                    pending.append(ending)
        return found

    def _entry(self, numbers: tuple[int, ...], text: str, start: int, end: int, learned: object) -> Entry | None:
        """The first entry whose condition holds, if the spelling ends where a group does."""
        pair = text[end - 1 : end + 1]
        if len(pair) < 2 or not (pair.isalpha() or pair.isdigit()):
            for number in numbers:
                entry = self._lexicon.entries[number]
                if not entry.when or self._applies(entry, text, start, end, learned):
                    return entry
        return None
