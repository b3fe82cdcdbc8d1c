"""New numbers for the nodes, such as those that follow from the edges and not from the ids."""

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints, inverse_order, stable_order
from gskeleton.support.kernels import looked_up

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
    return renumbered(network, weights, np.argsort(hashes, kind="stable"))


def renumbered(network: Network, weights: Floats, order: Ints) -> tuple[Network, Ints, Ints]:
    """As `by_structure`, with the nodes in this order."""
    nodes = inverse_order(order)
    ends = looked_up(nodes, network.sources), looked_up(nodes, network.targets)
    low, high = np.minimum(*ends), np.maximum(*ends)
    edges = stable_order(low * np.int64(len(nodes)) + high)
    low, high, weights = (looked_up(each, edges) for each in (low, high, weights))
    copy = Network(np.arange(len(nodes)), low, high, weights)
    return copy, nodes, inverse_order(edges)


def _mixed(bits: Ints) -> Ints:
    bits = (bits + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    return np.asarray(bits ^ (bits >> np.uint64(29)))
