"""Pronouncing dictionaries, from users' files and from packages. Each is indexed once, into the cache."""

import gzip
import os
import re
import sqlite3
import sys
import unicodedata
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

from preprocessor.errors import LexiconError, OptionError
from preprocessor.languages.cache import cached, content_key
from preprocessor.languages.tables import read_file
from preprocessor.pronouncing import inventory as inventory_module
from preprocessor.pronouncing.inventory import MARKS, Inventory
from preprocessor.pronouncing.settings import Settings, UnknownSound

Entry = tuple[str, str]  # a word as the dictionary spells it, and its transcription
_ENTRIES_PER_BUCKET = 16
_VARIANT_NUMBER = re.compile(r"\(\d+\)$")
_NEXT_VARIANT = re.compile(r"(?<=[/\]])\s*,\s*(?=[/\[])")
_WORD_HEADINGS = {"word", "words", "written", "text", "term", "grapheme", "spelling"}
_SOUND_HEADINGS = {"phonemes", "phoneme", "phones", "symbols", "pronunciation", "transcription", "ipa", "arpabet"}


class Dictionary:
    """A hash table of byte strings, so that opening it builds no Python object for each word."""

    def __init__(
        self, buckets: Sequence[bytes], convert: Callable[[str, str], str] = lambda word, sounds: sounds
    ) -> None:
        self._buckets = buckets
        self._convert = convert

    def entries(self, word: str) -> list[Entry]:
        """For the word in any case, in the dictionary's order. One that cannot be trusted has no transcription."""
        key = _key(word)
        bucket = self._buckets[zlib.crc32(key) % len(self._buckets)]
        found = []
        for line in bucket.split(b"\n" + key + b"\t")[1:]:
            spelling, _, transcription = line.partition(b"\n")[0].decode().partition("\t")
            found.append((spelling or word.lower(), self._convert(word.lower(), transcription)))
        return found


def _key(word: str) -> bytes:
    return word.lower().encode(errors="replace")


def _buckets(entries: Iterable[Entry]) -> list[bytes]:
    listed = list(entries)
    buckets = [bytearray() for _ in range(len(listed) // _ENTRIES_PER_BUCKET + 1)]
    for word, transcription in listed:
        key = _key(word)
        rest = f"\t{'' if word.islower() else word}\t{transcription}"
        buckets[zlib.crc32(key) % len(buckets)] += b"\n" + key + rest.encode()
    return list(map(bytes, buckets))


def user_dictionary(
    path: str, inventory: Inventory, spell: Callable[[str], str], settings_paths: Sequence[str]
) -> Dictionary:
    """`spell` gives a word's standard letters. A change to the file or to the settings renews the index."""
    try:
        if not os.path.isfile(path):  # a pipe can be read only once
            return Dictionary(_buckets(_user_entries(path, inventory, spell)))
        key = content_key([path, *settings_paths, __file__, inventory_module.__file__])
        return Dictionary(cached(f"dictionary-{key}", lambda: _buckets(_user_entries(path, inventory, spell))))
    except OSError as error:
        raise LexiconError(f"{path}: {error.strerror}") from None


def _user_entries(path: str, inventory: Inventory, spell: Callable[[str], str]) -> Iterator[Entry]:
    # No code page has IPA, so a file in one would be misread.
    text = read_file(path, warn=lambda note: print(note, file=sys.stderr))
    for place, word, transcriptions in _rows(text, path):
        for transcription in _NEXT_VARIANT.split(transcriptions):
            try:
                converted = inventory.convert(transcription)
            except UnknownSound as error:
                raise LexiconError(f"{place}: {error}") from None
            if not converted.strip(" " + "".join(MARKS)):
                raise LexiconError(f"{place}: {transcription!r} has no phonemes")
            yield spell(_VARIANT_NUMBER.sub("", word)), converted


def _rows(text: str, path: str) -> Iterator[tuple[str, str, str]]:
    """Under a header, the two columns may stand anywhere among others."""
    columns: tuple[int, int] | None = None
    for number, line in enumerate(text.split("\n"), 1):
        cells = [_unquoted(cell.strip()) for cell in line.split("\t")]
        if not any(cells) or line.startswith(("# ", ";;;")):
            continue
        if header := _header_columns(cells):
            columns = header
            continue
        word, transcription = (cells[at] if at < len(cells) else "" for at in columns or (0, 1))
        if not (word and transcription):
            raise LexiconError(f"{path}:{number}: expected a word, a tab and its phonemes, not {line[:60]!r}")
        if not columns and any(cells[2:]):
            raise LexiconError(
                f"{path}:{number}: more than two cells; name the columns 'word' and 'phonemes' in a header"
            )
        yield f"{path}:{number}", word, transcription


def _header_columns(cells: list[str]) -> tuple[int, int] | None:
    names = [cell.lower() for cell in cells]
    if _WORD_HEADINGS.isdisjoint(names) or _SOUND_HEADINGS.isdisjoint(names):
        return None
    return [name in _WORD_HEADINGS for name in names].index(True), [name in _SOUND_HEADINGS for name in names].index(
        True
    )


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def package_dictionary(package: Settings, inventory: Inventory) -> Dictionary:
    """Only the package's data file is read; none of its code runs."""
    spec = find_spec(package["module"])
    if spec is None or spec.origin is None:
        raise OptionError(f"the dictionary {package['module']} is missing: install ttsprep with the extra 'pronounce'")
    path = Path(spec.origin).parent / package["file"]
    rewrites = [(re.compile(spelled), re.compile(sounds), to) for spelled, sounds, to in package.get("rewrites", ())]

    def convert(word: str, transcription: str) -> str:
        for spelled, sounds, to in rewrites:
            if spelled.search(word):
                transcription = sounds.sub(to, transcription)
        try:
            return inventory.convert(transcription)
        except UnknownSound:  # a slip in someone else's data
            return ""

    try:
        stamp = zlib.crc32(f"{path} {path.stat().st_mtime_ns} {package.get('query')}".encode(errors="replace"))
        name = f"{package['module']}-{stamp:x}-{content_key([__file__])}"
        return Dictionary(cached(name, lambda: _buckets(_package_entries(path, package))), convert)
    except (OSError, EOFError, zlib.error, sqlite3.Error) as error:
        raise LexiconError(f"{path}: {error}; install {package['module']} again") from None


def _package_entries(path: Path, package: Settings) -> Iterator[Entry]:
    if "query" in package:
        with closing(sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True)) as database:
            yield from database.execute(package["query"])
        return
    for line in gzip.decompress(path.read_bytes()).decode().split("\n"):
        word, _, transcriptions = line.partition("\t")
        yield unicodedata.normalize("NFC", word), transcriptions.partition("|")[0]
