"""Qs as the thesis on weighted SCAN has it: σ is summed over all pairs of nodes, linked or not."""

from typing import Any, NamedTuple

import numpy as np

from gskeleton.core.labels import inner_weights, sum_by_cluster
from gskeleton.core.qs import compute_qs
from gskeleton.core.similarity import Similarities
from gskeleton.graph.adjacency import NeighbourLists
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel, over_nodes

# Jaccard needs every pair with a common neighbour. Past this many, the measure is left out.
MOST_PAIRS = 1e9


class _Sums(NamedTuple):
    """By node, its σ with the nodes of its own cluster and with all nodes."""

    inner: Floats
    strength: Floats


class _Scratch(NamedTuple):
    shared: Floats  # (n,) zeros; Σ min of the current node and each other node
    reached: Ints  # (n,) the nodes for which that is not zero


def qs_all_pairs(similarities: Similarities, labels: Ints) -> float | None:
    """A pair without an edge has the weight 0, so `scaled` gives it 0 and `boosted` its cosine."""
    name, network = similarities.name, similarities.network
    if name == "walk":  # It is computed on the edges only.
        return None
    if name == "scaled" or not (labels >= 0).any():
        return compute_qs(similarities, labels)
    weights = similarities.weights if name != "boosted" else np.ones(network.edge_count)
    vectors = _neighbourhoods(similarities, weights)
    if name == "jaccard":
        if (np.diff(vectors.indptr).astype(float) ** 2).sum() > MOST_PAIRS:
            return None
        inner, strength = _jaccard_sums(vectors, labels)
    else:
        inner, strength = _cosine_sums(vectors, labels)
    if name == "boosted":
        share = similarities.weights / similarities.weights.max(initial=0)
        boost = similarities.sigma * share / (1 + share)
        inner += 2 * inner_weights(network, boost, labels).sum()
        strength += network.strengths(boost)
    shares = sum_by_cluster(labels, strength) / strength.sum()
    return float(inner / strength.sum() - shares @ shares)


def _neighbourhoods(similarities: Similarities, weights: Floats) -> Any:
    """Row u is w(u, x) over Γ(u)."""
    from scipy.sparse import csr_array, eye_array

    offsets, neighbours, entries = similarities.adjacency.with_values(weights)
    n = len(offsets) - 1
    return (csr_array((entries, neighbours, offsets), (n, n)) + eye_array(n)).tocsr()


def _cosine_sums(vectors: Any, labels: Ints) -> tuple[float, Floats]:
    """Σ IS, and each node's Σ σ. Cosines of unit vectors add up as the vectors do: O(m)."""
    from scipy.sparse import csr_array, diags_array

    units = diags_array(1 / np.sqrt(vectors.power(2).sum(axis=1))) @ vectors
    members = np.flatnonzero(labels >= 0)
    shape = labels.max() + 1, len(labels)
    sums = csr_array((np.ones(len(members)), (labels[members], members)), shape) @ units
    return float(sums.power(2).sum()), units @ units.sum(axis=0)


def _jaccard_sums(vectors: Any, labels: Ints) -> tuple[float, Floats]:
    n = len(labels)
    sums, mass = _Sums(np.zeros(n), np.zeros(n)), vectors.sum(axis=1)
    offsets, members = vectors.indptr.astype(np.int64), vectors.indices.astype(np.int64)
    lists = NeighbourLists(offsets, members, vectors.data)

    def task(start: int, stop: int) -> None:
        scratch = _Scratch(np.zeros(n), np.empty(n, np.int64))
        _two_steps(lists, mass, labels, scratch, sums, start, stop)

    over_nodes(task, offsets)
    return float(sums.inner.sum()), sums.strength


@kernel
def _two_steps(
    lists: NeighbourLists,
    mass: Floats,
    labels: Ints,
    scratch: _Scratch,
    sums: _Sums,
    start: int,
    stop: int,
) -> None:
    """Add up each node's Jaccard σ with all nodes, and with its own cluster. O(Σ degree²).

    lists: Γ(u) with its weights. mass: (n,) the sum of those weights.
    """
    offsets, members, weights = lists
    shared, reached = scratch
    inner, strength = sums
    for u in range(start, stop):
        count = 0
        for slot in range(offsets[u], offsets[u + 1]):
            for other in range(offsets[members[slot]], offsets[members[slot] + 1]):
                v = members[other]
                if shared[v] == 0:
                    reached[count] = v
                    count += 1
                shared[v] += min(weights[slot], weights[other])
        for v in reached[:count]:
            sigma = shared[v] / (mass[u] + mass[v] - shared[v])
            strength[u] += sigma
            if labels[u] >= 0 and labels[u] == labels[v]:
                inner[u] += sigma
            shared[v] = 0.0
