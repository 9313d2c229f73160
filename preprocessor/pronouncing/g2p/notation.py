"""From a dictionary's symbols to sounds that carry their own stress, and back."""

from collections.abc import Sequence
from enum import IntEnum
from functools import cache
from re import search
from typing import NamedTuple

from preprocessor.pronouncing.g2p.alphabets import Alphabet


class Role(IntEnum):
    MARGIN = 0  # a consonant, or the second half of a diphthong
    WEAK = 1
    MAIN = 2
    SECONDARY = 3
    BOUNDARY = 4
    STRESS_PLACE = 5  # a boundary that only the stress mark of the next nucleus shows


class Sound(NamedTuple):
    symbol: str
    role: int
    mark: str = ""  # the stress mark that goes before the syllable of this nucleus

    @property
    def is_boundary(self) -> bool:
        return self.role >= Role.BOUNDARY


_STRESS_PLACE = Sound("", Role.STRESS_PLACE)


def to_sounds(symbols: Sequence[str], alphabet: Alphabet, marks_syllables: bool) -> list[Sound]:
    """Stress moves to the nucleus, whose quality it decides, and leaves the onset the same in every syllable."""
    sounds: list[Sound] = []
    mark, has_nucleus = "", False
    for symbol in symbols:
        sound = _sound(symbol, alphabet)
        if sound is None:
            mark, has_nucleus = symbol, False
            if sounds and not sounds[-1].is_boundary:
                sounds.append(_STRESS_PLACE)
            continue
        if sound.is_boundary:
            has_nucleus = False
        elif sound.role == Role.WEAK and has_nucleus and marks_syllables and sounds[-1].role != Role.MARGIN:
            sound = Sound(symbol, Role.MARGIN)
        elif sound.role != Role.MARGIN:
            if mark:
                sound = Sound(symbol, _stress(mark, alphabet), mark)
            mark, has_nucleus = "", True
        sounds.append(sound)
    return sounds


def to_symbols(sounds: Sequence[Sound]) -> list[str]:
    symbols: list[str] = []
    syllable_start = 0
    for sound in sounds:
        if sound.mark:
            symbols.insert(syllable_start, sound.mark)
        if sound.symbol:
            symbols.append(sound.symbol)
        if sound.role != Role.MARGIN:
            syllable_start = len(symbols)
    return symbols


@cache
def _sound(symbol: str, alphabet: Alphabet) -> Sound | None:
    if alphabet.is_stress_mark(symbol):
        return None
    if alphabet.is_boundary(symbol):
        return Sound(symbol, Role.BOUNDARY)
    stress = _stress(symbol, alphabet)
    return Sound(symbol, stress if stress != Role.WEAK or alphabet.is_nucleus(symbol) else Role.MARGIN)


@cache
def _stress(symbol: str, alphabet: Alphabet) -> Role:
    if search(alphabet.main, symbol):
        return Role.MAIN
    return Role.SECONDARY if search(alphabet.secondary, symbol) else Role.WEAK
