"""Showing each step from a text to its words."""

import os
from collections.abc import Iterator

from preprocessor.engine import Candidate, Engine
from preprocessor.parsing.characters import GROUP
from preprocessor.parsing.records import Record
from preprocessor.speaking.formats import PAUSE
from preprocessor.speaking.learning import Learned
from preprocessor.writing.spoken import spoken_text


def winner(engine: Engine, text: str, start: int, learned: Learned) -> Candidate | None:
    for context, parse, tokens in engine.candidates(text, start, learned):
        if engine.try_parse(parse, tokens, context):
            return context, parse, tokens
    return None


def explain(engine: Engine, text: str) -> Iterator[str]:
    """Every place where something could be parsed, also where nothing came of it."""
    learned = engine.learn(text)
    readings = engine.readings(text, learned)
    ends = {reading.start: reading.end for reading in readings}
    yield "groups: " + " ".join(f"[{group}]" for group in GROUP.findall(text))
    done = 0
    for start in engine.scanner.starts(text, 0, ()):
        if start >= done and (start in ends or engine.candidates(text, start, learned)):
            yield ""
            yield from _expression(engine, text, start, learned)
            done = ends.get(start, done)
    yield ""
    yield f"spoken: {spoken_text(text, readings)}"


def _expression(engine: Engine, text: str, start: int, learned: Learned) -> Iterator[str]:
    best = winner(engine, text, start, learned)
    candidates = engine.candidates(text, start, learned)
    shown = best or next(iter(candidates), None)
    reading = engine.read_at(text, start, learned)
    yield f"{text[start : shown[0].end if shown else reading.end if reading else start]!r} at {start}"
    yield "  terminals:"
    for first, last, _ in shown[2] if shown else ():
        yield f"    {text[first:last]!r}: {' '.join(engine.lexer.all_terminals(text, first, last))}"
    yield "  candidates:"
    yield from _verdicts(engine, candidates, best)
    if best:
        context, parse, tokens = best
        yield f"  record: {_record(parse.shape().build(text, tokens))}"
        yield f"  rule: {_short(context.place)}"
    if reading:
        yield f"  words ({reading.kind}): {PAUSE.sub(' <pause> ', reading.spoken) or '(silent)'}"
    else:
        yield "  words: left as written"


def _verdicts(engine: Engine, candidates: list[Candidate], best: Candidate | None) -> Iterator[str]:
    is_decided = False
    seen = set()
    for context, parse, tokens in candidates:
        cues = engine.cues.count(context)
        if best and not is_decided and (context.end, parse) == (best[0].end, best[1]):
            verdict, is_decided = "WINS: the longest that a rule reads, then most cues, then highest priority", True
        elif (context.end, parse.name) in seen:
            continue
        elif not (best and is_decided):
            verdict = f"refused: {_why_refused(engine, (context, parse, tokens))}"
        elif context.end < best[0].end:
            verdict = "loses: shorter"
        else:
            verdict = "loses: " + (
                "fewer cues" if cues.get(parse.name, 0) < cues.get(best[1].name, 0) else "lower priority"
            )
        seen.add((context.end, parse.name))
        standing = f"priority {engine.priorities[parse.name]}" + f", {cues.get(parse.name)} cue(s)" * (
            parse.name in cues
        )
        yield f"    {parse.name} {context.text[context.start : context.end]!r} ({standing}) {verdict}"


def _why_refused(engine: Engine, candidate: Candidate) -> str:
    context, parse, tokens = candidate
    if parse.name not in engine.speaker.sections:
        return f"there is no section [{parse.name}]"
    for part in parse.shape().refusable:
        if not part.build(context.text, tokens).is_possible():
            return f"an impossible {part.type.__name__.lower()}"
    engine.try_parse(parse, tokens, context)
    return f"by {_short(context.place)}" if context.place else f"no line of [{parse.name}] holds"


def _short(place: str) -> str:
    return place.rpartition(f"lexicons{os.sep}")[2]


def _record(record: Record) -> str:
    if record.shape.is_token:
        return f"{record.shape.name}={record.text!r}"
    return f"{record.shape.name}:{type(record).__name__}({', '.join(map(_record, record.children))})"
