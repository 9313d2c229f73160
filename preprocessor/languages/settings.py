"""Reading `language.toml`."""

import re
import tomllib
from collections.abc import Iterable
from typing import Any

from preprocessor.errors import LexiconError
from preprocessor.languages.tables import read_text

FORMAT = 1


def parse_toml(text: str, path: str, known_format: int) -> dict[str, Any]:
    """A settings file, which must name the version of its format."""
    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"at line (\d+)", str(error))
        raise LexiconError(f"{path}:{line[1] if line else 1}: {error}") from None
    if table.get("format") != known_format:
        raise LexiconError(f"{path}:1: this release reads 'format = {known_format}', not {table.get('format')!r}")
    return table


def read_settings(paths: Iterable[str]) -> dict[str, Any]:
    """The first file, `common`'s, gives every key and its type; later files override it."""
    settings: dict[str, Any] = {}
    for path in paths:
        text = read_text(path)
        layer = parse_toml(text, path, FORMAT)
        for key, value in layer.items() if settings else ():
            place = f"{path}:{len(text[: max(0, text.find(key))].split(chr(10)))}"
            if key not in settings:
                raise LexiconError(f"{place}: unknown setting {key!r}; known: {', '.join(settings)}")
            if type(value) is not type(settings[key]):
                raise LexiconError(f"{place}: {key} must be a {type(settings[key]).__name__}")
        settings.update(layer)
    return settings


class Alphabet:
    """A language's letters, and the other ways in which people type them."""

    def __init__(self, settings: dict[str, Any]) -> None:
        lower = "".join(sorted(set(settings["letters"] + "".join(map("".join, settings["spellings"])))))
        upper = "".join(letter.upper() for letter in lower if len(letter.upper()) == 1)
        self._classes = {"Ll": f"a-z{lower}", "Lu": f"A-Z{upper}", "L": f"a-zA-Z{lower}{upper}"}
        self._tables = [
            str.maketrans({**table, **{key.upper(): value.title() for key, value in table.items() if key != "ß"}})
            for table in settings["spellings"]
        ]

    def spellings(self, written: str) -> list[str]:
        """The other spellings."""
        return [other for other in dict.fromkeys(map(written.translate, self._tables)) if other != written]

    def expand_regex(self, text: str) -> str:
        """Python's `re` lacks `\\p{L}`, `\\p{Ll}` and `\\p{Lu}`; inside brackets they are `[:L:]` and so on."""
        text = re.sub(r"\[:(L[lu]?):\]", lambda match: self._classes[match[1]], text)
        return re.sub(r"\\p\{(L[lu]?)\}", lambda match: f"[{self._classes[match[1]]}]", text)
