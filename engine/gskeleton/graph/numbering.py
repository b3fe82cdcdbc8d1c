"""A numbering of the nodes that follows from the edges, and not from what the nodes are called."""

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints

_ROUNDS = 5


def by_structure(network: Network, weights: Floats) -> tuple[Network, Ints, Ints]:
    """The renumbered network with these weights, and the new number of each node and each edge.

    The nodes are sorted by a hash of their surroundings (Weisfeiler and Leman, 1968). Only those
    whose surroundings look the same stay in the order of their ids.
    """
    sources, targets = network.sources, network.targets
    kinds = np.unique(weights, return_inverse=True)[1].astype(np.uint64) << np.uint64(32)
    hashes: Ints = np.zeros(network.node_count, np.uint64)
    for _ in range(_ROUNDS):
        sums = hashes.copy()
        for near, far in ((sources, targets), (targets, sources)):
            np.add.at(sums, near, _mixed(hashes[far] + kinds))
        hashes = _mixed(sums)
    nodes = np.argsort(np.argsort(hashes, kind="stable")).astype(np.int32)
    low, high = np.sort((nodes[sources], nodes[targets]), axis=0)
    order = np.lexsort((high, low))
    renumbered = Network(np.arange(len(nodes)), low[order], high[order], weights[order])
    return renumbered, nodes, np.argsort(order)


def _mixed(bits: Ints) -> Ints:
    bits = (bits + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    return np.asarray(bits ^ (bits >> np.uint64(29)))
