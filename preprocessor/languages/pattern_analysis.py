"""What a terminal's pattern can match, worked out once so that the lexer tries few patterns at each place.

Every answer may allow too much, never too little.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from lark.utils import sre_parse  # type: ignore[attr-defined]

from preprocessor.parsing.characters import LAST_LISTED, LONG_RUN, SEPARATORS, STOPS, UNLISTED

_LISTED = "".join(map(chr, range(ord(LAST_LISTED) + 1)))
_DIGITS = frozenset("0123456789")
_LETTERS = frozenset([*filter(str.isalpha, _LISTED), UNLISTED])
_LOOKS = ("ASSERT", "ASSERT_NOT", "AT")
_MOST_TEXTS = 5000

Leaf = tuple[str, Any]  # an operator of `re` that has no parts, and its operand


def viability_tables(patterns: dict[str, str], bits: dict[str, int]) -> dict[str, Any]:
    """The terminals that are possible, as sums of their bits, by what the lexer sees at a glance.

    first: by the first character.
    digits, letters: those that go beyond the first run, by the character after it; and those that may end with
    the run, by its length.
    unbroken: those that hold no space and end in no punctuation mark, so that they stop short of one before a space.
    numeric: those that match only digits with separators between them, and look at nothing else.
    """
    first: dict[str, int] = {}
    runs: dict[str, tuple[dict[str, int], list[int]]] = {
        sort: ({}, [0] * (LONG_RUN + 1)) for sort in ("digits", "letters")
    }
    numeric = unbroken = 0
    for name, pattern in patterns.items():
        parsed = sre_parse.parse(pattern)
        shortest, longest = parsed.getwidth()
        for run, (table, within) in (((), (first, [])), (_DIGITS, runs["digits"]), (_LETTERS, runs["letters"])):
            found: set[str] = set()
            may_end = _beyond(parsed, run, found)
            found.update([character.swapcase() for character in found] if "(?i" in pattern else ())
            for character in found:
                key = character if character <= LAST_LISTED else UNLISTED
                table[key] = table.get(key, 0) | bits[name]
            for length in range(len(within)):
                if may_end and length <= longest and (shortest <= length or length == LONG_RUN):
                    within[length] |= bits[name]
        if _is_numeric(sre_parse.parse(pattern.replace(r"(?!\d)", ""))):  # every terminal ends where digits do
            numeric |= bits[name]
        if _is_unbroken(parsed):
            unbroken |= bits[name]
    return {"first": first, **runs, "numeric": numeric, "unbroken": unbroken}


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
        elif name in ("IN", "LITERAL", "NOT_LITERAL", "ANY"):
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


def _is_numeric(parsed: Any) -> bool:
    leaves = list(_leaves(parsed))
    if any(name not in ("IN", "LITERAL") for name, _ in leaves):
        return False
    return _characters(leaves) <= {*_DIGITS, *SEPARATORS} and _characters(_last_leaves(parsed)[0]) <= _DIGITS


def _is_unbroken(parsed: Any) -> bool:
    consuming = [leaf for leaf in _leaves(parsed) if leaf[0] not in _LOOKS]
    last = _last_leaves(parsed)[0]
    looks_ahead = any(name == "ASSERT" and operand[0] > 0 for name, operand in _leaves(parsed))
    return not looks_ahead and " " not in _characters(consuming) and _characters(last).isdisjoint(STOPS)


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
