"""Typed, language-neutral records, and the shapes that build them from tokens.

A rule's name chooses its record by its last word: `iso_date` gives a `Date`. The rules and
terminals below it are the record's fields.
"""

import re
from collections.abc import Sequence
from typing import Any

from preprocessor.memo import Memo
from preprocessor.parsing.lexicon import Entry
from preprocessor.parsing.roman import roman_value

Lexeme = tuple[int, int, dict[str, Entry]]  # start, end, and the entry for each terminal that has one

DERIVED_FIELDS = ("value", "cents")
_NOT_DIGITS = re.compile(r"\D")


class Shape:
    """A parse tree without its text, shared by all expressions with the same terminals."""

    __slots__ = (
        "children",
        "fields",
        "first",
        "is_token",
        "last",
        "name",
        "path",
        "refusable",
        "symbol",
        "terminal",
        "type",
    )

    def __init__(self, tree: tuple[str, int, int, Any]) -> None:
        self.symbol, self.first, self.last, subtrees = tree
        self.name = self.symbol.lower()
        self.is_token = subtrees is None
        self.type: type[Record] = Leaf if self.is_token else RECORD_TYPES.get(self.name.rpartition("_")[2], Record)
        self.children: list[Shape] = [shapes[subtree] for subtree in subtrees or ()]
        # Every shape below, nearest first; a name that comes again is numbered: `unit`, `unit2`.
        self.fields: dict[str, Shape] = {}
        below = list(self.children)
        for shape in below:
            name, count = shape.name, 1
            while name in self.fields:
                count += 1
                name = f"{shape.name}{count}"
            self.fields[name] = shape
            below += shape.children
        self.path = " ".join([shape.symbol for shape in (self, *below)])  # tells the shapes of one token apart
        self.terminal = (below or [self])[-1].symbol  # if it has one token
        self.refusable = [shape for shape in (self, *below) if shape.type.is_possible is not Record.is_possible]

    def build(self, source: str, tokens: Sequence[Lexeme]) -> "Record":
        record = self.type()
        record.shape = self
        record.source = source
        record.tokens = tokens
        record.start, end, entries = tokens[self.first]
        record.end = end = tokens[self.last][1]
        record.text = source[record.start : end]
        record.entry = entries.get(self.symbol)
        return record


class Record:
    """Any expression or part of one. A kind without a type of its own uses this."""

    __slots__ = ("end", "entry", "shape", "source", "start", "text", "tokens")
    shape: Shape
    source: str
    tokens: Sequence[Lexeme]
    start: int
    end: int
    text: str
    entry: Entry | None

    def field(self, name: str) -> "Record | None":
        shape = self.shape.fields.get(name)
        if shape:
            return shape.build(self.source, self.tokens)
        if name == "value" and isinstance(value := self.value, int):
            return leaf(str(abs(value)), self.start, self.end)
        return None

    def text_of(self, name: str) -> str:
        shape = self.shape.fields[name]
        return self.source[self.tokens[shape.first][0] : self.tokens[shape.last][1]]

    def number(self, name: str) -> float | None:
        shape = self.shape.fields.get(name)
        if not shape:
            return None
        if shape.is_token:  # spares building it
            start, end, entries = self.tokens[shape.first]
            if shape.symbol in entries:
                return entries[shape.symbol].value
            if (text := self.source[start:end]).isdecimal():
                return int(text)
        return shape.build(self.source, self.tokens).value

    @property
    def children(self) -> list["Record"]:
        return [shape.build(self.source, self.tokens) for shape in self.shape.children]

    @property
    def head(self) -> "Record":
        """The part that other words agree with."""
        children = self.shape.children
        return children[-1].build(self.source, self.tokens).head if children else self

    @property
    def value(self) -> float | None:
        head = self.head
        return None if head is self else head.value

    def is_possible(self) -> bool:
        """A record may refuse its parse, and the next candidate is tried."""
        return True


class Leaf(Record):
    """One token, or a piece of text that a rule picked out."""

    __slots__ = ()

    @property
    def value(self) -> int | None:
        if self.entry:
            return self.entry.value
        if self.text.isdecimal():
            return int(self.text)
        digits = _NOT_DIGITS.sub("", self.text)
        return int(digits) if digits else roman_value(self.text)


class _Computed(Record):
    """A number that is more than its last token."""

    __slots__ = ()

    @property
    def head(self) -> Record:
        return self


class Decimal(_Computed):
    __slots__ = ()

    @property
    def value(self) -> float:
        decimals = self.field("decimals")
        return float(f"{self.number('integer') or 0}.{_NOT_DIGITS.sub('', decimals.text) if decimals else 0}")


class Fraction(_Computed):
    __slots__ = ()

    @property
    def value(self) -> float:
        parts = [min(self.number(name) or 0, 1e30) for name in ("integer", "numerator", "denominator")]
        return parts[0] + parts[1] / (parts[2] or 1)

    def is_possible(self) -> bool:
        return self.number("denominator") != 0


class Scaled(_Computed):
    """A number with a scale word: 2.5 million."""

    __slots__ = ()

    @property
    def value(self) -> float:
        return min(self.children[0].value or 0, 1e30) * (self.children[-1].value or 1)


class Date(Record):
    __slots__ = ()

    def is_possible(self) -> bool:
        day, year = self.number("day"), self.number("year")
        month = self.number("month") or self.number("month_name")
        if day is None or month is None:
            return True
        is_leap = year is None or (year % 4 == 0 and (year % 100 != 0 or year % 400 == 0))
        return 1 <= month <= 12 and 1 <= day <= (28 + is_leap if month == 2 else 30 if month in (4, 6, 9, 11) else 31)


class Time(Record):
    __slots__ = ()

    def is_possible(self) -> bool:
        hour, minute, second = (self.number(name) or 0 for name in ("hour", "minute", "second"))
        return hour <= 24 and minute < 60 and second <= 60


class Money(Record):
    """Has `cents` when its amount is one decimal with one or two places."""

    __slots__ = ()

    def field(self, name: str) -> Record | None:
        if name != "cents":
            return super().field(name)
        decimals = self.field("decimals")
        if not decimals or len(decimals.text) > 2 or not {"scaled", "range"}.isdisjoint(self.shape.fields):
            return None
        return leaf(decimals.text.ljust(2, "0"), decimals.start, decimals.end)


RECORD_TYPES: dict[str, type[Record]] = {
    kind.__name__.lower(): kind for kind in (Decimal, Fraction, Scaled, Date, Time, Money)
}
shapes: Memo[tuple[str, int, int, Any], Shape] = Memo(Shape)  # trees share their parts
PIECE = Shape(("", 0, 0, None))


def leaf(text: str, start: int, end: int, entry: Entry | None = None) -> Record:
    record = Leaf()
    record.shape = PIECE
    record.source = record.text = text
    record.tokens = ()
    record.start = start
    record.end = end
    record.entry = entry
    return record
