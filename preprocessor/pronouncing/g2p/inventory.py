"""The tokens of the joint model: each is a letter with the sounds it stands for."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from preprocessor.pronouncing.g2p.notation import Sound


class Token(NamedTuple):
    letter: str
    sounds: tuple[Sound, ...]
    label: int  # its class in the network; rare sounds share one
    share: float  # the logarithm of its share of that class, for this letter


def folded(word: str) -> str:
    return unicodedata.normalize("NFC", word.lower())


class Inventory:
    """Token 0 is the word's edge, and has no letter."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = list(tokens)
        by_letter: dict[str, list[int]] = {}
        for number, token in enumerate(tokens):
            by_letter.setdefault(token.letter, []).append(number)
        self.letters = {letter: number for number, letter in enumerate(by_letter)}
        most = max(map(len, by_letter.values()))
        self.choices = np.array([row + [0] * (most - len(row)) for row in by_letter.values()])  # each letter's tokens
        self.labels = np.array([token.label for token in tokens])
        self.shares = np.array([-np.inf, *(token.share for token in tokens[1:])], np.float32)

    def spell(self, word: str) -> list[int]:
        """An unknown letter is read without its accents, or else left out."""
        return [number for letter in folded(word) for number in self._numbers(letter)]

    def unknown(self, word: str) -> str:
        """The letters and digits that `spell` leaves out; of a word that it leaves out whole, every character."""
        left_out = [letter for letter in dict.fromkeys(folded(word)) if not self._numbers(letter)]
        return "".join(filter(str.isalnum, left_out) if self.spell(word) else left_out)

    def _numbers(self, letter: str) -> list[int]:
        plain = letter if letter in self.letters else unicodedata.normalize("NFKD", letter).casefold()
        return [self.letters[part] for part in plain if part in self.letters]
