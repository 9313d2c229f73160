"""Saying a record by one language's rules."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from preprocessor.languages.regexes import define_methods, regexes
from preprocessor.memo import LONGEST_KEY, MEMO_SIZE, Memo
from preprocessor.parsing.lexicon import Entry, Lexicon, Tags
from preprocessor.parsing.records import PIECE, Record, Shape, leaf
from preprocessor.speaking.context import Context
from preprocessor.speaking.formats import LIBRARY_FORMATS, NUMBER_SECTIONS, SPLITTERS, TEXT_FORMATS, pause_mark
from preprocessor.speaking.learning import Learned
from preprocessor.speaking.numbers import Numbers
from preprocessor.speaking.patterns import Patterns, is_name
from preprocessor.speaking.words import WordClasses

NO_TAGS: Tags = frozenset()
Reader = Callable[[Record, Tags, Context], str | None]  # a section; None if no line of it holds


class Refusal(Exception):
    """A rule will not read this expression: the next candidate is tried."""


class Speaker:
    def __init__(self, compiled: dict[str, Any], lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.regexes = regexes(compiled["regexes"])
        self.words = WordClasses(compiled)
        self.sections: dict[str, Reader] = {}
        self._kinds: dict[str, list[str]] = compiled["kinds"]
        self._whens: dict[int, Callable[[Record, Tags, Context], object]] = {}
        self._numbers = Numbers(compiled)
        self._feature_groups = [frozenset(group) for group in compiled["settings"]["features"]]
        self._features = NO_TAGS.union(*self._feature_groups)
        self._merged: Memo[tuple[Tags, Tags], Tags] = Memo(self._merge)
        self._formats: Memo[str, Reader] = Memo(self._format)
        # The words for each text, by format, shape, tags and entry.
        self._remembered: Memo[tuple[str | None, str, Tags, Entry | None], dict[str, str]] = Memo(lambda _: {})
        self._room = MEMO_SIZE  # for more texts
        # What the functions that `languages.rule_compiler` wrote may use.
        names = {
            "readers": self.sections, "whens": self._whens, "rewrites": {}, "Refusal": Refusal,
            "classes": self.words.of, "merged": self._merged, "match_items": Patterns(self.words.of).match,
            "is_name": is_name, "is_pronounceable": self.words.phonotactics.is_pronounceable,
            "tags_of": self.tags_of, "agree": self._agree, "add_tags": self._add_tags,
            "say_plainly": self.say_plainly, "say_in": self._say_in, "say_part": self._say_part,
            "say_pieces": self._say_pieces, "say_with_library": self._say_with_library, "pause": _pause,
            "has_one_form": _has_one_form, "value_of": _value_of, "group_of": _group_of, "neighbour": _neighbour,
        }  # fmt: skip
        define_methods(names, compiled["rules"]["regexes"], self.regexes)
        for piece in compiled["rules"]["code"]:
            exec(piece, names)

    def kind_of(self, name: str, shape: Shape) -> str:
        """Of a class's several kinds, the first that is a field of the record, or else the last."""
        for kind in self._kinds[name]:
            if kind in shape.fields:
                break
        return kind

    def applies(self, entry: Entry, text: str, start: int, end: int, learned: Learned) -> object:
        """Whether an entry's `when` column holds."""
        return self._whens[entry.when](leaf(text[start:end], start, end), NO_TAGS, Context(text, start, end, learned))

    # Tags

    def tags_of(self, record: Record) -> Tags:
        """An entry's tags, a number's plural category, or a word's classes."""
        head = record if record.shape.is_token else record.head
        if head.entry:
            return head.entry.tags
        is_number = not head.shape.is_token or head.text[:1].isdigit()
        if is_number and (value := head.value) is not None:
            return self._numbers.tags(head, value)
        return self.words.of[head.text]

    def _merge(self, pair: tuple[Tags, Tags]) -> Tags:
        """A new gender, case or number takes the place of the old one."""
        old, new = pair
        return old.difference(*(group for group in self._feature_groups if group & new)) | new

    def _agree(self, tags: Tags, record: Record | None) -> Tags:
        return self._merged[tags, self.tags_of(record) & self._features] if record else tags

    def _add_tags(self, section: Reader, record: Record, tags: Tags, context: Context) -> Tags:
        words = section(record, tags, context)
        return self._merged[tags, frozenset(words.split())] if words else tags

    # Words

    def say_plainly(self, record: Record, tags: Tags, context: Context) -> str:
        """An entry's form, a rule's parts in order, a number's cardinal, or else the text."""
        if record.entry:
            return record.entry.form(tags)
        if not record.shape.is_token:
            return " ".join(
                filter(None, [self._say_part(part, None, record, tags, context) for part in record.shape.children])
            )
        if record.text[:1].isdigit() and (number := record.field("value")):
            return self.sections["cardinal"](number, tags, context) or record.text
        return record.text

    def say_digits(self, digits: str, context: Context) -> str:
        return " ".join([self._say_in(None, leaf(digit, 0, 0), NO_TAGS, context) for digit in digits])

    def _say_part(self, shape: Shape, format_name: str | None, record: Record, tags: Tags, context: Context) -> str:
        if shape.first != shape.last:
            return self._formatted(format_name, shape.build(record.source, record.tokens), tags, context)
        start, end, entries = record.tokens[shape.first]
        known = self._remembered[format_name, shape.path, tags, entries.get(shape.terminal)]
        if words := known.get(record.source[start:end]):  # spares building its record
            return words
        while not format_name and len(shape.children) == 1 and shape.name not in self.sections:
            shape = shape.children[0]
        return self._remember(known, format_name, shape.build(record.source, record.tokens), tags, context)

    def _say_in(self, format_name: str | None, record: Record | None, tags: Tags, context: Context) -> str:
        if record is None:
            return ""
        if not record.shape.is_token:
            return self._formatted(format_name, record, tags, context)
        known = self._remembered[format_name, record.shape.path, tags, record.entry]
        return known.get(record.text) or self._remember(known, format_name, record, tags, context)

    def _remember(self, known: dict[str, str], name: str | None, record: Record, tags: Tags, context: Context) -> str:
        """A single token's words are kept, unless they depended on its neighbours."""
        consulted = context.consulted
        words = self._formatted(name, record, tags, context)
        if context.consulted == consulted and len(record.text) <= LONGEST_KEY:
            known[record.text] = words
            self._room -= 1
            if self._room <= 0:
                self._remembered.clear()
                self._room = MEMO_SIZE
        return words

    def _formatted(self, name: str | None, record: Record, tags: Tags, context: Context) -> str:
        """By the format, or else by the section of the record's own name, if a line of it holds."""
        reader = self._formats[name] if name else self.sections.get(record.shape.name)
        words = reader(record, tags, context) if reader else None
        return self.say_plainly(record, tags, context) if words is None else words

    def _format(self, name: str) -> Reader:
        if name in self.sections:
            return partial(self._say_value, self.sections[name]) if name in NUMBER_SECTIONS else self.sections[name]
        if name in TEXT_FORMATS:
            return lambda record, tags, context: TEXT_FORMATS[name](record.text)
        if name in LIBRARY_FORMATS:
            return partial(self._say_with_library, LIBRARY_FORMATS[name])
        return self._say_cased if name == "cased" else partial(self._say_entry, name)

    def _say_value(self, section: Reader, record: Record, tags: Tags, context: Context) -> str:
        if not record.text.isdecimal() or record.text[0] == "0":
            record = record.field("value") or record
        words = section(record, tags, context)
        return self.say_plainly(record, tags, context) if words is None else words

    def _say_cased(self, record: Record, tags: Tags, context: Context) -> str:
        words = self._formatted(None, record, tags, context)
        return words[:1].upper() + words[1:] if record.text[0].isupper() else words

    def _say_entry(self, terminal: str, record: Record, tags: Tags, context: Context) -> str:
        entry = self.lexicon.find(terminal, record.text) or self.lexicon.find(terminal, record.text.lower())
        if not entry and isinstance(value := record.value, int):
            entry = self.lexicon.with_value(terminal, value)
        return entry.form(tags) if entry else record.text

    def _say_with_library(self, form: str, record: Record, tags: Tags, context: Context) -> str:
        value = record.value
        if not isinstance(value, int):
            raise Refusal
        words = self._numbers.spell(value, form)
        if words is None and value <= 9:
            raise Refusal
        return words or self.say_digits(str(value), context)

    def _say_pieces(self, splitter: str, format_name: str | None, record: Record, tags: Tags, context: Context) -> str:
        pattern, pauses = SPLITTERS[splitter]
        known = self._remembered[format_name, PIECE.path, tags, None]
        words = [] if pauses else list(map(known.get, pattern.findall(record.text)))
        if pauses or None in words:
            words, end = [], 0
            for match in pattern.finditer(record.text):
                if pauses and words:
                    words.append(_pause(end, context).strip())
                piece, end = match[0], record.start + match.end()
                words.append(
                    known.get(piece)
                    or self._remember(known, format_name, leaf(piece, end - len(piece), end), tags, context)
                )
        return " ".join(filter(None, words))


def _pause(position: int, context: Context) -> str:
    context.consulted += 1
    return f" {pause_mark(position - context.start)} "


def _has_one_form(record: Record, shape: Shape) -> bool:
    """Whether a field is an entry that no tag changes."""
    entry = record.tokens[shape.first][2].get(shape.symbol)
    return entry is not None and len(entry.forms) == 1 and not entry.forms[0][0]


def _value_of(record: Record | None) -> float | None:
    return record.value if record else None


def _group_of(match: re.Match[str], group: int, whole: Record) -> Record | None:
    start, end = match.span(group)
    return leaf(match[group], whole.start + start, whole.start + end) if end > start else None


def _neighbour(word: str, record: Record) -> Record | None:
    return leaf(word, record.start, record.start) if word else None
