"""Word and phoneme error rates."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple
from unicodedata import normalize

from preprocessor.pronouncing.g2p.alphabets import Alphabet
from preprocessor.pronouncing.g2p.dictionary import Entry
from preprocessor.pronouncing.g2p.inventory import folded

Gold = dict[str, list[list[str]]]


class ErrorRates(NamedTuple):
    words: float
    phonemes: float


def by_word(entries: Iterable[Entry]) -> Gold:
    gold: Gold = {}
    for entry in entries:
        gold.setdefault(folded(entry.word), []).append(entry.symbols)
    return gold


def error_rates(guesses: Mapping[str, Sequence[str]], gold: Gold, bare: Alphabet | None = None) -> ErrorRates:
    """Each guess meets the nearest of its word's pronunciations. With `bare`, stress and syllables do not count."""

    def kept(symbols: Sequence[str]) -> list[str]:
        return [normalize("NFC", symbol) for symbol in (bare.phones(symbols) if bare else symbols)]

    wrong = edits = symbols = 0
    for word, pronunciations in gold.items():
        guess = kept(guesses.get(word, ()))
        distance, length = min((_distance(guess, right), len(right)) for right in map(kept, pronunciations))
        wrong, edits, symbols = wrong + (distance > 0), edits + distance, symbols + length
    return ErrorRates(wrong / len(gold), edits / max(symbols, 1))


def _distance(guess: list[str], right: list[str]) -> int:
    if guess == right:
        return 0
    row = list(range(len(right) + 1))
    for done, symbol in enumerate(guess, 1):
        above, row = row, [done]
        for place, wanted in enumerate(right):
            row.append(min(above[place] + (symbol != wanted), above[place + 1] + 1, row[place] + 1))
    return row[-1]
