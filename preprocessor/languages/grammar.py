"""Compiling a language's `.lark` files, with Lark, into LALR tables of plain data."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import lark
from lark.grammar import Rule
from lark.lexer import Lexer
from lark.load_grammar import load_grammar
from lark.parsers.lalr_analysis import Shift

from preprocessor.errors import LexiconError
from preprocessor.languages.pattern_analysis import spelled_out, viability_tables
from preprocessor.languages.tables import read_text
from preprocessor.parsing.characters import GROUP_END

_DEFINITION = re.compile(r"(?:%(?:override|extend)\s+)?[?!]?(\w+)(?:\.\d+)?\s*:")
_LITERAL = re.compile(r"""//.*|"(?:\\.|[^"\\])*"|/((?:\\.|[^/\\])+)/""")


def _grouped(literal: re.Match[str]) -> str:
    """Lark joins a terminal's patterns as text, so that `/a|b/ "c"` would mean `a` or `bc`."""
    return f"/(?:{literal[1]})/" if literal[1] and "|" in literal[1] else literal[0]


class _NoLexer(Lexer):
    """Tokens come from `parsing.lexer`, which gives each every terminal that it could be."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, *arguments: Any) -> Iterator[lark.Token]:
        return iter(())


class GrammarText:
    """The layers' grammars as one text, so that `%override` and `%extend` reach the earlier ones."""

    def __init__(self, paths: Sequence[str]) -> None:
        self.paths = paths
        self.lines = [
            (f"{path}:{number}", line) for path in paths for number, line in enumerate(read_text(path).split("\n"), 1)
        ]
        self.places = {match[1]: place for place, line in self.lines if (match := _DEFINITION.match(line))}

    def place_of(self, message: str) -> str:
        """The file and line that one of Lark's messages is about."""
        if match := re.search(r"line (\d+)", message):
            return self.lines[min(int(match[1]), len(self.lines)) - 1][0]
        for name in re.findall(r"(?<=['<])\w+", message):
            mentions = [place for place, line in self.lines if re.search(rf"\b{name}\b", line.split("//")[0])]
            if mentions:
                return self.places.get(name, mentions[-1])
        return self.paths[-1]


def compile_grammar(
    paths: Sequence[str], lexicon_terminals: Iterable[str], expand_regex: Callable[[str], str]
) -> dict[str, Any]:
    source = GrammarText(paths)
    text = expand_regex("\n".join(_LITERAL.sub(_grouped, line) for _, line in source.lines))
    declared = {name for line in re.findall(r"(?m)^%declare (.*)", text) for name in line.split()}
    text += "".join(f"\n%declare {name}" for name in sorted({*lexicon_terminals} - declared - {*source.places}))
    try:
        grammar, _ = load_grammar(text + "\n", "<grammar>", [], False)  # type: ignore[no-untyped-call]
        # A rule with a priority is a class of expression, and a start symbol of its own.
        priorities = {str(name): options.priority for name, _, _, options in grammar.rule_defs if options.priority}
        classes = sorted(priorities, key=lambda name: -priorities[name])
        with _conflicts() as conflicts:
            parser = lark.Lark(grammar, parser="lalr", lexer=_NoLexer, start=classes, maybe_placeholders=False)
    except (lark.LarkError, re.error) as error:
        message = re.sub(r",? at line \d+,? column \d+", "", str(error)).strip()
        raise LexiconError(f"{source.place_of(str(error))}: {message}") from None
    patterns = {terminal.name: _pattern(terminal, source) for terminal in parser.terminals}
    used = {str(symbol.name) for rule in parser.rules for symbol in rule.expansion if symbol.is_term}
    bits = {name: 1 << place for place, name in enumerate([*sorted(patterns), *sorted(used - {*patterns})])}
    return {
        **_tables(parser, classes),
        "priorities": priorities,
        "patterns": {name: f"(?:{pattern}){GROUP_END}" for name, pattern in patterns.items()},
        "viable": viability_tables(patterns, bits),
        "bits": bits,
        "literals": {name: spelled_out(pattern) for name, pattern in patterns.items()},
        "names": sorted({*map(str.lower, source.places), *(str(rule.alias) for rule in parser.rules if rule.alias)}),
        "parts": _parts(parser),
        "declared": sorted(declared),
        "places": source.places,
        "conflicts": sorted({f"{source.place_of(conflict)}: {conflict}" for conflict in conflicts}),
    }


def _parts(parser: lark.Lark) -> dict[str, list[str]]:
    """The names that may stand directly below each rule."""
    parts: dict[str, list[str]] = {}
    for rule in parser.rules:
        names = [symbol.name for symbol in rule.expansion] + [rule.alias] * bool(rule.alias)
        parts.setdefault(str(rule.origin.name), []).extend(str(name).lower() for name in names)
    return {name: sorted(set(below)) for name, below in parts.items()}


def _pattern(terminal: Any, source: GrammarText) -> str:
    pattern: str = terminal.pattern.to_regexp()
    try:
        re.compile(pattern)
    except re.error as error:
        place = source.places.get(terminal.name, source.paths[-1])
        raise LexiconError(f"{place}: bad regular expression in {terminal.name}: {error.msg}") from None
    return pattern


def _tables(parser: lark.Lark, classes: list[str]) -> dict[str, Any]:
    """An action is the state to shift to, or `~index` of the rule to reduce by."""
    table = parser.parse_interactive("", start=classes[0]).parser_state.parse_conf.parse_table
    indices = {rule: index for index, rule in enumerate(parser.rules)}
    return {
        "states": [
            {str(symbol): target if action is Shift else ~indices[target] for symbol, (action, target) in row.items()}
            for _, row in sorted(table.states.items())
        ],
        "rules": [_rule(rule) for rule in parser.rules],
        "classes": [(name, table.start_states[name], table.end_states[name]) for name in classes],
    }


def _rule(rule: Rule) -> tuple[str, str, tuple[bool, ...], bool]:
    """Its origin, the name of its record, which of its parts are kept, and whether it is a `?rule`."""
    kept = tuple(not getattr(symbol, "filter_out", False) for symbol in rule.expansion)
    return str(rule.origin.name), str(rule.alias or rule.origin.name), kept, rule.options.expand1


@contextmanager
def _conflicts() -> Iterator[list[str]]:
    """Lark settles shift/reduce conflicts silently, and tells only its logger."""
    found: list[str] = []

    def note(record: logging.LogRecord) -> bool:
        message = record.getMessage()
        if message.startswith("Shift/Reduce"):
            found.append(message)
        elif message.startswith(" * ") and found:
            found[-1] += message[2:]
        return False

    level = lark.logger.level
    lark.logger.addFilter(note)
    lark.logger.setLevel(logging.DEBUG)
    try:
        yield found
    finally:
        lark.logger.setLevel(level)
        lark.logger.removeFilter(note)
