"""Showing each step from a text to its words."""

import os
from collections.abc import Iterator

from preprocessor.engine import Candidate, Engine
from preprocessor.parsing.characters import GROUP
from preprocessor.parsing.records import Record
from preprocessor.speaking.context import Context
from preprocessor.speaking.formats import PAUSE
from preprocessor.speaking.learning import Learned
from preprocessor.writing.spoken import spoken_text


def winner(engine: Engine, text: str, start: int, learned: Learned) -> tuple[Context, Candidate] | None:
    found = engine.candidates(text, start, learned)
    return next((each for each in found if engine.try_candidate(*each[1][1:], each[0])), None)


def explain(engine: Engine, text: str) -> Iterator[str]:
    """Every place where something could be parsed, also where nothing came of it."""
    learned = engine.learn(text)
    readings = engine.readings(text, learned)
    ends = {reading.start: reading.end for reading in readings}
    yield "groups: " + " ".join(f"[{group}]" for group in GROUP.findall(text))
    done = position = 0
    for chunk in text.replace("\n", " ").split(" "):
        for start in (position + offset for offset in engine.scanner.starts[chunk]):
            if start >= done and (start in ends or any(engine.candidates(text, start, learned))):
                yield ""
                yield from _expression(engine, text, start, learned)
                done = ends.get(start, done)
        position += len(chunk) + 1
    yield ""
    yield f"spoken: {spoken_text(text, readings)}"


def _expression(engine: Engine, text: str, start: int, learned: Learned) -> Iterator[str]:
    candidates = list(engine.candidates(text, start, learned))
    best = winner(engine, text, start, learned)
    reading = engine.read_at(text, start, learned)
    end = reading.end if reading else candidates[0][0].end
    yield f"{text[start:end]!r} at {start}"
    yield "  terminals:"
    for first, last, _ in (best or candidates[0])[1][3] if candidates else ():
        yield f"    {text[first:last]!r}: {' '.join(engine.lexer.all_terminals(text, first, last))}"
    yield "  candidates:"
    is_decided = False
    seen = set()
    for context, candidate in candidates:
        if best and (context.end, candidate[:3]) == (best[0].end, best[1][:3]):
            verdict, is_decided = "WINS: the longest that a rule reads, then most cues, then highest priority", True
        elif (context.end, candidate[1]) in seen:
            continue
        elif is_decided and best:
            verdict = f"loses: {_why_it_loses(engine, context, candidate, *best)}"
        else:
            verdict = f"refused: {_why_refused(engine, context, candidate)}"
        seen.add((context.end, candidate[1]))
        cues = engine.cues.count(context).get(candidate[1], 0)
        standing = f"priority {engine.priorities[candidate[1]]}" + f", {cues} cue(s)" * bool(cues)
        yield f"    {candidate[1]} {text[start : context.end]!r} ({standing}) {verdict}"
    if best:
        context, (_, name, shape, tokens) = best
        record = shape.build(text, tokens)
        yield f"  record: {_record(record)}"
        yield f"  rule: {_short(engine.speaker.sections[name].place_of_line(record, engine.option_tags, context))}"
    words = PAUSE.sub(" <pause> ", reading.spoken) if reading else None
    yield f"  words ({reading.kind}): {words or '(silent)'}" if reading else "  words: left as written"


def _why_it_loses(engine: Engine, context: Context, candidate: Candidate, best: Context, won: Candidate) -> str:
    if context.end < best.end:
        return "shorter"
    cues = engine.cues.count(context)
    return "fewer cues" if cues.get(candidate[1], 0) < cues.get(won[1], 0) else "lower priority"


def _why_refused(engine: Engine, context: Context, candidate: Candidate) -> str:
    _, name, shape, tokens = candidate
    section = engine.speaker.sections.get(name)
    if not section:
        return f"there is no section [{name}]"
    for part in shape.refusable:
        if not part.build(context.text, tokens).is_possible():
            return f"an impossible {part.type.__name__.lower()}"
    place = section.place_of_line(shape.build(context.text, tokens), engine.option_tags, context)
    return f"by {_short(place)}" if place else f"no line of [{name}] holds"


def _short(place: str | None) -> str:
    return (place or "").rpartition(f"lexicons{os.sep}")[2]


def _record(record: Record) -> str:
    if record.shape.is_token:
        return f"{record.shape.name}={record.text!r}"
    return f"{record.shape.name}:{type(record).__name__}({', '.join(map(_record, record.children))})"
