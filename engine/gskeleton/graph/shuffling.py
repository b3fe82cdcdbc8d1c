"""What a network would be by chance. That depends on where its edges came from.

Nearest neighbours and projections make triangles by themselves, so against shuffled edges even pure
noise would seem to have groups. Such a network is instead built again from its shuffled table.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.graph.rewiring import rewired

# The note that tells how a network was built begins with one of these. A project keeps the notes.
_BUILT = FROM_POINTS, PROJECTED, FROM_CORRELATIONS, FROM_DISTANCES, FROM_LISTS = (
    "Linked each row to its",
    "Projected onto",
    "Kept each variable's",
    "Linked each node to its",
    "Linked the names in",
)
_DENSE = 0.5  # With a higher share of all pairs linked, the edges have too few places to go.


def shuffler(network: Network) -> Callable[[int], Network] | None:
    """Makes a shuffled network from a seed. None if that takes a table which is not at hand."""
    if any(note.startswith(_BUILT) for note in network.notes):
        return network.from_shuffled_table
    return partial(_shuffled_edges, network)


def _shuffled_edges(network: Network, seed: int) -> Network:
    shuffled, n = rewired(network, seed), network.node_count
    if shuffled.weights is None or network.edge_count <= _DENSE * n * (n - 1) / 2:
        return shuffled
    return replace(shuffled, weights=np.random.default_rng(seed).permutation(shuffled.weights))
