"""What `names.toml` says about a language's spelling: letter pairs, rewrites and capitals."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import product
from typing import Any

from preprocessor.errors import LexiconError
from preprocessor.languages.settings import parse_toml
from preprocessor.languages.tables import read_text

FORMAT = 1
_LETTER_SETS = ("vowels", "consonants", "accented")
_WORD_LISTS = ("initial", "final", "particles", "elisions", "joint_capitals", "abbreviations")
_PATTERN_LISTS = ("initial_faults", "final_faults", "rewrites")
_KEYS = (*_LETTER_SETS, *_WORD_LISTS, *_PATTERN_LISTS)

Placed = list[tuple[str, Any]]  # values, each after the file and key that gave it


class Spelling:
    """Later files add to earlier ones; in a list of words, `-word` takes one out."""

    def __init__(self, paths: Sequence[str]) -> None:
        given: dict[str, Placed] = {key: [] for key in _KEYS}
        for path in paths:
            for key, value in _read(path).items():
                given[key] += [(f"{path}: {key}", item) for item in (value.split() if type(value) is str else value)]
        vowels, consonants, accented = ("".join(item for _, item in given[key]) for key in _LETTER_SETS)
        if not (vowels and consonants and given["initial"] and given["final"]):
            raise LexiconError(f"{paths[-1]}: vowels, consonants, initial and final are all needed")
        self._classes = {"V": vowels, "C": consonants}
        self._vowels, self._letters = set(vowels), set(vowels + consonants)
        self._unaccented = {ord(letter): unicodedata.normalize("NFD", letter)[0] for letter in accented}
        self._initial, self._final = self._pairs(given["initial"]), self._pairs(given["final"])
        self._initial_faults = [self._pattern(*item) for item in given["initial_faults"]]
        self._final_faults = [self._pattern(*item) for item in given["final_faults"]]
        self._rewrites = [self._rewrite(*item) for item in given["rewrites"]]
        self._elisions, self._joint_capitals = _words(given["elisions"]), _words(given["joint_capitals"])
        self.particles, self.abbreviations = _words(given["particles"]), _words(given["abbreviations"])

    def capitalised(self, word: str) -> str:
        if not word.islower() or word in self.particles:
            return word
        length = max((len(joint) for joint in self._joint_capitals if word.startswith(joint.lower())), default=1)
        return word[:length].upper() + word[length:]

    def rewritten(self, word: str) -> str:
        """A word without a vowel is an abbreviation, whose every letter counts."""
        if not self._vowels.isdisjoint(self._plain(word)):
            for pattern, replacement in self._rewrites:
                word = pattern.sub(replacement, word)
        return word

    def can_spell(self, word: str) -> bool:
        return all(sign in self._letters or sign.isdecimal() or sign == "'" for sign in self._plain(word))

    def faults(self, word: str) -> tuple[bool, bool]:
        """Whether the beginning is unsayable, and whether the end is."""
        plain = self._plain(word)
        elided, apostrophe, _ = plain.partition("'")
        begins_badly = bool(apostrophe) and len(elided) == 1 and elided not in self._elisions | self._vowels
        ends_badly = False
        for part in re.finditer(r"[^'\d]+", plain):
            if len(part[0]) > 1 or part[0] not in self._letters:
                initial, final = self._edge_faults(part[0])
                begins_badly, ends_badly = begins_badly or initial, ends_badly or final
        return begins_badly, ends_badly

    def _edge_faults(self, part: str) -> tuple[bool, bool]:
        if self._vowels.isdisjoint(part):
            return True, True
        half = (len(part) + 1) // 2  # a foreign letter is blamed on the nearer side
        return (
            part[:2] not in self._initial
            or not self._letters.issuperset(part[:half])
            or any(pattern.search(part) for pattern in self._initial_faults),
            part[-2:] not in self._final
            or not self._letters.issuperset(part[half:])
            or any(pattern.search(part) for pattern in self._final_faults),
        )

    def _plain(self, word: str) -> str:
        return word.lower().translate(self._unaccented)

    def _pairs(self, items: Placed) -> set[str]:
        pairs: set[str] = set()
        for place, item in items:
            choices = [self._classes.get(letter, letter) for letter in item.removeprefix("-")]
            if len(choices) != 2 or not self._letters.issuperset("".join(choices)):
                raise LexiconError(f"{place}: {item!r} is not a pair of the language's letters, V or C")
            named = set(map("".join, product(*choices)))
            pairs = pairs - named if item.startswith("-") else pairs | named
        return pairs

    def _pattern(self, place: str, text: object) -> re.Pattern[str]:
        if not isinstance(text, str):
            raise LexiconError(f"{place}: expected a pattern in quotes, not {text!r}")
        try:
            return re.compile(re.sub("[VC]", lambda name: f"[{re.escape(self._classes[name[0]])}]", text), re.I)
        except re.error as error:
            raise LexiconError(f"{place}: {text!r}: {error.msg}") from None

    def _rewrite(self, place: str, item: object) -> tuple[re.Pattern[str], str]:
        if not (isinstance(item, list) and len(item) == 2 and isinstance(item[1], str)):
            raise LexiconError(f"{place}: expected [pattern, replacement], not {item!r}")
        pattern = self._pattern(place, item[0])
        try:
            pattern.sub(item[1], "")
        except (re.error, IndexError) as error:
            raise LexiconError(f"{place}: {item[1]!r}: {error}") from None
        return pattern, item[1]


def _words(items: Placed) -> set[str]:
    words: set[str] = set()
    for _, item in items:
        words = words - {item[1:]} if item.startswith("-") else words | {item}
    return words


def _read(path: str) -> dict[str, Any]:
    table = parse_toml(read_text(path), path, FORMAT)
    del table["format"]
    for key, value in table.items():
        if key not in _KEYS:
            raise LexiconError(f"{path}: unknown setting {key!r}; known: {', '.join(_KEYS)}")
        if type(value) is not (list if key in _PATTERN_LISTS else str):
            raise LexiconError(f"{path}: {key} must be a {'list' if key in _PATTERN_LISTS else 'string'}")
    return table
