"""The cosine or Jaccard overlap of the two neighbourhoods on every edge.

One end of an edge marks its neighbours, and the other end's list is scanned for marks. The end
of much higher degree does the marking, so an edge costs O(smaller degree) and a star no more
than a path. In a large network the cost is in fetching those lists from memory. So the nodes are
visited group by group, each leading on to its similar neighbours, whose lists are in the cache.
"""

import math
from typing import NamedTuple

import numpy as np

from gskeleton.arrays import Bools, Floats, Ints
from gskeleton.kernels import kernel, lowest_bit, over_nodes, prefetch
from gskeleton.network import Network
from gskeleton.structure.adjacency import Adjacency

_LISTS_AHEAD = 5
_LINE = 16  # neighbours in a cache line
_WORD = np.uint64(64)
_SIMILAR = 3  # shared neighbours from which on a neighbour is visited soon


class Scratch(NamedTuple):
    """One task's working arrays."""

    marks: Ints  # a bit for each node, so that they stay in the cache; zeros, and left so
    stack: Ints  # the nodes to visit
    owned: Ints  # the slots whose edges a node computes
    row: Floats  # the marked node's weight to each neighbour


def overlaps_of(
    network: Network, adjacency: Adjacency, weights: Floats | None, *, jaccard: bool
) -> Floats:
    """(m,) not yet rounded."""
    n, sigma = network.node_count, np.empty(network.edge_count)
    rank = np.log2(1.0 + adjacency.degrees).astype(np.uint8)
    seen = np.zeros(n, bool)  # Two threads may both take a node. They then write the same values.
    slot_weights, mass = None, np.zeros(0)
    if weights is not None:
        slot_weights = adjacency.by_slot(weights)
        mass = 1.0 + network.strengths(weights if jaccard else weights**2)

    def task(start: int, stop: int) -> None:
        stack, owned = np.empty(n, np.uint32), np.empty(n, np.uint32)
        scratch = Scratch(np.zeros(n // 32 + 1, np.uint32), stack, owned, np.empty(n))
        _compare(*adjacency, slot_weights, mass, jaccard, rank, seen, scratch, sigma, start, stop)

    over_nodes(task, adjacency.offsets)
    return sigma


@kernel
def _compare(
    offsets: Ints,
    neighbours: Ints,
    edges: Ints,
    weights: Floats | None,
    mass: Floats,
    jaccard: bool,
    rank: Ints,
    seen: Bools,
    scratch: Scratch,
    sigma: Floats,
    start: int,
    stop: int,
) -> None:
    """Visit the nodes `start:stop` and those that they lead to, and write σ on their edges.

    weights: (2m,) by slot. mass: (n,) with weights, Σ over Γ(u) of w (Jaccard) or w² (cosine).
    rank: (n,) the degree's logarithm. An edge belongs to its end of higher rank, or lower number.
    """
    marks, stack, owned, row = scratch
    depth = 0
    while depth or start < stop:
        if depth:
            depth -= 1
            u = stack[depth]
        else:
            u, start = np.uint32(start), start + 1
            if seen[u]:
                continue
            seen[u] = True
        first, last, count = np.uint64(offsets[u]), np.uint64(offsets[u + 1]), 0
        for slot in range(first, last):
            v = neighbours[slot]
            prefetch(offsets, v)
            marks[v >> 5] |= 1 << (v & 31)
            owned[count] = slot
            count += (rank[v] < rank[u]) | ((rank[v] == rank[u]) & (v > u))
            if weights is not None:
                row[v] = weights[slot]

        for turn in range(-_LISTS_AHEAD, count):
            if turn + _LISTS_AHEAD < count:
                slot = owned[turn + _LISTS_AHEAD]
                prefetch(sigma, edges[slot])
                prefetch(mass, neighbours[slot] * (weights is not None))
                for line in range(4):
                    prefetch(neighbours, offsets[neighbours[slot]] + _LINE * line)
            if turn < 0:
                continue
            slot = owned[turn]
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
                for base in range(low, high, _WORD):
                    matches = np.uint64(0)
                    for bit in range(min(_WORD, high - base)):
                        matches |= np.uint64(_marked(marks, neighbours[base + bit])) << bit
                    while matches:
                        other = base + lowest_bit(matches)
                        a, b = row[neighbours[other]], weights[other]
                        shared += min(a, b) if jaccard else a * b
                        matches, common = matches & (matches - np.uint64(1)), np.uint32(common + 1)
            if common >= _SIMILAR and not seen[v]:
                stack[depth], seen[v] = v, True
                depth += 1
                for line in range(3):
                    prefetch(edges, offsets[v] + _LINE * line)
            if jaccard:
                sigma[edges[slot]] = shared / (mine + yours - shared)
            else:
                # One division, so that equal fractions such as 2²/8 and 3²/18 give equal bits.
                sigma[edges[slot]] = math.sqrt(shared * shared / (mine * yours))
        for slot in range(first, last):
            marks[neighbours[slot] >> 5] = 0


@kernel
def _marked(marks: Ints, node: int) -> int:
    return int(
        marks[np.uint32(node) >> np.uint32(5)] >> (np.uint32(node) & np.uint32(31)) & np.uint32(1)
    )
