"""Cutting a word that no dictionary has into words that one has, and affixes.

The search follows Gulikers and Willemse (affix stripping, longest right part); which part may follow which
is an automaton in the language's data, as in Reichel and Pfitzinger. Every beginning of the word is solved once
for each state, and parts have a greatest length, so the time is linear in the word's length.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from preprocessor.pronouncing.inventory import BOUNDARY, Inventory
from preprocessor.pronouncing.settings import Settings

LONGEST_PART = 40
WORD = "word"
SUFFIXES = ("suffix", "ending", "link")  # the kinds of part that lean on what stands before them
_START = "start"
_CONTEXT = 8  # letters that a condition can see


class Part(NamedTuple):
    """`sounds` has its stress marks at the vowels. It is None where only the model can tell."""

    written: str
    kind: str
    sounds: str | None


class _Affix(NamedTuple):
    kind: str
    sounds: str | None
    after: re.Pattern[str]


class _Stem(NamedTuple):
    """How a word is spelled, and what it loses, when something follows it."""

    kind: str
    written: re.Pattern[str]
    word: str
    before: re.Pattern[str]
    drop: re.Pattern[str]


class _Path(NamedTuple):
    cost: int
    start: int  # of the last part
    earlier_state: str
    part: Part


class Decomposer:
    def __init__(self, settings: Settings, inventory: Inventory) -> None:
        self._transitions: dict[str, dict[str, str]] = settings["morphotactics"]
        self._final = settings["final"].split()
        self._costs = {kind: settings["costs"][kind] for moves in self._transitions.values() for kind in moves}
        self._shortest = settings["shortest_part"]
        self._short_parts = frozenset(settings["short_parts"].split())
        self._never = frozenset(settings["never_parts"].split())
        self._affixes: dict[str, list[_Affix]] = {}
        for kind, table in settings["affixes"].items():
            for written, value in table.items():
                fields = value if isinstance(value, dict) else {"say": value}
                sounds = inventory.with_stress_at_vowels(inventory.convert(fields["say"])) if "say" in fields else None
                after = re.compile(f"(?:{fields.get('after', '')})$")
                self._affixes.setdefault(written, []).append(_Affix(kind, sounds, after))
        self._stems = [
            _Stem(
                stem["kind"],
                re.compile(f"(?:{stem['written']})$"),
                stem["word"],
                re.compile(stem.get("before", "")),
                re.compile(f"(?:{stem.get('drop', '')})$"),
            )
            for stem in settings["stems"]
        ]

    def parts(self, word: str, look_up: Callable[[str], str | None]) -> list[Part] | None:
        """The cheapest analysis of a word in lower case; of equal ones, that with the longest right part."""
        best: list[dict[str, _Path]] = [{} for _ in range(len(word) + 1)]
        best[0][_START] = _Path(0, 0, "", Part("", "", None))
        for start in range(len(word)):
            for part in self._parts_from(word, start, look_up) if best[start] else ():
                paths = best[start + len(part.written)]
                for state, earlier in best[start].items():
                    if target := self._transitions.get(state, {}).get(part.kind):
                        path = _Path(earlier.cost + self._costs[part.kind], start, state, part)
                        if target not in paths or path.cost < paths[target].cost:
                            paths[target] = path
        complete = [best[-1][state] for state in self._final if state in best[-1]]
        if not complete:
            return None
        path = min(complete, key=lambda path: (path.cost, path.start))
        parts = [path.part]
        while path.start:
            path = best[path.start][path.earlier_state]
            parts.append(path.part)
        return parts[::-1]

    def suffix(self, written: str) -> Part | None:
        affixes = self._affixes.get(written, ())
        return next((Part(written, affix.kind, affix.sounds) for affix in affixes if affix.kind in SUFFIXES), None)

    def _parts_from(self, word: str, start: int, look_up: Callable[[str], str | None]) -> Iterator[Part]:
        for end in range(start + 1, min(len(word), start + LONGEST_PART) + 1):
            written = word[start:end]
            for affix in self._affixes.get(written, ()):
                if affix.after.search(word[max(0, start - _CONTEXT) : start]):
                    yield Part(written, affix.kind, affix.sounds)
            if len(written) == len(word) or written in self._never:
                continue
            if self._may_be_part(written) and (sounds := look_up(written)):
                yield Part(written, WORD, sounds)
            for stem in self._stems if len(written) >= min(self._shortest, 3) else ():
                if stem.before.match(word, end) and (match := stem.written.search(written)):
                    base = written[: match.start()] + match.expand(stem.word)
                    sounds = look_up(base) if base != word and self._may_be_part(base) else None
                    if sounds and (dropped := stem.drop.search(sounds)):
                        yield Part(written, stem.kind, _without_ending(sounds, dropped.start()))

    def _may_be_part(self, word: str) -> bool:
        return (len(word) >= self._shortest or word in self._short_parts) and word not in self._never


def _without_ending(sounds: str, start: int) -> str:
    """An ending takes its syllable's vowel along, so what began that syllable closes the one before."""
    if start == len(sounds):
        return sounds
    before, _, onset = sounds[:start].rpartition(BOUNDARY)
    return " ".join((before + onset).split())
