"""A first, coarse layout that keeps the distances along paths, so that a ring starts as a ring.

Brandes and Pich, "Eigensolver methods for progressive multidimensional scaling of large data",
2006.
"""

import numpy as np

from gskeleton.drawing.components import Components
from gskeleton.graph.adjacency import Adjacency
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel

_PIVOTS = 30
_COMPONENTS = 200  # The smaller ones start at random.
_SPREAD = 10.0
_JITTER = 0.3  # It parts the nodes that have the same distance to every pivot.


def coarse_positions(adjacency: Adjacency, components: Components) -> Floats:
    """(n, 2) positions, with each component around the origin."""
    n = len(components.labels)
    points = np.random.default_rng(0).uniform(-_JITTER, _JITTER, (n, 2))
    hops, queue = np.empty(n, np.int32), np.empty(n, np.int32)
    for nodes in components.largest(_COMPONENTS, least=4):
        squares = np.empty((min(_PIVOTS, len(nodes)), len(nodes)))
        nearest = np.full(len(nodes), np.inf)
        for row in squares:  # Each pivot is the node that is farthest from those before it.
            hops[nodes] = -1
            _count_hops(adjacency, int(nodes[nearest.argmax()]), hops, queue)
            row[:] = hops[nodes].astype(np.float64) ** 2
            np.minimum(nearest, row, out=nearest)
        points[nodes] += min(_SPREAD, np.sqrt(len(nodes))) * _main_axes(squares)
    return points


def _main_axes(squares: Floats) -> Floats:
    """(nodes, 2) coordinates with a spread of 1, from (pivots, nodes) squared distances."""
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    # Unlike a matrix product, einsum adds in the same order with any number of threads.
    vectors = np.linalg.eigh(np.einsum("in,jn->ij", squares, squares))[1][:, -2:]
    axes = np.einsum("in,ik->nk", squares, vectors)
    return np.asarray(axes / axes.std())


@kernel
def _count_hops(adjacency: Adjacency, pivot: int, hops: Ints, queue: Ints) -> None:
    """A breadth-first search. `hops` is -1 in the pivot's component at first. O(its edges)."""
    offsets, neighbours = adjacency.offsets, adjacency.neighbours
    queue[0], hops[pivot] = pivot, 0
    front, end = 0, 1
    while front < end:
        u = queue[front]
        front += 1
        for slot in range(offsets[u], offsets[u + 1]):
            v = neighbours[slot]
            if hops[v] < 0:
                hops[v], queue[end] = hops[u] + 1, v
                end += 1
