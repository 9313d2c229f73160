"""Reading a text whose markup says how parts of it are to be read."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping

from preprocessor.engine import Engine, Reading
from preprocessor.reading.source import OPAQUE, Direction, Source, clean
from preprocessor.speaking.context import REACH, Context
from preprocessor.speaking.learning import Learned
from preprocessor.speaking.say_as import say_as
from preprocessor.writing.spoken import spoken_text

_LAST_MARKS = ".!?…:;,"


def directed_readings(
    source: Source, engine: Engine, other_engines: Mapping[str, Engine], learned: Learned, start: int
) -> list[Reading]:
    text = source.text
    stretches = list(_stretches(source, engine, other_engines))
    fixed: list[Reading] = []
    for direction in sorted(source.directions, key=lambda each: (each.start, -each.end)):
        if direction.start >= (fixed[-1].end if fixed else start):
            own = stretches[bisect_right(stretches, direction.start, key=lambda stretch: stretch[0]) - 1][2]
            if reading := _fixed_reading(direction, text, own, learned):
                fixed.append(reading)
    masked = _masked(text, fixed)
    found = list(fixed)
    for first, last, own in stretches:
        readings = own.readings(masked[first:last], learned, max(0, start - first))
        for reading in readings:
            # Where another language takes over is no end of a line.
            is_cut = reading.end + first < len(text) and not masked[first + reading.end : last].strip(" ")
            ends = reading.ends_sentence and not (is_cut and last < len(text) and text[last] != "\n")
            found.append(Reading(reading.start + first, reading.end + first, reading.kind, reading.spoken, ends))
    closes = {each.start for each in source.directions if each.role == "close" and each.start > start}
    found += [Reading(end, end, "punctuation", ".") for end in closes if _lacks_mark(text, end)]
    return sorted(found)


def _lacks_mark(text: str, end: int) -> bool:
    return text[max(0, end - 4) : end].rstrip("\"'”’»)] ")[-1:] not in _LAST_MARKS


def _stretches(source: Source, engine: Engine, others: Mapping[str, Engine]) -> Iterator[tuple[int, int, Engine]]:
    """The text cut up by language. The innermost element decides."""
    outermost_first = [direction for direction in source.directions[::-1] if direction.role == "lang"]
    spans = sorted(outermost_first, key=lambda span: (span.start, -span.end))
    outer = [(len(source.text), engine)]
    changes = {0: engine}
    for span in (*spans, None):
        while len(outer) > 1 and (span is None or outer[-1][0] <= span.start):
            end = outer.pop()[0]
            changes[end] = outer[-1][1]
        if span:
            outer.append((span.end, others[span.value]))
            changes[span.start] = outer[-1][1]
    start, current = 0, changes[0]
    for position, following in changes.items():
        if following is not current and position < len(source.text):
            yield start, position, current
            start, current = position, following
    yield start, len(source.text), current


def _fixed_reading(direction: Direction, text: str, engine: Engine, learned: Learned) -> Reading | None:
    written = text[direction.start : direction.end] if direction.role in ("sub", "say-as") else OPAQUE
    start = direction.start + len(written) - len(written.lstrip())
    end = direction.end - len(written) + len(written.rstrip())
    if start >= end:
        return None
    if direction.role == "kept":
        return Reading(start, end, "kept", direction.value)
    if direction.role == "pause":
        return Reading(start, end, "pause", "")
    if direction.role == "sub":
        alias = clean(direction.value).strip()
        digits = [reading for reading in engine.readings(alias) if any(map(str.isdigit, alias[slice(*reading[:2])]))]
        return Reading(start, end, "substitution", spoken_text(alias, digits))
    if direction.role == "say-as":
        left = max(0, start - REACH - 1)
        context = Context(text[left : end + REACH + 1], start - left, end - left, learned)
        if said := say_as(engine, context, direction.value.rpartition(":")[2], direction.detail):
            return Reading(start, end, *said)
    return None


def _masked(text: str, fixed: list[Reading]) -> str:
    """No expression may reach into what is read already."""
    pieces, done = [], 0
    for reading in fixed:
        pieces += [text[done : reading.start], OPAQUE * (reading.end - reading.start)]
        done = reading.end
    return "".join(pieces) + text[done:]
