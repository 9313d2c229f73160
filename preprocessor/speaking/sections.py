"""A section of a `.rules` file: the first line whose conditions hold speaks, then the rewrites apply."""

import re
from functools import cached_property
from typing import TYPE_CHECKING, Any

from preprocessor.memo import LONGEST_KEY, MEMO_SIZE
from preprocessor.parsing.lexicon import Tags
from preprocessor.parsing.records import DERIVED_FIELDS, PIECE, Record, Shape
from preprocessor.speaking.conditions import Captures, Condition
from preprocessor.speaking.context import Context
from preprocessor.speaking.templates import Template

if TYPE_CHECKING:
    from preprocessor.speaking.speaker import Speaker

Line = tuple[list[Condition], Template, str]


def _is_static(name: str) -> bool:
    """Whether a shape alone tells if a record has this field."""
    return name != "." and not name.isdecimal() and name not in DERIVED_FIELDS


def _decided(condition: tuple[Any, ...], shape: Shape) -> bool | None:
    """What the shape settles of a condition, if anything."""
    operator = condition[0]
    if operator == "not":
        inner = _decided(condition[1], shape)
        return None if inner is None else not inner
    if operator == "has" and all(map(_is_static, condition[1])):
        return not condition[1].isdisjoint(shape.fields)
    if operator in ("matches", "is", "within", "less") and _is_static(condition[1]):
        return None if condition[1] in shape.fields else False
    return None


class Section:
    """Its lines become functions when first needed, which keeps start-up short."""

    def __init__(self, name: str, syntax: tuple[Any, ...], speaker: "Speaker") -> None:
        self.name = name
        self.kinds: list[str] = syntax[0] or [name.rpartition("_")[2]]
        self._lines, self._written_rewrites = syntax[1:]
        self._speaker = speaker
        self._plans: dict[frozenset[str], list[Line]] = {}
        self._remembered: dict[tuple[str, str, Tags], str | None] = {}

    def kind_of(self, shape: Shape) -> str:
        """Of several kinds, the first that is a field of the record, or else the last."""
        for kind in self.kinds:
            if kind in shape.fields:
                break
        return kind

    def plan(self, shape: Shape) -> list[Line]:
        """The lines that can hold for this shape, without the conditions that it settles."""
        fields = frozenset(shape.fields)
        if (lines := self._plans.get(fields)) is None:
            lines = []
            for conditions, template, place in self._lines:
                verdicts = [_decided(condition, shape) for condition in conditions]
                if False not in verdicts:
                    left = [
                        self._speaker.conditions[c] for c, known in zip(conditions, verdicts, strict=True) if not known
                    ]
                    lines.append((left, self._speaker.templates[template], place))
                    if not left:
                        break
            self._plans[fields] = lines
        return lines

    @cached_property
    def _rewrites(self) -> list[tuple[list[Condition], re.Pattern[str], str]]:
        return [
            ([self._speaker.conditions[condition] for condition in conditions], re.compile(pattern), replacement)
            for conditions, pattern, replacement, _ in self._written_rewrites
        ]

    def read(self, record: Record, tags: Tags, context: Context) -> str | None:
        """None if no line holds."""
        if not record.shape.is_token or record.entry or len(record.text) > LONGEST_KEY:
            return self._read(record, tags, context)
        key = record.text, record.shape.name, tags
        words = self._remembered.get(key, self)
        if not isinstance(words, Section):
            return words
        consulted = context.consulted
        words = self._read(record, tags, context)
        if context.consulted == consulted:
            if len(self._remembered) >= MEMO_SIZE // 4:
                self._remembered.clear()
            self._remembered[key] = words
        return words

    def _read(self, record: Record, tags: Tags, context: Context) -> str | None:
        shape = record.shape
        lines = shape.plans.get(self)
        if lines is None:
            lines = self.plan(shape)
            if shape is not PIECE:  # all languages share that one, and it would keep them alive
                shape.plans[self] = lines
        for conditions, template, _ in lines:
            captures: Captures = []
            for holds in conditions:
                if not holds(record, tags, context, captures):
                    break
            else:
                words = template(record, tags, context, captures)
                return self._rewrite(words, record, tags, context) if self._written_rewrites else words
        return None

    def place_of_line(self, record: Record, tags: Tags, context: Context) -> str | None:
        """Where the first line that holds was written."""
        for conditions, _, place in self.plan(record.shape):
            captures: Captures = []
            if all(holds(record, tags, context, captures) for holds in conditions):
                return place
        return None

    def _rewrite(self, words: str, record: Record, tags: Tags, context: Context) -> str:
        for conditions, pattern, replacement in self._rewrites:
            if pattern.search(words) and all(holds(record, tags, context, []) for holds in conditions):
                words = pattern.sub(replacement, words)
        return words
