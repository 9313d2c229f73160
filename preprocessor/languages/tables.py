"""Reading the line-based lexicon files: entry tables, word classes and cues."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from preprocessor.errors import InputError, LexiconError
from preprocessor.reading.decoding import SAVE_AS_UTF8, Decoder
from preprocessor.reading.source import clean

Forms = tuple[tuple[frozenset[str], str], ...]  # the tags that each form needs; the first needs none


class Row(NamedTuple):
    """One entry of a table, as its author wrote it."""

    terminal: str
    spellings: list[str]
    forms: Forms
    tags: list[str]
    when: str
    place: str


def read_file(
    path: str, settings: dict[str, Any] | None = None, warn: Callable[[str], None] = lambda message: None
) -> str:
    """The text of any lexicon file. With a language's settings, it may be in one of that language's code pages."""
    code_pages, letters = (settings["encodings"], settings["letters"]) if settings else ((), "")
    try:
        with open(path, "rb") as file:
            return Decoder(None, code_pages, letters, warn, remedy=SAVE_AS_UTF8).text(file.read(), path)
    except OSError as error:
        raise LexiconError(f"{path}: {error.strerror}") from None
    except InputError as error:
        raise LexiconError(str(error)) from None


def read_text(path: str) -> str:
    return unicodedata.normalize("NFC", read_file(path))


def content_lines(path: str) -> Iterator[tuple[str, str]]:
    """Each line that is neither empty nor a comment, after its place. `#<TAB>` is an entry for `#`."""
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if line.strip() and line.strip() != "#" and not re.match(r" *# (?!\|)", line):
            yield f"{path}:{number}", line.rstrip()


def _under_headings(path: str, example: str) -> Iterator[tuple[str, str, str]]:
    heading = None
    for place, line in content_lines(path):
        if match := re.fullmatch(r"\[([\w ]+)\]", line.strip()):
            heading = match[1]
        elif heading is None:
            raise LexiconError(f"{place}: a heading such as {example} must come first")
        else:
            yield place, heading, line


def read_rows(path: str) -> Iterator[Row]:
    for place, terminal, line in _under_headings(path, "[UNIT]"):
        if not re.fullmatch(r"[A-Z][A-Z\d_]*", terminal):
            raise LexiconError(f"{place}: the heading [{terminal}] must be a terminal's name, in capitals")
        columns = [column.strip() for column in line.split("\t")]
        if not 2 <= len(columns) <= 4 or not columns[0]:
            raise LexiconError(f"{place}: expected written, spoken, tags and when, with tabs between them")
        written, spoken, tags, when = [*columns, "", ""][:4]
        spellings = list(dict.fromkeys(filter(None, (clean(part).strip() for part in written.split(" | ")))))
        yield Row(terminal, spellings, parse_forms(spoken, place), tags.split(), when, place)


def parse_forms(spoken: str, place: str) -> Forms:
    """`mile|miles; dat plural: …` as the forms with the tags that choose them."""
    forms: list[tuple[frozenset[str], str]] = []
    for index, part in enumerate(spoken.split(";")):
        tags, colon, words = part.partition(":") if index else ("", ":", part)
        if not colon:
            raise LexiconError(f"{place}: a form after ';' needs its tags, as in 'plural: {part.strip()}'")
        singular, _, plural = words.partition("|")
        forms.append((frozenset(tags.split()), singular.strip()))
        if plural:
            forms.append((frozenset([*tags.split(), "plural"]), plural.strip()))
    return tuple(forms)


def read_words(path: str) -> Iterator[tuple[str, list[str]]]:
    """Each word or `-ending`, with its classes."""
    for _, classes, line in _under_headings(path, "[noun f]"):
        for word in line.split():
            yield word, classes.split()


def read_cues(path: str) -> Iterator[tuple[str, str, list[str], str]]:
    """Each line's class, side, words and place."""
    for place, line in content_lines(path):
        columns = [column.strip() for column in line.split("\t")]
        if len(columns) != 3 or columns[1] not in ("before", "after"):
            raise LexiconError(f"{place}: expected a class, 'before' or 'after', and words, with tabs between")
        yield columns[0], columns[1], columns[2].lower().split(), place
