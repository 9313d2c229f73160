"""Number words from num2words, and plural categories from CLDR."""

from typing import Any

from preprocessor.memo import Memo
from preprocessor.parsing.lexicon import Tags
from preprocessor.parsing.records import Fraction, Record, Scaled

LARGEST = 10**24


def spell_with_library(number: int, language: str, form: str) -> str | None:
    """None where num2words lacks the language or the number."""
    from num2words import num2words

    try:
        return str(num2words(number, lang=language, to=form)).replace(",", "")
    except Exception:  # each of its languages fails in its own way
        return None


class Numbers:
    def __init__(self, compiled: dict[str, Any]) -> None:
        self._language = compiled["settings"]["num2words"]
        self._frequent: dict[str, list[str | None]] = compiled["numbers"]
        self._rare: Memo[tuple[int, str], str | None] = Memo(
            lambda key: spell_with_library(key[0], self._language, key[1])
        )
        plurals = compiled["plurals"]
        self._integers = [
            frozenset(["number", category, "singular" if number == 1 else "plural"])
            for number, category in enumerate(plurals["integers"])
        ]
        self._decimals = [frozenset(["number", category, "plural"]) for category in plurals["decimals"]]
        self._millions = frozenset(["number", plurals["millions"], "plural"])

    def spell(self, number: int, form: str) -> str | None:
        frequent = self._frequent[form]
        if number < len(frequent):
            return frequent[number]
        return self._rare[number, form] if number < LARGEST else None

    def tags(self, head: Record, value: float) -> Tags:
        """The plural category, with `singular` or `plural`."""
        if isinstance(head, Fraction) and value < 1:
            return self._integers[1]
        if isinstance(head, Scaled):
            return self._millions if (head.children[-1].value or 0) >= 10**6 else self._integers[100]
        if isinstance(value, float):
            return self._decimals[int(min(value, 2))]
        if value < 200:
            return self._integers[value]
        return self._integers[100 + value % 100] if value % 10**6 else self._millions
