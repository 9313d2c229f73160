"""Turning the rules of a language into Python functions, once, for the cache.

Interpreting them would cost a call for every condition and slot.
Each section becomes a function of `record`, `tags` and `context`, whose lines are `if` statements. The names
that the functions use are defined by `speaking.speaker`. Whatever an author wrote enters only as a literal.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from preprocessor.languages.rule_syntax import Syntax
from preprocessor.parsing.records import DERIVED_FIELDS
from preprocessor.speaking.formats import SPLITTERS
from preprocessor.speaking.patterns import is_one_class, nearest_classes

_ARGUMENTS = "record, tags, context"


def compile_rules(sections: dict[str, Any], whens: Sequence[Syntax], fields: Collection[str]) -> dict[str, Any]:
    """The code fills `readers` by section and `whens` by number; `tests` are the patterns that it refers to."""
    writer = _Writer(sections, fields)
    for name, (_, lines, rewrites) in sections.items():
        writer.section(name, lines, rewrites)
    for number, conditions in enumerate(whens):
        writer.when(number, conditions)
    source = "\n".join([*writer.constants.values(), *writer.code])
    return {"code": compile(source, "<rules>", "exec"), "tests": list(writer.tests)}


class _Writer:
    def __init__(self, sections: dict[str, Any], fields: Collection[str]) -> None:
        self._sections = sections
        self._fields = fields
        self.constants: dict[str, str] = {}
        self.code: list[str] = []
        self.tests: dict[Syntax, int] = {}
        self._captures: list[str] = []  # of the line at hand: how to get each as a record, or None
        self._texts: dict[str, str] = {}  # the variables that hold the fields which the section tests often
        self._locals = 0

    def section(self, name: str, lines: list[Syntax], rewrites: list[Syntax]) -> None:
        self.code += [f"def read({_ARGUMENTS}):", "    fields = record.shape.fields"]
        matched = [each[1] for conditions, _, _ in lines for each in conditions if each[0] == "matches"]
        self._texts = {name: self._local() for name in matched if matched.count(name) > 1 and self._is_static(name)}
        self.code += [
            f"    {text} = {field!r} in fields and record.text_of({field!r})" for field, text in self._texts.items()
        ]
        for conditions, template, place in lines:
            self._captures = []
            self.code.append(f"    if {self._all(conditions)}:")
            self.code += [f"        context.place = context.place or {place!r}"] * (
                name in self._fields
            )  # for `explain`
            if template == (("refuse",),):
                self.code.append("        raise Refusal")
            else:
                words = self._template(template)
                self.code.append(
                    f"        return rewrites[{name!r}]({words}, {_ARGUMENTS})"
                    if rewrites
                    else f"        return {words}"
                )
        self.code.append(f"readers[{name!r}] = read")
        self._texts = {}
        if rewrites:
            self.code += [f"def rewrite(words, {_ARGUMENTS}):", "    fields = record.shape.fields"]
            for conditions, pattern, replacement, _ in rewrites:
                self._captures = []
                cheap = tuple(condition for condition in conditions if condition[0] == "tagged")
                others = tuple(condition for condition in conditions if condition[0] != "tagged")
                self.code.append(
                    f"    if {self._all(cheap)} and regexes[{pattern!r}].search(words) and {self._all(others)}:"
                )
                self.code.append(f"        words = regexes[{pattern!r}].sub({replacement!r}, words)")
            self.code += ["    return words", f"rewrites[{name!r}] = rewrite"]

    def when(self, number: int, conditions: Syntax) -> None:
        self._captures = []
        self.code += [f"def holds({_ARGUMENTS}):", "    fields = record.shape.fields"]
        self.code += [f"    return {self._all(conditions)}", f"whens[{number}] = holds"]

    def _set(self, members: Iterable[str]) -> str:
        expression = f"frozenset({sorted(members)!r})"
        return self.constants.setdefault(expression, f"set{len(self.constants)} = {expression}").partition(" ")[0]

    def _test(self, syntax: Syntax) -> int:
        return self.tests.setdefault(syntax, len(self.tests))

    def _local(self) -> str:
        self._locals += 1
        return f"found{self._locals}"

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
        return "record" if name == "." else f"record.field({name!r})"

    def _present(self, name: str) -> str:
        return f"{name!r} in fields" if self._is_static(name) else self._record(name)

    def _value(self, name: str) -> str:
        return f"record.number({name!r})" if self._is_static(name) else f"value_of({self._record(name)})"

    # Conditions

    def _all(self, conditions: Syntax) -> str:
        return " and ".join(f"({self._condition(*condition)})" for condition in conditions) or "True"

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
        return f"readers[{name!r}]({_ARGUMENTS}) not in (None, '', 'no')"

    def _if_matches(self, name: str, pattern: str) -> str:
        field, match = self._local(), self._local()
        if self._is_static(name):
            present, text, whole = (
                self._present(name),
                self._texts.get(name, f"record.text_of({name!r})"),
                self._record(name),
            )
        else:
            present, text, whole = f"({field} := {self._record(name)})", f"{field}.text", field
        self._captures += [f"group_of({match}, {n + 1}, {whole})" for n in range(re.compile(pattern).groups)]
        return f"{present} and ({match} := regexes[{pattern!r}].fullmatch({text}))"

    def _if_is(self, name: str, alternatives: Syntax) -> str:
        field = self._local()
        if all(map(is_one_class, alternatives)):
            test = f"not {self._set(tests[0][2] for tests in alternatives)}.isdisjoint(tags_of({field}))"
        else:
            test = f"word_tests[{self._test(alternatives)}]({field}.text, tags_of({field}), context)"
        return f"({field} := {self._record(name)}) and {test}"

    def _if_within(self, name: str, spans: Syntax) -> str:
        value = self._local()
        tests = [f"{low} <= {value}" + f" <= {high!r}" * (high != float("inf")) for low, high in spans]
        return f"({value} := {self._value(name)}) is not None and ({' or '.join(tests)})"

    def _if_less(self, *names: str) -> str:
        low, high = self._local(), self._local()
        known = [
            f"({value} := {self._value(name)}) is not None" for value, name in zip((low, high), names, strict=True)
        ]
        return f"{' and '.join(known)} and {low} < {high}"

    def _if_before(self, items: Syntax) -> str:
        return self._neighbours("before", items[::-1])

    def _if_after(self, items: Syntax) -> str:
        return self._neighbours("after", items)

    def _neighbours(self, side: str, items: Syntax) -> str:
        """Most patterns fail at the nearest word, so that is tested first."""
        tests = []
        if nearest := nearest_classes(items):
            tests.append(f"not {self._set(nearest)}.isdisjoint(classes[context.nearest_{side}()])")
        if len(items) > 1 or items[0][1] or items[0][2] or not all(map(is_one_class, items[0][0])):
            words = self._local()
            tests.append(f"({words} := patterns[{self._test(items)}](context.{side}(), context)) is not None")
            order = range(sum(item[2] for item in items))[:: -1 if side == "before" else 1]
            self._captures += [f"neighbour({words}[{index}], record)" for index in order]
        return " and ".join(tests)

    def _if_text_before(self, pattern: str) -> str:
        return f"regexes[{pattern!r}].search(context.text_before())"

    def _if_text_after(self, pattern: str) -> str:
        return f"regexes[{pattern!r}].match(context.text_after())"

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
        if len(template) > 1:
            return f"' '.join(''.join(({', '.join(parts)},)).split())" if parts else "''"
        return parts[0] if parts else "''"

    def _is_silent(self, name: str) -> bool:
        """A hook that the language does not use."""
        if self._is_field(name) or name in SPLITTERS:
            return False
        _, lines, rewrites = self._sections[name]
        return not rewrites and not any(template for _, template, _ in lines)

    def _slot(self, name: str, format_name: str | None, changes: Syntax) -> str:
        tags = "tags"
        for sign, source in changes:
            if sign != "@":
                tags = f"merged[{tags}, {self._set([source])}]" if sign == "+" else f"({tags} - {self._set([source])})"
            elif self._is_field(source):
                tags = f"agree({tags}, {self._record(source)})"
            elif not self._is_silent(source):
                tags = f"add_tags(readers[{source!r}], record, {tags}, context)"
        if name in SPLITTERS:
            return f"say_pieces({name!r}, {format_name!r}, record, {tags}, context)"
        if not self._is_field(name):
            return f"(readers[{name!r}](record, {tags}, context) or '')"
        if self._is_static(name):
            return (
                f"(say_part(fields[{name!r}], {format_name!r}, record, {tags}, context) if {name!r} in fields else '')"
            )
        if name == "." and not format_name:
            return f"say_plainly(record, {tags}, context)"
        return f"say_in({format_name!r}, {self._record(name)}, {tags}, context)"
