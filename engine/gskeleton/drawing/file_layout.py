"""The positions that a file brings along, made complete and scaled to the size of the marks."""

import numpy as np

from gskeleton.drawing.sizes import mark_radii
from gskeleton.drawing.spacing import framed, room_needed
from gskeleton.graph.adjacency import build_adjacency
from gskeleton.graph.network import Network
from gskeleton.graph.positions import attribute_positions
from gskeleton.support.arrays import Floats, read_only

_MOST_ENLARGED = 4.0
_FILLING_ROUNDS = 10


def file_positions(network: Network) -> Floats | None:
    """(n, 2) in the file's own unit, or None. A node with no place goes to its neighbours."""
    given = network.positions
    if given is None:
        given = attribute_positions(network.attributes)
    return None if given is None else read_only(_completed(network, given))


def file_layout(network: Network) -> Floats | None:
    """The same around the origin, with a typical mark's radius as the unit."""
    points = file_positions(network)
    if points is None:
        return None
    from scipy.spatial import KDTree

    radii = mark_radii(build_adjacency(network).degrees)
    points = framed(points, room_needed(radii))
    # Enlarging the positions makes the marks smaller, until nine in ten are clear of the next.
    distinct, first = np.unique(points, axis=0, return_index=True)
    distances, nearest = (each[:, 1] for each in KDTree(distinct).query(distinct, 2))
    needed = (radii[first] + radii[first[nearest]]) / distances
    enlargement = float(np.clip(np.quantile(needed, 0.9), 1, _MOST_ENLARGED))
    return read_only(np.round(points * enlargement, 3))


def _completed(network: Network, given: Floats) -> Floats:
    """Nodes that no placed node is near go in rows below the rest."""
    points, n = given.copy(), network.node_count
    missing = np.isnan(points[:, 0])
    if not missing.any():
        return points
    low, extent = points[~missing].min(axis=0), np.ptp(points[~missing], axis=0).max()
    step = extent / max(20, 2 * np.sqrt(n))
    here = np.concatenate((network.sources, network.targets))
    there = np.concatenate((network.targets, network.sources))
    for _ in range(_FILLING_ROUNDS):
        useful = missing[here] & ~missing[there]
        counts = np.bincount(here[useful], minlength=n)
        reached = np.flatnonzero(counts)
        # Each steps aside in a direction of its own, so that it does not hide a lone neighbour.
        for axis, aside in enumerate((np.cos(2.4 * reached), np.sin(2.4 * reached))):
            sums = np.bincount(here[useful], points[there[useful], axis], n)
            points[reached, axis] = sums[reached] / counts[reached] + step * aside
        missing[reached] = False
    rows, columns = np.divmod(np.arange(missing.sum()), round(extent / step))
    points[missing] = low + step * np.column_stack((columns, -2 - rows))
    return points
