"""Which nodes are connected. SciPy could say so too, but importing it delays the first picture."""

import numpy as np

from gskeleton.support.arrays import Ints, read_only
from gskeleton.support.kernels import kernel


def component_labels(n: int, sources: Ints, targets: Ints) -> Ints:
    """(n,) a number for each connected component, in the order of their lowest nodes."""
    lowest = np.arange(n, dtype=np.int32)
    _join(
        *(read_only(np.ascontiguousarray(x, np.int32).view()) for x in (sources, targets)), lowest
    )
    return np.asarray(np.cumsum(lowest == np.arange(n), dtype=np.int32)[lowest] - 1)


@kernel
def _join(sources: Ints, targets: Ints, parent: Ints) -> None:
    """A union-find that leaves each node pointing at its component's lowest. O(m log n)."""
    for edge in range(len(sources)):
        u, v = sources[edge], targets[edge]
        while parent[u] != parent[v]:
            if parent[u] < parent[v]:
                u, v = v, u
            above = parent[u]
            parent[u] = parent[v]
            u = above
    for node in range(len(parent)):
        parent[node] = parent[parent[node]]
