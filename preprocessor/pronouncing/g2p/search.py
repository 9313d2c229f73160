"""Beam search from the end of a word to its start, over many words of one length at once."""

from typing import NamedTuple

import numpy as np

from preprocessor.pronouncing.g2p.arrays import Flags, Floats, Ints, ranks
from preprocessor.pronouncing.g2p.constraints import DEAD, START
from preprocessor.pronouncing.g2p.ngrams import EDGE, Ngrams

_BEAM = 10  # hypotheses for a word with its main stress, and as many without
_MARGIN = 12.0  # below the best of them, in natural logarithms
_GUIDE = 0.8  # the weight of the network's ratings


class Options(NamedTuple):
    """The tokens that may stand at one place, in order of their words."""

    words: Ints
    tokens: Ints
    ratings: Floats


class Readings(NamedTuple):
    words: Ints
    tokens: Ints  # by reading and letter
    leftward: Floats  # the log probability by the n-grams
    ratings: Floats


def search(places: list[Options], count: int, ngrams: Ngrams, moves: Ints, final: Flags) -> Readings:
    """A word whose options cannot meet the constraints gets no reading."""
    words: Ints = np.arange(count)
    states: Ints = np.full(count, START)
    histories = ngrams.start(count)
    logs: Floats = np.zeros(count, np.float32)
    ratings: Floats = np.zeros(count, np.float32)
    trail = []
    for options, is_viable in zip(places[::-1], _viable(places, count, moves, final)[::-1], strict=True):
        sources, chosen = _pairs(words, options.words, count)
        words, states = words[sources], moves[states[sources], options.tokens[chosen]]
        kept: Ints = np.flatnonzero(is_viable[words, states])
        sources, chosen, words, states = sources[kept], chosen[kept], words[kept], states[kept]
        tokens = options.tokens[chosen]
        added, histories = ngrams.step(histories[sources], tokens)
        logs, ratings = logs[sources] + added, ratings[sources] + options.ratings[chosen]
        kept = _best(2 * words + states % 2, logs + _GUIDE * ratings)
        words, states, histories, logs, ratings = words[kept], states[kept], histories[kept], logs[kept], ratings[kept]
        trail.append((sources[kept], tokens[kept]))
    rows: Ints = np.arange(len(words))
    columns = []
    for sources, tokens in reversed(trail):
        columns.append(tokens[rows])
        rows = sources[rows]
    logs += ngrams.step(histories, np.full(len(words), EDGE))[0]
    return Readings(words, np.stack(columns, axis=1), logs, ratings)


def _viable(places: list[Options], count: int, moves: Ints, final: Flags) -> list[Flags]:
    """For each place, by word and state: whether the letters before it can still complete the word."""
    viable = [np.tile(final, (count, 1))]
    for options in places[:-1]:
        rows, states = np.nonzero(viable[-1][options.words[:, None], moves[:, options.tokens].T])
        viable.append(np.zeros((count, DEAD + 1), bool))
        viable[-1][options.words[rows], states] = True
    return viable


def _pairs(words: Ints, offered: Ints, count: int) -> tuple[Ints, Ints]:
    """Each hypothesis with each option of its word."""
    sizes = np.bincount(offered, minlength=count)
    sources = np.repeat(np.arange(len(words)), sizes[words])
    return sources, (np.cumsum(sizes) - sizes)[words[sources]] + ranks(sources)


def _best(groups: Ints, scores: Floats) -> Ints:
    order = np.argsort(groups * 1e5 - scores)
    places = ranks(groups[order])
    scores = scores[order]
    best: Ints = order[(places < _BEAM) & (scores > scores[np.arange(len(order)) - places] - _MARGIN)]
    return best
