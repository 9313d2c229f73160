"""Character groups: a run of letters, a run of digits, or one other character."""

import re

GROUP = re.compile(r"[^\W\d_]+|\d+|\S")
# Ends every terminal, so that no token stops inside a group.
GROUP_END = r"(?!(?<=\d)\d|(?<=[^\W\d_])[^\W\d_])"


def first_group(text: str) -> str:
    match = GROUP.match(text)
    return match[0] if match else ""


def splits_group(text: str, position: int) -> bool:
    pair = text[position - 1 : position + 1]
    return len(pair) == 2 and (pair.isalpha() or pair.isdigit())
