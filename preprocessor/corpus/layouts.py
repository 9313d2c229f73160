"""The layouts of a manifest's rows. Each rewrites one row, and leaves its other fields as they are."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterator
from typing import Protocol

from preprocessor.errors import InputError

DEFAULT_FIELD, DEFAULT_TARGET = "text", "normalized_text"
Expand = Callable[[str], str]
_PUNCTUATION = re.compile(r"[\s{:,]*")


class Layout(Protocol):
    header: str | None  # what takes the place of the first row, if that is a header
    has_quotes: bool  # whether a quoted cell may span lines

    def rewrite(self, row: str, expand: Expand) -> str:
        """Raises InputError for a bad row."""


def layout_for(name: str, first_row: str, field: str, target: str) -> Layout:
    if is_json_lines(name) or first_row.lstrip().startswith("{"):
        return JsonLines(field, target)
    return Table(first_row, field, target)


def is_json_lines(name: str) -> bool:
    return name.lower().endswith((".json", ".jsonl", ".ndjson"))


class JsonLines:
    """Edits the row's text, because loading and dumping it would change its numbers and escapes."""

    header: str | None = None
    has_quotes = False

    def __init__(self, field: str, target: str) -> None:
        self._field, self._target = field, target

    def rewrite(self, row: str, expand: Expand) -> str:
        try:
            fields = json.loads(row)
        except (ValueError, RecursionError) as error:
            raise InputError(f"not JSON: {getattr(error, 'msg', 'too large or too deep')}") from None
        if not isinstance(fields, dict) or not isinstance(text := fields.get(self._field), str):
            raise InputError(f"no text in the field {self._field!r}")
        spoken = expand(text)
        value = json.dumps(spoken, ensure_ascii=bool(re.search("[\x85\u2028\u2029\ud800-\udfff]", spoken)))
        if self._target in fields:
            start, end = dict(_value_spans(row))[self._target]
            return row[:start] + value + row[end:]
        return f"{row.rstrip()[:-1].rstrip()}, {json.dumps(self._target, ensure_ascii=False)}: {value}}}"


def _value_spans(row: str) -> Iterator[tuple[str, tuple[int, int]]]:
    def skip(position: int) -> int:
        return match.end() if (match := _PUNCTUATION.match(row, position)) else position

    decode, position = json.JSONDecoder().raw_decode, skip(0)
    while row[position] != "}":
        key, position = decode(row, position)
        start = len(row) - len(row[position:].lstrip().removeprefix(":").lstrip())
        _, end = decode(row, start)
        yield key, (start, end)
        position = skip(end)


class Table:
    """LJSpeech's `id|text|normalized`, which knows no quoting, or a CSV or TSV file with a header."""

    def __init__(self, first_row: str, field: str, target: str) -> None:
        self._delimiter = next((mark for mark in "|\t;," if mark in first_row), "|")
        self.has_quotes = self._delimiter in ";,"
        names = [name.strip().lower() for name in self._cells(first_row)]
        field = field.lower()
        has_header = field in names and not field.isdecimal()
        if not (has_header or field.isdecimal() or (field == DEFAULT_FIELD and not self.has_quotes)):
            raise InputError(f"no column {field!r} in the first row; give its name or number with --field")
        self._source = names.index(field) if has_header else int(field) - 1 if field.isdecimal() else 1
        self._width = max(len(names), self._source + 1)
        self.header = None
        if target.isdecimal():
            self._target = int(target) - 1
        elif has_header:
            self._target = names.index(target.lower()) if target.lower() in names else len(names)
        else:
            self._target = 2 if self._source == 1 else self._width
        if min(self._source, self._target) < 0:
            raise InputError("columns are counted from 1")
        if has_header:
            self.header = first_row if self._target < len(names) else self._with(self._cells(first_row), target)

    def _cells(self, row: str) -> list[str]:
        if not self.has_quotes:
            return row.split(self._delimiter)
        try:
            return next(csv.reader([row], delimiter=self._delimiter, strict=True))
        except csv.Error as error:
            raise InputError(str(error)) from None

    def _with(self, cells: list[str], value: str) -> str:
        cells += [""] * (self._target + 1 - len(cells))
        cells[self._target] = value if self.has_quotes else value.replace(self._delimiter, " ").replace("\n", " ")
        if not self.has_quotes:
            return self._delimiter.join(cells)
        csv.writer(text := io.StringIO(), delimiter=self._delimiter).writerow(cells)
        return text.getvalue()[:-2]

    def rewrite(self, row: str, expand: Expand) -> str:
        cells = self._cells(row)
        if not self._source < len(cells) <= self._width:  # a stray separator would move text into the target
            raise InputError(f"{len(cells)} column(s), where the first row has {self._width}")
        return self._with(cells, expand(cells[self._source]))
