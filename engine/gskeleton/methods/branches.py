"""`branches`: a separate ε for each branch of the hierarchy."""

from dataclasses import replace

import numpy as np

from gskeleton.core.any_similarity import find_similarities
from gskeleton.core.cuts import cut_tree
from gskeleton.core.labels import number_by_size
from gskeleton.core.partition import Partition
from gskeleton.core.qs import compute_qs
from gskeleton.core.roles import assign_roles
from gskeleton.core.tree import Tree, build_tree
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.kernels import kernel

_TIE = 1e-12


def branches(
    network: Network,
    *,
    mu: int = 3,
    similarity: str = "cosine",
    reach: int | None = None,
    weighted: bool = True,
) -> Partition:
    """The disjoint subtrees with the highest total Qs. It is never below the automatic pick."""
    return branch_cut(build_tree(find_similarities(network, similarity, weighted, reach, mu), mu))


def best_branches(tree: Tree, resolution: float = 1.0) -> Ints:
    """The subtrees with the highest Σ IS/TS − γ(DS/TS)². A tie goes to the larger ε."""
    subtrees = tree.subtrees
    scores = np.where(subtrees.occurs & (subtrees.size >= tree.mu), tree.qs_terms(resolution), -1.0)
    chosen = np.zeros(len(scores), bool)
    _choose(subtrees.children, scores, np.zeros(len(scores)), chosen, chosen.copy())
    return np.flatnonzero(chosen)


def subtree_labels(tree: Tree, chosen: Ints) -> Ints:
    """(n,) for each node, the place in `chosen` of the subtree that holds it, or -1."""
    starts, sizes = tree.subtrees.start[chosen], tree.subtrees.size[chosen]
    changes = np.zeros(tree.network.node_count + 1, np.int64)
    changes[starts] += np.arange(1, len(starts) + 1)
    changes[starts + sizes] -= np.arange(1, len(starts) + 1)
    groups = np.empty(len(changes) - 1, np.int64)
    groups[tree.hierarchy.order] = np.cumsum(changes[:-1]) - 1
    return groups


def branch_cut(tree: Tree, resolution: float = 1.0) -> Partition:
    chosen = best_branches(tree, resolution)
    groups = subtree_labels(tree, chosen)
    labels = number_by_size(groups)
    eps_of_node = np.append(tree.subtrees.eps[chosen], np.inf)[groups]
    cluster_eps = np.empty(len(chosen) + 1)
    cluster_eps[labels] = eps_of_node
    is_core = tree.core_similarity >= eps_of_node
    return replace(
        cut_tree(tree),
        method="branches",
        labels=labels,
        eps=None,
        qs=compute_qs(tree.similarities, labels),
        role_codes=assign_roles(tree.similarities.adjacency, labels, is_core),
        cluster_eps=cluster_eps[:-1],
        levels=None,
    )


@kernel
def _choose(children: Ints, scores: Floats, best: Floats, chosen: Bools, covered: Bools) -> None:
    """Mark the topmost subtrees that score more than the best choice within them. O(n).

    The first pass goes up and writes each subtree's best total into `best`. The second goes down
    and unmarks whatever is `covered` by a marked subtree.
    """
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
