"""The cosine (Sun et al., Definition 1) or the Jaccard index of each edge's two neighbourhoods.

One end of an edge marks its neighbours, and the other end's list is scanned for marks. The end
of much higher degree does the marking, so an edge costs O(smaller degree) and a star no more
than a path. In a large network the cost is in fetching those lists from memory. So the edges of
a block of nodes are lined up first, and their lists are fetched ahead at a steady pace.
"""

import math
from typing import NamedTuple

import numpy as np

from gskeleton.graph.adjacency import Adjacency
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel, over_nodes
from gskeleton.support.prefetching import prefetch

_LISTS_AHEAD = 6
_LINE = 16  # neighbours in a cache line
_BLOCK = 4096  # slots
_SHORT = 32  # Lists up to twice this long cost about the same, and have the same rank.


class _Formula(NamedTuple):
    """What σ needs besides the neighbour lists and their weights."""

    jaccard: bool  # otherwise it is the cosine
    mass: Floats  # (n,) with weights, Σ over Γ(u) of w (Jaccard) or of w² (cosine)
    rank: Ints  # (n,) the logarithm of the degree, which decides the end that computes an edge


class _Scratch(NamedTuple):
    """One task's working arrays."""

    marks: Ints  # a bit for each node, so that they stay in the cache; zeros, and left so
    owned: Ints  # the slots whose edges a block of nodes computes
    matches: Ints  # the slots of one list that lead to marked nodes
    row: Floats  # the marked node's weight to each neighbour


def compare_neighbourhoods(
    network: Network, adjacency: Adjacency, weights: Floats | None, *, jaccard: bool
) -> Floats:
    """(m,) σ on every edge, not yet rounded."""
    n, sigma = network.node_count, np.empty(network.edge_count)
    rank = np.log2(np.maximum(1.0 + adjacency.degrees, _SHORT)).astype(np.uint8)
    slot_weights, mass = None, np.zeros(0)
    if weights is not None:
        slot_weights = adjacency.with_values(weights).values
        mass = 1.0 + network.strengths(weights if jaccard else weights**2)
    formula = _Formula(jaccard, mass, rank)

    def task(start: int, stop: int) -> None:
        marks, owned = np.zeros(n // 32 + 1, np.uint32), np.empty(_BLOCK + n, np.uint32)
        scratch = _Scratch(marks, owned, np.empty(n, np.uint32), np.empty(n))
        _compare(adjacency, slot_weights, formula, scratch, sigma, start, stop)

    over_nodes(task, adjacency.offsets)
    return sigma


@kernel
def _compare(
    adjacency: Adjacency,
    weights: Floats | None,
    formula: _Formula,
    scratch: _Scratch,
    sigma: Floats,
    start: int,
    stop: int,
) -> None:
    """Write σ on the edges that the nodes `start:stop` own. O(Σ of the smaller degree).

    weights: (2m,) by slot. With None, numba compiles a version without the weighted branches.
    """
    jaccard, mass, rank = formula
    offsets, neighbours, runs, _ = adjacency
    marks, owned, matches, row = scratch
    block_end = turn = count = 0
    for u in range(start, stop):
        if u >= block_end:
            turn, (block_end, count) = 0, _line_up(offsets, neighbours, rank, owned, u, stop)
        first, last = np.uint64(offsets[u]), np.uint64(offsets[u + 1])
        if turn == count or owned[turn] >= last:
            continue
        for slot in range(first, last):
            v = neighbours[slot]
            marks[v >> 5] |= 1 << (v & 31)
            if weights is not None:
                row[v] = weights[slot]

        while turn < count and owned[turn] < last:
            prefetch(offsets, neighbours[owned[min(turn + 2 * _LISTS_AHEAD, count - 1)]])
            soon = neighbours[owned[min(turn + _LISTS_AHEAD, count - 1)]]
            for line in range(4):
                prefetch(neighbours, min(offsets[soon] + _LINE * line, offsets[soon + 1] - 1))
            if weights is not None:
                prefetch(mass, soon)
                for line in range(6):
                    prefetch(weights, min(offsets[soon] + _LINE // 2 * line, offsets[soon + 1] - 1))
            if soon < u:
                prefetch(runs, soon + 1)
            slot, turn = owned[turn], turn + 1
            v, common = neighbours[slot], np.uint32(0)
            low, high = np.uint64(offsets[v]), np.uint64(offsets[v + 1])
            # u and v lie in both neighbourhoods, which is where each sum starts.
            if weights is None:
                for other in range(low, high):
                    common = np.uint32(common + _marked(marks, neighbours[other]))
                shared, mine, yours = 2.0 + float(common), 1.0 + (last - first), 1.0 + (high - low)
            else:
                shared = 2 * (min(1.0, weights[slot]) if jaccard else weights[slot])
                mine, yours = mass[u], mass[v]
                for other in range(low, high):
                    matches[common] = other
                    common = np.uint32(common + _marked(marks, neighbours[other]))
                for match in range(common):
                    a, b = row[neighbours[matches[match]]], weights[matches[match]]
                    shared += min(a, b) if jaccard else a * b
            edge = np.int64(slot) + runs[u + 1] - offsets[u + 1]
            if v < u:  # The edge lies in v's run, as far from its end as u is in v's list.
                later = np.uint32(0)
                for other in range(high - np.uint64(runs[v + 1] - runs[v]), high):
                    later = np.uint32(later + (neighbours[other] >= np.uint32(u)))
                edge = runs[v + 1] - np.int64(later)
            if jaccard:
                sigma[edge] = shared / (mine + yours - shared)
            else:
                # One division, so that equal fractions such as 2²/8 and 3²/18 give equal bits.
                sigma[edge] = math.sqrt(shared * shared / (mine * yours))

        for slot in range(first, last):
            marks[neighbours[slot] >> 5] = 0


@kernel
def _line_up(
    offsets: Ints, neighbours: Ints, rank: Ints, owned: Ints, start: int, stop: int
) -> tuple[int, int]:
    """List the slots that a block of nodes from `start` owns. Returns its end and their count.

    rank: (n,) the degree's logarithm. An edge belongs to its end of higher rank, or lower number.
    """
    u, count = start, 0
    while u < stop and offsets[u] - offsets[start] < _BLOCK:
        for slot in range(np.uint64(offsets[u]), np.uint64(offsets[u + 1])):
            v = neighbours[slot]
            owned[np.uint64(count)] = slot
            count += (rank[v] < rank[u]) | ((rank[v] == rank[u]) & (v > u))
        u += 1
    return u, count


@kernel
def _marked(marks: Ints, node: int) -> int:
    """The node's bit among the marks: 1 or 0."""
    return int(
        marks[np.uint32(node) >> np.uint32(5)] >> (np.uint32(node) & np.uint32(31)) & np.uint32(1)
    )
