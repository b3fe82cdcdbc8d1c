"""SCAN (Xu et al., KDD 2007) and its two hierarchical forms, all read from the skeleton.

With the `boosted` similarity they are the weighted versions of the 2012 thesis.
"""

from dataclasses import replace

import numpy as np

from gskeleton.clustering import Clustering
from gskeleton.methods.gskeletonclu import cut_as
from gskeleton.network import Network
from gskeleton.structure.curve import best_of, edge_sums
from gskeleton.structure.knee import knee_plot
from gskeleton.structure.skeleton import skeleton


def scan(
    network: Network,
    *,
    mu: int = 3,
    eps: float | None = None,
    similarity: str = "cosine",
    weighted: bool = True,
) -> Clustering:
    """The clustering at `eps`, or at the knee if none is given."""
    built = skeleton(network, mu, similarity=similarity, weighted=weighted)
    if eps is not None:
        return replace(cut_as("scan", built, eps), _levels=None)
    plot = knee_plot(built.similarities, built.mu)
    unclear = ("There is no clear knee, so ε was set at the sharpest bend.",)
    return replace(
        cut_as("scan", built, plot.bend), _levels=None, _notes=unclear * (not plot.clear)
    )


def dhscan(network: Network, *, similarity: str = "cosine", weighted: bool = True) -> Clustering:
    """The μ = 2 hierarchy, cut at the best Qs."""
    return cut_as("dhscan", skeleton(network, 2, similarity=similarity, weighted=weighted), None)


def ahscan(network: Network, *, similarity: str = "cosine", weighted: bool = True) -> Clustering:
    """The μ = 2 hierarchy, cut at the best Newman Q, with unassigned nodes as singletons."""
    built = skeleton(network, 2, similarity=similarity, weighted=weighted)
    eps = built.steps.eps[built.steps.candidate]
    if not len(eps):
        return cut_as("ahscan", built, None)
    joined, strength = edge_sums(built.network, built.hierarchy, built.similarities.weights)
    shares = built.subtrees.sums(strength / strength.sum())[built.subtrees.children]
    gains = np.append(0.0, np.cumsum(2 * joined / strength.sum() - 2 * shares.prod(axis=1)))
    return cut_as("ahscan", built, best_of(eps, gains[built.hierarchy.merges_at(eps)]))
