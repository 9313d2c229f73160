"""A language's dictionaries and morphology together: what can be said of a word without its sentence."""

import os
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from preprocessor.errors import LexiconError, OptionError
from preprocessor.languages.locating import COMMON, find_layers
from preprocessor.memo import Memo
from preprocessor.options import Path, checked_options, listed
from preprocessor.pronouncing.decomposition import WORD, Decomposer, Part
from preprocessor.pronouncing.dictionaries import Entry, package_dictionary, user_dictionary
from preprocessor.pronouncing.inventory import Inventory
from preprocessor.pronouncing.joins import Joiner
from preprocessor.pronouncing.settings import merged_settings, settings_files

HYPHEN = "-"
_MOST_OPEN = 8


class Lexicon:
    def __init__(self, lang: str, dictionaries: Sequence[str] = (), languages: Sequence[str] = ()) -> None:
        layers = find_layers(lang, languages)
        if not settings_files([layer for layer in layers if layer.name != COMMON], "sounds.toml"):
            raise OptionError(f"there is no pronunciation model for {lang!r}")
        self.lang = lang
        sound_files, word_files = settings_files(layers, "sounds.toml"), settings_files(layers, "words.toml")
        with merged_settings(sound_files) as settings:
            self.inventory = Inventory(settings)
        with merged_settings(settings_files(layers, "morphology.toml")) as settings:
            self._decomposer = Decomposer(settings, self.inventory)
            self.joiner = Joiner(settings, self.inventory)
            self._fused = re.compile(settings["fused"])
            self._capitals_are_names = settings["capitals_are_names"]
        with merged_settings(word_files) as settings:
            self._same_letters = str.maketrans(settings["same_letters"])
            self._optional_accents = dict.fromkeys(map(ord, settings["optional_accents"]))
            self.letter_words = frozenset(settings["letter_words"].split())
            self.letter_names = self._table(settings["letters"])
            self.by_class = {word: self._table(classes) for word, classes in settings["by_class"].items()}
            self._own = self._table(settings["words"])
            self._package = package_dictionary(settings["package"], self.inventory) if settings["package"] else None
        self._users = [
            user_dictionary(path, self.inventory, self.spell, sound_files + word_files) for path in dictionaries[::-1]
        ]
        self._part_sounds: Memo[str, str | None] = Memo(self._look_up_part)

    def _table(self, table: dict[str, str]) -> dict[str, str]:
        return {key: self.inventory.convert(sounds) for keys, sounds in table.items() for key in keys.split()}

    def spell(self, word: str) -> str:
        """With the letters that dictionaries use."""
        return unicodedata.normalize("NFC", word).translate(self._same_letters)

    def users_variants(self, word: str) -> list[str]:
        """From the last of the user's dictionaries that has the word."""
        found = next((entries for user in self._users if (entries := user.entries(word))), [])
        return [self.inventory.arrange(sounds, word) for _, sounds in _in_best_case(found, word)]

    def look_up(self, word: str) -> str | None:
        return next((self.inventory.arrange(sounds, word) for _, sounds in self._entries(word) if sounds), None)

    def _entries(self, word: str) -> list[Entry]:
        plain = word if word.isascii() else unicodedata.normalize("NFD", word).translate(self._optional_accents)
        for spelling in dict.fromkeys([word, unicodedata.normalize("NFC", plain)]):
            for user in self._users:
                if entries := user.entries(spelling):
                    return _in_best_case(entries, spelling)
            lower = spelling.lower()
            if own := self._own.get(lower) or next(iter(self.by_class.get(lower, {}).values()), None):
                return [(lower, own)]
            if self._package and (entries := _in_best_case(self._package.entries(spelling), spelling, is_strict=True)):
                return entries
        return []

    def _look_up_part(self, word: str) -> str | None:
        # Where nouns have capitals, the noun is the likelier part.
        entries = [
            entry for entry in self._entries(word if self._capitals_are_names else word.capitalize()) if entry[1]
        ]
        if not entries or (self._capitals_are_names and entries[0][0].istitle() and not self.users_variants(word)):
            return None
        return self.inventory.with_stress_at_vowels(self.inventory.arrange(entries[0][1], word))

    def analysis(self, word: str) -> list[Part] | None:
        """Of a word without hyphens, whether or not a dictionary has it whole."""
        lower = word.lower()
        parts = self._decomposer.parts(lower, self._part_sounds.__getitem__) if len(lower) == len(word) else None
        if parts is None:
            return None
        end = 0
        return [part._replace(written=word[end : (end := end + len(part.written))]) for part in parts]

    def pieces(self, word: str) -> list[list[Part]]:
        """The parts of each stretch between hyphens. What stays unknown is one part without sounds."""
        if self._entries(word):
            return [[self._whole(word)]]
        if HYPHEN in word and self._fused.search(word.lower()):
            return [[Part(word, WORD, None)]]
        return [self._piece(piece) if piece else [] for piece in word.split(HYPHEN)]

    def _piece(self, piece: str) -> list[Part]:
        whole = self._whole(piece)
        if whole.sounds or self._entries(piece):
            return [whole]
        base, apostrophe, ending = piece.rpartition("'")
        if base and base.count("'") < 2 and (suffix := self._decomposer.suffix(apostrophe + ending.lower())):
            return [*self._piece(base), suffix._replace(written=apostrophe + ending)]
        return self.analysis(piece) or [whole]

    def _whole(self, word: str) -> Part:
        letter = len(word) == 1 and (word.isupper() or word not in self.letter_words)
        name = self.letter_names.get(word.lower()) if letter else None
        sounds = self.inventory.arrange(name, word) if name else self.look_up(word)
        return Part(word, WORD, sounds and self.inventory.with_stress_at_vowels(sounds))


