"""Making sure that every name in a rule means something."""

from collections.abc import Collection, Iterator

from preprocessor.errors import LexiconError
from preprocessor.languages.rule_syntax import Syntax
from preprocessor.parsing.records import DERIVED_FIELDS
from preprocessor.speaking.formats import BUILT_IN_FORMATS, SPLITTERS


def mentions(conditions: Syntax, template: Syntax = ()) -> Iterator[tuple[str, str]]:
    """Each name that a line uses, after what it must be."""
    for condition in conditions:
        operator, *operands = condition
        if operator == "not":
            yield from mentions(tuple(operands))
        elif operator == "asks":
            yield "section", operands[0]
        elif operator == "has":
            yield from (("field", name) for name in operands[0])
        elif operator in ("matches", "is", "within", "less"):
            yield from (("field", name) for name in operands[: 2 if operator == "less" else 1])
    for _, name, format_name, changes in (part for part in template if part[0] == "slot"):
        yield "field or section", name
        if format_name:
            yield "format", format_name
        yield from (("field or section", source) for sign, source in changes if sign == "@")


class Names:
    def __init__(self, fields: Collection[str], sections: Collection[str], terminals: Collection[str]) -> None:
        known_fields = {*fields, *DERIVED_FIELDS, *SPLITTERS}
        self._known = {
            "field": known_fields,
            "section": {*sections},
            "field or section": {*known_fields, *sections},
            "format": {*sections, *terminals, *BUILT_IN_FORMATS},
        }

    def verify(self, conditions: Syntax, template: Syntax, place: str) -> None:
        for role, name in mentions(conditions, template):
            known = self._known[role]
            if name not in known and not ("field" in role and name.rstrip("0123456789") in {*known, "", "."}):
                raise LexiconError(f"{place}: there is no {role} named {name!r}")
