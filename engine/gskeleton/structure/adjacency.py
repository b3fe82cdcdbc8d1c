"""Each node's neighbours, side by side in memory."""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.arrays import Array, Floats, Ints, read_only
from gskeleton.kernels import AHEAD, at_once, kernel, prefetch
from gskeleton.network import Network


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

    def with_values(self, values: Floats) -> tuple[Ints, Ints, Floats]:
        """The offsets, the neighbours, and (2m,) each edge's value in both of its slots."""
        slots, locked = np.empty(len(self.neighbours)), read_only(values.view())
        _spread(self, locked, locked, slots)
        return self.offsets, self.neighbours, slots


def adjacency_of(network: Network) -> Adjacency:
    """A counting sort of both ends of each edge."""
    ends, slots = (network.sources, network.targets), 2 * network.edge_count
    counts = np.zeros((2, network.node_count + 1), np.uint32)
    at_once([partial(_count, *pair) for pair in zip(ends, counts, strict=True)], slots)
    runs, below = np.cumsum(counts, axis=1, dtype=np.int64)
    adjacency = Adjacency(runs + below, np.empty(slots, np.uint32), runs, network.targets)
    _spread(adjacency, network.targets, network.sources, adjacency.neighbours)
    return adjacency


def _spread(adjacency: Adjacency, at_source: Array, at_target: Array, slots: Array) -> None:
    """Write two (m,) arrays into the slots. Two threads work from both ends toward the middle."""
    offsets, _, runs, targets = adjacency
    n, middle = len(runs) - 1, int(np.searchsorted(runs, len(targets) // 2))
    firsts, lasts = offsets[:-1], offsets[1:] - np.diff(runs) - 1
    fill = partial(_fill, offsets, runs, targets, at_source, at_target, slots)
    upward = partial(fill, firsts.astype(np.uint32), 0, middle, 1)
    downward = partial(fill, lasts.astype(np.uint32), n - 1, middle - 1, -1)
    at_once([upward, downward], len(slots))


@kernel
def _count(ends: Ints, counts: Ints) -> None:
    """Count each node one place further on, ready for a running sum. O(m)."""
    for node in ends:
        counts[np.uint32(node + 1)] += 1


@kernel
def _fill(
    offsets: Ints,
    runs: Ints,
    targets: Ints,
    at_source: Array,
    at_target: Array,
    slots: Array,
    cursors: Ints,
    start: int,
    stop: int,
    step: int,
) -> None:
    """Fill both slots of the edges that run from these nodes to higher ones. O(n + m).

    cursors: (n,) each node's next free slot among those for its lower neighbours.
    """
    last = len(targets) - 1
    for u in range(start, stop, step):
        shift, edge = offsets[u + 1] - runs[u + 1], runs[u] if step > 0 else runs[u + 1] - 1
        for _ in range(runs[u + 1] - runs[u]):
            prefetch(cursors, targets[np.uint64(min(max(edge + 2 * AHEAD * step, 0), last))])
            soon = targets[np.uint64(min(max(edge + AHEAD * step, 0), last))]
            prefetch(slots, cursors[np.uint32(soon)])
            v = np.uint32(targets[edge])
            slots[edge + shift], slots[cursors[v]] = at_source[edge], at_target[edge]
            cursors[v] += step
            edge += step
