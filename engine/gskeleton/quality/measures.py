"""All measures of one clustering."""

from typing import Any

import numpy as np

from gskeleton.core.labels import inner_weights, sum_by_cluster, with_singletons
from gskeleton.core.partition import Partition
from gskeleton.graph.network import Network
from gskeleton.quality.agreement import agreement
from gskeleton.quality.all_pairs import qs_all_pairs
from gskeleton.support.arrays import Floats, Ints


def measure_partition(partition: Partition, groups: Ints | None = None) -> dict[str, Any]:
    """See `Clustering.measures`. A measure that is undefined for this result is None."""
    network, labels = partition.network, partition.labels
    weights = partition.similarities.weights
    leaks = conductances(network, weights, labels)
    measures = {
        "qs": partition.qs,
        "qs_all_pairs": qs_all_pairs(partition.similarities, labels),
        "modularity": newman_q(network, weights, labels),
        "performance": performance(network, weights, labels),
        "conductance": float(leaks.mean()) if len(leaks) else None,
        "clustered": float((labels >= 0).mean()) if len(labels) else None,
    }
    return measures if groups is None else measures | agreement(labels, groups)._asdict()


def newman_q(network: Network, weights: Floats, labels: Ints) -> float:
    """Newman's modularity, with each unassigned node as a cluster of its own; 0 with no edges."""
    if not len(weights):
        return 0.0
    strengths = sum_by_cluster(with_singletons(labels), network.strengths(weights))
    shares = strengths / (2 * weights.sum())
    return float(inner_weights(network, weights, labels).sum() / weights.sum() - shares @ shares)


def performance(network: Network, weights: Floats, labels: Ints) -> float | None:
    """The share of node pairs that are linked within a cluster or unlinked across clusters.

    With weights it is the thesis's equation 41, with v = 1 and M the largest weight: an inner
    edge counts w/M, and an edge across counts 1 − w/M.
    """
    pairs = network.node_count * (network.node_count - 1) / 2
    if not pairs:
        return None
    shares = weights / weights.max(initial=0)
    sizes = sum_by_cluster(labels, np.ones(len(labels)))
    inside = inner_weights(network, shares, labels).sum()
    across = pairs - sizes @ (sizes - 1) / 2
    return float((inside + across - (shares.sum() - inside)) / pairs)


def conductances(network: Network, weights: Floats, labels: Ints) -> Floats:
    """(clusters,) the weight that leaves each, over its volume or the rest's if that is less."""
    volume = sum_by_cluster(labels, network.strengths(weights))
    ours, theirs = labels[network.sources], labels[network.targets]
    crossing = np.where(ours != theirs, weights, 0.0)
    cut = sum_by_cluster(ours, crossing, len(volume)) + sum_by_cluster(
        theirs, crossing, len(volume)
    )
    smaller = np.minimum(volume, 2 * weights.sum() - volume)
    return cut / np.where(cut > 0, smaller, 1.0)
