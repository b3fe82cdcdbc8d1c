"""Cores and borders inside the clusters; hubs and outliers outside them."""

import numpy as np

from gskeleton.arrays import Bools, Ints
from gskeleton.clustering import Role
from gskeleton.kernels import kernel
from gskeleton.structure.adjacency import Adjacency


def roles_of(adjacency: Adjacency, labels: Ints, is_core: Bools) -> Ints:
    """(n,) `Role` codes. A core whose cluster was dissolved is a hub or an outlier."""
    is_hub = np.zeros(len(labels), bool)
    _find_hubs(adjacency.offsets, adjacency.neighbours, labels, is_hub)
    inside = np.where(is_core, Role.CORE, Role.BORDER)
    outside = np.where(is_hub, Role.HUB, Role.OUTLIER)
    return np.where(labels >= 0, inside, outside).astype(np.int8)


@kernel
def _find_hubs(offsets: Ints, neighbours: Ints, labels: Ints, is_hub: Bools) -> None:
    """Mark the nodes in no cluster whose neighbours lie in two or more. O(m)."""
    for node in range(len(labels)):
        if labels[node] >= 0:
            continue
        seen = -1
        for slot in range(offsets[node], offsets[node + 1]):
            label = labels[neighbours[slot]]
            if label < 0 or label == seen:
                continue
            if seen >= 0:
                is_hub[node] = True
                break
            seen = label
