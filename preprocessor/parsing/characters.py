"""Character groups: a run of letters, a run of digits, or one other character."""

import re
from collections.abc import Callable
from typing import cast

GROUP = re.compile(r"[^\W\d_]+|\d+|\S")
# Ends every terminal, so that no token stops inside a group.
GROUP_END = r"(?!(?<=\d)\d|(?<=[^\W\d_])[^\W\d_])"
LONGEST_TOKEN = 1000
# The lexer's tables list characters up to this one, and one stands for all others.
LAST_LISTED = "\u024f"
UNLISTED = "\uffff"
LONG_RUN = 12  # and they tell runs apart by length, up to this
STOPS = ".,:;)"
SEPARATORS = " .,:/()'’–-"  # between the digits of one token


def first_group(text: str) -> str:
    match = GROUP.match(text)
    return match[0] if match else ""


def always_matching(pattern: str) -> Callable[..., re.Match[str]]:
    """The `match` method of a pattern that also matches the empty text."""
    return cast(Callable[..., re.Match[str]], re.compile(pattern).match)
