"""Running Lark's LALR tables for every class at once, with each set of live parsers remembered.

A node holds the parsers that survive some sequence of tokens. Its edges are keyed by a token's
terminals, so a shape that was seen before costs one dictionary look-up a token. Parsers carry only
their states; a tree is built just for a parse that gets its turn.
"""

from functools import cached_property
from operator import itemgetter
from typing import Any

from preprocessor.parsing.records import Shape

END = "$END"
MOST_NODES = 4000
MOST_PARSERS = 200  # in one node: a very ambiguous grammar would double them at every token

Tree = tuple[str, int, int, Any]  # name, first token, last token, and the subtrees (None for a token)
States = tuple[int, ...]
# The rank of its class, how many of its tokens are not from the lexicon, its stack, and the terminals so far.
Parser = tuple[int, int, States, tuple[str, ...]]


class Automaton:
    def __init__(self, grammar: dict[str, Any]) -> None:
        self._states: list[dict[str, int]] = grammar["states"]
        self._rules: list[tuple[str, str, tuple[bool, ...], bool]] = grammar["rules"]
        self.classes: list[tuple[str, int, int]] = grammar["classes"]
        self._end_states = {end for _, _, end in self.classes}
        self._patterns = grammar["patterns"]
        self._forget()

    def _forget(self) -> None:
        self._nodes = 0
        self._moves: dict[States, dict[str, States]] = {}
        self._parses: dict[tuple[int, tuple[str, ...]], Parse] = {}
        self.root = Node(self, [(rank, 0, (start,), ()) for rank, (_, start, _) in enumerate(self.classes)], 0)

    def moves(self, stack: States) -> dict[str, States]:
        """The stack after each terminal that the parser can take."""
        moves = self._moves.get(stack)
        if moves is None:
            fed = {symbol: self._feed(stack, symbol) for symbol in self._states[stack[-1]] if symbol.isupper()}
            moves = self._moves[stack] = {symbol: following for symbol, following in fed.items() if following}
        return moves

    def _feed(self, stack: States, terminal: str, trees: list[Tree] | None = None) -> States | None:
        while (action := self._states[stack[-1]].get(terminal)) is not None:
            if action >= 0:
                return (*stack, action)
            origin, _, kept, _ = rule = self._rules[~action]
            stack = stack[: len(stack) - len(kept)]
            stack += (self._states[stack[-1]][origin],)
            if trees is not None:
                _reduce(trees, *rule[1:])
            if terminal == END and stack[-1] in self._end_states:
                return stack
        return None

    def advance(self, node: "Node", terminals: tuple[str, ...]) -> "Node":
        """Feed a token to the node's parsers, forking for each terminal that it could be."""
        parsers = [
            (rank, patterns + (terminal in self._patterns), moves[terminal], (*path, terminal))
            for (rank, patterns, _, path), moves in node.parsers
            for terminal in filter(moves.__contains__, terminals)
        ]
        self._nodes += 1
        if self._nodes > MOST_NODES:
            self._forget()
        node.edges[terminals] = following = Node(self, parsers[:MOST_PARSERS], node.depth + 1)
        return following

    def parse(self, rank: int, path: tuple[str, ...]) -> "Parse":
        return self._parses.get((rank, path)) or self._parses.setdefault((rank, path), Parse(self, rank, path))

    def tree(self, rank: int, path: tuple[str, ...]) -> Tree:
        stack: States | None = (self.classes[rank][1],)
        trees: list[Tree] = []
        for index, terminal in enumerate((*path, END)):
            assert stack
            stack = self._feed(stack, terminal, trees)
            trees.append((terminal, index, index, None))
        return trees[0]


def _reduce(trees: list[Tree], name: str, kept: tuple[bool, ...], collapses: bool) -> None:
    last = trees[-1][2] if trees else -1
    parts = trees[len(trees) - len(kept) :]
    children: list[Tree] = []
    for tree, is_kept in zip(parts, kept, strict=True):
        if tree[3] is not None and tree[0][0] == "_":
            children += tree[3]
        elif is_kept and tree[1] <= tree[2]:
            children.append(tree)
    whole = name, parts[0][1] if parts else last + 1, last, tuple(children)
    trees[len(trees) - len(kept) :] = [children[0] if collapses and len(children) == 1 else whole]


class Parse:
    """A class, and the terminals by which it accepts some tokens."""

    def __init__(self, automaton: Automaton, rank: int, path: tuple[str, ...]) -> None:
        self._automaton = automaton
        self._path = path
        self.rank = rank
        self.name = automaton.classes[rank][0]

    @cached_property
    def shape(self) -> Shape:
        return Shape(self._automaton.tree(self.rank, self._path))


class Node:
    __slots__ = ("depth", "edges", "names", "parsers", "parses", "probes", "waiting")

    def __init__(self, automaton: Automaton, parsers: list[Parser], depth: int) -> None:
        self.depth = depth
        self.edges: dict[tuple[str, ...], Node] = {}
        self.probes: dict[object, Any] = {}  # the lexer's note of what to try here
        self.parsers = [(parser, automaton.moves(parser[2])) for parser in parsers]
        self.waiting = set[str]().union(*[moves for _, moves in self.parsers]) - {END}
        # Best first. Of two parses of one class, that with more tokens from the lexicon is the better.
        finished = sorted([parser for parser, moves in self.parsers if END in moves], key=itemgetter(0, 1))
        self.parses = [automaton.parse(parser[0], parser[3]) for parser in finished]
        self.names = [parse.name for parse in self.parses]
