"""Reading the three lexicons: priority words, character substitutions and word substitutions."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from preprocessor.errors import LexiconError

CONDITIONS = ("opening", "firm", "lower")
LONGEST_ENTRY = 200

Reader = Callable[[str], str]  # from a path to the file's text


class Substitution(NamedTuple):
    written: str
    replacement: str
    condition: str


def visible(text: str) -> str:
    """Composed, and without the soft hyphens, joiners and controls that hide in exported names."""
    if not text.isprintable():
        text = "".join(sign for sign in text if sign.isspace() or unicodedata.category(sign) not in ("Cc", "Cf"))
    return unicodedata.normalize("NFC", text)


def read_priority(paths: Iterable[str], read: Reader) -> list[str]:
    entries = []
    for place, cells in _rows(paths, read):
        if len(cells) > 1:
            raise LexiconError(f"{place}: expected one word or phrase a line, without tabs")
        entries.append(cells[0])
    return entries


def read_characters(paths: Iterable[str], read: Reader) -> dict[int, str]:
    """A table for `str.translate`. A letter is replaced inside its word; a sign's words stand apart."""
    table = {}
    for place, (written, *rest) in _rows(paths, read):
        if len(written) != 1 or len(rest) > 1:
            raise LexiconError(f"{place}: expected one character, then a tab and its replacement, or nothing")
        replacement = "".join(rest)
        stands_apart = not written.isalnum() and (not replacement or any(map(str.isalnum, replacement)))
        table[ord(written)] = f" {replacement} " if stands_apart else replacement
    return table


def read_substitutions(paths: Iterable[str], read: Reader) -> list[Substitution]:
    entries = []
    for path in paths:
        seen: dict[str, tuple[str, list[str]]] = {}
        for place, (written, *rest) in _rows([path], read):
            if not 1 <= len(rest) <= 2 or not rest[0].strip(" -"):
                raise LexiconError(f"{place}: expected a written form and its replacement, with a tab between them")
            replacement, condition = [*rest, ""][:2]
            if condition and condition.lower() not in CONDITIONS:
                raise LexiconError(f"{place}: the condition must be one of {', '.join(CONDITIONS)}, not {condition!r}")
            for form in written.split(" | "):
                if not any(map(str.isalnum, form)):
                    raise LexiconError(f"{place}: {form!r} is no word; signs belong with the character substitutions")
                other_place, other = seen.setdefault(form.lower().rstrip("."), (place, rest))
                if other != rest:
                    raise LexiconError(f"{place}: {form!r} has another replacement at {other_place}")
                entries.append(Substitution(form, replacement, condition.lower()))
    return entries


def _rows(paths: Iterable[str], read: Reader) -> Iterator[tuple[str, list[str]]]:
    for path in paths:
        for number, line in enumerate(visible(read(path)).split("\n"), 1):
            if not line.strip() or re.match(" *# +[^\t ]", line):
                continue
            cells = [_unquoted(" ".join(cell.split())) for cell in line.strip().split("\t")]
            if not cells[0] or max(map(len, cells)) > LONGEST_ENTRY:
                raise LexiconError(f"{path}:{number}: an entry must have 1 to {LONGEST_ENTRY} characters")
            yield f"{path}:{number}", cells


def _unquoted(cell: str) -> str:
    """As spreadsheets quote."""
    return cell[1:-1].replace('""', '"').strip() if re.fullmatch(r'"([^"]|"")*"', cell) else cell
