"""Each node's neighbours, side by side in memory."""

from typing import NamedTuple

import numpy as np

from gskeleton.arrays import Ints
from gskeleton.kernels import kernel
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


def adjacency_of(network: Network) -> Adjacency:
    slots = 2 * network.edge_count
    adjacency = Adjacency(
        np.zeros(network.node_count + 1, np.int64),
        np.empty(slots, np.uint32),
        np.empty(slots, np.uint32),
    )
    _fill(network.sources, network.targets, *adjacency)
    return adjacency


@kernel
def _fill(sources: Ints, targets: Ints, offsets: Ints, neighbours: Ints, edges: Ints) -> None:
    """Counting sort of both ends of each edge into the last three arrays. O(n + m)."""
    for edge in range(len(sources)):
        offsets[sources[edge]] += 1
        offsets[targets[edge]] += 1
    for node in range(1, len(offsets)):
        offsets[node] += offsets[node - 1]
    # Each offset now marks its node's end, and filling backwards walks it to the start.
    for edge in range(len(sources) - 1, -1, -1):
        u, v = sources[edge], targets[edge]
        offsets[u] -= 1
        offsets[v] -= 1
        neighbours[offsets[u]], edges[offsets[u]] = v, edge
        neighbours[offsets[v]], edges[offsets[v]] = u, edge
