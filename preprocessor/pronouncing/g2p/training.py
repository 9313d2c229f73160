"""From a dictionary to a model."""

from collections import Counter
from collections.abc import Callable
from itertools import accumulate, pairwise
from math import log

import numpy as np

from preprocessor.pronouncing.g2p.aligning import align
from preprocessor.pronouncing.g2p.alphabets import Alphabet
from preprocessor.pronouncing.g2p.constraints import Constraints
from preprocessor.pronouncing.g2p.dictionary import Dictionary, Entry
from preprocessor.pronouncing.g2p.fitting import fit
from preprocessor.pronouncing.g2p.inventory import Inventory, Token, folded
from preprocessor.pronouncing.g2p.model import Model
from preprocessor.pronouncing.g2p.ngrams import EDGE
from preprocessor.pronouncing.g2p.notation import Sound, to_sounds
from preprocessor.pronouncing.g2p.smoothing import estimate
from preprocessor.pronouncing.g2p.syllables import Syllabifier

_ORDER = 8
_CLASSES = 256
_ALIGNING, _COUNTING, _FITTING = 0.1, 0.1, 0.8  # their shares of the time

_Chunk = tuple[Sound, ...]


def train(
    dictionary: Dictionary,
    *,
    epochs: int | None = None,
    most_ngrams: int | None = None,
    advance: Callable[[float], object] = lambda share: None,
    skip: Callable[[Entry], object] = lambda entry: None,
) -> Model:
    """`advance` is told each share of the work as it is done, and `skip` each entry that cannot be aligned."""
    entries = dictionary.entries
    syllabifier = Syllabifier.learn(entry.symbols for entry in entries)
    alphabet = syllabifier.alphabet
    has_syllables = alphabet.marks_syllables([entry.symbols for entry in entries])
    sounds = [to_sounds(entry.symbols, alphabet, has_syllables) for entry in entries]
    words = [folded(entry.word) for entry in entries]
    numbers: dict[tuple[str, _Chunk], int] = {("", ()): EDGE}
    rows = []
    aligned = _chunks(words, sounds, alphabet, lambda share: advance(share * _ALIGNING))
    for entry, word, chunks in zip(entries, words, aligned, strict=True):
        if chunks is None:
            skip(entry)
        else:
            rows.append([numbers.setdefault(pair, len(numbers)) for pair in zip(word, chunks, strict=True)])
    stream = np.array([EDGE, *(token for row in rows for token in (*row, EDGE))])
    inventory = _inventory(list(numbers), np.bincount(stream).tolist())
    each = most_ngrams and (most_ngrams + 1) // 2
    leftward, rightward = (estimate(way, len(numbers), _ORDER, each) for way in (stream[::-1], stream))
    advance(_COUNTING)
    letters, labels = [inventory.letters[token.letter] for token in inventory.tokens], inventory.labels.tolist()
    weights = fit(
        [[letters[token] for token in row] for row in rows],
        [[labels[token] for token in row] for row in rows],
        max(labels) + 1,
        epochs,
        lambda share: advance(share * _FITTING),
    )
    constraints = Constraints.learn(sounds)
    return Model(inventory, constraints, leftward, rightward, weights, syllabifier, dictionary.separator)


def _chunks(
    words: list[str], sounds: list[list[Sound]], alphabet: Alphabet, advance: Callable[[float], object]
) -> list[list[_Chunk] | None]:
    """The sounds of each letter. Only bare phones are aligned; a boundary goes with the phone after it."""
    letters = {letter: number for number, letter in enumerate(sorted(set("".join(words))), 1)}
    bare = {sound: alphabet.without_stress(sound.symbol) for sound in set().union(*sounds) if not sound.is_boundary}
    numbers = {symbol: number for number, symbol in enumerate(sorted(set(bare.values())), 1)}
    phones = {sound: numbers[symbol] for sound, symbol in bare.items()}
    pairs = [
        ([letters[letter] for letter in word], [phones[sound] for sound in row if sound in phones])
        for word, row in zip(words, sounds, strict=True)
    ]

    def cut(row: list[Sound], widths: list[int]) -> list[_Chunk]:
        ends = [0, *(place for place, sound in enumerate(row, 1) if sound in phones)]
        return [tuple(row[ends[start] : ends[end]]) for start, end in pairwise(accumulate(widths, initial=0))]

    return [cut(row, widths) if widths else None for row, widths in zip(sounds, align(pairs, advance), strict=True)]


def _inventory(pairs: list[tuple[str, _Chunk]], counts: list[int]) -> Inventory:
    chunks: Counter[_Chunk] = Counter()
    for (_, chunk), count in zip(pairs, counts, strict=True):
        chunks[chunk] += count
    labels = {chunk: label for label, (chunk, _) in enumerate(chunks.most_common(_CLASSES - 1), 1)}
    totals: Counter[tuple[str, int]] = Counter()
    for (letter, chunk), count in zip(pairs, counts, strict=True):
        totals[letter, labels.get(chunk, 0)] += count
    return Inventory(
        [
            Token(letter, chunk, labels.get(chunk, 0), round(log(count / totals[letter, labels.get(chunk, 0)]), 2))
            for (letter, chunk), count in zip(pairs, counts, strict=True)
        ]
    )
