"""Finding the tokens at a place, each with every terminal that it could be, and the parses that they allow."""

import re
from collections.abc import Callable
from typing import Any

from preprocessor.languages.first_characters import LISTED
from preprocessor.memo import Memo
from preprocessor.parsing.automaton import Automaton, Node
from preprocessor.parsing.characters import GROUP, GROUP_END, splits_group
from preprocessor.parsing.lexicon import Entry, Lexicon
from preprocessor.parsing.records import Lexeme

MOST_TOKENS = 40  # in one expression
MOST_STEPS = 400  # tokens tried for one expression
LONGEST_TOKEN = 1000
MOST_SPACES = 3  # a wider gap parts columns

Matcher = Callable[[str, int, int], re.Match[str] | None]
Ending = tuple[int, Node, tuple[Lexeme, ...]]  # where some parses end, their node, and their tokens
Applies = Callable[[Entry, int, int], bool]


class Lexer:
    def __init__(self, grammar: dict[str, Any], lexicon: Lexicon, lexicon_terminals: frozenset[str]) -> None:
        self.automaton = Automaton(grammar)
        self._lexicon = lexicon
        self._lexicon_terminals = lexicon_terminals
        self._patterns: dict[str, tuple[str, str, bool]] = grammar["patterns"]
        self._matchers: Memo[str, Matcher] = Memo(self._compile)

    def _compile(self, terminal: str) -> Matcher:
        return re.compile(f"(?:{self._patterns[terminal][0]}){GROUP_END}").match

    def _probes(self, node: Node, character: str) -> tuple[list[tuple[str, Matcher]], bool]:
        """The patterns that can start with this character and that a live parser wants."""
        if character > LISTED[-1] and len(node.probes) > len(LISTED):
            node.probes.clear()
        wanted = [(name, self._patterns[name]) for name in sorted(node.waiting) if name in self._patterns]
        matchers = [
            (name, self._matchers[name])
            for name, (_, firsts, unlisted) in wanted
            if character in firsts or (unlisted and character > LISTED[-1])
        ]
        node.probes[character] = probes = matchers, not self._lexicon_terminals.isdisjoint(node.waiting)
        return probes

    def all_terminals(self, text: str, start: int, end: int) -> list[str]:
        """Every terminal that this span could be, whether or not a parser wants it."""
        matches = {name: self._matchers[name](text, start, start + LONGEST_TOKEN) for name in self._patterns}
        found = [name for name, match in matches.items() if match and match.end() == end]
        return sorted(found + [name for name in self._lexicon_terminals if self._lexicon.find(name, text[start:end])])

    def endings(self, text: str, start: int, applies: Applies) -> list[Ending]:
        """Every place at which an expression from `start` may end."""
        found: list[Ending] = []
        pending: list[Ending] = [(start, self.automaton.root, ())]
        for position, node, tokens in pending:
            for end, (terminals, entries) in self.tokens_at(text, position, node, applies).items():
                following = node.edges.get(terminals) or self.automaton.advance(node, terminals)
                longer = (*tokens, (position, end, entries))
                if following.finished:
                    found.append((end, following, longer))
                if following.waiting and following.depth < MOST_TOKENS and len(pending) < MOST_STEPS:
                    after = end
                    while text[after : after + 1] == " " and after - end < MOST_SPACES:
                        after += 1
                    if after < len(text):
                        pending.append((after, following, longer))
        return found

    def tokens_at(
        self, text: str, position: int, node: Node, applies: Applies
    ) -> dict[int, tuple[tuple[str, ...], dict[str, Entry]]]:
        """For each place where a token ends: its terminals, and the entries of those that have one."""
        matchers, wants_entries = node.probes.get(text[position]) or self._probes(node, text[position])
        tokens: dict[int, tuple[tuple[str, ...], dict[str, Entry]]] = {}
        limit = position + LONGEST_TOKEN
        for terminal, matcher in matchers:
            if (match := matcher(text, position, limit)) and (end := match.end()) > position:
                known = tokens.get(end)
                tokens[end] = ((*known[0], terminal), known[1]) if known else ((terminal,), {})
        if wants_entries and (group := GROUP.match(text, position, limit)):
            for written, terminal, numbers in self._lexicon.index.get(group[0], ()):
                if terminal in node.waiting and text.startswith(written, position):
                    end = position + len(written)
                    terminals, entries = tokens.get(end) or ((), {})
                    if terminal in entries or splits_group(text, end):
                        continue
                    for number in numbers:
                        entry = self._lexicon.entries[number]
                        if not entry.when or applies(entry, position, end):
                            entries[terminal] = entry
                            tokens[end] = (*terminals, terminal), entries
                            break
        return tokens
