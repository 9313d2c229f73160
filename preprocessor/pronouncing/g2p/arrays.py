"""Array types, and the batching that every stage shares."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]


def batches(shapes: Iterable[Hashable], size: int) -> list[list[int]]:
    """Indexes of items of one shape, so that they stack without padding."""
    groups = defaultdict(list)
    for index, shape in enumerate(shapes):
        groups[shape].append(index)
    return [group[start : start + size] for group in groups.values() for start in range(0, len(group), size)]


def find(keys: Ints, wanted: Ints) -> tuple[Ints, Flags]:
    """Where each is among the sorted keys, and whether it is there at all."""
    places = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return places, keys[places] == wanted


def ranks(groups: Ints) -> Ints:
    """The place of each item in its run of equal values."""
    places = np.arange(len(groups))
    return places - np.maximum.accumulate(places * (np.diff(groups, prepend=-1) != 0))
