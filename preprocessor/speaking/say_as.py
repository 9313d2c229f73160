"""SSML's `say-as`: the author has named the class of an expression."""

import re
from typing import TYPE_CHECKING

from preprocessor.parsing.records import Lexeme, Record, Shape, leaf
from preprocessor.speaking.context import Context
from preprocessor.speaking.speaker import Refusal

if TYPE_CHECKING:
    from preprocessor.engine import Engine

# The kinds of class that may read each value, the best first.
_KINDS = {
    "cardinal": ("cardinal", "decimal"), "number": ("cardinal", "decimal"), "ordinal": ("ordinal",),
    "date": ("date", "year"), "time": ("time", "duration"), "duration": ("duration",), "fraction": ("fraction",),
    "unit": ("measure", "percent"), "measure": ("measure", "percent"), "currency": ("money",),
}  # fmt: skip
# The section that reads the text as it stands, and the kind that it gives.
_SECTIONS = {
    "characters": ("say_characters", "letters"), "spell-out": ("say_characters", "letters"),
    "verbatim": ("say_characters", "letters"), "digits": ("say_characters", "digits"),
    "number_digit": ("say_characters", "digits"), "telephone": ("say_telephone", "telephone"),
}  # fmt: skip
_WHOLE_NUMBER = re.compile(r"\d{1,100}|[MDCLXVI]+")
_DATE_FIELDS = {"d": "DAY", "m": "MONTH", "y": "YEAR"}


def say_as(engine: "Engine", context: Context, interpretation: str, date_format: str) -> tuple[str, str] | None:
    """The kind and the words of the context's span, or None if it is to be read as if unmarked."""
    written = context.text[context.start : context.end]
    whole = leaf(written, context.start, context.end)
    if interpretation in _SECTIONS:
        return _read(engine, whole, context, *_SECTIONS[interpretation])
    kinds = _KINDS.get(interpretation, ())
    if kinds[:1] in (("cardinal",), ("ordinal",)) and _WHOLE_NUMBER.fullmatch(written) and whole.value is not None:
        return _read(engine, whole, context, f"say_{kinds[0]}", kinds[0])
    if interpretation == "date" and (date := _date(engine, context, date_format.lower())):
        return _read(engine, date, context, "say_date", "date")
    text = written.replace("+", " ") if interpretation == "fraction" else written  # 1+1/2
    if text != written or len(context.text) > context.end:  # nothing beyond the span may join it
        context = Context(context.text[: context.start] + text, context.start, context.end, context.learned)
    found = []
    for own, parse, tokens in engine.candidates(context.text, context.start, context.learned):
        own.cued = True
        reading = engine.try_parse(parse, tokens, own) if own.end == context.end else None
        if reading and reading.kind in kinds:
            found.append((reading.kind, reading.spoken))
    return min(found, key=lambda pair: kinds.index(pair[0]), default=None)


def _read(engine: "Engine", record: Record, context: Context, section: str, kind: str) -> tuple[str, str] | None:
    try:
        words = engine.speaker.sections[section](record, engine.option_tags, context)
    except Refusal:
        return None
    return (kind, engine.without_digits(words, context)) if words else None


def _date(engine: "Engine", context: Context, date_format: str) -> Record | None:
    """A record with the fields in the order of a format such as `dmy` or `yyyymmdd`."""
    letters = re.findall("d+|m+|y+", date_format)
    written = context.text[context.start : context.end]
    is_packed = written.isdecimal() and len(written) == len("".join(letters)) > len(letters)
    digits = [rf"(\d{{{len(run)}}})" if is_packed else r"(\d{1,4})" for run in letters]
    match = re.fullmatch(("" if is_packed else "[-./ ]").join(digits), written)
    if not match or len({run[0] for run in letters}) != len(letters):
        return None
    tokens: list[Lexeme] = []
    parts = []
    for index, run in enumerate(letters):
        name, (start, end) = _DATE_FIELDS[run[0]], match.span(index + 1)
        entries = {}
        if name == "YEAR" and end - start == 2:
            name = "SHORT_YEAR"
        elif name == "MONTH":
            if not (month := engine.lexicon.with_value("MONTH_NAME", int(match[index + 1]))):
                return None
            name = "MONTH" if "d" in date_format else "MONTH_NAME"
            entries = {"MONTH_NAME": month}
        tokens.append((context.start + start, context.start + end, entries))
        parts.append((name, index, index, None))
    record = Shape(("say_date", 0, len(parts) - 1, tuple(parts))).build(context.text, tokens)
    return record if record.is_possible() else None
