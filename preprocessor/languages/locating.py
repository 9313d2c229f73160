"""Where a language's grammar and lexicon are."""

import os
import re
from collections.abc import Sequence
from typing import NamedTuple

from preprocessor.errors import OptionError

COMMON = "common"
SETTINGS_FILE = "language.toml"
ENTRY_POINT_GROUP = "ttsprep.languages"

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
# A wheel has the data inside the package, a checkout beside it.
BUILT_IN = _PACKAGE if os.path.isdir(os.path.join(_PACKAGE, "lexicons")) else os.path.dirname(_PACKAGE)


class Layer(NamedTuple):
    """One folder's part of a language. Later layers extend and override earlier ones."""

    root: str
    name: str

    @property
    def grammar(self) -> str:
        return os.path.join(self.root, "grammars", f"{self.name}.lark")

    @property
    def lexicon(self) -> str:
        return os.path.join(self.root, "lexicons", self.name)

    def exists(self) -> bool:
        return os.path.isdir(self.lexicon) or os.path.isfile(self.grammar)

    def files(self) -> list[str]:
        """The files that normalization reads, in a fixed order."""
        found = []
        for folder, subfolders, names in os.walk(self.lexicon):
            subfolders[:] = [name for name in subfolders if name != "pronouncing"]
            found += [
                os.path.join(folder, name)
                for name in names
                if name.endswith((".tsv", ".words", ".rules", ".toml")) and name[0] not in ".~"
            ]
        return [self.grammar] * os.path.isfile(self.grammar) + sorted(found)


def language_name(lang: str) -> str:
    """`en_gb` as `en-GB`."""
    base, *rest = re.split("[-_]", lang.strip())
    return "-".join([base.lower(), *(part.upper() if len(part) < 4 else part.title() for part in rest)])


def find_layers(lang: str, folders: Sequence[str] = ()) -> list[Layer]:
    """`common`, then the language, then its regional variant; built-in files before the users'."""
    for folder in folders:
        if not any(os.path.isdir(os.path.join(folder, part)) for part in ("lexicons", "grammars")):
            raise OptionError(f"{folder}: not a folder of languages: it has no lexicons/ or grammars/")
    parts = language_name(lang).split("-")
    roots = list(dict.fromkeys([BUILT_IN, *folders]))
    well_formed = all(part.isalnum() for part in parts) and parts[0] != COMMON
    if not (well_formed and any(Layer(root, parts[0]).exists() for root in roots)):
        roots[1:1] = _installed_roots()  # only now, because listing entry points is slow
        if not (well_formed and any(Layer(root, parts[0]).exists() for root in roots)):
            raise OptionError(f"unknown language {lang!r}; known: {', '.join(known_languages(roots))}")
    names = [COMMON, *("-".join(parts[: count + 1]) for count in range(len(parts)))]
    return [layer for name in names for root in roots if (layer := Layer(root, name)).exists()]


def known_languages(roots: Sequence[str]) -> list[str]:
    folders = [folder for root in roots if os.path.isdir(folder := os.path.join(root, "lexicons"))]
    names = {entry.name for folder in folders for entry in os.scandir(folder) if entry.is_dir()}
    return sorted(names - {COMMON})


def _installed_roots() -> list[str]:
    from importlib.metadata import entry_points

    return [path for point in entry_points(group=ENTRY_POINT_GROUP) for path in point.load().__path__]
