"""One nucleus to a syllable and one main stress to a word, as an automaton that reads a word from its end."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from preprocessor.pronouncing.g2p.arrays import Flags, Ints
from preprocessor.pronouncing.g2p.notation import Role, Sound

START = 0
DEAD = 2 * len(Role)  # a live state is 2 * the last role read + whether the main stress was read
_EDGE = Role.MARGIN  # free to stand for the word's edge, because margins do not count here
_USUAL = 0.9  # the share of words with one main stress from which all must have one
_SLIP = 0.002  # rarer neighbours than this, as a share of the words, are slips of the dictionary


class Constraints(NamedTuple):
    neighbours: list[tuple[int, int]]  # the roles that may follow each other, whatever margins lie between
    has_one_stress: bool

    @classmethod
    def learn(cls, words: Sequence[Sequence[Sound]]) -> "Constraints":
        """A dictionary with syllable marks shows nuclei and boundaries in turn; one without shows no such rule."""
        shapes = Counter(tuple(sound.role for sound in sounds if sound.role) for sounds in words)
        pairs: Counter[tuple[int, int]] = Counter()
        for shape, count in shapes.items():
            for pair in pairwise([_EDGE, *shape, _EDGE]):
                pairs[pair] += count
        regular = sum(count for shape, count in shapes.items() if shape.count(Role.MAIN) == 1)
        neighbours = sorted(pair for pair, count in pairs.items() if count >= _SLIP * len(words))
        return cls(neighbours, regular >= _USUAL * len(words))

    @classmethod
    def none(cls) -> "Constraints":
        return cls([(left, right) for left in Role for right in Role], False)

    def automaton(self, chunks: Sequence[Sequence[Sound]]) -> tuple[Ints, Flags]:
        """The next state by state and chunk, and the states in which a word may be complete."""
        allowed = {(left, right) for left, right in self.neighbours}

        def after(state: int, roles: Sequence[int]) -> int:
            last, is_stressed = divmod(state, 2)
            for role in reversed(roles):
                is_main = self.has_one_stress and role == Role.MAIN
                if (role, last) not in allowed or (is_main and is_stressed):
                    return DEAD
                last, is_stressed = role, is_stressed or is_main
            return 2 * last + is_stressed

        shapes = [tuple(sound.role for sound in chunk if sound.role) for chunk in chunks]
        columns = {shape: [*(after(state, shape) for state in range(DEAD)), DEAD] for shape in set(shapes)}
        final = [(_EDGE, state // 2) in allowed and state % 2 == self.has_one_stress for state in range(DEAD)]
        return np.array([columns[shape] for shape in shapes]).T, np.array([*final, False])
