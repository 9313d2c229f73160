"""Which phones each letter stands for, by expectation maximisation."""

from collections.abc import Callable, Sequence

import numpy as np

from preprocessor.pronouncing.g2p.arrays import Floats, Ints, batches, find

_ROUNDS = 10
_SAMPLE = 20_000  # entries; more do not change the alignments
_BATCH = 2000
_UNSEEN = 1e-9
_TIE_BREAK = 1e-6  # so that the same letter of a doubled pair is always the silent one
_MIX = 1_000_003

Pair = tuple[Sequence[int], Sequence[int]]  # letters and phones, numbered from 1


def align(pairs: Sequence[Pair], advance: Callable[[float], object]) -> list[list[int] | None]:
    """The number of phones for each letter; None where there are too many phones for the letters."""
    needs = np.array([-(-len(phones) // len(letters)) for letters, phones in pairs])
    widest = max(2, int(np.quantile(needs, 0.98, method="higher")))
    usable = np.flatnonzero(needs <= widest).tolist()
    sample = [pairs[index] for index in usable[:: 1 + len(usable) // _SAMPLE]]
    keys, probabilities = _estimate([_lattice(sample, batch, widest) for batch in _batches(sample)])
    advance(0.5)
    logs = np.log(np.maximum(probabilities, _UNSEEN))
    widths: list[list[int] | None] = [None] * len(pairs)
    fitting = [pairs[index] for index in usable]
    for batch in _batches(fitting):
        places, is_known = find(keys, _lattice(fitting, batch, widest))
        for index, row in zip(batch, _best_paths(np.where(is_known, logs[places], np.log(_UNSEEN))), strict=True):
            widths[usable[index]] = row
        advance(0.5 * len(batch) / len(fitting))
    return widths


def _batches(pairs: Sequence[Pair]) -> list[list[int]]:
    return batches(((len(letters), len(phones)) for letters, phones in pairs), _BATCH)


def _lattice(pairs: Sequence[Pair], batch: list[int], widest: int) -> Ints:
    """A hash of the letter and its phones, by letter, number of phones, first phone and entry."""
    letters = np.array([pairs[index][0] for index in batch], np.int64).T
    phones = np.array([[*pairs[index][1], *[0] * widest] for index in batch], np.int64).T
    starts = len(phones) - widest + 1
    chunks = np.zeros((widest + 1, starts, len(batch)), np.int64)
    for width in range(widest):
        chunks[width + 1] = chunks[width] * _MIX + phones[width : width + starts] + 1
    return chunks[None] * _MIX + letters[:, None, None]


def _estimate(lattices: list[Ints]) -> tuple[Ints, Floats]:
    keys, places = np.unique(np.concatenate([lattice.ravel() for lattice in lattices]), return_inverse=True)
    pieces = np.split(places, np.cumsum([lattice.size for lattice in lattices])[:-1])
    arcs = [piece.reshape(lattice.shape) for piece, lattice in zip(pieces, lattices, strict=True)]
    probabilities: Floats = np.full(len(keys), 0.1)
    for done in range(_ROUNDS):
        expected = [_posteriors(probabilities[arc] if done else _first_guess(arc)).ravel() for arc in arcs]
        counts = np.bincount(places, np.concatenate(expected), len(keys))
        probabilities = counts / counts.sum() + _UNSEEN**2
    return keys, probabilities


def _first_guess(arcs: Ints) -> Floats:
    weights = np.full(arcs.shape, 0.1)
    weights[:, 1] = 1
    return weights


def _posteriors(weights: Floats) -> Floats:
    length, widths, starts, count = weights.shape
    forward, backward = np.zeros((2, length + 1, starts + widths, count))
    forward[0, 0] = backward[length, starts - 1] = 1
    for letter in range(length):
        for width in range(widths):
            forward[letter + 1, width : width + starts] += forward[letter, :starts] * weights[letter, width]
    for letter in reversed(range(length)):
        for width in range(widths):
            weights[letter, width] *= backward[letter + 1, width : width + starts]
        backward[letter, :starts] = weights[letter].sum(axis=0)
    posteriors: Floats = weights * (forward[:-1, None, :starts] / np.maximum(backward[0, 0], 1e-300))
    return posteriors


def _best_paths(logs: Floats) -> list[list[int]]:
    length, widths, starts, count = logs.shape
    best = np.full((starts + widths, count), -np.inf)
    best[starts - 1] = 0
    choices = np.empty((length, starts, count), np.int64)
    for letter in reversed(range(length)):
        options = logs[letter] + [best[width : width + starts] - _TIE_BREAK * letter * width for width in range(widths)]
        choices[letter], best[:starts] = options.argmax(axis=0), options.max(axis=0)
    path, phone = np.empty((count, length), np.int64), np.zeros(count, np.int64)
    for letter in range(length):
        path[:, letter] = choices[letter, phone, np.arange(count)]
        phone += path[:, letter]
    rows: list[list[int]] = path.tolist()
    return rows
