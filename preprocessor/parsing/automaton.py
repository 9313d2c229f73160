"""Running Lark's LALR tables for every class at once, with each set of live parsers remembered.

A node holds the parsers that survive some sequence of tokens. Its edges are keyed by a token's
terminals, so a shape that was seen before costs one dictionary look-up a token. Parsers carry only
their states; a tree is built just for a parse that gets its turn.
"""

from operator import attrgetter
from typing import Any

from preprocessor.parsing.records import Shape, shapes

END = "$END"
MOST_EDGES = 4000
MOST_TOKENS = 40  # in one expression
MOST_PARSERS = 200  # in one node: a very ambiguous grammar would double them at every token

Tree = tuple[str, int, int, Any]  # name, first token, last token, and the subtrees (None for a token)
States = tuple[int, ...]


class Automaton:
    def __init__(self, grammar: dict[str, Any]) -> None:
        self._states: list[dict[str, int]] = grammar["states"]
        self._rules: list[tuple[str, str, tuple[bool, ...], bool]] = grammar["rules"]
        self.classes: list[tuple[str, int, int]] = grammar["classes"]
        self._end_states = {end for _, _, end in self.classes}
        self.patterns = grammar["patterns"]
        self.bits: dict[str, int] = grammar["bits"]
        self._names = list(self.bits)
        self._forget()

    def _forget(self) -> None:
        self._moves: dict[States, dict[str, States]] = {}
        self._nodes: dict[tuple[Parser, ...], Node] = {}
        self._edges = 0
        self.root = Node(
            tuple(Parser(self, rank, (start,), ()) for rank, (_, start, _) in enumerate(self.classes)), 0, self.bits
        )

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

    def names_of(self, terminals: int) -> list[str]:
        names = []
        while terminals:
            lowest = terminals & -terminals
            names.append(self._names[lowest.bit_length() - 1])
            terminals ^= lowest
        return names

    def advance(self, node: "Node", terminals: int) -> "Node":
        """Feed a token to the node's parsers, forking for each terminal that it could be."""
        parsers = [
            parser.forks.get(terminal) or parser.fork(terminal)
            for terminal in self.names_of(terminals)
            for parser in node.waiting_for(terminal)
        ]
        self._edges += 1
        if self._edges > MOST_EDGES:
            self._forget()
        key = tuple(parsers[:MOST_PARSERS])
        node.edges[terminals] = following = self._nodes.get(key) or self._nodes.setdefault(
            key, Node(key, node.depth + 1, self.bits)
        )
        return following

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


class Parser:
    """One class's parser after some terminals. Nodes share it."""

    __slots__ = ("_automaton", "_path", "forks", "moves", "name", "note", "order", "rank")

    def __init__(self, automaton: Automaton, rank: int, stack: States, path: tuple[str, ...]) -> None:
        self._automaton = automaton
        self._path = path
        self.rank = rank
        self.name = automaton.classes[rank][0]
        # Of two parses of one class, that with more tokens from the lexicon is the better.
        self.order = rank, sum(map(automaton.patterns.__contains__, path))
        self.moves = automaton.moves(stack)
        self.note: Any = None  # the engine's, on how to read it
        self.forks: dict[str, Parser] = {}

    def fork(self, terminal: str) -> "Parser":
        self.forks[terminal] = fork = Parser(self._automaton, self.rank, self.moves[terminal], (*self._path, terminal))
        return fork

    def shape(self) -> Shape:
        return shapes[self._automaton.tree(self.rank, self._path)]


class Node:
    __slots__ = ("_parsers", "_waiting", "depth", "edges", "names", "parses", "wanted")

    def __init__(self, parsers: tuple[Parser, ...], depth: int, bits: dict[str, int]) -> None:
        self._parsers = parsers
        self._waiting: dict[str, list[Parser]] = {}
        self.depth = depth
        self.edges: dict[int, Node] = {}
        terminals = set[str]().union(*[parser.moves for parser in parsers]) - {END}
        self.wanted = sum(map(bits.__getitem__, terminals)) if depth < MOST_TOKENS else 0
        self.parses = sorted([parser for parser in parsers if END in parser.moves], key=attrgetter("order"))
        self.names = [parser.name for parser in self.parses]

    def waiting_for(self, terminal: str) -> list[Parser]:
        if terminal not in self._waiting:
            self._waiting[terminal] = [parser for parser in self._parsers if terminal in parser.moves]
        return self._waiting[terminal]
