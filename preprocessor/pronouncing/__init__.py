"""Words for the stages after normalization: their classes, parts and phonemes. Needs the extra `pronounce`."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from preprocessor.errors import OptionError

if TYPE_CHECKING:
    from preprocessor.pronouncing.lexicon import decompose
    from preprocessor.pronouncing.sentences import Word, pronounce
    from preprocessor.pronouncing.tagging.tagger import tag

__all__ = ["Word", "decompose", "pronounce", "tag"]
_HOMES = {"Word": "sentences", "decompose": "lexicon", "pronounce": "sentences", "tag": "tagging.tagger"}


def require_extra() -> None:
    if find_spec("numpy") is None:
        raise OptionError("pronouncing needs NumPy and dictionaries: install ttsprep with the extra 'pronounce'")


def __getattr__(name: str) -> object:
    """Imported when first asked for, because the name checker in this package needs no extra."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    require_extra()
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
