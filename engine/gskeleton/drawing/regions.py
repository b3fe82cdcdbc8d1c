"""The area of the map that each cluster fills. `web/map/regions.js` has the same rules.

Each node adds a bell curve to its cluster's density on a grid. A cluster's region is where it is
dense enough, and clearly denser than any other. So clusters that are mixed up have no region.
"""

import math
from dataclasses import dataclass

import numpy as np

from gskeleton.drawing import rules
from gskeleton.support.arrays import Floats, Ints

_REACH = 3  # cells, on each side of a node


@dataclass(frozen=True)
class Regions:
    """Attributes:
    corner: (2,) the place of the grid's first point, in the layout's unit.
    cell: the distance between its points.
    margins: (regions, rows, columns) above 0 inside each cluster's region.
    """

    corner: Floats
    cell: float
    margins: Floats

    def outlines(self, cluster: int) -> list[Floats]:
        """Closed lines around a region and around its holes, which run the other way."""
        from contourpy import contour_generator

        lines = contour_generator(z=self.margins[cluster], line_type="Separate").lines(0.0)
        return [self.corner + self.cell * np.asarray(line) for line in lines]

    def owners(self, points: Floats) -> Ints:
        """The cluster in whose region each point lies, or -1."""
        cells = ((points - self.corner) / self.cell).round().astype(int)
        columns, rows = cells.clip(0, np.array(self.margins.shape[:0:-1]) - 1).T
        outside = np.zeros((1, len(points)))
        return np.asarray(np.vstack((outside, self.margins[:, rows, columns])).argmax(axis=0) - 1)


def find_regions(labels: Ints, positions: Floats) -> Regions:
    count = min(rules.REGIONS, int(labels.max(initial=-1)) + 1)
    if not count:
        return Regions(np.zeros(2), 1, np.zeros((0, 1, 1)))
    sides = np.ptp(positions, axis=0)
    side = max(math.sqrt(sides.prod()), sides.max() / 3)
    cell = max(rules.REGION_BLUR, side / rules.REGION_CELLS)
    corner = positions.min(axis=0) - (_REACH + 1) * cell
    columns, rows = (np.ceil(sides / cell).astype(int) + 2 * _REACH + 3).tolist()

    step = math.ceil(len(labels) / rules.REGION_SAMPLE)
    points, labels = (positions[::step] - corner) / cell, labels[::step]
    near = np.floor(points + 0.5).astype(int)[:, :, None] + np.arange(-_REACH, _REACH + 1)
    bells = np.exp(-((near - points[:, :, None]) ** 2) / 2)
    planes = np.where((labels < 0) | (labels >= count), count, labels)[:, None, None]
    cells = (planes * rows + near[:, 1, :, None]) * columns + near[:, 0, None, :]
    weights = bells[:, 1, :, None] * bells[:, 0, None, :]
    density = np.bincount(cells.ravel(), weights.ravel(), (count + 1) * rows * columns)
    density = density.reshape(-1, rows, columns)
    density[count] *= rules.LOOSE_WEIGHT

    second, best = np.sort(density, axis=0)[-2:]
    in_nodes, share = rules.REGION_LEAST
    least = max(in_nodes, share * (best**2).sum() / best.sum())
    rivals = np.where(density[:count] == best, second, best)
    return Regions(corner, cell, density[:count] - np.maximum(least, rules.REGION_LEAD * rivals))


def region_opacity(radius: float, zoom: float) -> float:
    """Regions fade on zooming in. `radius` is that of a mark in pixels, with all in view."""
    most, less, least = rules.REGION_OPACITY
    gone = max(rules.REGION_FADE[0], rules.REGION_FADE[1] / radius)
    return max(least, most - less * radius) * min(1, max(0, 1 - math.log(zoom, gone)))
