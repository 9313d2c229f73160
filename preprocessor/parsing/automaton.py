"""Running Lark's LALR tables for every class at once, with each set of live parsers remembered.

A node holds the parsers that survive some sequence of tokens. Its edges are keyed by a token's
terminals, so a shape that was seen before costs one dictionary look-up a token.
"""

from functools import cached_property
from typing import Any

from preprocessor.parsing.records import Shape

END = "$END"
MOST_NODES = 4000
MOST_PARSERS = 200  # in one node: a very ambiguous grammar would double them at every token

Tree = tuple[str, int, int, Any]  # name, first token, last token, and the subtrees (None for a token)
Stack = tuple[int, Tree | None, Any]  # state, its tree, and the stack below
Parser = tuple[int, Stack]  # the rank of its class, and its stack


class Automaton:
    def __init__(self, grammar: dict[str, Any]) -> None:
        self.states: list[dict[str, int]] = grammar["states"]
        self._rules: list[tuple[str, str, tuple[bool, ...], bool]] = grammar["rules"]
        self.classes: list[tuple[str, int, int]] = grammar["classes"]
        self._patterns = grammar["patterns"]
        self._forget()

    def _forget(self) -> None:
        self.root = Node(self, [(rank, (start, None, None)) for rank, (_, start, _) in enumerate(self.classes)], 0)
        self._nodes = 0

    def advance(self, node: "Node", terminals: tuple[str, ...]) -> "Node":
        """Feed a token to the node's parsers, forking for each terminal that it could be."""
        parsers = [
            (rank, shifted)
            for terminal in terminals
            for rank, stack in node.waiting[terminal]
            if (shifted := self._feed(stack, terminal, node.depth, -1))
        ]
        self._nodes += 1
        if self._nodes > MOST_NODES:
            self._forget()
        node.edges[terminals] = following = Node(self, parsers[:MOST_PARSERS], node.depth + 1)
        return following

    def count_entries(self, shape: Shape) -> int:
        """Of two parses of one class, that with more tokens from the lexicon is the better."""
        return sum(part.is_token and part.symbol not in self._patterns for part in shape.fields.values())

    def finish(self, parser: Parser, depth: int) -> Tree | None:
        rank, stack = parser
        finished = self._feed(stack, END, depth, self.classes[rank][2])
        return finished[1] if finished else None

    def _feed(self, stack: Stack, terminal: str, depth: int, end_state: int) -> Stack | None:
        while (action := self.states[stack[0]].get(terminal)) is not None:
            if action >= 0:
                return action, (terminal, depth, depth, None), stack
            stack = self._reduce(stack, ~action, depth)
            if stack[0] == end_state:
                return stack
        return None

    def _reduce(self, stack: Stack, rule: int, depth: int) -> Stack:
        origin, name, kept, collapses = self._rules[rule]
        children: list[Tree] = []
        first = depth
        for is_kept in reversed(kept):
            _, tree, stack = stack
            assert tree
            first = tree[1]
            if tree[3] is not None and tree[0][0] == "_":
                children[:0] = tree[3]
            elif is_kept and tree[1] <= tree[2]:
                children.insert(0, tree)
        reduced = children[0] if collapses and len(children) == 1 else (name, first, depth - 1, tuple(children))
        return self.states[stack[0]][origin], reduced, stack


class Node:
    def __init__(self, automaton: Automaton, parsers: list[Parser], depth: int) -> None:
        self._automaton = automaton
        self.depth = depth
        self.edges: dict[tuple[str, ...], Node] = {}
        self.probes: dict[str, Any] = {}  # the lexer's note of what to try here, by first character
        self.waiting: dict[str, list[Parser]] = {}
        for parser in parsers:
            for symbol in automaton.states[parser[1][0]]:
                if symbol.isupper():
                    self.waiting.setdefault(symbol, []).append(parser)
        self.finished = self.waiting.pop(END, [])

    @cached_property
    def parses(self) -> list[tuple[int, str, Shape]]:
        """The rank, class and shape of each parse that may end here, best first."""
        automaton = self._automaton
        trees = [(parser[0], automaton.finish(parser, self.depth)) for parser in self.finished]
        parses = [(rank, automaton.classes[rank][0], Shape(tree)) for rank, tree in trees if tree]
        return sorted(parses, key=lambda parse: (parse[0], -automaton.count_entries(parse[2])))
