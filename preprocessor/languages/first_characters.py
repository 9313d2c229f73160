"""Which characters a terminal can start with, so that the lexer tries few patterns at each place."""

import re
from collections.abc import Iterable
from typing import Any

# Characters up to here are listed one by one; a pattern that may start with any other says so.
LISTED = "".join(map(chr, range(0x250)))


def first_characters(pattern: str) -> tuple[str, bool]:
    """The possible first characters, and whether unlisted ones are possible too."""
    from lark.utils import sre_parse  # type: ignore[attr-defined]

    found: set[str | None] = set()
    _collect(sre_parse.parse(pattern), found)
    listed = "".join(filter(None, found))
    return "".join(sorted(set(listed + listed.swapcase() if "(?i" in pattern else listed))), None in found


def spelled_out(pattern: str) -> list[str]:
    """The texts that a pattern matches, if it is only a choice of literals."""
    from lark.utils import sre_parse  # type: ignore[attr-defined]

    texts = _texts(sre_parse.parse(pattern))
    return [*texts, *(form for text in texts for form in (text.lower(), text.title()) if "(?i" in pattern)]


def _texts(sequence: Iterable[Any]) -> list[str]:
    texts = [""]
    for operator, operand in sequence:
        name = str(operator)
        branches = operand[1] if name == "BRANCH" else [[each] for each in operand] if name == "IN" else []
        choices = [_texts(branch) for branch in ([operand[3]] if name == "SUBPATTERN" else branches)]
        endings = [chr(operand)] if name == "LITERAL" else [text for choice in choices for text in choice]
        if not all(choices) or len(texts) * len(endings) > 5000:
            return []
        texts = [text + ending for text in texts for ending in endings]
    return texts


def _collect(sequence: Iterable[Any], found: set[str | None]) -> bool:
    """Add what the sequence can start with, and tell whether it can be empty."""
    for operator, operand in sequence:
        name = str(operator)
        if name in ("ASSERT", "ASSERT_NOT", "AT"):
            continue
        if name == "SUBPATTERN":
            can_be_empty = _collect(operand[3], found)
        elif name == "BRANCH":
            can_be_empty = sum(_collect(branch, found) for branch in operand[1]) > 0
        elif name.endswith("_REPEAT"):
            can_be_empty = _collect(operand[2], found) or operand[0] == 0
        else:
            for member in operand if name == "IN" else [(operator, operand)]:
                found.update(_members(str(member[0]), member[1]))
            can_be_empty = False
        if not can_be_empty:
            return False
    return True


def _members(name: str, operand: Any) -> Iterable[str | None]:
    if name == "LITERAL":
        return chr(operand)
    if name == "RANGE" and operand[1] - operand[0] < len(LISTED):
        return map(chr, range(operand[0], operand[1] + 1))
    if str(operand) == "CATEGORY_DIGIT":
        return "0123456789"
    if str(operand) == "CATEGORY_WORD":
        return [*re.findall(r"\w", LISTED), None]
    return [*LISTED, None]
