"""Model files: a JSON header and sparse weights, as NumPy arrays in an xz stream."""

import io
import json
import lzma
import zipfile
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from preprocessor.atomic import atomic_output
from preprocessor.errors import LexiconError

VERSION = 1  # raise it when the features change too
_Model = TypeVar("_Model")


def hashed(features: Iterable[str]) -> NDArray[np.uint32]:
    return np.array([crc32(feature.encode("utf-8", "surrogatepass")) for feature in features], np.uint32)


class Weights(NamedTuple):
    """A row for each feature's hash, in rising order, and a last row of zeros for unknown features."""

    keys: NDArray[np.uint32]
    table: NDArray[np.int8]

    @classmethod
    def rounded(cls, keys: NDArray[np.uint32], table: NDArray[np.float32], smallest: int) -> "Weights":
        """Scaled to a byte each, without the weights that are then below `smallest`."""
        scaled = np.rint(table * (127 / max(float(table.max()), -float(table.min()), 1e-9))).astype(np.int8)
        scaled[np.abs(scaled) < smallest] = 0
        used = scaled.any(axis=1) | (keys == keys[0])
        return cls(keys[used], np.vstack([scaled[used], np.zeros((1, table.shape[1]), np.int8)]))

    def rows(self, keys: NDArray[np.uint32]) -> NDArray[np.int8]:
        places = np.searchsorted(self.keys, keys).clip(max=len(self.keys) - 1)
        return self.table[np.where(self.keys[places] == keys, places, -1)]


def save(path: str, kind: str, header: dict[str, Any], weights: Weights) -> None:
    rows, columns = np.nonzero(weights.table)
    text = json.dumps({"kind": kind, "version": VERSION, "width": weights.table.shape[1], **header}, ensure_ascii=False)
    archive = io.BytesIO()
    np.savez(
        archive,
        header=np.frombuffer(text.encode(), np.uint8),
        steps=np.diff(weights.keys, prepend=np.uint32(0)),
        counts=np.bincount(rows, minlength=len(weights.keys)).astype(np.uint16),
        columns=columns.astype(np.uint16),
        values=weights.table[rows, columns],
    )
    with atomic_output(path) as file:
        file.write(lzma.compress(archive.getvalue()))


def load(path: str, kind: str, build: Callable[[dict[str, Any], Weights], _Model]) -> _Model:
    with open(path, "rb") as file:
        data = file.read()
    try:
        arrays = np.load(io.BytesIO(lzma.decompress(data)), allow_pickle=False)
        header = json.loads(arrays["header"].tobytes())
        if (header["kind"], header["version"]) == (kind, VERSION):
            keys = np.cumsum(arrays["steps"], dtype=np.uint32)
            table = np.zeros((len(keys) + 1, header["width"]), np.int8)
            table[np.repeat(np.arange(len(keys)), arrays["counts"]), arrays["columns"]] = arrays["values"]
            return build(header, Weights(keys, table))
    except (lzma.LZMAError, zipfile.BadZipFile, EOFError, LookupError, TypeError, ValueError):
        raise LexiconError(f"{path}: damaged, or not a {kind} model; install or train it again") from None
    found = f"a {header['kind']} model of version {header['version']}"
    raise LexiconError(f"{path}: {found}, but a {kind} model of version {VERSION} is needed; train it again")
