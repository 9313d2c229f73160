"""Turning the rules of a language into Python functions, once, for the cache.

Interpreting them would cost a call for every condition and slot.
Each section becomes a function of `record`, `tags` and `context`, whose lines are `if` statements. The names
that the functions use are defined by `speaking.speaker`. Whatever an author wrote enters only as a literal.
"""

import re
from collections.abc import Collection, Sequence
from typing import Any

from preprocessor.languages.pattern_analysis import match_lengths, only_texts
from preprocessor.languages.pattern_compiler import PatternWriter, is_one_class, nearest_classes
from preprocessor.languages.python_source import PythonSource
from preprocessor.languages.rule_syntax import Syntax
from preprocessor.parsing.characters import LONGEST_TOKEN
from preprocessor.parsing.records import DERIVED_FIELDS
from preprocessor.speaking.context import NOTHING, REACH
from preprocessor.speaking.formats import LIBRARY_FORMATS, SPLITTERS

_ARGUMENTS = "record, tags, context"
_SIDES = ("before", "after")


def compile_rules(sections: dict[str, Any], whens: Sequence[Syntax], fields: Collection[str]) -> dict[str, Any]:
    """The code fills `readers` by section and `whens` by number."""
    writer = _Writer(sections, fields)
    for name, (_, lines, rewrites) in sections.items():
        writer.section(name, lines, bool(rewrites))
        if rewrites:
            writer.rewrites(name, rewrites)
    for number, conditions in enumerate(whens):
        writer.when(number, conditions)
    return {
        "code": writer.source.compiled("<rules>"),
        "regexes": writer.source.regex_names(),
        "literals": frozenset(writer.patterns.literals),
    }


def _outwards(side: str, items: Syntax) -> Syntax:
    return items[::-1] if side == "before" else items


