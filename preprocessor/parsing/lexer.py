"""Finding the tokens at a place, each with every terminal that it could be, and the parses that they allow."""

from collections.abc import Callable
from typing import Any

from preprocessor.languages.regexes import Regexes
from preprocessor.parsing.automaton import Automaton, Node
from preprocessor.parsing.characters import LONGEST_TOKEN
from preprocessor.parsing.glances import NO_ENTRIES, Glances, glance_at
from preprocessor.parsing.lexicon import Entry, Lexicon
from preprocessor.parsing.records import Lexeme

MOST_STEPS = 400  # tokens tried for one expression

Ending = tuple[int, Node, tuple[Lexeme, ...]]  # where some parses end, their node, and their tokens
Applies = Callable[[Entry, str, int, int, Any], object]


class Lexer:
    def __init__(self, grammar: dict[str, Any], lexicon: Lexicon, regexes: Regexes, applies: Applies) -> None:
        self.automaton = Automaton(grammar)
        self._lexicon = lexicon
        self._applies = applies
        self._regexes = regexes
        self._patterns: dict[str, str] = grammar["patterns"]
        glances = Glances(grammar, lexicon, regexes)
        self._groups, self._matchers = glances.groups, glances.matchers
        self._next_terminals = glances.next_terminals

    def all_terminals(self, text: str, start: int, end: int) -> list[str]:
        """Every terminal that this span could be, whether or not a parser wants it."""
        limit = start + LONGEST_TOKEN
        matches = {name: self._regexes[pattern].match(text, start, limit) for name, pattern in self._patterns.items()}
        found = [name for name, match in matches.items() if match and match.end() == end]
        return sorted(found + [name for name in self.automaton.bits if self._lexicon.find(name, text[start:end])])

    def endings(self, text: str, start: int, learned: object) -> list[Ending]:
        """Every place at which an expression from `start` may end. Sets of terminals are those of `glances`."""
        found: list[Ending] = []
        pending: list[Ending] = [(start, self.automaton.root, ())]
        for position, node, tokens in pending:
            glance = glance_at(text, position)
            if glance is None:
                continue
            written, following = glance.groups()
            group, wanted = self._groups[written], node.wanted
            start, stop = glance.span(1)
            beyond = group.beyond[following]
            terminals_by_end = {}
            entries_by_end = {stop: group.entries}
            if known := wanted & (group.matching & ~beyond | group.listed):
                terminals_by_end[stop] = known
            if unknown := wanted & (group.starting & beyond | group.within):
                for bits, matcher in self._matchers[unknown]:
                    if match := matcher(text, start, start + LONGEST_TOKEN):
                        end = match.end()
                        terminals_by_end[end] = terminals_by_end.get(end, 0) | bits
            for rest, terminal, bit, entries in group.spellings:
                if wanted & bit and text.startswith(rest, stop):
                    end = stop + len(rest)
                    if entry := self._entry(entries, text, start, end, learned):
                        entries_by_end[end] = {terminal: entry, **entries_by_end.get(end, NO_ENTRIES)}
                        terminals_by_end[end] = terminals_by_end.get(end, 0) | bit
            for end, terminals in terminals_by_end.items():
                reached = node.edges.get(terminals) or self.automaton.advance(node, terminals)
                ending = end, reached, (*tokens, (start, end, entries_by_end.get(end, NO_ENTRIES)))
                if reached.parses and end > start:
                    found.append(ending)
                wanted = reached.wanted
                if wanted and (end != stop or wanted & self._next_terminals[following]) and len(pending) < MOST_STEPS:
                    pending.append(ending)
        return found

    def _entry(self, entries: list[Entry], text: str, start: int, end: int, learned: object) -> Entry | None:
        """The first entry whose condition holds, if the spelling ends where a group does."""
        pair = text[end - 1 : end + 1]
        if len(pair) < 2 or not (pair.isalpha() or pair.isdigit()):
            for entry in entries:
                if not entry.when or self._applies(entry, text, start, end, learned):
                    return entry
        return None
