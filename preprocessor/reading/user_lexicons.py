"""Users' own entries: from a mapping, a spreadsheet's TSV or CSV, or a W3C PLS file."""

import csv
import io
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from preprocessor.errors import InputError, LexiconError
from preprocessor.languages.tables import read_file
from preprocessor.options import LexiconSource
from preprocessor.reading.source import clean
from preprocessor.reading.xml import xml_events

COLUMNS = ("written", "spoken", "plural", "gender", "kind")
KINDS = ("word", "phrase", "abbreviation", "unit", "currency")
LONGEST_ENTRY = 200
_GENDERS = {"m": "m", "f": "f", "n": "n", "masculine": "m", "feminine": "f", "neuter": "n"}
_HEADINGS = {
    **dict.fromkeys(("written", "text", "word", "term", "grapheme", "abbreviation", "from", "original"), "written"),
    **dict.fromkeys(("spoken", "reading", "say", "alias", "expansion", "replacement", "pronunciation", "to"), "spoken"),
    **{"plural": "plural", "gender": "gender", "kind": "kind", "type": "kind"},
}

Fields = Mapping[str, object]


def read_lexicons(sources: Sequence[LexiconSource], settings: dict[str, Any]) -> list[tuple[str, ...]]:
    """Each entry's `COLUMNS`. Of entries for the same text, the one from the latest lexicon stays."""
    entries: dict[tuple[str, bool], tuple[str, ...]] = {}
    for source in sources:
        places: dict[tuple[str, bool], str] = {}
        for place, fields in _mapping(source) if isinstance(source, Mapping) else _file(source, settings):
            entry = _checked(fields, place)
            key = entry[0], entry[-1] in ("unit", "currency")
            if key in places and entries[key] != entry:
                raise LexiconError(f"{place}: {entry[0]!r} has another reading at {places[key]}")
            entries[key], places[key] = entry, place
    return sorted(entries.values())


def _checked(fields: Fields, place: str) -> tuple[str, ...]:
    for name, value in fields.items():
        if name not in COLUMNS or not isinstance(value, str):
            raise LexiconError(f"{place}: an entry holds text for {', '.join(COLUMNS)}; not {name}={value!r}")
    written, spoken, plural, gender, kind = (" ".join(clean(str(fields.get(name, ""))).split()) for name in COLUMNS)
    if not written or len(written) > LONGEST_ENTRY:
        raise LexiconError(f"{place}: the written form must have 1 to {LONGEST_ENTRY} characters")
    if not spoken:
        raise LexiconError(f"{place}: {written!r} has no spoken form")
    if gender and gender.lower() not in _GENDERS:
        raise LexiconError(f"{place}: the gender must be m, f or n, not {gender!r}")
    kind = kind.lower() or ("unit" if plural or gender else "word")
    if kind not in KINDS:
        raise LexiconError(f"{place}: the kind must be one of {', '.join(KINDS)}, not {kind!r}")
    return written, spoken, plural, _GENDERS.get(gender.lower(), ""), kind


def _mapping(source: Mapping[str, Any]) -> Iterator[tuple[str, Fields]]:
    for written, value in source.items():
        yield (
            f"lexicon entry {written!r}",
            {**(value if isinstance(value, Mapping) else {"spoken": value}), "written": written},
        )


def _file(source: object, settings: dict[str, Any]) -> Iterator[tuple[str, Fields]]:
    if not isinstance(source, str | os.PathLike):
        raise LexiconError(f"a lexicon is a path or a mapping, not {source!r}")
    path = os.fspath(source)
    text = read_file(path, settings, lambda note: print(note, file=sys.stderr))
    is_pls = path.lower().endswith((".pls", ".xml")) or text.lstrip().startswith(("<?xml", "<lexicon"))
    try:
        yield from _pls(text, path) if is_pls else _table(text, path)
    except InputError as error:
        raise LexiconError(str(error)) from None


def _delimiter(lines: list[str]) -> str:
    """The one that most lines have; a tab before a semicolon before a comma."""
    if lines[0].lower().startswith("sep=") and len(lines[0]) == 5:
        return lines[0][4]
    return max("\t;,", key=lambda mark: sum(mark in line for line in lines))


def _table(text: str, path: str) -> Iterator[tuple[str, Fields]]:
    rows = list(_rows(text, path))
    # A spreadsheet may have a title above its header.
    header = next((index for index, (_, cells) in enumerate(rows[:4]) if _is_header(cells)), -1)
    if any(sum(map(bool, cells)) > 1 for _, cells in rows[: max(header, 0)]):
        header = -1
    names = [_HEADINGS.get(cell.lower()) for cell in rows[header][1]] if header >= 0 else None
    for place, cells in rows[header + 1 :]:
        if names and any(cells[len(names) :]):
            raise LexiconError(f"{place}: more cells than the header has; put quotes round a cell with a separator")
        if names and not _is_header(cells):
            yield place, {name: cell for name, cell in zip(names, cells, strict=False) if name}
        elif not names:
            yield place, _by_position(cells, place)


def _rows(text: str, path: str) -> Iterator[tuple[str, list[str]]]:
    lines = ["" if line.startswith("# ") else line for line in text.split("\n")]
    delimiter = _delimiter(lines)
    if lines[0].lower() == f"sep={delimiter}":
        lines[0] = ""
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for row in reader:
            if any(cells := [cell.strip() for cell in row]):
                yield f"{path}:{line}", cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise LexiconError(f"{path}:{line}: {error}; a cell that starts with a quote must end with one") from None


def _is_header(cells: list[str]) -> bool:
    return {"written", "spoken"} <= {_HEADINGS.get(cell.lower()) for cell in cells}


def _by_position(cells: list[str], place: str) -> Fields:
    """After the two forms, a gender, a kind and a plural are told apart by their values."""
    fields = dict(zip(COLUMNS[:2], cells, strict=False))
    for cell in filter(None, cells[2:]):
        name = "gender" if cell.lower() in _GENDERS or len(cell) == 1 else "kind" if cell.lower() in KINDS else "plural"
        if name in fields:
            raise LexiconError(f"{place}: {cell!r} is no gender (m, f, n) or kind ({', '.join(KINDS)}), or comes twice")
        fields[name] = cell
    return fields


def _pls(text: str, path: str) -> Iterator[tuple[str, Fields]]:
    """A lexeme without an alias is for the voice to pronounce, so its graphemes are left as written."""
    events = xml_events(text, path)
    if next((event.value for event in events if event.sort == "open"), None) != "lexicon":
        raise LexiconError(f"{path}:1: a PLS file has a <lexicon> element at its root")
    found: dict[str, list[str]] = {}
    content, line, preferred = "", 1, False
    seen = set()
    for event in events:
        if event.sort == "text":
            content += event.value
        elif event.sort == "open":
            content, preferred = "", event.attributes.get("prefer") == "true"
            if event.value == "lexeme":
                found, line = {}, event.line
        elif event.sort == "close" and event.value != "lexeme":
            values = found.setdefault(event.value, [])
            values.insert(0 if preferred else len(values), content)
        elif event.sort == "close":
            if "grapheme" not in found or not found.keys() & {"alias", "phoneme"}:
                raise LexiconError(f"{path}:{line}: a <lexeme> needs a <grapheme>, and an <alias> or a <phoneme>")
            for grapheme in found["grapheme"]:
                if grapheme not in seen:  # the standard lets the first lexeme win
                    seen.add(grapheme)
                    yield f"{path}:{line}", {"written": grapheme, "spoken": found.get("alias", [grapheme])[0]}
