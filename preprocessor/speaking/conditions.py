"""The conditions of a rule's line, as functions."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from preprocessor.parsing.lexicon import Tags
from preprocessor.parsing.records import Record, leaf
from preprocessor.speaking.context import Context
from preprocessor.speaking.patterns import Pattern, word_test

if TYPE_CHECKING:
    from preprocessor.speaking.speaker import Speaker

Captures = list[Record]
Condition = Callable[[Record, Tags, Context, Captures], object]
Getter = Callable[[Record, Captures], Record | None]


def getter(name: str) -> Getter:
    """How to find `.`, a numbered capture or a field."""
    if name == ".":
        return lambda record, captures: record
    if name.isdecimal():
        index = int(name) - 1
        return lambda record, captures: captures[index] if index < len(captures) and captures[index].text else None
    return lambda record, captures: record.field(name)


class Conditions:
    """One method for each operator of `languages.rule_syntax`."""

    def __init__(self, speaker: "Speaker") -> None:
        self._speaker = speaker

    def build(self, syntax: tuple[Any, ...]) -> Condition:
        condition: Condition = getattr(self, f"_{syntax[0]}")(*syntax[1:])
        return condition

    def _not(self, syntax: tuple[Any, ...]) -> Condition:
        holds = self.build(syntax)
        return lambda record, tags, context, captures: not holds(record, tags, context, list(captures))

    def _has(self, names: frozenset[str]) -> Condition:
        getters = [getter(name) for name in names]
        return lambda record, tags, context, captures: any(get(record, captures) for get in getters)

    def _tagged(self, wanted: Tags) -> Condition:
        return lambda record, tags, context, captures: not wanted.isdisjoint(tags)

    def _cued(self) -> Condition:
        def holds(record: Record, tags: Tags, context: Context, captures: Captures) -> bool:
            context.consulted += 1
            return context.cued

        return holds

    def _asks(self, name: str) -> Condition:
        section = self._speaker.sections[name]
        return lambda record, tags, context, captures: section.read(record, tags, context) not in (None, "", "no")

    def _matches(self, name: str, pattern: str) -> Condition:
        get, matches = getter(name), re.compile(pattern).fullmatch

        def holds(record: Record, tags: Tags, context: Context, captures: Captures) -> bool:
            field = get(record, captures)
            if not field or not (match := matches(field.text)):
                return False
            for group in range(1, match.re.groups + 1):
                captures.append(
                    leaf(match[group] or "", field.start + match.start(group), field.start + match.end(group))
                )
            return True

        return holds

    def _is(self, name: str, alternatives: Any) -> Condition:
        get, test, tags_of = getter(name), word_test(alternatives, self._speaker.words), self._speaker.tags_of

        def holds(record: Record, tags: Tags, context: Context, captures: Captures) -> object:
            field = get(record, captures)
            return field and test(field.text, tags_of(field), context)

        return holds

    def _within(self, name: str, spans: tuple[tuple[int, float], ...]) -> Condition:
        get = getter(name)

        def holds(record: Record, tags: Tags, context: Context, captures: Captures) -> bool:
            field = get(record, captures)
            if field and (value := field.value) is not None:
                for low, high in spans:
                    if low <= value <= high:
                        return True
            return False

        return holds

    def _less(self, *names: str) -> Condition:
        getters = [getter(name) for name in names]

        def holds(record: Record, tags: Tags, context: Context, captures: Captures) -> bool:
            left, right = (field.value if (field := get(record, captures)) else None for get in getters)
            return left is not None and right is not None and left < right

        return holds

    def _before(self, items: tuple[Any, ...]) -> Condition:
        return self._neighbours(items, Context.before, -1)

    def _after(self, items: tuple[Any, ...]) -> Condition:
        return self._neighbours(items, Context.after, 1)

    def _neighbours(self, items: tuple[Any, ...], side: Callable[[Context], list[str]], direction: int) -> Condition:
        match = Pattern(items[::direction], self._speaker.words).match

        def holds(record: Record, tags: Tags, context: Context, captures: Captures) -> bool:
            words = match(side(context), context)
            if words:
                captures += [leaf(word, record.start, record.start) for word in words[::direction]]
            return words is not None

        return holds

    def _text_before(self, pattern: str) -> Condition:
        search = re.compile(rf"(?:{pattern})\Z").search
        return lambda record, tags, context, captures: search(context.text_before())

    def _text_after(self, pattern: str) -> Condition:
        match = re.compile(pattern).match
        return lambda record, tags, context, captures: match(context.text_after())
