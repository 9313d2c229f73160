"""What a dictionary's symbols mean: which are nuclei, stress marks and syllable marks."""

import os
import re
import tomllib
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

from preprocessor.errors import LexiconError
from preprocessor.languages.locating import BUILT_IN, COMMON, Layer

_FORMAT = 1


class Alphabet(NamedTuple):
    """The patterns of one table in alphabets.toml."""

    nucleus: str
    main: str
    secondary: str
    boundary: str
    symbol: str

    def is_nucleus(self, symbol: str) -> bool:
        return _matches(self.nucleus, symbol)

    def is_stress_mark(self, symbol: str) -> bool:
        return _matches(self.main, symbol) or _matches(self.secondary, symbol)

    def is_boundary(self, symbol: str) -> bool:
        return symbol in (self.boundary, ".")

    def is_mark(self, symbol: str) -> bool:
        return self.is_boundary(symbol) or self.is_stress_mark(symbol)

    def marks_syllables(self, words: Sequence[Sequence[str]]) -> bool:
        """Throughout, and not just where two vowels meet."""
        return sum(self.boundary in symbols or "." in symbols for symbols in words) * 4 > len(words)

    def without_stress(self, symbol: str) -> str:
        return _without_stress(self, symbol)

    def phones(self, symbols: Iterable[str]) -> list[str]:
        return [self.without_stress(symbol) for symbol in symbols if not self.is_mark(symbol)]

    def cut(self, text: str) -> list[str]:
        return re.findall(self.symbol, text)


def alphabet_of(pronunciations: Iterable[Sequence[str]]) -> Alphabet:
    """A string counts as a sequence of its characters."""
    counts = Counter(chain.from_iterable(pronunciations))

    def explained(alphabet: Alphabet) -> int:
        return sum(count for symbol, count in counts.items() if alphabet.is_nucleus(symbol) or alphabet.is_mark(symbol))

    return max(_alphabets(), key=explained)


@cache
def _alphabets() -> list[Alphabet]:
    path = os.path.join(Layer(BUILT_IN, COMMON).lexicon, "pronouncing", "alphabets.toml")
    with open(path, "rb") as file:
        tables = tomllib.load(file)
    if tables.get("format") != _FORMAT:
        raise LexiconError(f"{path}: format {tables.get('format')}, but this version reads format {_FORMAT}")
    return [Alphabet(**table) for table in tables["alphabets"].values()]


@cache
def _matches(pattern: str, symbol: str) -> bool:
    return re.fullmatch(pattern, symbol) is not None


@cache
def _without_stress(alphabet: Alphabet, symbol: str) -> str:
    return re.sub(f"{alphabet.main}|{alphabet.secondary}|(?<=..)0$", "", symbol)