def _in_best_case(entries: list[Entry], word: str, is_strict: bool = False) -> list[Entry]:
    """As the word is written, else in lower case, else in any. Strictly, an acronym is no match for a word."""
    if is_strict and not word.isupper():
        entries = [entry for entry in entries if entry[0][1:] == entry[0][1:].lower() or entry[0] == word]
    for spelling in (word, word.lower()):
        if same := [entry for entry in entries if entry[0] == spelling]:
            return same
    return entries


def lexicon_for(lang: str, dictionaries: Path | Iterable[Path] = (), languages: Path | Iterable[Path] = ()) -> Lexicon:
    """The same one as before, unless a dictionary has changed."""
    options = checked_options(lang, languages=languages)
    stamps = tuple(map(_stamp, listed(dictionaries)))
    return _opened(options.lang, stamps, tuple(options.languages))


def _stamp(source: object) -> tuple[str, int, int, int]:
    if not isinstance(source, str | os.PathLike):
        raise OptionError(f"a dictionary is the path of a file, not a {type(source).__name__}")
    path = os.fspath(source)
    try:
        status = os.stat(path)
    except OSError as error:
        raise LexiconError(f"{path}: {error.strerror}") from None
    return path, status.st_ino, status.st_mtime_ns, status.st_size


@lru_cache(_MOST_OPEN)
def _opened(lang: str, stamps: tuple[tuple[str, int, int, int], ...], languages: tuple[str, ...]) -> Lexicon:
    return Lexicon(lang, [stamp[0] for stamp in stamps], languages)


def decompose(word: str, lang: str, dictionaries: Path | Iterable[Path] = ()) -> list[str]:
    """The word's parts as they are written in it. A word that a dictionary has, or that has no analysis, is one part.

    dictionaries: your own `word<TAB>phonemes` files.
    """
    if not isinstance(word, str):
        raise TypeError(f"the word must be a str, not {type(word).__name__}")
    lexicon = lexicon_for(lang, dictionaries)
    word = unicodedata.normalize("NFC", word)
    lengths: list[int] = []
    for piece in lexicon.pieces(lexicon.spell(word)):
        lengths += [*(len(part.written) for part in piece), len(HYPHEN)]
    end = 0
    return [word[end : (end := end + length)] for length in lengths[:-1]]
