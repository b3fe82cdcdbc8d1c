"""The hierarchy for people and for SciPy: as branches, and as a linkage matrix."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gskeleton.arrays import Floats, Ints

if TYPE_CHECKING:
    from gskeleton.structure.skeleton import Skeleton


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


def branches_of(skeleton: "Skeleton") -> Branches:
    tree, hierarchy = skeleton.subtrees, skeleton.hierarchy
    clusters = np.flatnonzero(tree.occurs & (tree.size >= skeleton.mu))
    # Later subtrees are larger, so the last to be written at each start is the branch's widest.
    widest = np.full(tree.leaves, -1)
    widest[tree.start[clusters]] = clusters
    widest = widest[widest >= 0]
    widest = widest[np.argsort(-tree.size[widest], kind="stable")]
    start = tree.start[widest]

    # Merges at one level happen at once, so climb to the last of them.
    top = np.where(tree.occurs | (tree.parent < 0), np.arange(len(tree.size)), tree.parent)
    while not np.array_equal(top, higher := top[top]):
        top = higher
    branch_at = np.full(tree.leaves, -1)
    branch_at[start] = np.arange(len(start))
    merges_at = np.maximum(hierarchy.gaps[start], 0)
    parent = np.where(merges_at > 0, branch_at[tree.start[top[tree.parent[widest]]]], -1)
    appears_at = hierarchy.window_levels(skeleton.mu)[start]
    return Branches(start, tree.size[widest], appears_at, merges_at, parent)


def growth_of(skeleton: "Skeleton", start: int, size: int) -> Floats:
    """(size,) descending: the ε at which the subtree at `start` has 1, 2, … `size` nodes."""
    return np.minimum.accumulate(
        np.append(np.inf, skeleton.hierarchy.gaps[start + 1 : start + size])
    )


def linkage_of(skeleton: "Skeleton") -> Floats:
    tree, ceiling = skeleton.subtrees, skeleton.similarities.ceiling
    merges = np.column_stack(
        (tree.children, ceiling - tree.level[tree.leaves :], tree.size[tree.leaves :])
    )
    # SciPy wants one tree, so the components are chained at the greatest distance.
    roots = np.flatnonzero(tree.parent < 0)
    chained = np.append(roots[:1], len(tree.size) + np.arange(len(roots)))[: len(roots[1:])]
    sizes = np.cumsum(tree.size[roots])[1:]
    return np.vstack(
        (merges, np.column_stack((chained, roots[1:], np.full(len(sizes), ceiling), sizes)))
    )
