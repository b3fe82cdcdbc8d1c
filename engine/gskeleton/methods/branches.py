"""`branches`: a separate ε for each branch of the hierarchy."""

from dataclasses import replace

import numpy as np

from gskeleton.arrays import Bools, Floats, Ints
from gskeleton.clustering import Clustering
from gskeleton.kernels import kernel
from gskeleton.methods.results import ranked
from gskeleton.network import Network
from gskeleton.quality.modularity import qs_of
from gskeleton.structure.roles import roles_of
from gskeleton.structure.skeleton import Skeleton, skeleton

_TIE = 1e-12


def branches(
    network: Network, *, mu: int = 3, similarity: str = "cosine", weighted: bool = True
) -> Clustering:
    """The disjoint subtrees with the highest total Qs. It is never below the automatic pick."""
    return branch_cut(skeleton(network, mu, similarity=similarity, weighted=weighted))


def best_branches(built: Skeleton, resolution: float = 1.0) -> Ints:
    """The subtrees with the highest Σ IS/TS − γ(DS/TS)². A tie goes to the larger ε."""
    tree = built.subtrees
    scores = np.where(tree.occurs & (tree.size >= built.mu), built.qs_terms(resolution), -1.0)
    chosen = np.zeros(len(scores), bool)
    _choose(tree.children, scores, np.zeros(len(scores)), chosen, chosen.copy())
    return np.flatnonzero(chosen)


def groups_of(built: Skeleton, subtrees: Ints) -> Ints:
    """(n,) for each node, the place in `subtrees` of the one that holds it, or -1."""
    starts, sizes = built.subtrees.start[subtrees], built.subtrees.size[subtrees]
    changes = np.zeros(built.network.node_count + 1, np.int64)
    changes[starts] += np.arange(1, len(starts) + 1)
    changes[starts + sizes] -= np.arange(1, len(starts) + 1)
    groups = np.empty(len(changes) - 1, np.int64)
    groups[built.hierarchy.order] = np.cumsum(changes[:-1]) - 1
    return groups


def branch_cut(built: Skeleton, resolution: float = 1.0) -> Clustering:
    chosen = best_branches(built, resolution)
    groups = groups_of(built, chosen)
    labels = ranked(groups)
    eps_of_node = np.append(built.subtrees.level[chosen], np.inf)[groups]
    cluster_eps = np.empty(len(chosen) + 1)
    cluster_eps[labels] = eps_of_node
    is_core = built.core_similarity >= eps_of_node
    return replace(
        built.best(),
        method="branches",
        labels=labels,
        eps=None,
        qs=qs_of(built.similarities, labels),
        _role_codes=roles_of(built.similarities.adjacency, labels, is_core),
        _cluster_eps=cluster_eps[:-1],
    )


@kernel
def _choose(children: Ints, scores: Floats, best: Floats, chosen: Bools, covered: Bools) -> None:
    """Upward, each subtree's best total; then downward, the topmost that beat their parts. O(n)."""
    leaves = len(scores) - len(children)
    for merge in range(len(children)):
        parts = best[children[merge, 0]] + best[children[merge, 1]]
        chosen[leaves + merge] = scores[leaves + merge] > parts + _TIE
        best[leaves + merge] = max(parts, scores[leaves + merge])
    for merge in range(len(children) - 1, -1, -1):
        subtree = leaves + merge
        covered[children[merge, 0]] = covered[children[merge, 1]] = (
            covered[subtree] or chosen[subtree]
        )
        chosen[subtree] &= not covered[subtree]
