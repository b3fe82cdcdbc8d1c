"""`refined`: the `branches` cut, improved by Newman's modularity at an estimated resolution.

Single nodes move first. That alone cannot part two groups that the cut has joined, nor join the
pieces of one. So each round also breaks the clusters into parts and lets the parts regroup.
"""

import math
from dataclasses import replace

import numpy as np

from gskeleton.core.any_similarity import find_similarities
from gskeleton.core.cuts import cut_tree
from gskeleton.core.labels import inner_weights, number_by_size, sum_by_cluster, with_singletons
from gskeleton.core.partition import Partition
from gskeleton.core.qs import compute_qs
from gskeleton.core.roles import assign_roles
from gskeleton.core.tree import build_tree
from gskeleton.graph.louvain import LouvainGraph
from gskeleton.graph.network import Network
from gskeleton.methods.branches import branch_cut
from gskeleton.support.arrays import Floats, Ints

_MOST_ROUNDS = 8
_SETTLED = 1e-4  # a change in the share of weight inside clusters that is not worth another round


def refined(
    network: Network,
    *,
    mu: int = 3,
    similarity: str = "cosine",
    reach: int | None = None,
    weighted: bool = True,
) -> Partition:
    """A node that the cut left out keeps its hub or outlier role beside its cluster."""
    tree = build_tree(find_similarities(network, similarity, weighted, reach, mu), mu)
    similarities, weights = tree.similarities, tree.similarities.weights
    strength = network.strengths(weights)
    gamma, _ = estimate_resolution(network, weights, strength, cut_tree(tree).labels)
    cut = branch_cut(tree, gamma)

    graph = LouvainGraph(similarities.adjacency.with_values(weights), strength)
    groups = graph.move_nodes(with_singletons(cut.labels), gamma)
    before = math.inf
    for _ in range(_MOST_ROUNDS):
        gamma, inside = estimate_resolution(network, weights, strength, groups)
        if abs(inside - before) < _SETTLED:
            break
        parts = graph.inside_clusters(groups).move_nodes(np.arange(len(groups)), gamma)
        groups, before = graph.move_nodes(graph.merge_parts(parts, gamma), gamma), inside

    labels = number_by_size(groups, least=2)
    outside = assign_roles(similarities.adjacency, labels, labels >= 0)
    return replace(
        cut,
        method="refined",
        labels=labels,
        qs=compute_qs(similarities, labels),
        role_codes=np.where(labels >= 0, cut.role_codes, outside),
        cluster_eps=None,
    )


def estimate_resolution(
    network: Network, weights: Floats, strength: Floats, labels: Ints
) -> tuple[float, float]:
    """γ = (ω_in − ω_out)/(ln ω_in − ln ω_out) (Newman, 2016), and the share of weight inside.

    ω is the observed over the expected weight, inside clusters and between them. Where the
    clusters give no estimate, γ is 1.
    """
    if not len(weights):
        return 1.0, 0.0
    shares = sum_by_cluster(with_singletons(labels), strength) / strength.sum()
    expected = float(shares @ shares)
    observed = float(inner_weights(network, weights, labels).sum() / weights.sum())
    if not expected + 1e-9 < observed < 1 - 1e-9:
        return 1.0, observed
    inside, between = observed / expected, (1 - observed) / (1 - expected)
    return (inside - between) / math.log(inside / between), observed
