"""A trained model, and transcribing with it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from preprocessor.pronouncing.g2p import network
from preprocessor.pronouncing.g2p.arrays import Floats, Ints, batches, ranks
from preprocessor.pronouncing.g2p.constraints import Constraints
from preprocessor.pronouncing.g2p.inventory import Inventory
from preprocessor.pronouncing.g2p.ngrams import Ngrams
from preprocessor.pronouncing.g2p.notation import to_symbols
from preprocessor.pronouncing.g2p.search import Options, Readings, search
from preprocessor.pronouncing.g2p.syllables import Syllabifier

LONGEST_WORD = 100  # letters; a longer one is read in pieces
_BATCH = 256
_PLAUSIBLE = 8.0  # how far below a letter's best rating a token is still tried
_RERANKING = (0.4, 0.6, 0.9)  # the weights of the leftward n-grams, the rightward ones and the network


@dataclass
class Model:
    inventory: Inventory
    constraints: Constraints
    leftward: Ngrams
    rightward: Ngrams
    weights: network.Weights
    syllabifier: Syllabifier  # for this model's notation
    separator: str  # what the dictionary has between symbols
    reranking: tuple[float, float, float] = _RERANKING

    def __post_init__(self) -> None:
        chunks = [token.sounds for token in self.inventory.tokens]
        unconstrained = Constraints.none()
        stress_only = unconstrained._replace(has_one_stress=self.constraints.has_one_stress)
        strict, loose, lax = (rules.automaton(chunks) for rules in (self.constraints, stress_only, unconstrained))
        self._attempts = [(_PLAUSIBLE, strict), (np.inf, strict), (np.inf, loose), (_PLAUSIBLE, lax)]

    def transcribe(self, words: Sequence[str]) -> list[list[str]]:
        """In the training dictionary's notation. A word without any known letter gets no symbols."""
        pieces = [
            (index, letters[start : start + LONGEST_WORD])
            for index, letters in enumerate(map(self.inventory.spell, words))
            for start in range(0, len(letters), LONGEST_WORD)
        ]
        best: dict[int, list[int]] = {}
        for batch in batches((len(letters) for _, letters in pieces), _BATCH):
            for rows, readings in self._readings(np.array([pieces[number][1] for number in batch])):
                order = np.lexsort((-self._scores(readings), readings.words))
                winners = order[ranks(readings.words[order]) == 0]
                for row, tokens in zip(rows[readings.words[winners]], readings.tokens[winners].tolist(), strict=True):
                    best[batch[row]] = tokens
        results: list[list[str]] = [[] for _ in words]
        for number, (index, _) in enumerate(pieces):
            results[index] += to_symbols([s for token in best[number] for s in self.inventory.tokens[token].sounds])
        return results

    def _readings(self, letters: Ints) -> Iterator[tuple[Ints, Readings]]:
        """Words that fail are tried with every token, and then with fewer constraints."""
        tokens = self.inventory.choices[letters.T]
        logs = network.log_probabilities(self.weights, letters.T)
        ratings = np.take_along_axis(logs, self.inventory.labels[tokens], axis=2) + self.inventory.shares[tokens]
        rows: Ints = np.arange(len(letters))
        for margin, automaton in self._attempts:
            places = [_options(*place, margin) for place in zip(tokens[:, rows], ratings[:, rows], strict=True)]
            readings = search(places, len(rows), self.leftward, *automaton)
            yield rows, readings
            rows = np.delete(rows, readings.words)
            if not len(rows):
                return

    def _scores(self, readings: Readings) -> Floats:
        features = [readings.leftward, self.rightward.score(readings.tokens), readings.ratings]
        return np.asarray(np.stack(features, axis=1) @ self.reranking)


def _options(tokens: Ints, ratings: Floats, margin: float) -> Options:
    words, columns = np.nonzero(ratings > ratings.max(axis=1, keepdims=True) - margin)
    return Options(words, tokens[words, columns], ratings[words, columns])
