"""Finding the tokens at a place, each with every terminal that it could be, and the parses that they allow."""

import re
from collections.abc import Callable
from typing import Any

from preprocessor.languages.regexes import Regexes
from preprocessor.memo import Memo
from preprocessor.parsing.automaton import Automaton, Node
from preprocessor.parsing.characters import GROUP, LAST_LISTED, LONG_RUN, SEPARATORS, UNLISTED
from preprocessor.parsing.lexicon import Entry, Lexicon, Spelling
from preprocessor.parsing.records import Lexeme

MOST_TOKENS = 40  # in one expression
MOST_STEPS = 400  # tokens tried for one expression
LONGEST_TOKEN = 1000

# A glance is a character group with the character after it; after digits, with any separators up to the next digit.
# Up to three spaces may come first: more part columns.
_GLANCE = re.compile(
    rf"(?s) {{0,3}}(\d{{1,1000}}(?:[{SEPARATORS}]{{1,9}}\d|.)?|(?:[a-zA-Z]{{1,99}}+(?=[\0-\x7f])|[^\W\d_]{{1,1000}}|\S).?)"
)
_NONE: frozenset[str] = frozenset()
_NO_ENTRIES: dict[str, Entry] = {}

Matcher = Callable[[str, int, int], re.Match[str] | None]
Ending = tuple[int, Node, tuple[Lexeme, ...]]  # where some parses end, their node, and their tokens
Applies = Callable[[Entry, str, int, int, Any], bool]
Outlook = tuple[frozenset[str], frozenset[str]]  # the terminals that surely match a group, and those that may match
Sight = tuple[int, Outlook, tuple[Spelling, ...]]  # the group's length, its outlook, and the possible spellings


class Lexer:
    def __init__(self, grammar: dict[str, Any], lexicon: Lexicon, regexes: Regexes, applies: Applies) -> None:
        self.automaton = Automaton(grammar)
        self._lexicon = lexicon
        self._applies = applies
        self._patterns: dict[str, str] = grammar["patterns"]
        self._viable: dict[str, Any] = grammar["viable"]
        self._matchers: Memo[str, Matcher] = Memo(lambda terminal: regexes[self._patterns[terminal]].match)
        self._sights: Memo[str, Sight] = Memo(self._sight)
        self._possible: Memo[tuple[str, int, str], frozenset[str]] = Memo(self._possible_terminals)
        self._numeric: Memo[str, frozenset[str]] = Memo(self._numeric_terminals)
        self._outlooks: Memo[Outlook, Outlook] = Memo(lambda outlook: outlook)  # equal ones are one object

    def _sight(self, glance: str) -> Sight:
        group = (GROUP.findall(glance) or [glance])[0][:LONGEST_TOKEN]
        length = len(group)
        sure, possible = _NONE, self._possible[group[0], min(length, LONG_RUN), glance[length : length + 1]]
        # Unless more digits follow, these digits alone decide the numeric terminals.
        if group[0].isdigit() and not glance[length:][-1:].isdigit():
            sure, possible = self._numeric[group], possible - self._viable["numeric"]
        spellings = self._lexicon.index.get(group, ())
        if spellings:
            spellings = tuple([each for each in spellings if glance.startswith(each[0][: len(glance)])])
        return length, self._outlooks[sure, possible], spellings

    def _numeric_terminals(self, digits: str) -> frozenset[str]:
        fitting = self._possible[digits[0], min(len(digits), LONG_RUN), ""] & self._viable["numeric"]
        return frozenset([name for name in fitting if self._matchers[name](digits, 0, LONGEST_TOKEN)])

    def _possible_terminals(self, key: tuple[str, int, str]) -> frozenset[str]:
        first, length, following = key
        possible = self._viable["first"].get(first if first <= LAST_LISTED else UNLISTED, _NONE)
        if first.isalnum():
            sort = "digits" if first.isdigit() else "letters"
            longer = self._viable[f"after_{sort}"].get(following if following <= LAST_LISTED else UNLISTED, _NONE)
            possible = (possible & longer) | (possible & self._viable[f"within_{sort}"].get(length, _NONE))
        return frozenset(possible)

    def _probes(self, node: Node, outlook: Outlook) -> tuple[tuple[str, ...], list[tuple[tuple[str], Matcher]]]:
        """The outlook's terminals that a live parser wants, the doubtful ones with their patterns."""
        sure, possible = (sorted(terminals & node.waiting) for terminals in outlook)
        node.probes[outlook] = probes = tuple(sure), [((name,), self._matchers[name]) for name in possible]
        return probes

    def all_terminals(self, text: str, start: int, end: int) -> list[str]:
        """Every terminal that this span could be, whether or not a parser wants it."""
        matches = {name: self._matchers[name](text, start, start + LONGEST_TOKEN) for name in self._patterns}
        found = {name for name, match in matches.items() if match and match.end() == end}
        spellings = self._sights[_GLANCE.findall(text, start, end + 1)[0]][2]
        return sorted(found.union(name for written, name, _ in spellings if written == text[start:end]))

    def endings(self, text: str, start: int, learned: object) -> list[Ending]:
        """Every place at which an expression from `start` may end."""
        found: list[Ending] = []
        pending: list[Ending] = [(start, self.automaton.root, ())]
        for position, node, tokens in pending:
            if not (glance := _GLANCE.match(text, position)):
                continue
            length, outlook, spellings = self._sights[glance[1]]
            sure, matchers = node.probes.get(outlook) or self._probes(node, outlook)
            if not (sure or matchers or spellings):
                continue
            position = glance.start(1)
            terminals_by_end = {position + length: sure} if sure else {}
            limit = position + LONGEST_TOKEN
            for alone, matcher in matchers:
                if match := matcher(text, position, limit):
                    end = match.end()
                    terminals_by_end[end] = terminals_by_end[end] + alone if end in terminals_by_end else alone
            entries_by_end: dict[int, dict[str, Entry]] = {}
            for written, terminal, numbers in spellings:
                if terminal in node.waiting and text.startswith(written, position):
                    end = position + len(written)
                    if entry := self._entry(numbers, text, position, end, learned):
                        entries = entries_by_end.setdefault(end, {})
                        if terminal not in entries:  # a user's entry comes first
                            entries[terminal] = entry
                            terminals_by_end[end] = (*terminals_by_end.get(end, ()), terminal)
            for end, terminals in terminals_by_end.items():
                following = node.edges.get(terminals) or self.automaton.advance(node, terminals)
                ending = end, following, (*tokens, (position, end, entries_by_end.get(end, _NO_ENTRIES)))
                if following.parses and end > position:
                    found.append(ending)
                if following.waiting and following.depth < MOST_TOKENS and len(pending) < MOST_STEPS:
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
