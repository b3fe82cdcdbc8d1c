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


def stable_order(keys: Ints) -> Ints:
    """As a stable `argsort`, for keys that are not negative.

    Where a key and its place fit into one number, sorting those is several times as fast.

    >>> stable_order(np.array([7, 2, 7, 0])).tolist()
    [3, 1, 0, 2]
    """
    shift = len(keys).bit_length()
    if int(keys.max(initial=0)).bit_length() + shift > 63:
        return np.argsort(keys, kind="stable")
    both = np.left_shift(keys, shift, dtype=np.int64)
    both |= np.arange(len(keys))
    both.sort()
    both &= (1 << shift) - 1
    return both


def inverse_order(order: Ints) -> Ints:
    """Each entry's place in this order.

    >>> inverse_order(np.array([2, 0, 1])).tolist()
    [1, 2, 0]
    """
    places = np.empty(len(order), np.int32)
    places[order] = np.arange(len(order), dtype=np.int32)
    return places


def run_starts(values: Array) -> Ints:
    """Where each run of equal values begins.

    >>> run_starts(np.array([4, 4, 7])).tolist()
    [0, 2]
    """
    first = np.ones(len(values), bool)
    first[1:] = values[1:] != values[:-1]
    return np.flatnonzero(first)


def ranges(starts: Ints, lengths: Ints) -> Ints:
    """Several ranges of whole numbers, one after the other.

    >>> ranges(np.array([5, 0]), np.array([2, 3])).tolist()
    [5, 6, 0, 1, 2]
    """
    shifts = np.repeat(starts - (lengths.cumsum() - lengths), lengths)
    return np.asarray(shifts + np.arange(len(shifts)))


def places_in(ascending: Ints, wanted: Ints) -> Ints:
    """The place of each wanted value, or -1.

    >>> places_in(np.array([2, 5]), np.array([5, 3, 9])).tolist()
    [1, -1, -1]
    """
    if not len(ascending):
        return np.full(len(wanted), -1)
    places = np.searchsorted(ascending, wanted).clip(max=len(ascending) - 1)
    return np.where(ascending[places] == wanted, places, -1)
