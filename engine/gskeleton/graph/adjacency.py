"""Each node's neighbours, side by side in memory."""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.support.arrays import Array, Floats, Ints, read_only
from gskeleton.support.kernels import kernel, run_in_parallel
from gskeleton.support.prefetching import AHEAD, prefetch


class NeighbourLists(NamedTuple):
    """Node u's neighbours are `neighbours[offsets[u]:offsets[u + 1]]`. Each has a value."""

    offsets: Ints  # (n + 1,)
    neighbours: Ints  # (2m,)
    values: Floats  # (2m,) such as the weight or the similarity of the edge to that neighbour


class Adjacency(NamedTuple):
    """Node u owns the slots `offsets[u]:offsets[u + 1]`, in ascending order of neighbour.

    Its last slots lead to higher nodes, along the network's edges `runs[u]:runs[u + 1]`. No
    array maps the other slots to edges, as filling it would double the cost.
    """

    offsets: Ints  # (n + 1,)
    neighbours: Ints  # (2m,) unsigned, which spares kernels the check for a negative index
    runs: Ints  # (n + 1,)
    targets: Ints  # (m,) the network's own

    @property
    def degrees(self) -> Ints:
        return np.diff(self.offsets)

    def with_values(self, values: Floats) -> NeighbourLists:
        """The lists, with each of the (m,) values in both slots of its edge."""
        slots, locked = np.empty(len(self.neighbours)), read_only(values.view())
        _write_slots(self, _EndValues(locked, locked), slots)
        return NeighbourLists(self.offsets, self.neighbours, slots)


class _EndValues(NamedTuple):
    """What to write into the two slots of each edge."""

    at_source: Array  # (m,)
    at_target: Array


def build_adjacency(network: Network) -> Adjacency:
    """A counting sort of both ends of each edge."""
    ends, slots = (network.sources, network.targets), 2 * network.edge_count
    counts = np.zeros((2, network.node_count + 1), np.uint32)
    run_in_parallel([partial(_count, *pair) for pair in zip(ends, counts, strict=True)], slots)
    runs, below = np.cumsum(counts, axis=1, dtype=np.int64)
    adjacency = Adjacency(runs + below, np.empty(slots, np.uint32), runs, network.targets)
    _write_slots(adjacency, _EndValues(network.targets, network.sources), adjacency.neighbours)
    return adjacency


def _write_slots(adjacency: Adjacency, values: _EndValues, slots: Array) -> None:
    """Two threads do it, one from the first node up and one from the last node down."""
    offsets, _, runs, targets = adjacency
    n, middle = len(runs) - 1, int(np.searchsorted(runs, len(targets) // 2))
    firsts, lasts = offsets[:-1], offsets[1:] - np.diff(runs) - 1
    fill = partial(_fill, adjacency, values, slots)
    upward = partial(fill, firsts.astype(np.uint32), 0, middle, 1)
    downward = partial(fill, lasts.astype(np.uint32), n - 1, middle - 1, -1)
    run_in_parallel([upward, downward], len(slots))


@kernel
def _count(ends: Ints, counts: Ints) -> None:
    """Count each node one place further on, ready for a running sum. O(m)."""
    for node in ends:
        counts[np.uint32(node + 1)] += 1


@kernel
def _fill(
    adjacency: Adjacency,
    values: _EndValues,
    slots: Array,
    cursors: Ints,
    start: int,
    stop: int,
    step: int,
) -> None:
    """Fill both slots of the edges that run from these nodes to higher ones. O(n + m).

    cursors: (n,) each node's next free slot among those for its lower neighbours.
    """
    offsets, _, runs, targets = adjacency
    at_source, at_target = values
    last = len(targets) - 1
    for u in range(start, stop, step):
        shift, edge = offsets[u + 1] - runs[u + 1], runs[u] if step > 0 else runs[u + 1] - 1
        for _ in range(runs[u + 1] - runs[u]):
            prefetch(cursors, targets[np.uint64(min(max(edge + 2 * AHEAD * step, 0), last))])
            soon = targets[np.uint64(min(max(edge + AHEAD * step, 0), last))]
            prefetch(slots, cursors[np.uint32(soon)])
            v = np.uint32(targets[edge])
            slots[edge + shift], slots[cursors[v]] = at_source[edge], at_target[edge]
            cursors[v] = np.int64(cursors[v]) + step
            edge += step
