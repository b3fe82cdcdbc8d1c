"""A network's edges in the order of the levels at which their ends are joined.

The rules on who is left out all sweep through the levels, and this is what they sweep over.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.consensus.joining import LEVELS
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel, looked_up, side_by_side


class ByLevel(NamedTuple):
    """The edges are numbered from the lowest level up."""

    starts: Ints  # (LEVELS + 2,) The edges of a level are `starts[level]:starts[level + 1]`.
    levels: Ints  # (m,)
    sources: Ints  # (m,)
    targets: Ints  # (m,)
    weights: Floats  # (m,)
    strength: Floats  # (n,) the sum of each node's weights
    offsets: Ints  # (n + 1,) Node u has the edges `edges[offsets[u]:offsets[u + 1]]`.
    edges: Ints  # (2m,) each node's, from the highest level down


class Buckets(NamedTuple):
    """The nodes or edges of a level are `items[starts[level]:starts[level + 1]]`."""

    starts: Ints
    items: Ints


def buckets(levels: Ints) -> Buckets:
    """`levels` has 16 bits, for which numpy sorts in linear time."""
    order = np.argsort(levels, kind="stable")
    return Buckets(np.searchsorted(levels[order], np.arange(LEVELS + 2, dtype=np.int16)), order)


def edges_by_level(network: Network, levels: Ints, weights: Floats) -> ByLevel:
    by_level, strength = side_by_side(
        partial(buckets, levels), partial(network.strengths, weights), len(levels)
    )
    starts, order = by_level
    found = ByLevel(
        starts,
        looked_up(levels, order),
        looked_up(network.sources, order),
        looked_up(network.targets, order),
        looked_up(weights, order),
        strength,
        np.zeros(network.node_count + 1, np.int64),
        np.empty(2 * len(order), np.int32),
    )
    _list_by_node(found)
    return found


@kernel
def _list_by_node(graph: ByLevel) -> None:
    """Fill in `offsets` and `edges` by a counting sort. O(n + m)."""
    offsets = graph.offsets
    for edge in range(len(graph.sources)):
        offsets[graph.sources[edge]] += 1
        offsets[graph.targets[edge]] += 1
    for node in range(1, len(offsets)):
        offsets[node] += offsets[node - 1]
    for edge in range(len(graph.sources)):
        for node in (graph.sources[edge], graph.targets[edge]):
            offsets[node] -= 1
            graph.edges[offsets[node]] = edge
