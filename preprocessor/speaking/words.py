"""The classes of a neighbouring word: from its shape, the word lists, a compound's last part, or its ending."""

from collections.abc import Callable
from typing import Any

from preprocessor.memo import Memo
from preprocessor.parsing.lexicon import Tags
from preprocessor.speaking.phonotactics import Phonotactics

LINE_EDGE = ""  # stands for the neighbour beyond the start or end of the line
_NONE: Tags = frozenset()
_COMPLETE = frozenset(["noun", "function"])  # listed with one of these, a word gets nothing from its ending
_SHORTEST_PART = 3
_LONGEST_PART = 24


def folding(spellings: list[dict[str, str]]) -> Callable[[str], str]:
    """A function that gives all spellings of a lower-case word the same form."""
    table = {letter: other for spelling in spellings for letter, other in spelling.items()}
    for spelling in spellings:
        table |= {other: table[letter] for letter, other in spelling.items() if not other.isascii()}
    translation = str.maketrans({**table, "’": "'"})
    return lambda word: word if word.isascii() else word.translate(translation)


class WordClasses:
    def __init__(self, compiled: dict[str, Any]) -> None:
        settings = compiled["settings"]
        self.listed: dict[str, Tags] = compiled["words"]
        self.phonotactics = Phonotactics(settings)
        self._fold = folding(settings["spellings"])
        self._has_compounds: bool = settings["compounds"]
        self._literals: Tags = compiled["rules"]["literals"]
        self._ending_lengths: dict[str, list[int]] = compiled["ending_lengths"]
        self._united: Memo[tuple[Tags, Tags, str], Tags] = Memo(
            lambda parts: parts[0].union(parts[1], parts[2].split())
        )
        self.of: Memo[str, Tags] = Memo(self._classify)

    def _classify(self, word: str) -> Tags:
        if word == LINE_EDGE:
            return frozenset(["edge", "start", "end"])
        lower = word.lower().replace("’", "'")
        listed, guessed = self.listed.get(lower, _NONE), _NONE
        if word != lower and word in self.listed:
            listed |= self.listed[word]
        if word[0].isalpha():
            shape = self._shape(word, lower)
            if _COMPLETE.isdisjoint(listed):
                guessed = self._guess(lower)
        else:
            shape = "any number" if word[0].isdigit() else "any punctuation" + " start end" * (word in ".!?…")
        if (literal := '"' + self._fold(lower)) in self._literals:
            shape += " " + literal
        return self._united[listed, guessed, shape]  # words share their sets, which keeps them few

    def _shape(self, word: str, lower: str) -> str:
        shape = "any word lower" if word[0].islower() else "any word capitalized" if word[0].isupper() else "any word"
        if word.isupper():
            shape += " upper"
        if len(word) == 1:
            shape += " letter"
        if self.phonotactics.lacks_vowel(lower):
            return shape + " vowelless"
        return shape + " unsonorous" if self.phonotactics.violates_sonority(lower) else shape

    def _guess(self, lower: str) -> Tags:
        if self._has_compounds:
            for length in range(min(_LONGEST_PART, len(lower) - _SHORTEST_PART), _SHORTEST_PART - 1, -1):
                if "noun" in (classes := self.listed.get(lower[-length:], _NONE)):
                    return classes
        for length in self._ending_lengths.get(lower[-1], ()):
            if length < len(lower) and (classes := self.listed.get("-" + lower[-length:], _NONE)):
                return classes
        return _NONE
