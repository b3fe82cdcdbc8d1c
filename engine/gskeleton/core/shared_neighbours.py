"""The cosine (Sun et al., Definition 1) or the Jaccard index of each edge's two neighbourhoods.

One end of an edge marks its neighbours, and the other end's list is scanned for marks. The end
of much higher degree does the marking, so an edge costs O(smaller degree) and a star no more
than a path. In a large network the cost is in fetching those lists from memory. So the edges of
a block of nodes are lined up first, and their lists are fetched ahead at a steady pace.
"""

import math
from typing import NamedTuple

import numpy as np

from gskeleton.core.epsilon import DECIMALS
from gskeleton.graph.adjacency import Adjacency
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import inlined_kernel, kernel, over_nodes
from gskeleton.support.prefetching import prefetch

_LISTS_AHEAD = 6
_LINE = 16  # neighbours in a cache line
_BLOCK = 4096  # slots
_SHORT = 64  # Lists up to twice this long cost about the same, and have the same rank.
_MOST_BYTES = 350_000  # With more nodes, a byte for each would not stay in the cache.
_PACKED = 3  # Then each byte has the bits of 2³ nodes.
_STEP = 8  # neighbours that are looked up at once
_GRID = 10.0**DECIMALS
_NO_SLOT = 2**32 - 1


class _Formula(NamedTuple):
    """What σ needs besides the neighbour lists and their weights."""

    jaccard: bool  # otherwise it is the cosine
    rounded: bool
    mass: Floats  # (n,) with weights, Σ over Γ(u) of w (Jaccard) or of w² (cosine)
    rank: Ints  # (n,) the logarithm of the degree, which decides the end that computes an edge


class _Scratch(NamedTuple):
    """One task's working arrays."""

    marks: Ints  # zeros, and left so
    packing: int  # 0 if each node has a byte of `marks` to itself, or else _PACKED
    owned: Ints  # the slots whose edges a block of nodes computes
    others: Ints  # the node that each of those leads to
    matches: Ints  # the slots of one list that lead to marked nodes
    row: Floats  # the marked node's weight to each neighbour


