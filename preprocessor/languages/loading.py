"""Loading a compiled language, from the cache where it can be."""

import os
from collections.abc import Sequence
from typing import Any

from preprocessor.languages.cache import cached, content_key
from preprocessor.languages.locating import Layer

_HERE = os.path.dirname(os.path.abspath(__file__))
_ALSO_COMPILING = (
    "__init__.py", "reading/cleaning.py", "parsing/characters.py", "parsing/records.py",
    "speaking/context.py", "speaking/formats.py", "speaking/numbers.py", "speaking/words.py",
)  # fmt: skip


def load_compiled(layers: Sequence[Layer]) -> dict[str, Any]:
    def build() -> dict[str, Any]:
        from preprocessor.languages.compiling import compile_language

        return compile_language(layers)

    compiler = [os.path.join(_HERE, name) for name in sorted(os.listdir(_HERE)) if name.endswith(".py")]
    compiler += [os.path.join(_HERE, os.pardir, name) for name in _ALSO_COMPILING]
    files = [path for layer in layers for path in layer.files()]
    key = content_key(compiler + files, ["lark", "babel", "num2words"])
    compiled: dict[str, Any] = cached(f"{layers[-1].name}-{key}", build)
    return compiled
