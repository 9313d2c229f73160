"""How to load ttsprep and each peer, as a function from text to text."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.util import find_spec

Normalize = Callable[..., str]


def _ttsprep(lang: str) -> Normalize:
    return partial(import_module("preprocessor").expand, lang=lang)


def _normt2s(lang: str) -> Normalize:
    return partial(import_module("normt2s").normalize, lang=lang)


def _nemo(lang: str) -> Normalize:
    normalizer = import_module("nemo_text_processing.text_normalization.normalize").Normalizer("cased", lang)
    return normalizer.normalize


# The module that each needs, its languages (None for all), and its loader.
SYSTEMS: dict[str, tuple[str, tuple[str, ...] | None, Callable[[str], Normalize]]] = {
    "ttsprep": ("preprocessor", None, _ttsprep),
    "normt2s": ("normt2s", ("en", "de"), _normt2s),
    "nemo": ("nemo_text_processing", ("en", "de", "es"), _nemo),
}


def installed(lang: str, wanted: list[str] | None = None) -> list[str]:
    return [
        name
        for name, (module, langs, _) in SYSTEMS.items()
        if find_spec(module) and (langs is None or lang in langs) and (not wanted or name in ("ttsprep", *wanted))
    ]


def load(name: str, lang: str) -> Normalize:
    return SYSTEMS[name][2](lang)