def compare_neighbourhoods(
    network: Network, adjacency: Adjacency, weights: Floats | None, *, jaccard: bool, rounded: bool
) -> Floats:
    """(m,) σ on every edge. Rounding it here saves a pass over all of them."""
    n, sigma = network.node_count, np.empty(network.edge_count)
    rank = np.log2(np.maximum(1.0 + adjacency.degrees, _SHORT)).astype(np.uint8)
    slot_weights, mass = None, np.zeros(0)
    packing = _PACKED if n > _MOST_BYTES or weights is not None else 0
    if weights is not None:
        slot_weights = adjacency.with_values(weights).values
        mass = 1.0 + network.strengths(weights if jaccard else weights**2)
    formula = _Formula(jaccard, rounded, mass, rank)

    def task(start: int, stop: int) -> None:
        marks = np.zeros((n >> packing) + 1, np.uint8)
        owned, others, matches = np.empty((3, n + _BLOCK + 2 * _LISTS_AHEAD), np.uint32)
        scratch = _Scratch(marks, packing, owned, others, matches, np.empty(n))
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
    jaccard, rounded, mass, rank = formula
    offsets, neighbours, runs, _ = adjacency
    marks, packing, owned, others, matches, row = scratch
    block_end, turn, one = 0, np.uint64(0), np.uint64(1)
    for u in range(start, stop):
        if u >= block_end:
            turn, block_end = np.uint64(0), _line_up(adjacency, rank, owned, others, u, stop)
        first, last = np.uint64(offsets[u]), np.uint64(offsets[u + 1])
        if owned[turn] >= last:
            continue
        for slot in range(first, last):
            v = neighbours[slot]
            if packing:
                marks[np.uint32(v >> _PACKED)] |= 1 << (v & 2**_PACKED - 1)
            else:
                marks[v] = 1
            if weights is not None:
                row[v] = weights[slot]

        to_edge = runs[u + 1] - offsets[u + 1]
        while owned[turn] < last:
            prefetch(offsets, others[turn + np.uint64(2 * _LISTS_AHEAD)])
            soon = others[turn + np.uint64(_LISTS_AHEAD)]
            prefetch(runs, soon)
            for line in range(4):
                prefetch(neighbours, offsets[soon] + _LINE * line)
            if weights is not None:
                prefetch(mass, soon)
                for line in range(6):
                    prefetch(weights, offsets[soon] + _LINE // 2 * line)
            slot, v, turn = owned[turn], np.uint64(others[turn]), turn + one
            low, high = np.uint64(offsets[v]), np.uint64(offsets[v + one])
            # u and v lie in both neighbourhoods, which is where each sum starts.
            if weights is None:
                common = np.uint32(0)
                if packing:
                    for other in range(low, high):
                        common = np.uint32(common + _marked(marks, neighbours[other]))
                else:
                    common = _count_marked(marks, neighbours, low, high - one)
                shared = 2.0 + float(common)
                mine, yours = 1 + float(np.int64(last - first)), 1 + float(np.int64(high - low))
            else:
                shared = 2 * (min(1.0, weights[slot]) if jaccard else weights[slot])
                mine, yours, common = mass[u], mass[v], np.uint32(0)
                for other in range(low, high):
                    matches[common] = other
                    common = np.uint32(common + _marked(marks, neighbours[other]))
                for match in range(common):
                    a, b = row[neighbours[matches[match]]], weights[matches[match]]
                    shared += min(a, b) if jaccard else a * b
            edge = np.int64(slot) + to_edge
            if np.int64(v) < u:  # The edge lies in v's run, as far from its end as u in v's list.
                later = np.uint32(0)
                for other in range(high - np.uint64(runs[v + one] - runs[v]), high):
                    later = np.uint32(later + (neighbours[other] >= np.uint32(u)))
                edge = runs[v + one] - np.int64(later)
            if jaccard:
                value = shared / (mine + yours - shared)
            else:
                # One division, so that equal fractions such as 2²/8 and 3²/18 give equal bits.
                value = math.sqrt(shared * shared / (mine * yours))
            sigma[np.uint64(edge)] = np.rint(value * _GRID) / _GRID if rounded else value

        for slot in range(first, last):
            marks[np.uint32(neighbours[slot] >> packing)] = 0


@kernel
def _line_up(adjacency: Adjacency, rank: Ints, owned: Ints, others: Ints, u: int, stop: int) -> int:
    """List the slots that a block of nodes from u owns, and where they lead. Returns its end.

    rank: (n,) the degree's logarithm. An edge belongs to its end of higher rank, or lower number.
    """
    offsets, neighbours, _, _ = adjacency
    count, limit = np.uint64(0), offsets[u] + _BLOCK
    while u < stop and offsets[u] < limit:
        own = rank[u]
        for slot in range(np.uint64(offsets[u]), np.uint64(offsets[u + 1])):
            v = neighbours[slot]
            owned[count], others[count] = slot, v
            count += np.uint64(rank[v] + (v < u) <= own)
        u += 1
    for place in range(count, count + np.uint64(2 * _LISTS_AHEAD)):  # These are read ahead.
        owned[place], others[place] = _NO_SLOT, 0
    return u


@inlined_kernel
def _count_marked(marks: Ints, neighbours: Ints, start: np.uint64, last: np.uint64) -> np.uint32:
    """How many of the slots from `start` to `last` lead to nodes whose own byte is marked.

    The last step repeats the last slot, since a loop over the rest could not be predicted.
    """
    count, step = np.uint64(0), np.uint64(_STEP)
    while start + step <= last:
        found = np.uint8(0)
        for i in range(_STEP):
            found = np.uint8(found + marks[neighbours[start + np.uint64(i)]])
        count, start = count + found, start + step
    for i in range(_STEP):
        count += marks[neighbours[min(start + np.uint64(i), last)]]
    return np.uint32(count - (start + step - np.uint64(1) - last) * marks[neighbours[last]])


@inlined_kernel
def _marked(marks: Ints, node: np.uint32) -> np.uint32:
    """The node's bit among the packed marks: 1 or 0."""
    byte = np.uint32(marks[node >> np.uint32(_PACKED)])
    return np.uint32(byte >> (node & np.uint32(2**_PACKED - 1)) & np.uint32(1))
