"""The models that come with the package."""

import os
from functools import cache
from typing import TYPE_CHECKING

from preprocessor.languages.locating import find_layers

if TYPE_CHECKING:
    from preprocessor.pronouncing.g2p.model import Model

MODEL_FILE = "g2p.model"


def shipped_model(lang: str) -> "Model | None":
    """A regional variant without a model of its own gets its language's."""
    paths = (os.path.join(layer.lexicon, "pronouncing", MODEL_FILE) for layer in reversed(find_layers(lang)))
    return next((_loaded(path) for path in paths if os.path.isfile(path)), None)


@cache
def _loaded(path: str) -> "Model":
    from preprocessor.pronouncing.g2p.storing import load_model

    return load_model(path)
