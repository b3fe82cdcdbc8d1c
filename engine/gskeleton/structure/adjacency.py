"""Each node's neighbours, side by side in memory."""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.arrays import Floats, Ints
from gskeleton.kernels import AHEAD, at_once, kernel, over_edges, prefetch
from gskeleton.network import Network


class Adjacency(NamedTuple):
    """Node u owns the slots `offsets[u]:offsets[u + 1]`, in ascending order of neighbour.

    The slot arrays are unsigned, which spares kernels the check for a negative index.
    """

    offsets: Ints  # (n + 1,)
    neighbours: Ints  # (2m,) the node at the far end
    edges: Ints  # (2m,) the edge's position in the network's arrays

    @property
    def degrees(self) -> Ints:
        return np.diff(self.offsets)

    def by_slot(self, values: Floats) -> Floats:
        """(2m,) each edge's value in both of its slots."""
        spread = np.empty(len(self.edges))
        over_edges(partial(_gather, values, self.edges, spread), len(spread))
        return spread


def adjacency_of(network: Network) -> Adjacency:
    """A counting sort of both ends of each edge, with one thread for each slot array."""
    ends, slots = (network.sources, network.targets), 2 * network.edge_count
    counts = np.zeros((2, network.node_count + 1), np.uint32)
    at_once([partial(_count, *pair) for pair in zip(ends, counts, strict=True)], slots)
    offsets = np.cumsum(counts.sum(axis=0, dtype=np.int64))
    neighbours, edges = np.empty(slots, np.uint32), np.empty(slots, np.uint32)
    fill = partial(_fill, *ends, offsets, counts[1, 1:])
    cursors = np.tile(offsets.astype(np.uint32), (2, 1))
    at_once(
        [partial(fill, cursors[0], neighbours, False), partial(fill, cursors[1], edges, True)],
        slots,
    )
    return Adjacency(offsets, neighbours, edges)


@kernel
def _gather(values: Floats, edges: Ints, spread: Floats, start: int, stop: int) -> None:
    for slot in range(start, stop):
        prefetch(values, edges[min(slot + 2 * AHEAD, stop - 1)])
        spread[slot] = values[edges[slot]]


@kernel
def _count(ends: Ints, counts: Ints) -> None:
    """Count each node one place further on, ready for a running sum. O(m)."""
    for node in ends:
        counts[np.uint32(node + 1)] += 1


@kernel
def _fill(
    sources: Ints,
    targets: Ints,
    offsets: Ints,
    lower: Ints,
    cursors: Ints,
    slots: Ints,
    numbers: bool,
) -> None:
    """Write each edge's far end, or its number, into both its ends' slots. O(n + m).

    lower: (n,) how many of a node's neighbours come before it. cursors: a copy of `offsets`.
    """
    last, u, place = len(sources) - 1, -1, 0
    for edge in range(len(sources)):
        prefetch(cursors, targets[min(edge + 2 * AHEAD, last)])
        prefetch(slots, cursors[targets[min(edge + AHEAD, last)]])
        if sources[edge] != u:  # Edges are sorted, so a node's higher neighbours come in a run.
            u = sources[edge]
            place = offsets[u] + lower[u]
        v = targets[edge]
        slots[place] = edge if numbers else v
        slots[cursors[v]] = edge if numbers else u
        place += 1
        cursors[v] += 1
