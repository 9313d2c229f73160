"""Reading a language's `sounds.toml`, `words.toml` and `morphology.toml`."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from preprocessor.errors import LexiconError
from preprocessor.languages.locating import Layer, find_layers
from preprocessor.languages.settings import parse_toml
from preprocessor.languages.tables import read_text

FORMAT = 1

Settings = dict[str, Any]


def settings_files(layers: Sequence[Layer], name: str) -> list[str]:
    return [path for layer in layers if os.path.isfile(path := os.path.join(layer.lexicon, "pronouncing", name))]


def find_file(lang: str, name: str) -> str | None:
    """The file of the regional variant, or else that of the language."""
    return next(reversed(settings_files(find_layers(lang), name)), None)


@contextmanager
def merged_settings(paths: Sequence[str]) -> Iterator[Settings]:
    """The first file gives every key and its type; later files extend its tables and replace its other values.

    A fault that shows only when the settings are used gets their place too.
    """
    settings: Settings = {}
    for path in paths:
        layer = parse_toml(read_text(path), path, FORMAT)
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
