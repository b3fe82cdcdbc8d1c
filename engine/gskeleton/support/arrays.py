"""Names for the array types in signatures, and arrays that are locked against writes."""

from collections.abc import Collection
from dataclasses import fields
from typing import Any, TypeAlias, TypeVar, cast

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


class LockedArrays:
    """A base for a dataclass that locks its arrays in `__post_init__`.

    Pickling would unlock them, so the object is pickled as a call of its constructor. That also
    leaves out whatever it has cached.
    """

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        return type(self), tuple(getattr(self, each.name) for each in fields(cast(Any, self)))


def places_of(is_kept: Bools) -> Ints:
    """Each entry's place among those that are kept, or -1.

    >>> places_of(np.array([True, False, True])).tolist()
    [0, -1, 1]
    """
    return np.where(is_kept, np.cumsum(is_kept) - 1, -1)


def inverse_order(order: Ints) -> Ints:
    """Each entry's place in this order.

    >>> inverse_order(np.array([2, 0, 1])).tolist()
    [1, 2, 0]
    """
    places = np.empty(len(order), np.int32)
    places[order] = np.arange(len(order), dtype=np.int32)
    return places
