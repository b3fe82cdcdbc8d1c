"""The hierarchy for people and for SciPy: as branches, and as a linkage matrix."""

from typing import NamedTuple

import numpy as np

from gskeleton.core.tree import Tree
from gskeleton.support.arrays import Floats, Ints


class Branches(NamedTuple):
    """The condensed tree, largest branch first.

    A branch is a cluster through ε: it appears, grows as ε falls, and ends when a larger one
    absorbs it. All that time it begins at the same place in the leaf order.
    """

    start: Ints  # that place
    size: Ints  # just before it ends
    appears_at: Floats
    merges_at: Floats  # 0 if it lasts
    parent: Ints  # the branch that absorbs it, or -1


def condense(tree: Tree) -> Branches:
    subtrees, hierarchy = tree.subtrees, tree.hierarchy
    clusters = np.flatnonzero(subtrees.occurs & (subtrees.size >= tree.mu))
    # Later subtrees are larger, so the last to be written at each start is the branch's widest.
    widest = np.full(subtrees.leaves, -1)
    widest[subtrees.start[clusters]] = clusters
    widest = widest[widest >= 0]
    widest = widest[np.argsort(-subtrees.size[widest], kind="stable")]
    start = subtrees.start[widest]

    # Merges at the same ε happen at once, so climb to the last of them.
    top = np.where(
        subtrees.occurs | (subtrees.parent < 0), np.arange(len(subtrees.size)), subtrees.parent
    )
    while not np.array_equal(top, higher := top[top]):
        top = higher
    branch_at = np.full(subtrees.leaves, -1)
    branch_at[start] = np.arange(len(start))
    merges_at = np.maximum(hierarchy.gaps[start], 0)
    parent = np.where(merges_at > 0, branch_at[subtrees.start[top[subtrees.parent[widest]]]], -1)
    appears_at = hierarchy.window_eps(tree.mu)[start]
    return Branches(start, subtrees.size[widest], appears_at, merges_at, parent)


def growth_eps(tree: Tree, start: int, size: int) -> Floats:
    """(size,) descending: the ε at which the subtree at `start` has 1, 2, … `size` nodes."""
    return np.minimum.accumulate(np.append(np.inf, tree.hierarchy.gaps[start + 1 : start + size]))


def linkage_matrix(tree: Tree) -> Floats:
    """SciPy's linkage matrix, in which the distance of a merge is the highest possible σ less ε."""
    subtrees, ceiling = tree.subtrees, tree.similarities.ceiling
    merges = np.column_stack(
        (
            subtrees.children,
            ceiling - subtrees.eps[subtrees.leaves :],
            subtrees.size[subtrees.leaves :],
        )
    )
    # SciPy wants one tree, so the components are chained at the greatest distance.
    roots = np.flatnonzero(subtrees.parent < 0)
    chained = np.append(roots[:1], len(subtrees.size) + np.arange(len(roots)))[: len(roots[1:])]
    sizes = np.cumsum(subtrees.size[roots])[1:]
    return np.vstack(
        (merges, np.column_stack((chained, roots[1:], np.full(len(sizes), ceiling), sizes)))
    )
