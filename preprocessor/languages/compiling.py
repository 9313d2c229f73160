"""From a language's files to the plain data that the cache holds."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from preprocessor.errors import LexiconError
from preprocessor.languages import libraries
from preprocessor.languages.entries import index_rows
from preprocessor.languages.grammar import compile_grammar
from preprocessor.languages.locating import COMMON, SETTINGS_FILE, Layer
from preprocessor.languages.references import Names
from preprocessor.languages.regexes import freeze
from preprocessor.languages.rule_compiler import compile_rules
from preprocessor.languages.rule_syntax import RuleReader, Syntax
from preprocessor.languages.settings import Alphabet, read_settings
from preprocessor.languages.tables import Row, content_lines, read_cues, read_rows, read_words
from preprocessor.reading.source import clean
from preprocessor.speaking.words import folding

CASES_FILE = "cases.tsv"
CUES_FILE = "cues.tsv"
COMMON_LEXICON = os.path.join("lexicons", COMMON, "")


def lacking_numbers(name: str) -> str:
    return (
        f"num2words has no language {name!r}. Either name one that it has, as 'num2words' in language.toml, or "
        "supply the number words as lines of [cardinal] in numbers.rules, from '. = 0 -> …' to '. = 9 -> …' at least"
    )


class LanguageFiles:
    """The parsed files of all layers of one language."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        self.layers = layers
        self.settings = read_settings(self.named(SETTINGS_FILE))
        self.settings["locale"] = self.settings["locale"] or layers[-1].name
        self.settings["num2words"] = self.settings["num2words"] or layers[1].name
        self.alphabet = Alphabet(self.settings)
        self.reader = RuleReader(self.alphabet.expand_regex, folding(self.settings["spellings"]))
        self.locale = libraries.find_locale(self.settings["locale"])

    def named(self, ending: str, *, strongest_first: bool = False) -> list[str]:
        layers = reversed(self.layers) if strongest_first else self.layers
        return [path for layer in layers for path in layer.files() if path.endswith(ending)]

    def rows(self) -> Iterator[Row]:
        for path in self.named(".tsv", strongest_first=True):
            if not path.endswith(CASES_FILE) and os.path.basename(path) != CUES_FILE:
                yield from read_rows(path)

    def library_rows(self, written: Sequence[Row]) -> Iterator[Row]:
        """Babel's names for what the lexicon lacks."""
        if self.locale:
            taken = {(row.terminal, spelling) for row in written for spelling in row.spellings}
            units = libraries.unit_rows(self.locale, self.settings["units"])
            for row in (*libraries.month_rows(self.locale), *libraries.currency_rows(self.locale), *units):
                if (row.terminal, row.spellings[0]) not in taken:
                    yield row


def compile_language(layers: Sequence[Layer]) -> dict[str, Any]:
    files = LanguageFiles(layers)
    rows = list(files.rows())
    rows += files.library_rows(rows)
    terminals = {row.terminal for row in rows}
    grammar = compile_grammar(files.named(".lark"), terminals, files.alphabet.expand_regex)
    terminals.update(grammar["declared"])
    fields = {*grammar["names"], *map(str.lower, terminals)}
    sections = merged_sections(files)
    names = Names(fields, sections, terminals)
    for _, lines, rewrites in sections.values():
        for conditions, template, place in lines:
            names.verify(conditions, template, place)
        for conditions, _, _, place in rewrites:
            names.verify(conditions, (), place)
    whens: dict[str, Syntax] = {"": ()}
    for row in rows:
        if row.when not in whens:
            whens[row.when] = files.reader.conditions(row.when, row.place)
            names.verify(whens[row.when], (), row.place)
    numbers = libraries.frequent_numbers(files.settings["num2words"])
    if numbers["cardinal"][1] is None and all(COMMON_LEXICON in line[2] for line in sections["cardinal"][1]):
        raise LexiconError(f"{layers[-1].lexicon}: {lacking_numbers(files.settings['num2words'])}")
    words = _word_classes(files)
    return {
        "settings": files.settings,
        "grammar": grammar,
        "fields": frozenset(fields),
        "kinds": {name: kinds or [name.rpartition("_")[2]] for name, (kinds, _, _) in sections.items()},
        "rules": compile_rules(sections, list(whens.values()), fields),
        "lexicon": index_rows(rows, files.alphabet, list(whens)),
        "regexes": freeze([*files.reader.regexes, *grammar["patterns"].values()]),
        "samples": _samples(files),
        "words": words,
        "ending_lengths": _ending_lengths(words),
        "cues": _cues(files, grammar["priorities"]),
        "plurals": libraries.plural_categories(files.locale),
        "numbers": numbers,
    }


def merged_sections(files: LanguageFiles) -> dict[str, tuple[Any, ...]]:
    """A later layer's lines are tried before the inherited ones, and its rewrites applied after them."""
    sections: dict[str, tuple[Any, ...]] = {}
    for path in files.named(".rules"):
        for written in files.reader.sections(path):
            kinds, lines, rewrites = sections.get(written.name, ([], [], []))
            if written.replaces:
                lines, rewrites = [], []
            sections[written.name] = written.kinds or kinds, written.lines + lines, rewrites + written.rewrites
    return sections


def _samples(files: LanguageFiles) -> list[str]:
    """The written side of the cases, as a sample of the shapes that the language's texts have."""
    return [clean(line.partition("\t")[0]) for path in files.named(CASES_FILE) for _, line in content_lines(path)]


def _word_classes(files: LanguageFiles) -> dict[str, frozenset[str]]:
    written: dict[str, set[str]] = {}
    for path in files.named(".words"):
        for word, classes in read_words(path):
            written.setdefault(word, set()).update(classes)
    generated: dict[str, set[str]] = {}
    for word, found in written.items():
        for other in files.alphabet.spellings(word):
            generated.setdefault(other, set()).update(found)
    shared: dict[frozenset[str], frozenset[str]] = {}  # equal sets are stored once
    return {word: shared.setdefault(key := frozenset(found), key) for word, found in (generated | written).items()}


def _ending_lengths(words: Iterable[str]) -> dict[str, list[int]]:
    """Of the listed endings, by their last letter, longest first."""
    lengths: dict[str, set[int]] = {}
    for ending in (word[1:] for word in words if word[0] == "-" and word != "-"):
        lengths.setdefault(ending[-1], set()).add(len(ending))
    return {letter: sorted(found, reverse=True) for letter, found in lengths.items()}


def _cues(files: LanguageFiles, classes: dict[str, int]) -> dict[str, dict[str, set[str]]]:
    """For each side, the classes that each word speaks for."""
    cues: dict[str, dict[str, set[str]]] = {"before": {}, "after": {}}
    for path in files.named(os.sep + CUES_FILE):
        for name, side, words, place in read_cues(path):
            meant = [known for known in classes if name in (known, known.rpartition("_")[2])]
            if not meant:
                raise LexiconError(f"{place}: the grammar has no class named {name!r}")
            for word in words:
                for spelling in (word, *files.alphabet.spellings(word)):
                    cues[side].setdefault(spelling, set()).update(meant)
    return cues
