"""Cores and borders inside the clusters; hubs and outliers outside them."""

from enum import IntEnum

import numpy as np

from gskeleton.graph.adjacency import Adjacency
from gskeleton.support.arrays import Bools, Ints
from gskeleton.support.kernels import kernel


class Role(IntEnum):
    """A node's part in a clustering. `MEMBER` is for methods that have no cores."""

    CORE = 0
    BORDER = 1
    HUB = 2
    OUTLIER = 3
    MEMBER = 4


def assign_roles(adjacency: Adjacency, labels: Ints, is_core: Bools) -> Ints:
    """(n,) `Role` codes. Hubs and outliers are those of Sun et al., Definition 5.

    A core whose cluster was dissolved for having fewer than μ nodes is a hub or an outlier too.
    """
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
