"""Indexing entry rows for the lexer."""

import marshal
from collections.abc import Iterable, Sequence
from typing import Any

from preprocessor.languages.settings import Alphabet
from preprocessor.languages.tables import Row
from preprocessor.parsing.characters import first_group

ABBREVIATION = "ABBREVIATION"


def case_style(written: str) -> str:
    """The dictionary that an abbreviation belongs in."""
    if "." in written:
        return "dotted"
    return "lower" if written.islower() else "upper" if written.isupper() else "mixed"


def index_rows(rows: Iterable[Row], alphabet: Alphabet, whens: Sequence[str] = ("",)) -> dict[str, Any]:
    """Rows come strongest first. Spellings that an author wrote win over generated ones."""
    entries: list[bytes] = []
    written: list[tuple[str, str, int]] = []
    generated: list[tuple[str, str, int]] = []
    values: dict[tuple[str, int], int] = {}
    for row in rows:
        number = len(entries)
        value = next((int(tag) for tag in row.tags if tag.isdecimal()), None)
        tags = frozenset(tag for tag in row.tags if not tag.isdecimal())
        entries.append(marshal.dumps((row.forms, tags, value, whens.index(row.when))))  # few are ever needed
        if value is not None:
            values.setdefault((row.terminal, value), number)
        for spelling in row.spellings:
            written.append((spelling, row.terminal, number))
            generated += [(other, row.terminal, number) for other in _other_spellings(spelling, row, alphabet)]
    index: dict[str, dict[tuple[str, str], list[int]]] = {}
    initials: dict[str, set[str]] = {}
    for spelling, terminal, number in dict.fromkeys(written + generated):
        initials.setdefault(spelling[:1], set()).add(terminal)
        index.setdefault(first_group(spelling), {}).setdefault((spelling, terminal), []).append(number)
    return {
        "entries": entries,
        "values": values,
        "initials": initials,
        "index": {group: tuple((*key, tuple(found)) for key, found in keys.items()) for group, keys in index.items()},
    }


def _other_spellings(spelling: str, row: Row, alphabet: Alphabet) -> list[str]:
    found = [spelling, spelling.replace(". ", "."), spelling.replace("'", "’")]
    found += [other for known in found for other in alphabet.spellings(known)]
    if "exact" not in row.tags and (row.terminal == ABBREVIATION or "anycase" in row.tags):
        # Without a period, capitals are more likely an acronym than this abbreviation.
        shouted = [known.upper() for known in found if known.endswith(".") or "anycase" in row.tags]
        found += [known[0].upper() + known[1:] for known in found] + shouted
    return [other for other in dict.fromkeys(found) if other != spelling]
