"""The models that come with the package."""

from functools import cache
from typing import TYPE_CHECKING

from preprocessor.pronouncing.settings import find_file

if TYPE_CHECKING:
    from preprocessor.pronouncing.g2p.model import Model

MODEL_FILE = "g2p.model"


def shipped_model(lang: str) -> "Model | None":
    """A regional variant without a model of its own gets its language's."""
    path = find_file(lang, MODEL_FILE)
    return _loaded(path) if path else None


@cache
def _loaded(path: str) -> "Model":
    from preprocessor.pronouncing.g2p.storing import load_model

    return load_model(path)
