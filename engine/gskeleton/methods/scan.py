"""SCAN (Xu et al., KDD 2007) and its two hierarchical forms, all read from the tree.

With the `boosted` similarity they are the weighted versions of the 2012 thesis.
"""

from dataclasses import replace

import numpy as np

from gskeleton.core.curve import best_eps, edge_sums
from gskeleton.core.cuts import cut_tree
from gskeleton.core.knee import knee_plot
from gskeleton.core.partition import Partition
from gskeleton.core.tree import build_tree
from gskeleton.core.walk.scales import find_similarities
from gskeleton.graph.network import Network
from gskeleton.methods.gskeletonclu import attainable_eps


def scan(
    network: Network,
    *,
    mu: int = 3,
    eps: float | None = None,
    similarity: str = "cosine",
    reach: int | None = None,
    weighted: bool = True,
) -> Partition:
    """The clustering at `eps`, or at the knee if none is given."""
    tree = build_tree(find_similarities(network, similarity, weighted, reach, mu), mu)
    notes: tuple[str, ...] = ()
    if eps is None:
        plot = knee_plot(tree.similarities, tree.mu)
        eps = plot.bend
        if not plot.clear:
            notes = ("There is no clear knee, so ε was set at the sharpest bend.",)
    else:
        eps = attainable_eps(tree, eps)
    return replace(cut_tree(tree, eps, "scan"), levels=None, method_notes=notes)


def dhscan(
    network: Network, *, similarity: str = "cosine", reach: int | None = None, weighted: bool = True
) -> Partition:
    """The μ = 2 hierarchy, cut at the best Qs."""
    tree = build_tree(find_similarities(network, similarity, weighted, reach, 2), 2)
    return cut_tree(tree, method="dhscan")


def ahscan(
    network: Network, *, similarity: str = "cosine", reach: int | None = None, weighted: bool = True
) -> Partition:
    """The μ = 2 hierarchy, cut at the best Newman Q, with unassigned nodes as singletons."""
    tree = build_tree(find_similarities(network, similarity, weighted, reach, 2), 2)
    eps = tree.curve.eps[tree.curve.candidate]
    if not len(eps):
        return cut_tree(tree, method="ahscan")
    joined, strength = edge_sums(tree.network, tree.hierarchy, tree.similarities.weights)
    shares = tree.subtrees.sums(strength / strength.sum())[tree.subtrees.children]
    gains = np.append(0.0, np.cumsum(2 * joined / strength.sum() - 2 * shares.prod(axis=1)))
    return cut_tree(tree, best_eps(eps, gains[tree.hierarchy.merges_at(eps)]), "ahscan")
