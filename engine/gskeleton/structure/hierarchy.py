"""The nested clusterings at every ε, as the forest's edges merge them from the top down."""

from dataclasses import dataclass

import numpy as np

from gskeleton.arrays import Floats, Ints
from gskeleton.kernels import kernel
from gskeleton.structure.ccmst import Forest

NEVER = -1.0  # The level between two components: below every ε.


@dataclass(frozen=True, eq=False)
class Hierarchy:
    """The merges in time order, and a leaf order in which every subtree is an interval.

    Where subtrees merge at one level, the largest comes first in `order`. A cluster's first
    node, its *leader*, therefore stays first while it grows or absorbs smaller clusters.

    Attributes:
        levels: (k,) the ε of each merge, descending.
        kept, absorbed: (k,) the union-find roots that each merge joins; `kept` stays a root.
        order: (n,) the nodes in leaf order.
        gaps: (n,) the level at which `order[i]` joins `order[i - 1]`; NEVER at the start.
    """

    levels: Floats
    kept: Ints
    absorbed: Ints
    order: Ints
    gaps: Floats

    def cut(self, eps: float, mu: int) -> Ints:
        """(n,) labels at ε: subtrees of at least μ nodes, by size and then by lowest node."""
        starts = np.flatnonzero(self.gaps < eps)
        sizes = np.diff(starts, append=len(self.order))
        clusters = np.flatnonzero(sizes >= mu)
        lowest = np.minimum.reduceat(self.order, starts)
        ranked = clusters[np.lexsort((lowest[clusters], -sizes[clusters]))]
        label_of_run = np.full(len(starts), -1, np.int64)
        label_of_run[ranked] = np.arange(len(ranked))
        labels = np.empty(len(self.order), np.int64)
        labels[self.order] = np.repeat(label_of_run, sizes)
        return labels

    def merges_at(self, eps: Floats) -> Ints:
        """How many merges have happened at each ε."""
        return len(self.levels) - np.searchsorted(self.levels[::-1], eps)

    def window_levels(self, mu: int) -> Floats:
        """(n,) by place in `order`, the level at which the μ leaves from there are together."""
        from scipy.ndimage import minimum_filter1d

        if mu > len(self.order):
            return np.full(len(self.order), NEVER)
        following = np.append(self.gaps[1:], NEVER)
        shift = -((mu - 1) // 2)
        return np.asarray(
            minimum_filter1d(following, mu - 1, mode="constant", cval=NEVER, origin=shift)
        )

    def joining_levels(self, mu: int) -> Floats:
        """(n,) the highest ε at which each node lies in a subtree of μ nodes, or NEVER."""
        from scipy.ndimage import maximum_filter1d

        levels = np.empty(len(self.order))
        width = max(1, min(mu, len(levels)))
        levels[self.order] = maximum_filter1d(
            self.window_levels(mu), width, mode="constant", cval=NEVER, origin=(width - 1) // 2
        )
        return levels


def hierarchy_of(forest: Forest, n: int) -> Hierarchy:
    kept, absorbed = np.empty((2, len(forest.levels)), np.int32)
    parent, head, tail = np.tile(np.arange(n, dtype=np.int32), (3, 1))
    size, lead = np.ones((2, n), np.int32)
    following = np.full(n, -1, np.int32)
    grew_at, gap_before = np.full((2, n), NEVER)
    _merge(
        *(forest.sources, forest.targets, forest.levels),
        *(parent, size, lead, grew_at),
        *(head, tail, following, gap_before),
        *(kept, absorbed),
    )
    order = np.empty(n, np.int32)
    _walk(head[parent == np.arange(n)], following, order)
    return Hierarchy(forest.levels, kept, absorbed, order, gap_before[order])


@kernel
def _merge(
    sources: Ints,
    targets: Ints,
    levels: Floats,
    parent: Ints,
    size: Ints,
    lead: Ints,
    grew_at: Floats,
    head: Ints,
    tail: Ints,
    following: Ints,
    gap_before: Floats,
    kept: Ints,
    absorbed: Ints,
) -> None:
    """Run the forest's edges through a union-find by size. O(n log n).

    By root: `size`; `grew_at`, the level of its last merge; `lead`, the size of its largest
    part before that level; `head` and `tail` of its leaves, which `following` links in order.
    """
    for merge in range(len(levels)):
        a, b, level = sources[merge], targets[merge], levels[merge]
        while parent[a] != a:
            a = parent[a]
        while parent[b] != b:
            b = parent[b]
        lead_a = lead[a] if grew_at[a] == level else size[a]
        lead_b = lead[b] if grew_at[b] == level else size[b]
        if lead_b > lead_a or (lead_b == lead_a and head[b] < head[a]):
            a, b = b, a
        following[tail[a]], gap_before[head[b]] = head[b], level

        root, child = (a, b) if size[a] >= size[b] else (b, a)
        head[root], tail[root] = head[a], tail[b]
        lead[root], grew_at[root] = max(lead_a, lead_b), level
        size[root] += size[child]
        parent[child] = root
        kept[merge], absorbed[merge] = root, child


@kernel
def _walk(heads: Ints, following: Ints, order: Ints) -> None:
    """Write the linked lists that begin at `heads` into `order`, one after another. O(n)."""
    place = 0
    for node in heads:
        while node >= 0:
            order[place] = node
            place += 1
            node = following[node]
