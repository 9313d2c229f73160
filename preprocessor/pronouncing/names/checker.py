"""The stages of the name check, in order."""

import os
import re
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from preprocessor.errors import OptionError
from preprocessor.languages.locating import SETTINGS_FILE, find_layers
from preprocessor.languages.settings import read_settings
from preprocessor.languages.tables import read_file
from preprocessor.pronouncing.names.lexicons import read_characters, read_priority, read_substitutions, visible
from preprocessor.pronouncing.names.spelling import Spelling
from preprocessor.pronouncing.names.substituting import Substituter
from preprocessor.pronouncing.names.words import Splitter, Word

_FOLDER = os.path.join("pronouncing", "names")
_NUMBER = re.compile(r"\d+([.,:/]\d+)*[^\W\d]{0,3}")  # with an ordinal's ending


class CheckedName(NamedTuple):
    text: str  # rewritten, with a brace on each offending side of a word
    ok: bool


class NameChecker:
    """The files in `priority`, `characters` and `words` add to the language's lexicons, and win over them."""

    def __init__(
        self,
        lang: str,
        *,
        languages: Sequence[str] = (),
        priority: Sequence[str] = (),
        characters: Sequence[str] = (),
        words: Sequence[str] = (),
        warn: Callable[[str], None] = warnings.warn,
    ) -> None:
        layers = find_layers(lang, languages)

        def files(*parts: str) -> list[str]:
            return [path for layer in layers if os.path.exists(path := os.path.join(layer.lexicon, *parts))]

        if not (tables := files(_FOLDER, "names.toml")):
            raise OptionError(
                f"no name tables for {lang!r}: choose another language, or write"
                f" DIR/lexicons/{layers[-1].name}/{_FOLDER}/names.toml and give --languages DIR"
            )
        self.settings = read_settings(files(SETTINGS_FILE))
        read = partial(read_file, settings=self.settings, warn=warn)
        self._spelling = Spelling(tables)
        replacements = read_characters([*files(_FOLDER, "characters.tsv"), *characters], read)
        self._splitter = Splitter(replacements, self._spelling.particles)
        substitutions = read_substitutions([*files(_FOLDER, "words.tsv"), *words], read)
        self._substituter = Substituter(substitutions, self._splitter)
        for abbreviation in sorted(self._spelling.abbreviations):
            self._protect(abbreviation, abbreviation)
            self._protect(".".join(abbreviation), abbreviation)
        for entry in read_priority([*files(_FOLDER, "priority.tsv"), *priority], read):
            self._protect(entry, entry)

    def check(self, name: str) -> CheckedName:
        name = " ".join(visible(name).split())
        words = list(self._substituter.substituted(self._splitter.words(name)))
        if not words:  # nothing to say, but nothing to lose either
            return CheckedName(f"{{{name}}}" if name else "", False)
        checked = [self._checked(word) for word in words]
        text = "".join(word.separator + result.text for word, result in zip(words, checked, strict=True))
        return CheckedName(text[1:], all(result.ok for result in checked))

    def _protect(self, written: str, output: str) -> None:
        """Where a priority word is also an abbreviation, its case tells them apart."""
        is_abbreviation = self._substituter.knows(self._splitter.plain_words(written))
        self._splitter.protect(written, output, any_case=not is_abbreviation)

    def _checked(self, word: Word) -> CheckedName:
        # Only a substitution can have left a full stop.
        if word.is_priority or word.text.endswith(".") or _NUMBER.fullmatch(word.text):
            return CheckedName(word.text, True)
        text = self._spelling.capitalised(word.text)
        stem = text.partition("'")[0]
        if text.isupper() or (stem.isupper() and len(stem) > 1 and len(text) <= len(stem) + 2):
            is_spellable = self._spelling.can_spell(text)
            return CheckedName(text if is_spellable else f"{{{text}}}", is_spellable)
        text = self._spelling.rewritten(text)
        begins_badly, ends_badly = self._spelling.faults(text)
        return CheckedName("{" * begins_badly + text + "}" * ends_badly, not (begins_badly or ends_badly))
