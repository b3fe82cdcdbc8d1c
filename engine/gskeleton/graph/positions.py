"""The places that an input gives its nodes, as (n, 2) arrays with y upward and NaN in the gaps."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gskeleton.support.arrays import Array, Floats

Point = tuple[float, float]
NOWHERE: Point = (math.nan, math.nan)

_PLANE = (
    "x|(pos|position|coord)x|x(pos|position|coord)",
    "y|(pos|position|coord)y|y(pos|position|coord)",
)
_GLOBE = "longitude|long|lon|lng", "latitude|lat"
_FARTHEST = 1e100


def point(x: Any, y: Any, *, downward: bool = False) -> Point:
    """Two numbers, or their text. `downward` is for programs whose y grows toward the bottom."""
    try:
        x, y = float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        return NOWHERE
    return (x, -y if downward else y) if abs(x) < _FARTHEST and abs(y) < _FARTHEST else NOWHERE


def usable_positions(points: Sequence[Point] | Floats) -> Floats | None:
    """None if most nodes have no place, or if they share one or two, as placeholders do."""
    positions = np.array(points, np.float64).reshape(-1, 2)
    known = positions[~np.isnan(positions[:, 0])]
    if len(known) < max(2, len(positions) / 2):
        return None
    distinct = len(np.unique(known[:, 0] + 1j * known[:, 1]))
    return positions if distinct >= min(3, len(known)) else None


def attribute_positions(attributes: Mapping[str, Array]) -> Floats | None:
    """From the attributes x and y, or longitude and latitude, or networkx's pairs in "pos"."""
    named = {re.sub(r"[\W_]", "", name.lower()): values for name, values in attributes.items()}
    if (plane := _from_columns(named, _PLANE)) is not None:
        return plane
    if (globe := _from_columns(named, _GLOBE)) is not None:
        return _projected(globe)
    if "pos" in attributes:
        return usable_positions([_from_pair(value) for value in attributes["pos"]])
    return None


def _from_columns(named: Mapping[str, Array], patterns: tuple[str, str]) -> Floats | None:
    x, y = (next((v for k, v in named.items() if re.fullmatch(p, k)), None) for p in patterns)
    if x is None or y is None:
        return None
    return usable_positions(list(map(point, x.tolist(), y.tolist())))


def _from_pair(value: Any) -> Point:
    parts = value.strip("()[]!").split(",") if isinstance(value, str) else value
    is_pair = isinstance(parts, list | tuple | np.ndarray) and np.shape(parts) in ((2,), (3,))
    return point(parts[0], parts[1]) if is_pair else NOWHERE


def _projected(degrees: Floats) -> Floats:
    """A flat map on which east and north have the same scale at the mean latitude."""
    east, north = degrees.T
    if np.nanmax(np.abs(north)) > 90:
        return degrees
    # Places on both sides of the date line, and nowhere else, belong next to each other.
    if np.nanmax(east % 360) - np.nanmin(east % 360) < (np.nanmax(east) - np.nanmin(east)) / 2:
        east = east % 360
    return np.column_stack((east * math.cos(math.radians(np.nanmean(north))), north))
