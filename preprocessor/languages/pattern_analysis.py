"""What a terminal's pattern can match, worked out once so that the lexer tries few patterns at each place.

Every answer may allow too much, never too little.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from string import punctuation
from typing import Any

from lark.utils import sre_parse  # type: ignore[attr-defined]

from preprocessor.parsing.characters import LAST_LISTED, LONG_RUN, SEPARATORS, STOPS, UNLISTED

_LISTED = "".join(map(chr, range(ord(LAST_LISTED) + 1)))
_DIGITS = frozenset("0123456789")
_LETTERS = frozenset([*filter(str.isalpha, _LISTED), UNLISTED])
_RUNS = {"digits": _DIGITS, "spaced digits": _DIGITS | {" "}, "letters": _LETTERS}
_SIGNS = frozenset(punctuation)
_CONSUMING = ("IN", "LITERAL", "NOT_LITERAL", "ANY")
_LOOKS = ("ASSERT", "ASSERT_NOT", "AT")
_MOST_TEXTS = 5000
FREQUENT_NUMBERS = 2101  # years and small numbers

Leaf = tuple[str, Any]  # an operator of `re` that has no parts, and its operand


def viability_tables(patterns: dict[str, str], bits: dict[str, int]) -> dict[str, Any]:
    """The terminals that are possible, as sums of their bits, by what the lexer sees at a glance.

    first: by the first character.
    runs: for each of `_RUNS` and each sign, those that go beyond a first run of it, by the character after the run;
    and those that may end with the run, by its length.
    unbroken: those that hold no space and end in no punctuation mark, so that they stop short of one before a space.
    numeric: those that match only digits with separators between them.
    blind: those that look at nothing around their match.
    numbers: the frequent numbers, in lists of those that none of this tells apart.
    """
    first: dict[str, int] = {}
    runs: dict[str, tuple[dict[str, int], list[int]]] = {}
    numeric = unbroken = blind = 0
    numbers = dict.fromkeys(map(str, range(FREQUENT_NUMBERS)), 0)
    for name, pattern in patterns.items():
        parsed, bit = sre_parse.parse(pattern), bits[name]
        shortest, longest = parsed.getwidth()
        starts, _ = _leaving(parsed, (), "(?i" in pattern)
        first |= {character: first.get(character, 0) | bit for character in starts}
        for run, members in (_RUNS | {sign: frozenset(sign) for sign in starts & _SIGNS}).items():
            after, within = runs.setdefault(run, ({}, [0] * (LONG_RUN + 1)))
            leaving, may_end = _leaving(parsed, members, "(?i" in pattern)
            after |= {character: after.get(character, 0) | bit for character in leaving}
            for length in range(len(within)):
                if may_end and length <= longest and (shortest <= length or length == LONG_RUN):
                    within[length] |= bit
        is_numeric = _is_numeric(parsed)
        numeric |= bit * is_numeric
        unbroken |= bit * _is_unbroken(parsed)
        # Every terminal ends where digits do, so a look for one more tells nothing.
        if _is_blind(sre_parse.parse(pattern.replace(r"(?!\d)", "")) if is_numeric else parsed):
            blind |= bit
            for number in filter(re.compile(pattern).fullmatch, numbers if starts & _DIGITS else ()):
                numbers[number] |= bit
    alike: dict[object, list[str]] = {}
    for number, matching in numbers.items():
        alike.setdefault((first.get(number[0]), len(number), matching), []).append(number)
    tables = {"first": first, "runs": runs, "numeric": numeric, "unbroken": unbroken, "blind": blind}
    return tables | {"numbers": list(alike.values())}


def _leaving(parsed: Any, run: Collection[str], ignores_case: bool) -> tuple[set[str], bool]:
    found: set[str] = set()
    may_end = _beyond(parsed, run, found)
    found.update([character.swapcase() for character in found] if ignores_case else ())
    return {character if character <= LAST_LISTED else UNLISTED for character in found}, may_end


def _beyond(sequence: Iterable[Any], run: Collection[str], found: set[str]) -> bool:
    """Add the characters that can be the first outside `run`, and tell whether there may be none."""
    for operator, operand in sequence:
        name = str(operator)
        if name == "ASSERT" and operand[0] > 0:  # a look-ahead that must leave the run decides by itself
            ahead: set[str] = set()
            if not _beyond(operand[1], run, ahead):
                found.update(ahead)
                return False
        if name in _LOOKS:
            continue
        if parts := _parts(name, operand):
            may_end = sum(_beyond(part, run, found) for part in parts) > 0 or ("REPEAT" in name and operand[0] == 0)
        elif name in _CONSUMING:
            members = _characters([(name, operand)])
            found.update(member for member in members if member not in run or member == UNLISTED)
            may_end = any(member in run for member in members)
        else:
            found.update([*_LISTED, UNLISTED])
            may_end = True
        if not may_end:
            return False
    return True


def _parts(name: str, operand: Any) -> list[Any]:
    return list(operand[1]) if name == "BRANCH" else [operand[-1]] if name == "SUBPATTERN" or "REPEAT" in name else []


def _is_blind(parsed: Any) -> bool:
    return all(name in _CONSUMING for name, _ in _leaves(parsed))


def _is_numeric(parsed: Any) -> bool:
    consumed, last = _consumed(parsed)
    return consumed <= {*_DIGITS, *SEPARATORS} and last <= _DIGITS


def _is_unbroken(parsed: Any) -> bool:
    consumed, last = _consumed(parsed)
    return " " not in consumed and last.isdisjoint(STOPS)


def _consumed(parsed: Any) -> tuple[set[str], set[str]]:
    """The characters that a match may hold, and those that it may end in. What it looks ahead for may be any."""
    if any(name == "ASSERT" and operand[0] > 0 for name, operand in _leaves(parsed)):
        return set(_LISTED), set(_LISTED)
    consuming = [leaf for leaf in _leaves(parsed) if leaf[0] not in _LOOKS]
    return _characters(consuming), _characters(_last_leaves(parsed)[0])


def _leaves(sequence: Iterable[Any]) -> Iterator[Leaf]:
    for operator, operand in sequence:
        parts = _parts(str(operator), operand)
        yield from (leaf for part in parts for leaf in _leaves(part)) if parts else [(str(operator), operand)]


def _last_leaves(sequence: Iterable[Any]) -> tuple[list[Leaf], bool]:
    """Those that can match the last character, and whether there may be none."""
    found: list[Leaf] = []
    for operator, operand in reversed(list(sequence)):
        if str(operator) in _LOOKS:
            continue
        inner = [_last_leaves(part) for part in _parts(str(operator), operand)] or [([(str(operator), operand)], False)]
        found += [leaf for leaves, _ in inner for leaf in leaves]
        if not any(empty for _, empty in inner) and not ("REPEAT" in str(operator) and operand[0] == 0):
            return found, False
    return found, True


def _characters(leaves: Iterable[Leaf]) -> set[str]:
    members = (each for name, operand in leaves for each in (operand if name == "IN" else [(name, operand)]))
    return {character for member in members for character in _members(*member)}


def _members(operator: object, operand: Any) -> Iterable[str]:
    if str(operator) in ("LITERAL", "RANGE"):
        low, high = operand if isinstance(operand, tuple) else (operand, operand)
        return [*_LISTED[low : high + 1], *[UNLISTED] * (high >= len(_LISTED))]
    if str(operand) == "CATEGORY_DIGIT":
        return _DIGITS
    return [*(re.findall(r"\w", _LISTED) if str(operand) == "CATEGORY_WORD" else _LISTED), UNLISTED]


def match_lengths(pattern: str) -> tuple[int, int]:
    """The least and the greatest."""
    shortest, longest = sre_parse.parse(pattern).getwidth()
    return int(shortest), int(longest)


def only_texts(pattern: str) -> list[str]:
    """Exactly the texts that a pattern matches, if it is a choice of literals with no groups or flags."""
    return [] if "(" in pattern else spelled_out(pattern)


def spelled_out(pattern: str) -> list[str]:
    """The texts that a pattern matches, if it is only a choice of literals."""
    texts = _texts(sre_parse.parse(pattern))
    return [*texts, *(form for text in texts for form in (text.lower(), text.title()) if "(?i" in pattern)]


def _texts(sequence: Iterable[Any]) -> list[str]:
    texts = [""]
    for operator, operand in sequence:
        name = str(operator)
        branches = [[each] for each in operand] if name == "IN" else [] if "REPEAT" in name else _parts(name, operand)
        choices = [_texts(branch) for branch in branches]
        endings = [chr(operand)] if name == "LITERAL" else [text for choice in choices for text in choice]
        if not all(choices) or len(texts) * len(endings) > _MOST_TEXTS:
            return []
        texts = [text + ending for text in texts for ending in endings]
    return texts
