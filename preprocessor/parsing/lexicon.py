"""A language's entries: abbreviations, units, currencies and the like."""

import marshal
from collections.abc import Iterable
from typing import Any

from preprocessor.memo import Memo
from preprocessor.parsing.characters import first_group

Tags = frozenset[str]
Spelling = tuple[str, str, tuple[int, ...]]  # written, terminal, and its entries' numbers, strongest first


class Entry:
    __slots__ = ("forms", "tags", "value", "when")

    def __init__(self, forms: tuple[tuple[Tags, str], ...], tags: Tags, value: int | None, when: int) -> None:
        self.forms = forms
        self.tags = tags
        self.value = value
        self.when = when  # the number of its conditions; 0 for none

    def form(self, tags: Tags) -> str:
        """The form that most of the tags ask for; of equals, the last."""
        best, most = "", 0
        for needed, words in self.forms:
            if len(needed) >= most and needed <= tags:
                best, most = words, len(needed)
        return best


class Lexicon:
    """Entries by the first character group of their spellings. They are built when first used."""

    def __init__(self, compiled: dict[str, Any]) -> None:
        self.index: dict[str, tuple[Spelling, ...]] = dict(compiled["index"])
        # The terminals of the spellings that start with each character.
        self.initials: dict[str, set[str]] = dict(compiled["initials"])
        self._rows = list(compiled["entries"])
        self._values: dict[tuple[str, int], int] = compiled["values"]
        self.entries: Memo[int, Entry] = Memo(lambda number: Entry(*marshal.loads(self._rows[number])))

    def override(self, compiled: dict[str, Any]) -> None:
        """Add entries that win over the present ones."""
        shift = len(self._rows)
        self._rows += compiled["entries"]
        for initial, terminals in compiled["initials"].items():
            self.initials[initial] = terminals | self.initials.get(initial, set())
        for group, spellings in compiled["index"].items():
            added = tuple((written, name, tuple(n + shift for n in numbers)) for written, name, numbers in spellings)
            self.index[group] = added + self.index.get(group, ())

    def find(self, terminal: str, text: str) -> Entry | None:
        spellings: Iterable[Spelling] = self.index.get(first_group(text), ())
        for written, name, numbers in spellings:
            if name == terminal and written == text:
                return self.entries[numbers[0]]
        return None

    def with_value(self, terminal: str, value: int) -> Entry | None:
        number = self._values.get((terminal, value))
        return None if number is None else self.entries[number]
