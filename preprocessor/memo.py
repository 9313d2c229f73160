"""A dictionary that computes what it lacks, and never grows without bound."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

MEMO_SIZE = 20_000
LONGEST_KEY = 80


class Memo(dict[Key, Value]):
    """A hit costs one plain look-up. Threads may race: they only compute a value twice."""

    __slots__ = ("_compute",)

    def __init__(self, compute: Callable[[Key], Value]) -> None:
        self._compute = compute

    def __missing__(self, key: Key) -> Value:
        value = self._compute(key)
        if isinstance(key, str) and len(key) > LONGEST_KEY:
            return value
        if len(self) >= MEMO_SIZE:
            self.clear()
        self[key] = value
        return value
