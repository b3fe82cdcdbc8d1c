"""Names for the array types in signatures, and two ways to make an array."""

from collections.abc import Collection
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Bools: TypeAlias = NDArray[np.bool_]
Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.integer[Any]]

_A = TypeVar("_A", bound=Array)


def read_only(array: _A) -> _A:
    """Lock `array` against writes and return it."""
    array.flags.writeable = False
    return array


def objects(values: Collection[Any]) -> Array:
    """A flat array of the values as they are: tuples stay tuples, and "7" stays text."""
    return np.fromiter(values, dtype=object, count=len(values))
