"""Writing Python functions, with what they share and what each works out only once."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import CodeType


class PythonSource:
    def __init__(self) -> None:
        self._constants: dict[str, str] = {}
        self._lines: list[str] = []
        self._regexes: dict[tuple[str, str], str] = {}
        self._locals = 0
        self._kept: dict[str, str] = {}  # in the function at hand, the variable for each expression
        self._at_hand: set[str] = set()  # the expressions that it has surely worked out by now

    def compiled(self, file_name: str) -> list[CodeType]:
        """In pieces, to be run in order: compiling it all at once would take much memory."""
        text = "\n".join([*(f"{name} = {value}" for value, name in self._constants.items()), *self._lines])
        return [compile(piece, file_name, "exec") for piece in re.split("\n(?=def )", text)]

    def add(self, *lines: str) -> None:
        self._lines += lines

    @contextmanager
    def function(self, signature: str) -> Iterator[None]:
        self._kept, self._at_hand = {}, set()
        self.add(f"def {signature}:")
        start = len(self._lines)
        yield
        self._lines[start:start] = [f"    {name} = None" for name in self._kept.values()]

    def constant(self, value: str) -> str:
        return self._constants.setdefault(value, f"constant{len(self._constants)}")

    def set_of(self, members: Iterable[str]) -> str:
        return self.constant(f"frozenset({sorted(members)!r})")

    def regex(self, pattern: str, method: str) -> str:
        """A name for the pattern's method. Whoever runs the source defines those of `regex_names`."""
        return self._regexes.setdefault((pattern, method), f"{method}{len(self._regexes)}")

    def regex_names(self) -> dict[str, tuple[str, str]]:
        return {name: meaning for meaning, name in self._regexes.items()}

    def local(self) -> str:
        self._locals += 1
        return f"found{self._locals}"

    def once(self, expression: str) -> str:
        """Code for an expression whose value does not change within the function."""
        name = self._kept.setdefault(expression, f"kept{len(self._kept)}")
        return name if expression in self._at_hand else f"({name} or ({name} := {expression}))"

    def work_out(self, expression: str) -> None:
        """Add a statement for it, so that the lines after this one find it at hand."""
        if expression not in self._at_hand:
            self.add(f"    {self.once(expression)}")
            self._at_hand.add(expression)

    def has_at_hand(self, expression: str) -> bool:
        return expression in self._at_hand
