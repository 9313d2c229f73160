"""The model file: a NumPy archive of plain arrays, one of which is a JSON header."""

import json
import os
import zipfile
import zlib
from typing import IO, Any

import numpy as np

from preprocessor.errors import LexiconError
from preprocessor.pronouncing.g2p.alphabets import Alphabet
from preprocessor.pronouncing.g2p.constraints import Constraints
from preprocessor.pronouncing.g2p.inventory import Inventory, Token
from preprocessor.pronouncing.g2p.model import Model
from preprocessor.pronouncing.g2p.ngrams import Ngrams
from preprocessor.pronouncing.g2p.notation import Sound
from preprocessor.pronouncing.g2p.syllables import Syllabifier

FORMAT = 1
_KIND = "ttsprep g2p"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, LookupError, RuntimeError, TypeError, ValueError)


def write_model(model: Model, file: IO[bytes]) -> None:
    header = {
        "kind": _KIND,
        "format": FORMAT,
        "tokens": model.inventory.tokens,
        "constraints": model.constraints,
        "alphabet": model.syllabifier.alphabet,
        "onsets": sorted(model.syllabifier.onsets),
        "cuts": model.syllabifier.cuts,
        "separator": model.separator,
    }
    arrays: dict[str, Any] = {"header": np.frombuffer(json.dumps(header).encode(), np.uint8)}
    arrays |= {f"network/{name}": values.astype(np.float16) for name, values in model.weights.items()}
    for part, ngrams in (("leftward", model.leftward), ("rightward", model.rightward)):
        arrays |= {f"{part}/{name}": values for name, values in ngrams.arrays.items()}
    np.savez_compressed(file, **arrays)


def load_model(path: str | os.PathLike[str]) -> Model:
    with open(path, "rb") as file:
        try:
            with np.lib.npyio.NpzFile(file, allow_pickle=False) as archive:
                arrays = dict(archive)
            header = json.loads(arrays["header"].tobytes())
            if header["kind"] != _KIND:
                raise ValueError(header["kind"])
            if header["format"] == FORMAT:
                return _model(header, arrays)
        except _DAMAGE as error:
            raise LexiconError(f"{path}: damaged, or not a model from `ttsprep g2p train`") from error
    raise LexiconError(f"{path}: a model in format {header['format']}, but this version reads {FORMAT}; train it again")


def _model(header: dict[str, Any], arrays: dict[str, Any]) -> Model:
    def folder(part: str) -> dict[str, Any]:
        return {name.partition("/")[2]: values for name, values in arrays.items() if name.startswith(f"{part}/")}

    tokens = [
        Token(letter, tuple(Sound(*sound) for sound in sounds), *rest) for letter, sounds, *rest in header["tokens"]
    ]
    return Model(
        Inventory(tokens),
        Constraints(*header["constraints"]),
        Ngrams(**folder("leftward")),
        Ngrams(**folder("rightward")),
        {name: values.astype(np.float32) for name, values in folder("network").items()},
        Syllabifier(Alphabet(*header["alphabet"]), header["onsets"], header["cuts"]),
        header["separator"],
    )
