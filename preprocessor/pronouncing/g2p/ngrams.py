"""A back-off n-gram model that scores many histories at once."""

import numpy as np

from preprocessor.pronouncing.g2p.arrays import Floats, Ints, find

EDGE = 0  # the token before and after every sequence
STEP = 0.125  # of the stored costs, which are negative natural logarithms
_ROOT = 0


class Ngrams:
    """A trie in breadth-first order. Node 0 is the empty history, and every token is a child of it."""

    def __init__(self, tokens: Ints, children: Ints, costs: Ints, backoffs: Ints) -> None:
        """Each has a value for each node, but `backoffs` only for those with children."""
        self.arrays = {"tokens": tokens, "children": children, "costs": costs, "backoffs": backoffs}
        self.size = int(children[_ROOT])
        parents = np.repeat(np.arange(len(children)), children)
        self._keys = np.concatenate([[-1], parents * self.size + tokens[1:]])
        self._logs = costs.astype(np.float32) * -STEP
        self._backoffs = np.zeros(len(tokens), np.float32)
        self._backoffs[children > 0] = backoffs * -STEP
        self._shorter = np.zeros(len(tokens), np.int64)  # the same n-gram without its oldest token
        self._states = np.arange(len(tokens), dtype=np.int32)  # its longest ending that anything follows
        start, end = 1, 1 + self.size
        while start < end:
            if start > 1:
                wanted = self._shorter[parents[start - 1 : end - 1]] * self.size + tokens[start:end]
                self._shorter[start:end], is_there = find(self._keys[:start], wanted)
                if not is_there.all():
                    raise ValueError("an n-gram lacks its ending")
            leaves = start + np.flatnonzero(children[start:end] == 0)
            self._states[leaves] = self._states[self._shorter[leaves]]
            start, end = end, end + int(children[start:end].sum())

    def start(self, count: int) -> Ints:
        return np.full(count, self._states[1 + EDGE], np.int64)

    def step(self, states: Ints, tokens: Ints) -> tuple[Floats, Ints]:
        """The log probability of each token in its state, and the state after it."""
        logs, nodes = np.zeros(len(states), np.float32), np.empty(len(states), np.int64)
        waiting = np.arange(len(states))
        while len(waiting):
            nodes[waiting], is_there = find(self._keys, states * self.size + tokens)
            is_missing = ~is_there
            waiting, states, tokens = waiting[is_missing], states[is_missing], tokens[is_missing]
            logs[waiting] += self._backoffs[states]
            states = self._shorter[states]
        return logs + self._logs[nodes], self._states[nodes].astype(np.int64)

    def score(self, rows: Ints) -> Floats:
        """The log probability of each whole row."""
        states, totals = self.start(len(rows)), np.zeros(len(rows), np.float32)
        for tokens in [*rows.T, np.full(len(rows), EDGE)]:
            logs, states = self.step(states, tokens)
            totals += logs
        return totals
