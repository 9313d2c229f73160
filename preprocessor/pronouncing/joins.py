"""The sound of a word from the sounds of its parts: compound stress, devoicing and assimilation."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from preprocessor.pronouncing.decomposition import SUFFIXES, Part
from preprocessor.pronouncing.inventory import BOUNDARY, MAIN, SECONDARY, Inventory
from preprocessor.pronouncing.settings import Settings

_TIGHT, _LOOSE = "+", "#"  # syllables reach across a tight join, and end at a loose one
_REACH = 8  # symbols on the left that a rule can see


class _Rule(NamedTuple):
    left: re.Pattern[str]  # the spelling before the join
    sounds: re.Pattern[str]
    to: str | dict[str, str]

    def replacement(self, match: re.Match[str]) -> str:
        if isinstance(self.to, str):
            return match.expand(self.to)
        return " ".join(self.to.get(symbol, symbol) for symbol in match[0].split(" "))


class Joiner:
    def __init__(self, settings: Settings, inventory: Inventory) -> None:
        self._inventory = inventory
        self._stressed_last = re.compile(settings["stressed_last"])
        self._rules = [
            _Rule(re.compile(f"(?:{rule.get('left', '')})$"), re.compile(rule["sounds"]), rule["to"])
            for rule in settings["joins"]
        ]

    def join(self, parts: Sequence[Part], word: str) -> str:
        symbols: list[str] = []
        spelled = ""
        stressed = self._stressed_part(parts, word)
        for index, part in enumerate([*parts, Part("", "", "")]):  # the word's end is a join too
            sounds = (part.sounds or "").replace(MAIN, MAIN if index == stressed else SECONDARY)
            if symbols:
                is_tight = part.kind in SUFFIXES and not sounds.startswith(BOUNDARY)
                text = " ".join(["", *symbols[-_REACH:], _TIGHT if is_tight else _LOOSE, sounds.lstrip(". "), ""])
                for rule in self._rules:
                    if rule.left.search(spelled):
                        text = rule.sounds.sub(rule.replacement, text)
                sounds = text.replace(_TIGHT, "").replace(_LOOSE, BOUNDARY)
                del symbols[-_REACH:]
            symbols += sounds.split()
            spelled = (spelled + part.written.lower())[-_REACH:]
        return self._inventory.arrange(" ".join(symbols), word)

    def _stressed_part(self, parts: Sequence[Part], word: str) -> int:
        """The first that has a stress, unless a suffix of its own draws it away."""
        stressed = [index for index, part in enumerate(parts) if MAIN in (part.sounds or "")] or [0]
        if self._stressed_last.search(word.lower()):
            return stressed[-1]
        chosen = stressed[0]
        for index in range(chosen + 1, len(parts)):
            if parts[index].kind not in SUFFIXES:
                break
            if MAIN in (parts[index].sounds or ""):
                chosen = index
        return chosen
