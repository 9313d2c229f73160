"""Counting n-grams, modified Kneser-Ney smoothing, and pruning."""

from dataclasses import dataclass, field

import numpy as np

from preprocessor.pronouncing.g2p.arrays import Flags, Floats, Ints
from preprocessor.pronouncing.g2p.ngrams import EDGE, STEP, Ngrams

_FALLBACK_DISCOUNTS = (0.6, 1.1, 1.6)  # for a dictionary too small to estimate them from
_EXTRA_DISCOUNT = 1.12  # unseen words are less like the dictionary than its own words are like each other


@dataclass
class _Level:
    """The n-grams of one length. `parents` and `shorter` number those of the level before."""

    parents: Ints
    tokens: Ints
    shorter: Ints
    counts: Ints
    opens_word: Flags
    probabilities: Floats = field(init=False)
    worth: Floats = field(init=False)  # what the training data's likelihood loses without it


def estimate(stream: Ints, size: int, order: int, most: int | None = None) -> Ngrams:
    """`stream` has EDGE before, between and after its sequences of tokens below `size`."""
    levels = _count(stream, size, order)
    lower: Floats = np.array([1 / size])
    for level, higher in zip(levels, [*levels[1:], None], strict=True):
        _smooth(level, higher, lower)
        lower = level.probabilities
    levels[0].worth[:] = np.inf
    for level, higher in zip(levels[-2::-1], levels[:0:-1], strict=True):  # both parts of a kept n-gram must stay
        np.maximum.at(level.worth, higher.parents, higher.worth)
        np.maximum.at(level.worth, higher.shorter, higher.worth)
    worths = np.concatenate([level.worth for level in levels])
    is_pruned = most is not None and max(most, size) < len(worths)
    return _trie(levels, np.sort(worths)[-1 - max(most or 0, size)] if is_pruned else -np.inf)


def _count(stream: Ints, size: int, order: int) -> list[_Level]:
    tokens, zeros = np.arange(size), np.zeros(size, np.int64)
    levels = [_Level(zeros, tokens, zeros, np.bincount(stream, minlength=size), np.zeros(size, bool))]
    ending_at = stream.astype(np.int64)  # the number of the n-gram that ends at each place
    places = np.arange(1, len(stream))
    while len(levels) < order and len(places):
        keys, numbers, counts = np.unique(
            ending_at[places - 1] * size + stream[places], return_inverse=True, return_counts=True
        )
        parents, shorter = keys // size, np.empty(len(keys), np.int64)
        shorter[numbers] = ending_at[places]
        opens_word = parents == EDGE if len(levels) == 1 else levels[-1].opens_word[parents]
        levels.append(_Level(parents, keys % size, shorter, counts, opens_word))
        ending_at[places] = numbers
        places = places[stream[places] != EDGE] + 1
    return levels


def _smooth(level: _Level, higher: _Level | None, lower: Floats) -> None:
    counts = level.counts
    if higher is not None:
        counts = np.where(level.opens_word, counts, np.bincount(higher.shorter, minlength=len(counts)))
    discounts = _discounts(counts)[np.minimum(counts, 3)]
    totals = np.bincount(level.parents, counts).astype(np.float64)[level.parents]
    backed_off = np.bincount(level.parents, discounts)[level.parents] / totals * lower[level.shorter]
    level.probabilities = (counts - discounts) / totals + backed_off
    level.worth = np.abs(level.counts * np.log(level.probabilities / lower[level.shorter]), dtype=np.float64)


def _discounts(counts: Ints) -> Floats:
    seen = np.bincount(np.minimum(counts, 5), minlength=6)[1:5]
    times = np.arange(1, 4)
    if seen.all():
        estimated = times - (times + 1) * seen[0] / (seen[0] + 2 * seen[1]) * seen[1:] / seen[:-1]
        if (estimated > 0).all():
            return np.array([0, *np.minimum(estimated * _EXTRA_DISCOUNT, times * 0.98)])
    return np.array([0, *_FALLBACK_DISCOUNTS])


def _trie(levels: list[_Level], threshold: float) -> Ngrams:
    """Each history's back-off weight is whatever its remaining n-grams leave over."""
    tokens: list[Ints] = [np.zeros(1, np.int64)]
    probabilities: list[Floats] = [np.ones(1)]
    children: list[Ints] = []
    backoffs: list[Floats] = []
    lower: Floats = np.array([1 / len(levels[0].tokens)])
    histories = np.ones(1, bool)
    for level in levels:
        kept = level.worth > threshold
        parents = level.parents[kept]
        followers = np.bincount(parents, minlength=len(lower))
        left = 1 - np.bincount(parents, level.probabilities[kept], len(lower))
        left_below = 1 - np.bincount(parents, lower[level.shorter[kept]], len(lower))
        children.append(followers[histories])
        backoffs.append((np.maximum(left, 1e-12) / np.maximum(left_below, 1e-12))[followers > 0])
        tokens.append(level.tokens[kept])
        probabilities.append(level.probabilities[kept])
        lower, histories = level.probabilities, kept
    children.append(np.zeros(histories.sum(), np.int64))
    return Ngrams(_narrow(tokens), _narrow(children), _costs(probabilities), _costs(backoffs))


def _narrow(parts: list[Ints]) -> Ints:
    whole = np.concatenate(parts)
    return whole.astype(np.min_scalar_type(whole.max()))


def _costs(parts: list[Floats]) -> Ints:
    costs: Ints = np.clip(np.round(-np.log(np.concatenate(parts)) / STEP), 0, 255).astype(np.uint8)
    return costs
