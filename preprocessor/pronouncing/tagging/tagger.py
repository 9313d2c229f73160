"""Universal part-of-speech tags, by an averaged perceptron with Viterbi decoding."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from preprocessor.errors import InputError, OptionError
from preprocessor.pronouncing.settings import find_file
from preprocessor.pronouncing.tagging import storage
from preprocessor.pronouncing.tagging.features import OWN_FEATURES, feature_keys
from preprocessor.pronouncing.tagging.vocabulary import Vocabulary, folded, plain

MODEL_FILE = "tagger.model"
_KIND = "tagger"
_LONGEST_RUN = 2000  # tokens decoded at once, which bounds the memory
_OPEN_CLASSES = ("NOUN", "PROPN", "ADJ", "VERB", "NUM")

Scores = NDArray[np.float32]


class Splitting(NamedTuple):
    """Where the treebank divides what the normalizer keeps as one word."""

    clitics: Sequence[str] = ()
    hyphens: bool = False


def tag(words: Sequence[str], lang: str = "en") -> list[str]:
    """The universal tag of each word or punctuation mark of one sentence."""
    if isinstance(words, str):
        raise InputError("tag takes a list of words, not one string")
    model = shipped_tagger(lang)
    if model is None:
        raise OptionError(f"there is no tagger for the language {lang!r}")
    return model.tag(words)


def has_tagger(lang: str) -> bool:
    return find_file(lang, MODEL_FILE) is not None


@cache
def shipped_tagger(lang: str) -> "Tagger | None":
    path = find_file(lang, MODEL_FILE)
    return _loaded(path) if path else None


@cache
def _loaded(path: str) -> "Tagger":
    return Tagger.load(path)


def transition_keys(labels: Sequence[str]) -> NDArray[np.uint32]:
    return storage.hashed(f"after {label}" for label in labels)


def universal(label: str) -> str:
    return label.partition(" ")[0]


def membership(labels: Sequence[str]) -> Scores:
    """From columns of weights to labels: each label has its own, and shares that of its universal tag."""
    tags = np.array([universal(label) for label in labels])
    return np.vstack([np.eye(len(labels)), np.unique(tags)[:, None] == tags]).astype(np.float32)


def best_path(scores: Scores, transitions: Scores) -> list[int]:
    best = _best_prefixes(scores, transitions)
    path = [int(best[-1].argmax())]
    for row in best[-2::-1]:
        path.append(int((row + transitions[:, path[-1]]).argmax()))
    return path[::-1]


def _best_prefixes(scores: Scores, transitions: Scores) -> Scores:
    best = scores.copy()
    for place in range(1, len(best)):
        best[place] += (best[place - 1, :, None] + transitions).max(axis=0)
    return best


@dataclass
class Tagger:
    """A label is a universal tag, a space and the treebank's finer tag."""

    labels: list[str]
    vocabulary: Vocabulary
    splitting: Splitting
    weights: storage.Weights

    def __post_init__(self) -> None:
        self._membership = membership(self.labels)
        self._transitions = self.weights.rows(transition_keys(self.labels)) @ self._membership

    def tag(self, words: Sequence[str]) -> list[str]:
        parts = [self._parts(word) for word in words]
        tokens = [token for stems, clitics in parts for token in stems + clitics]
        runs = (tokens[start : start + _LONGEST_RUN] for start in range(0, len(tokens), _LONGEST_RUN))
        tags = [universal(self.labels[at]) for run in runs for at in best_path(self._scores(run), self._transitions)]
        chosen, start = [], 0
        for stems, clitics in parts:
            own = tags[start : start + len(stems)][::-1]
            chosen.append(next((tag for tag in own if tag in _OPEN_CLASSES), own[0]))
            start += len(stems) + len(clitics)
        return chosen

    def label_scores(self, words: Sequence[str], index: int) -> tuple[Scores, Scores]:
        """For each label, the score of the best tagging that gives it to this word; then that of the context alone."""
        parts = [stems + clitics for stems, clitics in map(self._parts, words)]
        place = sum(map(len, parts[:index]))
        tokens = [token for part in parts for token in part]
        scores = self._scores(tokens)
        before = _best_prefixes(scores[: place + 1], self._transitions)[-1]
        after = _best_prefixes(scores[place:][::-1], self._transitions.T)[-1]
        totals = before + after - scores[place]
        own = feature_keys([self.vocabulary.traits(tokens[place])])[0, 1:OWN_FEATURES]
        return totals, totals - self.weights.rows(own).sum(axis=0, dtype=np.float32) @ self._membership

    def _split_clitics(self, word: str) -> tuple[str, list[str]]:
        stem = plain(word)
        clitics: list[str] = []
        for _ in range(2):  # as in "shouldn't've"
            for clitic in self.splitting.clitics:
                if len(stem) > len(clitic) and stem[-len(clitic) :].lower() == clitic and stem[0].isalpha():
                    stem, clitics = stem[: -len(clitic)], [stem[-len(clitic) :], *clitics]
                    break
        return stem, clitics

    def _parts(self, word: str) -> tuple[list[str], list[str]]:
        stem, clitics = self._split_clitics(word)
        pieces = stem.split("-")
        if self.splitting.hyphens and all(map(str.isalpha, pieces)) and folded(stem) not in self.vocabulary.seen:
            return [token for piece in pieces for token in ("-", piece)][1:], clitics
        return [stem], clitics

    def _scores(self, tokens: Sequence[str]) -> Scores:
        keys = feature_keys([self.vocabulary.traits(token) for token in tokens])
        scores: Scores = self.weights.rows(keys).sum(axis=1, dtype=np.float32) @ self._membership
        return scores

    def save(self, path: str) -> None:
        header = {"labels": self.labels, "vocabulary": self.vocabulary.packed(), "splitting": self.splitting}
        storage.save(path, _KIND, header, self.weights)

    @classmethod
    def load(cls, path: str) -> "Tagger":
        def build(header: dict[str, Any], weights: storage.Weights) -> Tagger:
            vocabulary = Vocabulary.unpacked(header["vocabulary"])
            return cls(header["labels"], vocabulary, Splitting(*header["splitting"]), weights)

        return storage.load(path, _KIND, build)
