"""`refined`: the `branches` cut, improved by Newman's modularity at an estimated resolution.

Single nodes move first. That alone cannot part two groups that the cut has joined, nor join the
pieces of one. So each round also breaks the clusters into parts and lets the parts regroup.
"""

import math
from dataclasses import replace

import numpy as np

from gskeleton.arrays import Floats, Ints
from gskeleton.clustering import Clustering
from gskeleton.methods.branches import branch_cut
from gskeleton.methods.results import ranked
from gskeleton.moving import Mover
from gskeleton.network import Network
from gskeleton.quality.modularity import inner_weights, qs_of, totals_of, with_singletons
from gskeleton.structure.roles import roles_of
from gskeleton.structure.skeleton import skeleton

_MOST_ROUNDS = 8
_SETTLED = 1e-4  # a change in the share of weight inside clusters that is not worth another round


def refined(
    network: Network, *, mu: int = 3, similarity: str = "cosine", weighted: bool = True
) -> Clustering:
    """A node that the cut left out keeps its hub or outlier role beside its cluster."""
    built = skeleton(network, mu, similarity=similarity, weighted=weighted)
    similarities, weights = built.similarities, built.similarities.weights
    strength = network.strengths(weights)
    gamma, _ = resolution_of(network, weights, strength, built.best().labels)
    cut = branch_cut(built, gamma)

    mover = Mover(*similarities.adjacency.with_values(weights), strength)
    groups = mover.moved(with_singletons(cut.labels), gamma)
    before = math.inf
    for _ in range(_MOST_ROUNDS):
        gamma, inside = resolution_of(network, weights, strength, groups)
        if abs(inside - before) < _SETTLED:
            break
        parts = mover.within(groups).moved(np.arange(len(groups)), gamma)
        groups, before = mover.moved(mover.merged(parts, gamma), gamma), inside

    labels = ranked(groups, least=2)
    outside = roles_of(similarities.adjacency, labels, labels >= 0)
    return replace(
        cut,
        method="refined",
        labels=labels,
        qs=qs_of(similarities, labels),
        _role_codes=np.where(labels >= 0, cut._role_codes, outside),
        _cluster_eps=None,
    )


def resolution_of(
    network: Network, weights: Floats, strength: Floats, labels: Ints
) -> tuple[float, float]:
    """γ = (ω_in − ω_out)/(ln ω_in − ln ω_out) (Newman, 2016), and the share of weight inside.

    ω is the observed over the expected weight, inside clusters and between them. Where the
    clusters give no estimate, γ is 1.
    """
    if not len(weights):
        return 1.0, 0.0
    shares = totals_of(with_singletons(labels), strength) / strength.sum()
    expected = float(shares @ shares)
    observed = float(inner_weights(network, weights, labels).sum() / weights.sum())
    if not expected + 1e-9 < observed < 1 - 1e-9:
        return 1.0, observed
    inside, between = observed / expected, (1 - observed) / (1 - expected)
    return (inside - between) / math.log(inside / between), observed
