"""Reading a `word<TAB>symbols` file."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from preprocessor.errors import InputError
from preprocessor.pronouncing.g2p.alphabets import alphabet_of
from preprocessor.pronouncing.g2p.model import LONGEST_WORD

_MOST_SYMBOLS = 4 * LONGEST_WORD


class Entry(NamedTuple):
    word: str
    symbols: list[str]
    line: int = 0


class Dictionary(NamedTuple):
    entries: list[Entry]
    separator: str = " "  # empty if the symbols are not set apart


def read_dictionary(lines: Iterable[str], name: str, report: Callable[[str], None]) -> Dictionary:
    """Each bad line is reported and left out."""
    entries = []
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.lstrip().startswith(("# ", ";;;")):
            continue
        fields = [_unquoted(field.strip()) for field in line.rstrip().split("\t")]
        if fault := _fault(fields):
            report(f"{name}:{number}: {fault}")
        else:
            entries.append(Entry(fields[0], fields[1].split(), number))
    if not entries:
        raise InputError(f"{name}: no line of the form word<TAB>symbols")
    run_together = sum(len(entry.symbols) == 1 and len(entry.word) > 2 for entry in entries)
    if run_together * 2 <= len(entries):
        return Dictionary(entries)
    if sum(entry.word.count(" ") > 1 for entry in entries) * 2 > len(entries):
        raise InputError(f"{name}: the symbols seem to come first; expected word<TAB>symbols")
    alphabet = alphabet_of(entry.symbols[0] for entry in entries)
    return Dictionary([entry._replace(symbols=alphabet.cut("".join(entry.symbols))) for entry in entries], "")


def _unquoted(field: str) -> str:
    """As a spreadsheet quotes a cell, or a linguist a transcription."""
    is_enclosed = len(field) > 1 and field[0] + field[-1] in ('""', "//", "[]")
    return field[1:-1].replace('""', '"').strip() if is_enclosed else field


def _fault(fields: list[str]) -> str | None:
    if len(fields) != 2:
        return f"expected word<TAB>symbols, found {len(fields)} column(s)"
    if not all(fields):
        return "no symbols" if fields[0] else "no word"
    if len(fields[0]) > LONGEST_WORD or len(fields[1]) > _MOST_SYMBOLS:
        return "too long for a word"
    return None
