"""Saying a record by one language's rules."""

from typing import Any

from preprocessor.memo import Memo
from preprocessor.parsing.lexicon import Entry, Lexicon, Tags
from preprocessor.parsing.records import Record, leaf
from preprocessor.speaking.conditions import Condition, Conditions
from preprocessor.speaking.context import Context
from preprocessor.speaking.numbers import Numbers
from preprocessor.speaking.sections import Section
from preprocessor.speaking.templates import Refusal, Template, Templates
from preprocessor.speaking.words import WordClasses

NO_TAGS: Tags = frozenset()


class Speaker:
    def __init__(self, compiled: dict[str, Any], lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.words = WordClasses(compiled)
        self.fields: frozenset[str] = compiled["fields"]
        self.sections = {name: Section(name, syntax, self) for name, syntax in compiled["sections"].items()}
        self.conditions: Memo[tuple[Any, ...], Condition] = Memo(Conditions(self).build)
        self.templates: Memo[tuple[Any, ...], Template] = Memo(Templates(self).build)
        self.merged: Memo[tuple[Tags, Tags], Tags] = Memo(self._merge)
        self._numbers = Numbers(compiled)
        self._feature_groups = [frozenset(group) for group in compiled["settings"]["features"]]
        self.features = NO_TAGS.union(*self._feature_groups)

    def _merge(self, pair: tuple[Tags, Tags]) -> Tags:
        """A new gender, case or number takes the place of the old one."""
        old, new = pair
        return old.difference(*(group for group in self._feature_groups if group & new)) | new

    def say(self, record: Record, tags: Tags, context: Context) -> str:
        """By the section of the record's own name, if a line of it holds."""
        section = self.sections.get(record.shape.name)
        words = section.read(record, tags, context) if section else None
        return self.say_plainly(record, tags, context) if words is None else words

    def say_plainly(self, record: Record, tags: Tags, context: Context) -> str:
        """An entry's form, a rule's parts in order, a number's cardinal, or else the text."""
        if record.entry:
            return record.entry.form(tags)
        if not record.shape.is_token:
            return " ".join(filter(None, [self.say(child, tags, context) for child in record.children]))
        if record.text[:1].isdigit() and (number := record.field("value")):
            return self.sections["cardinal"].read(number, tags, context) or record.text
        return record.text

    def say_with_library(self, record: Record, form: str, context: Context) -> str:
        value = record.value
        if not isinstance(value, int):
            raise Refusal
        words = self._numbers.spell(value, form)
        if words is None and value > 9:
            return self.say_digits(str(value), context)
        if words is None:
            raise Refusal
        return words

    def say_digits(self, digits: str, context: Context) -> str:
        return " ".join([self.say_plainly(leaf(digit, 0, 0), NO_TAGS, context) for digit in digits])

    def tags_of(self, record: Record) -> Tags:
        """An entry's tags, a number's plural category, or a word's classes."""
        head = record.head
        if head.entry:
            return head.entry.tags
        is_number = not head.shape.is_token or head.text[:1].isdigit()
        if is_number and (value := head.value) is not None:
            return self._numbers.tags(head, value)
        return self.words.of[head.text]

    def applies(self, entry: Entry, context: Context) -> bool:
        """Whether an entry's `when` column holds."""
        record = leaf(context.text[context.start : context.end], context.start, context.end)
        captures: list[Record] = []
        return all(self.conditions[condition](record, NO_TAGS, context, captures) for condition in entry.when)
