"""A network's connected components, and packing them into one picture."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gskeleton.graph.connected import component_labels
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints

ASPECT = 1.3  # the width of the picture that is aimed at, over its height
_GAP = 1.5  # between two small components, in radii of a typical mark
_MAIN_ROOM = 2.0  # The largest components get at least this many times the area of the rest.
_MOST_STRETCH = 4.0


@dataclass(frozen=True)
class Components:
    """`labels` (n,) numbers the components from the largest to the smallest."""

    labels: Ints

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.labels)

    @cached_property
    def members(self) -> Ints:
        """(n,) the nodes, sorted by component."""
        return np.argsort(self.labels, kind="stable")

    @cached_property
    def starts(self) -> Ints:
        """Where each component begins in `members`."""
        return np.cumsum(self.sizes) - self.sizes

    def largest(self, count: int, least: int) -> list[Ints]:
        """The nodes of each of the `count` largest components that have `least` nodes or more."""
        spans = zip(self.starts[:count], self.sizes[:count], strict=True)
        return [self.members[start : start + size] for start, size in spans if size >= least]

    def means(self, values: Floats) -> Floats:
        """The mean of (n,) values in each component."""
        return np.asarray(np.bincount(self.labels, values) / self.sizes)

    def boxes(self, points: Floats, radii: Floats) -> tuple[Floats, Floats]:
        """The centre and the size of the box around each component's marks."""
        low = np.minimum.reduceat((points - radii[:, None])[self.members], self.starts)
        high = np.maximum.reduceat((points + radii[:, None])[self.members], self.starts)
        return (low + high) / 2, high - low


def find_components(network: Network) -> Components:
    labels = component_labels(network.node_count, network.sources, network.targets)
    by_size = np.argsort(-np.bincount(labels), kind="stable")
    return Components(np.argsort(by_size)[labels])


def lay_flat(points: Floats, components: Components) -> Floats:
    """Centre each component on the origin, and turn it so that its long axis is horizontal."""
    labels = components.labels
    x, y = (axis - components.means(axis)[labels] for axis in points.T)
    angles = np.arctan2(components.means(2 * x * y), components.means(x * x - y * y)) / 2
    cos, sin = np.cos(angles)[labels], np.sin(angles)[labels]
    return np.column_stack((x * cos + y * sin, y * cos - x * sin))


def pack_components(points: Floats, radii: Floats, components: Components) -> Floats:
    """Put the largest component on the left, and the others in rows on its right.

    The largest is stretched until it has most of the room. So is any of at least half its size.
    """
    if len(components.sizes) == 1:
        return points
    labels, is_main = components.labels, 2 * components.sizes > components.sizes[0]
    areas = (components.boxes(points, radii)[1] + _GAP).prod(axis=1)
    stretch = math.sqrt(_MAIN_ROOM * areas[~is_main].sum() / areas[is_main].sum())
    points = points * np.where(is_main, np.clip(stretch, 1, _MOST_STRETCH), 1)[labels, None]

    upright = np.where((labels == 0)[:, None], points[:, ::-1], points)
    options = [_arranged(each, radii, components) for each in (points, upright)]
    return min(options, key=frame_height)


def centred(points: Floats) -> Floats:
    """The points, moved so that the box around them has its middle at the origin."""
    x, y = points.T
    return np.asarray(points - np.array((x.min() + x.max(), y.min() + y.max())) / 2)


def frame_height(points: Floats) -> float:
    """The height of the smallest frame of the usual shape that holds the points."""
    width, height = map(np.ptp, points.T)
    return float(max(width / ASPECT, height))


def _arranged(points: Floats, radii: Floats, components: Components) -> Floats:
    centres, boxes = components.boxes(points, radii)
    boxes = boxes + _GAP + 0.06 * boxes.min(axis=1, keepdims=True)
    height = max(boxes[:, 1].max(), math.sqrt(boxes.prod(axis=1).sum() / ASPECT))
    width = max(boxes[1:, 0].max(), boxes[1:].prod(axis=1).sum() / height)
    rows, used = _in_rows(boxes[1:], width)
    while used > 1.001 * height:
        width *= 1.04
        rows, used = _in_rows(boxes[1:], width)
    # Components of one size form one grid, in which the first takes the first cell.
    if boxes[0].prod() < 2 * boxes[1].prod() and len(boxes) > 2:
        places = _in_rows(boxes, width + boxes[0, 0])[0]
    else:
        places = np.vstack(([0, 0], rows + np.array((boxes[0, 0] / 2, used / 2))))
    return np.asarray(points + (places - centres)[components.labels])


def _in_rows(boxes: Floats, width: float) -> tuple[Floats, float]:
    """The centres of boxes in rows from the origin to the right and down, and the total height."""
    ends = np.cumsum(boxes[:, 0])
    centres, first, used = np.empty_like(boxes), 0, 0.0
    while first < len(boxes):
        left = ends[first] - boxes[first, 0]
        stop = max(first + 1, int(np.searchsorted(ends, left + width, side="right")))
        height = boxes[first:stop, 1].max()
        centres[first:stop, 0] = ends[first:stop] - boxes[first:stop, 0] / 2 - left
        centres[first:stop, 1] = -used - height / 2
        first, used = stop, used + height
    return centres, used
