"""Finding the faults of a language: each is a line that begins with a file and a line number."""

import os
import re
from collections.abc import Iterator, Sequence
from typing import Any

from preprocessor.authoring.explaining import winner
from preprocessor.languages.compiling import CASES_FILE, COMMON_LEXICON, LanguageFiles, merged_sections
from preprocessor.languages.entries import ABBREVIATION, case_style
from preprocessor.languages.loading import load_compiled
from preprocessor.languages.locating import SETTINGS_FILE, Layer
from preprocessor.languages.references import mentions
from preprocessor.languages.tables import Row, content_lines
from preprocessor.pipeline import Pipeline
from preprocessor.reading.source import clean

_CASE_STYLES = ("lower", "mixed", "upper", "dotted")
_LINKING_WORDS = ("to", "by", "over", "dot", "per_word_of", "number_word", "to_the_power", "version_word", "hashtag")


class Checker:
    """Checks the last layer: what it inherits was checked as a language of its own."""

    def __init__(self, layers: Sequence[Layer], pipeline: Pipeline) -> None:
        self._layer = layers[-1]
        self._files = LanguageFiles(layers)
        self._compiled = load_compiled(layers)
        self._merged = merged_sections(self._files)
        self._pipeline = pipeline
        self._sections = [
            section
            for path in self._layer.files()
            if path.endswith(".rules")
            for section in self._files.reader.sections(path)
        ]
        self.cases = 0

    def faults(self) -> Iterator[str]:
        yield from self._compiled["grammar"]["conflicts"]
        won: set[str] = set()
        yield from self._failing_cases(won)
        yield from self._unread_or_untested_classes(won)
        yield from self._impossible_fields()
        yield from self._faulty_entries([row for row in self._files.rows() if self._is_own(row.place)])
        if not self._merged["point"][1][0][1]:
            yield f"{os.path.join(self._layer.lexicon, SETTINGS_FILE)}:1: no rule gives the word for [point]"

    def unwritten_words(self) -> list[str]:
        """The linking words that the language still takes from `common`. They are no fault, but read badly."""
        return [name for name in _LINKING_WORDS if COMMON_LEXICON in self._merged[name][1][0][2]]

    def _is_own(self, place: str) -> bool:
        return place.startswith((self._layer.lexicon + os.sep, self._layer.grammar))

    def _failing_cases(self, won: set[str]) -> Iterator[str]:
        engine = self._pipeline.engine
        for path in (path for path in self._layer.files() if path.endswith(CASES_FILE)):
            for place, line in content_lines(path):
                written, tab, spoken = line.partition("\t")
                self.cases += 1
                if not tab:
                    yield f"{place}: a case is written text, a tab, and the spoken text"
                elif (said := self._pipeline.expand(written)) != spoken:
                    yield f"{place}: {written!r} gives {said!r}, not {spoken!r}"
                elif (again := self._pipeline.expand(spoken)) != spoken:
                    yield f"{place}: reading {spoken!r} again changes it to {again!r}"
                text = clean(written)
                learned = engine.learn(text)
                winners = (winner(engine, text, reading.start, learned) for reading in engine.readings(text, learned))
                won.update(found[1].name for found in winners if found)

    def _unread_or_untested_classes(self, won: set[str]) -> Iterator[str]:
        grammar, sections = self._compiled["grammar"], self._merged
        own_sections = {section.name: section.place for section in self._sections}
        for name in grammar["priorities"]:
            place = grammar["places"][name]
            if name not in sections:
                yield f"{place}: the rule {name} has no reading: add a section [{name}] to a .rules file"
                continue
            can_speak = any(template != (("refuse",),) for _, template, _ in sections[name][1])
            if can_speak and name not in won and (self._is_own(place) or name in own_sections):
                yield f"{place if self._is_own(place) else own_sections[name]}: no case is read by the rule {name}"

    def _impossible_fields(self) -> Iterator[str]:
        """A slot for a field that its rule never has says nothing, and so loses text."""
        parts: dict[str, list[str]] = self._compiled["grammar"]["parts"]
        for section in (
            section for section in self._sections if section.name in self._compiled["grammar"]["priorities"]
        ):
            below = [section.name]
            for name in below:
                below += [part for part in parts.get(name, ()) if part not in below]
            for conditions, template, place in section.lines:
                for role, name in mentions(conditions, template):
                    stem = name if name in self._compiled["fields"] else name.rstrip("0123456789")
                    if "field" in role and stem in self._compiled["fields"] and stem not in below[1:]:
                        hint = f"; to read it by that section, write {{.:{name}}}" * (name in self._merged)
                        yield f"{place}: {section.name} never has the field {name!r}{hint}"

    def _faulty_entries(self, rows: list[Row]) -> Iterator[str]:
        unconditional: dict[tuple[str, str, str], str] = {}
        for row in rows:
            for spelling in row.spellings:
                earlier = [unconditional.get((row.terminal, spelling, when)) for when in ("", row.when)]
                if any(earlier):
                    yield f"{row.place}: duplicate entry {spelling!r}: {earlier[0] or earlier[1]} always wins"
                unconditional.setdefault((row.terminal, spelling, row.when), row.place)
                filed = re.search(r"(\w+)\.tsv:\d+$", row.place)
                if (
                    row.terminal == ABBREVIATION
                    and filed
                    and filed[1] in _CASE_STYLES
                    and not any(case_style(other) == filed[1] for other in row.spellings)
                ):
                    yield f"{row.place}: misfiled entry: {spelling!r} belongs in {case_style(spelling)}.tsv"
            yield from _missing_forms(row, self._files.settings)


def _missing_forms(row: Row, settings: dict[str, Any]) -> Iterator[str]:
    if not any(words for _, words in row.forms) and row.terminal in (ABBREVIATION, "UNIT", "CURRENCY"):
        yield f"{row.place}: {row.spellings[0]!r} has no spoken form"
    given = set(row.tags).union(*(tags for tags, _ in row.forms))
    for needed in settings["required"].get(row.terminal, ()):
        if given.isdisjoint(needed.split("|")):
            yield f"{row.place}: {row.spellings[0]!r} is missing the form or tag {needed}"
