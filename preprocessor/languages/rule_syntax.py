"""Reading `.rules` files into plain tuples, which the speaking stage turns into functions."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from preprocessor.errors import LexiconError
from preprocessor.languages.tables import content_lines

Syntax = tuple[Any, ...]  # an operator's name, then its operands

_FIELD = r"\.|\w+"
_TEST = r'!?(?:"(?:[^"\s]+|")"|/(?:\\.|[^/\\])+/|\w+)'
_ITEM = re.compile(rf"(\()?({_TEST}(?:[|&]{_TEST})*)(?(1)\))([?*]?)(?:\s+|$)")
_SLOT = re.compile(rf"({_FIELD})(?::(\w+))?((?:\s+[-+@](?:{_FIELD}))*)")


class WrittenSection(NamedTuple):
    """A `[name]` heading with its lines."""

    name: str
    kinds: list[str]
    replaces: bool
    lines: list[Syntax]  # conditions, template, place
    rewrites: list[Syntax]  # conditions, pattern, replacement, place
    place: str


class RuleReader:
    """`expand_regex` fills in `\\p{L}` and the like; `fold` gives a word's plainest spelling."""

    def __init__(self, expand_regex: Callable[[str], str], fold: Callable[[str], str]) -> None:
        self._expand_regex = expand_regex
        self._fold = fold
        self.regexes: set[str] = set()  # all that it has read

    def sections(self, path: str) -> Iterator[WrittenSection]:
        section = None
        for place, line in content_lines(path):
            if heading := re.fullmatch(r"\[(\w+)(?: as ([\w ]+))?\]( anew)?", line.strip()):
                if section:
                    yield section
                section = WrittenSection(heading[1], (heading[2] or "").split(), bool(heading[3]), [], [], place)
            elif section is None:
                raise LexiconError(f"{place}: a heading such as [date] must come first")
            else:
                self._add_line(section, f" {line.strip()} ", place)
        if section:
            yield section

    def _add_line(self, section: WrittenSection, line: str, place: str) -> None:
        if len(parts := re.split(r"(?<=\s)=>(?=\s)", line)) == 3:
            pattern, replacement = self._regex(parts[1].strip(), place), parts[2].strip().replace("␣", " ")
            try:
                re.sub(pattern, replacement, "")
            except (re.error, IndexError) as error:
                raise LexiconError(f"{place}: bad replacement: {error}") from None
            section.rewrites.append((self.conditions(parts[0], place), pattern, replacement, place))
        elif len(parts := re.split(r"(?<=\s)->(?=\s)", line)) == 2:
            section.lines.append((self.conditions(parts[0], place), _template(parts[1].strip(), place), place))
        else:
            raise LexiconError(f"{place}: expected 'conditions -> template' or 'conditions => pattern => words'")

    def conditions(self, text: str, place: str) -> Syntax:
        return tuple(self._condition(part.strip(), place) for part in text.split(" and ") if part.strip())

    def _condition(self, text: str, place: str) -> Syntax:
        if text.startswith("not "):
            return "not", self._condition(text[4:].strip(), place)
        if text == "cued":
            return ("cued",)
        if match := re.fullmatch(r"(before|after):\s*(.+)", text):
            return match[1], self._items(match[2], place)
        if match := re.fullmatch(r"(before|after) ~ (.+)", text):
            return f"text_{match[1]}", self._regex(match[2], place, r"(?:{})\Z" if match[1] == "before" else "{}")
        if match := re.fullmatch(rf"({_FIELD}) ~ (.+)", text):
            return "matches", match[1], self._regex(match[2], place)
        if match := re.fullmatch(rf"({_FIELD}) is (\S+)", text):
            return "is", match[1], self._items(match[2], place)[0][0]
        if match := re.fullmatch(rf"({_FIELD}) =((?: +\d+(?:\.\.\d*)?)+)", text):
            spans = re.findall(r"(\d+)(\.\.)?(\d*)", match[2])
            return "within", match[1], tuple((int(a), float(b or ("inf" if dots else a))) for a, dots, b in spans)
        if match := re.fullmatch(rf"({_FIELD}) < ({_FIELD})", text):
            return "less", match[1], match[2]
        if re.fullmatch(r"\+\w+(\|\w+)*", text):
            return "tagged", frozenset(text[1:].split("|"))
        if re.fullmatch(r"\w+\?", text):
            return "asks", text[:-1]
        if re.fullmatch(r"\w+(\|\w+)*", text):
            return "has", frozenset(text.split("|"))
        raise LexiconError(f"{place}: cannot read the condition {text!r}")

    def _items(self, text: str, place: str) -> Syntax:
        """Each neighbour of a pattern: its alternatives, how often it may come, and whether it is captured."""
        items, position = [], 0
        while position < len(text):
            match = _ITEM.match(text, position)
            if not match:
                raise LexiconError(f"{place}: cannot read the pattern at {text[position:]!r}")
            alternatives: list[list[Syntax]] = []
            for joiner, test in re.findall(rf"(^|[|&])({_TEST})", match[2]):
                if joiner != "&":
                    alternatives.append([])
                alternatives[-1].append(self._test(test, place))
            items.append((tuple(map(tuple, alternatives)), match[3], bool(match[1])))
            position = match.end()
        return tuple(items)

    def _test(self, text: str, place: str) -> Syntax:
        wanted, text = not text.startswith("!"), text.removeprefix("!")
        if text[0] == "/":
            return wanted, "regex", self._regex(text[1:-1], place)
        return wanted, "class", '"' + self._fold(text[1:-1].lower()) if text[0] == '"' else text

    def _regex(self, text: str, place: str, frame: str = "{}") -> str:
        pattern = frame.format(self._expand_regex(text.replace("␣", "[ ]")))
        self.regexes.add(pattern)
        try:
            re.compile(pattern)
        except re.error as error:
            raise LexiconError(f"{place}: bad regular expression {text!r}: {error.msg}") from None
        return pattern


def _template(text: str, place: str) -> Syntax:
    if text == "refuse":
        return (("refuse",),)
    parts: list[Syntax] = []
    for piece in filter(None, re.split(r"(\{[^{}]*\}|<pause>)", text)):
        if piece == "<pause>":
            parts.append(("pause",))
        elif piece[0] == "{" and (slot := _SLOT.fullmatch(piece[1:-1].strip())):
            parts.append(("slot", slot[1], slot[2], tuple((tag[0], tag[1:]) for tag in slot[3].split())))
        elif "{" in piece or "}" in piece:
            raise LexiconError(f"{place}: cannot read {piece!r}; a slot looks like {{field:format +tag @field}}")
        else:
            parts.append(("words", piece))
    return tuple(parts)
