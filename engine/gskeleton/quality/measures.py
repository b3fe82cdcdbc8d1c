"""All measures of one clustering."""

from typing import Any

import numpy as np

from gskeleton.arrays import Floats, Ints
from gskeleton.clustering import Clustering
from gskeleton.network import Network
from gskeleton.quality.agreement import agreement
from gskeleton.quality.all_pairs import qs_all_pairs
from gskeleton.quality.modularity import inner_weights, newman_q, totals_of


def measures_of(clustering: Clustering, groups: Ints | None = None) -> dict[str, Any]:
    """See `Clustering.measures`. A measure that is undefined for this result is None."""
    network, labels = clustering.network, clustering.labels
    weights = clustering._similarities.weights
    leaks = conductances(network, weights, labels)
    measures = {
        "qs": clustering.qs,
        "qs_all_pairs": qs_all_pairs(clustering._similarities, labels),
        "modularity": newman_q(network, weights, labels),
        "performance": performance(network, weights, labels),
        "conductance": float(leaks.mean()) if len(leaks) else None,
        "clustered": float((labels >= 0).mean()) if len(labels) else None,
    }
    return measures if groups is None else measures | agreement(labels, groups)._asdict()


def performance(network: Network, weights: Floats, labels: Ints) -> float | None:
    """The share of node pairs that are linked within a cluster or unlinked across clusters.

    With weights it is the thesis's equation 41, with v = 1 and M the largest weight: an inner
    edge counts w/M, and an edge across counts 1 − w/M.
    """
    pairs = network.node_count * (network.node_count - 1) / 2
    if not pairs:
        return None
    shares = weights / weights.max(initial=0)
    sizes = totals_of(labels, np.ones(len(labels)))
    inside = inner_weights(network, shares, labels).sum()
    across = pairs - sizes @ (sizes - 1) / 2
    return float((inside + across - (shares.sum() - inside)) / pairs)


def conductances(network: Network, weights: Floats, labels: Ints) -> Floats:
    """(clusters,) the weight that leaves each, over its volume or the rest's if that is less."""
    volume = totals_of(labels, network.strengths(weights))
    ours, theirs = labels[network.sources], labels[network.targets]
    crossing = np.where(ours != theirs, weights, 0.0)
    cut = totals_of(ours, crossing, len(volume)) + totals_of(theirs, crossing, len(volume))
    smaller = np.minimum(volume, 2 * weights.sum() - volume)
    return cut / np.where(cut > 0, smaller, 1.0)
