"""The template of a rule's line, as a function."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from preprocessor.parsing.lexicon import Tags
from preprocessor.parsing.records import DERIVED_FIELDS, Record, leaf
from preprocessor.speaking.conditions import Captures, getter
from preprocessor.speaking.context import Context
from preprocessor.speaking.formats import LIBRARY_FORMATS, NUMBER_SECTIONS, SPLITTERS, TEXT_FORMATS, pause_mark

if TYPE_CHECKING:
    from preprocessor.speaking.speaker import Speaker

Template = Callable[[Record, Tags, Context, Captures], str]
Format = Callable[[Record, Tags, Context], str]
TagChange = Callable[[Record, Tags, Context, Captures], Tags]


class Refusal(Exception):
    """A rule will not read this expression: the next candidate is tried."""


def _refuse(record: Record, tags: Tags, context: Context, captures: Captures) -> str:
    raise Refusal


def _pause(position: int, context: Context) -> str:
    context.consulted += 1
    return f" {pause_mark(position - context.start)} "


class Templates:
    def __init__(self, speaker: "Speaker") -> None:
        self._speaker = speaker

    def build(self, syntax: tuple[Any, ...]) -> Template:
        parts: list[Template] = []
        fields = [
            (index, part[1]) for index, part in enumerate(syntax) if part[0] == "slot" and self._is_field(part[1])
        ]
        for index, (operator, *operands) in enumerate(syntax):
            if operator == "slot":
                parts.append(self._slot(*operands))
            elif operator == "pause":
                earlier = [name for place, name in fields if place < index and name != "."]
                later = [name for place, name in fields if place > index]
                parts.append(self._pause_beside((earlier[::-1] or later or ["."])[0], is_after=bool(earlier)))
            else:
                parts.append(_refuse if operator == "refuse" else self._words(*operands))
        if len(parts) == 1:
            return parts[0]
        return lambda record, tags, context, captures: " ".join(
            "".join([part(record, tags, context, captures) for part in parts]).split()
        )

    def _is_field(self, name: str) -> bool:
        stem = name.rstrip("0123456789")
        return stem in ("", ".", *DERIVED_FIELDS) or not self._speaker.fields.isdisjoint((name, stem))

    @staticmethod
    def _words(words: str) -> Template:
        return lambda record, tags, context, captures: words

    @staticmethod
    def _pause_beside(name: str, *, is_after: bool) -> Template:
        get = getter(name)

        def pause(record: Record, tags: Tags, context: Context, captures: Captures) -> str:
            field = get(record, captures) or record
            return _pause(field.end if is_after else field.start, context)

        return pause

    def _slot(self, name: str, format_name: str | None, tag_changes: tuple[tuple[str, str], ...]) -> Template:
        changes = [self._tag_change(sign, source) for sign, source in tag_changes]
        if name in SPLITTERS:
            get, say = getter("."), self._piecewise(name, self._format(format_name))
        elif self._is_field(name):
            get = getter(name)
            say = self._speaker.say_plainly if name == "." and not format_name else self._format(format_name)
        else:
            get, say = getter("."), self._macro(name)

        def fill(record: Record, tags: Tags, context: Context, captures: Captures) -> str:
            field = get(record, captures)
            if field is None:
                return ""
            for change in changes:
                tags = change(record, tags, context, captures)
            return say(field, tags, context)

        return fill

    def _macro(self, name: str) -> Format:
        section = self._speaker.sections[name]
        return lambda record, tags, context: section.read(record, tags, context) or ""

    def _format(self, name: str | None) -> Format:
        speaker = self._speaker
        if name is None:
            return speaker.say
        if name in TEXT_FORMATS:
            convert = TEXT_FORMATS[name]
            return lambda record, tags, context: convert(record.text)
        if name in LIBRARY_FORMATS:
            form = LIBRARY_FORMATS[name]
            return lambda record, tags, context: speaker.say_with_library(record, form, context)
        if name == "cased":
            return self._say_cased
        if name.isupper():
            return self._look_up(name)
        section, wants_digits = speaker.sections[name], name in NUMBER_SECTIONS

        def say(record: Record, tags: Tags, context: Context) -> str:
            if wants_digits and (not record.text.isdecimal() or record.text[0] == "0"):
                record = record.field("value") or record
            words = section.read(record, tags, context)
            return speaker.say_plainly(record, tags, context) if words is None else words

        return say

    def _say_cased(self, record: Record, tags: Tags, context: Context) -> str:
        words = self._speaker.say(record, tags, context)
        return words[:1].upper() + words[1:] if record.text[0].isupper() else words

    def _look_up(self, terminal: str) -> Format:
        lexicon = self._speaker.lexicon

        def say(record: Record, tags: Tags, context: Context) -> str:
            entry = lexicon.find(terminal, record.text) or lexicon.find(terminal, record.text.lower())
            if not entry and isinstance(value := record.value, int):
                entry = lexicon.with_value(terminal, value)
            return entry.form(tags) if entry else record.text

        return say

    @staticmethod
    def _piecewise(splitter: str, say: Format) -> Format:
        pattern, pauses = SPLITTERS[splitter]

        def say_pieces(record: Record, tags: Tags, context: Context) -> str:
            words: list[str] = []
            end = 0
            for match in pattern.finditer(record.text):
                if pauses and words:
                    words.append(_pause(end, context).strip())
                end = record.start + match.end()
                words.append(say(leaf(match[0], record.start + match.start(), end), tags, context))
            return " ".join(filter(None, words))

        return say_pieces

    def _tag_change(self, sign: str, name: str) -> TagChange:
        speaker = self._speaker
        merged, own = speaker.merged, frozenset([name])
        if sign == "+":
            return lambda record, tags, context, captures: merged[tags, own]
        if sign == "-":
            return lambda record, tags, context, captures: tags - own
        if not self._is_field(name):
            say = self._macro(name)
            return lambda record, tags, context, captures: merged[tags, frozenset(say(record, tags, context).split())]
        get = getter(name)

        def agree(record: Record, tags: Tags, context: Context, captures: Captures) -> Tags:
            field = get(record, captures)
            return merged[tags, speaker.tags_of(field) & speaker.features] if field else tags

        return agree
