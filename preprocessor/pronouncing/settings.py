"""Reading a language's `sounds.toml`, `words.toml` and `morphology.toml`."""

import os
import re
import tomllib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from preprocessor.errors import LexiconError
from preprocessor.languages.locating import Layer
from preprocessor.languages.tables import read_text

FORMAT = 1

Settings = dict[str, Any]


def settings_files(layers: Sequence[Layer], name: str) -> list[str]:
    return [path for layer in layers if os.path.isfile(path := os.path.join(layer.lexicon, "pronouncing", name))]


@contextmanager
def merged_settings(paths: Sequence[str]) -> Iterator[Settings]:
    """The first file gives every key and its type; later files extend its tables and replace its other values.

    A fault that shows only when the settings are used gets their place too.
    """
    settings: Settings = {}
    for path in paths:
        try:
            layer = tomllib.loads(read_text(path))
        except tomllib.TOMLDecodeError as error:
            raise LexiconError(f"{path}: {error}") from None
        if layer.get("format") != FORMAT:
            raise LexiconError(f"{path}:1: this release reads 'format = {FORMAT}', not {layer.get('format')!r}")
        known = dict(settings or layer)
        for key, value in layer.items():
            if key not in known:
                raise LexiconError(f"{path}: unknown setting {key!r}; known: {', '.join(known)}")
            if type(value) is not type(known[key]):
                raise LexiconError(f"{path}: {key} must be a {type(known[key]).__name__}")
            settings[key] = known[key] | value if isinstance(value, dict) else value
    try:
        yield settings
    except (KeyError, TypeError, re.error, UnknownSound) as error:
        raise LexiconError(f"{paths[-1]}: {'missing ' * isinstance(error, KeyError)}{error}") from None


class UnknownSound(LexiconError):
    """A symbol that is neither IPA nor ARPAbet. Whoever catches it knows its place."""