class _Writer:
    def __init__(self, sections: dict[str, Any], fields: Collection[str]) -> None:
        self._sections = sections
        self._fields = fields
        self.source = PythonSource()
        self.patterns = PatternWriter(self.source)
        self._captures: list[str] = []  # of the line at hand: how to get each as a record, or None

    def section(self, name: str, lines: list[Syntax], is_rewritten: bool) -> None:
        with self.source.function(f"read({_ARGUMENTS})"):
            self.source.add("    fields = record.shape.fields")
            for conditions, template, place in lines:
                if conditions and conditions[0][0] in _SIDES:
                    self.source.work_out(nearest_classes(conditions[0][0]))
                self.source.add(f"    if {self._line(conditions)}:")
                if name in self._fields:
                    self.source.add(f"        context.place = context.place or {place!r}")  # for `explain`
                if template == (("refuse",),):
                    self.source.add("        raise Refusal")
                elif is_rewritten:
                    self.source.add(f"        return rewrites[{name!r}]({self._template(template)}, {_ARGUMENTS})")
                else:
                    self.source.add(f"        return {self._template(template)}")
        self.source.add(f"readers[{name!r}] = read")

    def rewrites(self, name: str, rewrites: list[Syntax]) -> None:
        with self.source.function(f"rewrite(words, {_ARGUMENTS})"):
            self.source.add("    fields = record.shape.fields")
            for conditions, pattern, replacement, _ in rewrites:
                cheap = self._line(tuple(condition for condition in conditions if condition[0] == "tagged"))
                others = self._line(tuple(condition for condition in conditions if condition[0] != "tagged"))
                self.source.add(
                    f"    if {cheap} and {self.source.regex(pattern, 'search')}(words) and {others}:",
                    f"        words = {self.source.regex(pattern, 'sub')}({replacement!r}, words)",
                )
            self.source.add("    return words")
        self.source.add(f"rewrites[{name!r}] = rewrite")

    def when(self, number: int, conditions: Syntax) -> None:
        with self.source.function(f"holds({_ARGUMENTS})"):
            self.source.add("    fields = record.shape.fields", f"    return {self._line(conditions)}")
        self.source.add(f"whens[{number}] = holds")

    # Fields

    def _is_static(self, name: str) -> bool:
        """Whether the name is a part of the parse tree."""
        return name in self._fields or (name.rstrip("0123456789") in self._fields and name not in self._sections)

    def _is_field(self, name: str) -> bool:
        return name == "." or name.isdecimal() or name in DERIVED_FIELDS or self._is_static(name)

    def _record(self, name: str) -> str:
        """The field, or None."""
        if name.isdecimal():
            return self._captures[int(name) - 1] if 0 < int(name) <= len(self._captures) else "None"
        return "record" if name == "." else self.source.once(f"record.field({name!r})")

    def _present(self, name: str) -> str:
        return f"{name!r} in fields" if self._is_static(name) else self._record(name)

    def _value(self, name: str) -> str:
        if self._is_static(name):
            return f"({self.source.once(f'record.number({name!r})')} if {name!r} in fields else None)"
        return f"value_of({self._record(name)})"

    # Conditions

    def _line(self, conditions: Syntax) -> str:
        """A neighbour that is at hand is the cheapest thing to test, so it goes first."""
        self._captures = []
        tests = [self._condition(*condition) for condition in conditions]
        for place, (operator, *operands) in enumerate(conditions):
            if operator == "asks":  # may refuse, so nothing overtakes it
                break
            if place and operator in _SIDES and self.source.has_at_hand(nearest_classes(operator)):
                tests.insert(0, self.patterns.nearest_test(operator, _outwards(operator, operands[0])) or "True")
        return " and ".join(f"({test})" for test in tests) or "True"

    def _condition(self, operator: str, *operands: Any) -> str:
        code: str = getattr(self, f"_if_{operator}")(*operands)
        return code

    def _if_not(self, condition: Syntax) -> str:
        captures = list(self._captures)
        code = self._condition(*condition)
        self._captures = captures
        return f"not ({code})"

    def _if_has(self, names: frozenset[str]) -> str:
        return " or ".join(map(self._present, sorted(names)))

    def _if_tagged(self, wanted: frozenset[str]) -> str:
        return " or ".join(f"{tag!r} in tags" for tag in sorted(wanted))

    def _if_cued(self) -> str:
        return "context.is_cued()"

    def _if_asks(self, name: str) -> str:
        return f"{self.source.once(f'readers[{name!r}]({_ARGUMENTS})')} not in (None, '', 'no')"

    def _if_matches(self, name: str, pattern: str) -> str:
        field, match = self.source.local(), self.source.local()
        if name == ".":
            present, text, whole = "True", "record.text", "record"
        elif self._is_static(name):
            present, text, whole = (
                self._present(name),
                self.source.once(f"record.text_of({name!r})"),
                self._record(name),
            )
        else:
            present, text, whole = f"({field} := {self._record(name)})", f"{field}.text", field
        self._captures += [f"group_of({match}, {n + 1}, {whole})" for n in range(re.compile(pattern).groups)]
        if texts := only_texts(pattern):
            return f"{present} and {text} in {self.source.set_of(texts)}"
        shortest, longest = match_lengths(pattern)
        if shortest > 4 or (name == "." and (shortest > 3 or longest < 5)):  # a length is quicker to test
            present += f" and {shortest} <= len({text})" + f" <= {longest}" * (longest < LONGEST_TOKEN)
        return f"{present} and ({match} := {self.source.regex(pattern, 'fullmatch')}({text}))"

    def _if_is(self, name: str, alternatives: Syntax) -> str:
        if name == ".":
            return self.patterns.word_test(alternatives, "record.text", self.source.once("tags_of(record)"))
        field, classes = self.source.local(), self.source.local()
        test = self.patterns.word_test(alternatives, f"{field}.text", classes)
        return f"({field} := {self._record(name)}) and ({classes} := tags_of({field})) is not None and {test}"

    def _if_within(self, name: str, spans: Syntax) -> str:
        value = self.source.local()
        tests = [f"{low} <= {value}" + f" <= {high!r}" * (high != float("inf")) for low, high in spans]
        return f"({value} := {self._value(name)}) is not None and ({' or '.join(tests)})"

    def _if_less(self, *names: str) -> str:
        low, high = self.source.local(), self.source.local()
        known = [
            f"({value} := {self._value(name)}) is not None" for value, name in zip((low, high), names, strict=True)
        ]
        return f"{' and '.join(known)} and {low} < {high}"

    def _if_before(self, items: Syntax) -> str:
        return self._neighbours("before", items)

    def _if_after(self, items: Syntax) -> str:
        return self._neighbours("after", items)

    def _neighbours(self, side: str, items: Syntax) -> str:
        """Most patterns fail at the nearest word, so that is tested first."""
        nearest = self.patterns.nearest_test(side, _outwards(side, items))
        if nearest and len(items) == 1 and not items[0][2]:
            if all(map(is_one_class, items[0][0])):  # a gap wider than the reach counts as punctuation
                return nearest
            return f"{nearest} and context.nearest_{side}() != {NOTHING!r}"
        words = self.source.local()
        order = _outwards(side, tuple(range(sum(item[2] for item in items))))
        self._captures += [f"neighbour({words}[{index}], record)" for index in order]
        return f"{nearest or True} and ({words} := {self.patterns.match(side, _outwards(side, items))}) is not None"

    def _if_text_before(self, pattern: str) -> str:
        """The pattern ends where the text does, so it cannot start far from there."""
        search, window, longest = self.source.regex(pattern, "search"), self.source.local(), match_lengths(pattern)[1]
        text = self.source.once("context.text_before()")
        return f"{search}({window} := {text}, len({window}) - {longest})" if longest < REACH else f"{search}({text})"

    def _if_text_after(self, pattern: str) -> str:
        return f"{self.source.regex(pattern, 'match')}({self.source.once('context.text_after()')})"

    # Templates

    def _template(self, template: Syntax) -> str:
        fields = [
            (index, part[1]) for index, part in enumerate(template) if part[0] == "slot" and self._is_field(part[1])
        ]
        parts = []
        for index, (operator, *operands) in enumerate(template):
            if operator == "pause":
                earlier = [name for place, name in fields if place < index and name != "."]
                beside = (earlier[::-1] or [name for place, name in fields if place > index] or ["."])[0]
                parts.append(f"pause(({self._record(beside)} or record).{'end' if earlier else 'start'}, context)")
            elif operator == "words":
                parts.append(repr(operands[0]))
            elif not self._is_silent(operands[0]):
                parts.append(self._slot(*operands))
        if len(template) > 1 and parts:
            return f"' '.join(({'%s' * len(parts)!r} % ({', '.join(parts)},)).split())"  # compiles as an f-string does
        return parts[0] if parts else "''"

    def _is_silent(self, name: str) -> bool:
        """A hook that the language does not use."""
        if self._is_field(name) or name in SPLITTERS:
            return False
        _, lines, rewrites = self._sections[name]
        return not rewrites and not any(template for _, template, _ in lines)

    def _only_adds_tags(self, changes: Syntax) -> bool:
        """Whether the changes ask a section, which is dear, and can be left out where no tag is needed."""
        asked = {source for sign, source in changes if sign == "@" and not self._is_field(source)}
        return not all(map(self._is_silent, asked)) and not any(self._may_refuse(name, set()) for name in asked)

    def _may_refuse(self, name: str, seen: set[str]) -> bool:
        if name in seen:
            return False
        seen.add(name)
        _, lines, rewrites = self._sections[name]
        conditions = [each[1] if each[0] == "not" else each for line in lines for each in line[0]]
        asks = [each[1] for each in conditions if each[0] == "asks"]
        is_literal = not rewrites and all(part[0] == "words" for _, template, _ in lines for part in template)
        return not is_literal or any(self._may_refuse(other, seen) for other in asks)

    def _slot(self, name: str, format_name: str | None, changes: Syntax) -> str:
        tags = "tags"
        for sign, source in changes:
            if sign != "@":
                one = self.source.set_of([source])
                tags = f"merged[{tags}, {one}]" if sign == "+" else f"({tags} - {one})"
            elif self._is_field(source):
                tags = f"agree({tags}, {self._record(source)})"
            elif not self._is_silent(source):
                tags = f"add_tags(readers[{source!r}], record, {tags}, context)"
        if name in SPLITTERS:
            return f"say_pieces({name!r}, {format_name!r}, record, {tags}, context)"
        if not self._is_field(name):
            return f"(readers[{name!r}](record, {tags}, context) or '')"
        if self._is_static(name):
            if format_name in (None, "cased") and name not in self._sections and self._only_adds_tags(changes):
                tags = f"(tags if has_one_form(record, fields[{name!r}]) else {tags})"
            return (
                f"(say_part(fields[{name!r}], {format_name!r}, record, {tags}, context) if {name!r} in fields else '')"
            )
        if name == "." and not format_name:
            return f"say_plainly(record, {tags}, context)"
        if name == "." and format_name not in self._sections:  # too quick to be worth remembering
            if format_name == "text":
                return "record.text"
            if format_name in LIBRARY_FORMATS:
                return f"say_with_library({LIBRARY_FORMATS[format_name]!r}, {_ARGUMENTS})"
        return f"say_in({format_name!r}, {self._record(name)}, {tags}, context)"
