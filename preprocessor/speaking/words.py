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
        self._ending_lengths = sorted({len(word) - 1 for word in self.listed if word[0] == "-"} - {0}, reverse=True)
        self.of: Memo[str, Tags] = Memo(self._classify)

    def _classify(self, word: str) -> Tags:
        if word == LINE_EDGE:
            return frozenset(["edge", "start", "end"])
        lower = word.lower().replace("’", "'")
        classes = self.listed.get(lower, _NONE)
        if word != lower:
            classes |= self.listed.get(word, _NONE)
        if word[0].isalpha():
            shape = self._shape(word, lower)
            if _COMPLETE.isdisjoint(classes):
                classes |= self._guess(lower)
        else:
            shape = ["number"] if word[0].isdigit() else ["punctuation", *["start", "end"] * (word in ".!?…")]
        return classes.union(shape, ("any", '"' + self._fold(lower)))

    def _shape(self, word: str, lower: str) -> list[str]:
        shape = ["word", "capitalized"] if word[0].isupper() else ["word", "lower"] if word[0].islower() else ["word"]
        if word.isupper():
            shape.append("upper")
        if len(word) == 1:
            shape.append("letter")
        if self.phonotactics.lacks_vowel(lower):
            shape.append("vowelless")
        elif self.phonotactics.violates_sonority(lower):
            shape.append("unsonorous")
        return shape

    def _guess(self, lower: str) -> Tags:
        if self._has_compounds:
            for length in range(min(_LONGEST_PART, len(lower) - _SHORTEST_PART), _SHORTEST_PART - 1, -1):
                if "noun" in (classes := self.listed.get(lower[-length:], _NONE)):
                    return classes
        for length in self._ending_lengths:
            if length < len(lower) and (classes := self.listed.get("-" + lower[-length:], _NONE)):
                return classes
        return _NONE
