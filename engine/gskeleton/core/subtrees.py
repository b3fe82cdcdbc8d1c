"""The hierarchy as a binary tree, with the sums that a modularity needs for every subtree."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gskeleton.core.hierarchy import Hierarchy
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.kernels import kernel


@dataclass(frozen=True, eq=False)
class Subtrees:
    """Numbered as in SciPy: the n nodes first, and then n + t for what merge t makes.

    Attributes:
        children: (k, 2) the two subtrees that each merge joins.
        parent: (n + k,) -1 at a root.
        size, start: (n + k,) a subtree is `order[start : start + size]`.
        eps: (n + k,) the ε of its merge; infinite for a single node.
    """

    children: Ints
    parent: Ints
    size: Ints
    start: Ints
    eps: Floats

    @property
    def leaves(self) -> int:
        return len(self.size) - len(self.children)

    @property
    def occurs(self) -> Bools:
        """Whether some positive ε has just this subtree: merges at the same ε happen at once."""
        above = np.append(self.eps, 0.0)[self.parent]
        return np.asarray(self.eps > above)

    def sums(self, of_nodes: Floats, of_merges: Floats | None = None) -> Floats:
        """(n + k,) the total, in each subtree, of (n,) values on nodes and (k,) on merges."""
        totals = np.zeros(len(self.size))
        totals[: self.leaves] = of_nodes
        if of_merges is not None:
            totals[self.leaves :] = of_merges
        _add_up(self.children, totals)
        return totals


class _Links(NamedTuple):
    """The arrays of `Subtrees` that a kernel fills."""

    children: Ints
    parent: Ints
    size: Ints
    start: Ints


def build_subtrees(hierarchy: Hierarchy) -> Subtrees:
    n, merges = len(hierarchy.order), len(hierarchy.merge_eps)
    children, parent = np.empty((merges, 2), np.int64), np.full(n + merges, -1)
    size, start = np.ones((2, n + merges), np.int64)
    start[hierarchy.order] = np.arange(n)
    _link(
        hierarchy.surviving, hierarchy.absorbed, np.arange(n), _Links(children, parent, size, start)
    )
    return Subtrees(
        children, parent, size, start, np.append(np.full(n, np.inf), hierarchy.merge_eps)
    )


@kernel
def _link(surviving: Ints, absorbed: Ints, latest: Ints, links: _Links) -> None:
    """Replay the merges into `links`. latest: (n,) by union-find root, its subtree so far. O(n)."""
    children, parent, size, start = links
    for merge in range(len(surviving)):
        a, b, made = latest[surviving[merge]], latest[absorbed[merge]], len(latest) + merge
        children[merge, 0], children[merge, 1] = a, b
        parent[a] = parent[b] = latest[surviving[merge]] = made
        size[made], start[made] = size[a] + size[b], min(start[a], start[b])


@kernel
def _add_up(children: Ints, totals: Floats) -> None:
    """Add both children's totals to each merge's own. O(n)."""
    leaves = len(totals) - len(children)
    for merge in range(len(children)):
        totals[leaves + merge] += totals[children[merge, 0]] + totals[children[merge, 1]]
