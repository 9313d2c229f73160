"""Keeping compiled regular expressions in the cache.

A language has hundreds, and compiling them would stall the first sentences that need them.
CPython offers no public way to store one, so its private one is used, but only where it gives back an equal pattern.
The cache is keyed by Python's version. Any other pattern is compiled as usual.
"""

import marshal
import re
from collections.abc import Iterable
from functools import partial
from typing import Any

from preprocessor.memo import Memo

Regexes = Memo[str, re.Pattern[str]]


def freeze(patterns: Iterable[str]) -> dict[str, bytes]:
    frozen = {}
    for pattern in patterns:
        try:
            compiled, internals = re.compile(pattern), vars(re)
            code = internals["_compiler"]._code(internals["_parser"].parse(pattern), 0)
            parts = compiled.flags, [int(word) for word in code], compiled.groups
            if not compiled.groupindex and _thaw(pattern, *parts) == compiled:
                frozen[pattern] = marshal.dumps(parts)  # most are never needed
        except Exception:  # another interpreter
            continue
    return frozen


def _thaw(pattern: str, flags: int, code: list[int], groups: int) -> re.Pattern[str]:
    thawed: re.Pattern[str] = vars(re)["_compiler"]._sre.compile(
        pattern, flags, code, groups, {}, (None,) * (groups + 1)
    )
    return thawed


def regexes(frozen: dict[str, bytes]) -> Regexes:
    return Memo(
        lambda pattern: _thaw(pattern, *marshal.loads(frozen[pattern])) if pattern in frozen else re.compile(pattern)
    )


def define_methods(names: dict[str, Any], methods: dict[str, tuple[str, str]], compiled: Regexes) -> None:
    """Give each name a pattern's method. Most are never called, so a stand-in fetches it at the first call."""

    def stand_in(name: str, *arguments: object) -> object:
        pattern, method = methods[name]
        names[name] = getattr(compiled[pattern], method)
        return names[name](*arguments)

    names.update({name: partial(stand_in, name) for name in methods})
