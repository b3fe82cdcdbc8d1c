"""One hierarchy from many partitions, by average linkage on the share that keep two nodes together.

Single linkage would let one wavering node fuse two groups. The exact mean over all pairs of two
groups is too dear. So for each partition a group remembers only its commonest label, and the share
of its members that have it.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.ccmst import Ccmst
from gskeleton.core.hierarchy import Hierarchy, build_hierarchy
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Array, Floats, Ints
from gskeleton.support.kernels import inlined_kernel, kernel, over_edges
from gskeleton.support.prefetching import prefetch

LEVELS = 1000  # The level of a share is the share times this, rounded down.


class _Groups(NamedTuple):
    """A group of two or more nodes has a row in `label` and `share`."""

    parent: Ints  # (n,) of the union-find
    size: Ints  # (n,) by root
    row: Ints  # (n,) by root, or -1
    free: Ints  # the rows that are not in use, as a stack
    label: Ints  # (rows, partitions)
    share: Array  # (rows + 1, partitions) The last row has the ones of a single node.
    first: Ints  # by level, the first edge that waits there, or -1


def join_by_share(network: Network, labels: Ints) -> Hierarchy:
    """`labels` is (n, partitions). In the result, a level stands in the place of each ε."""
    (n, count), sources, targets = labels.shape, network.sources, network.targets
    levels = np.empty(network.edge_count, np.int32)
    over_edges(partial(_own_levels, sources, targets, labels, levels), len(levels))
    rows = n // 2 + 1  # Few are ever used, and the others take no memory.
    groups = _Groups(
        np.arange(n, dtype=np.int32),
        np.ones(n, np.int32),
        np.full(n, -1, np.int32),
        np.arange(rows, dtype=np.int32)[::-1].copy(),
        np.empty((rows, count), np.int32),
        np.empty((rows + 1, count), np.float32),
        np.full(LEVELS + 1, -1),
    )
    groups.share[-1] = 1
    joined = np.empty((n, 2), np.int64)
    edges, at = joined[: _join(sources, targets, levels, labels, groups, joined)].T
    heights = at.astype(np.float64)
    return build_hierarchy(Ccmst(sources[edges], targets[edges], heights, heights), n)


@kernel
def _own_levels(
    sources: Ints, targets: Ints, labels: Ints, levels: Ints, start: int, stop: int
) -> None:
    """For these edges, the level of the share of partitions that keep their ends together."""
    for edge in range(start, stop):
        one, other, equal = labels[sources[edge]], labels[targets[edge]], 0
        for run in range(len(one)):
            equal += one[run] == other[run]
        levels[edge] = equal * LEVELS // len(one)


@kernel
def _join(
    sources: Ints, targets: Ints, levels: Ints, labels: Ints, groups: _Groups, joined: Ints
) -> int:
    """Take the edges from the highest level down. O(partitions) each time that an edge is tried.

    An edge joins its ends' groups if their mean share reaches its level. Otherwise it moves down to
    the level of that mean. Writes each edge that joins, with its level, and returns their number.
    `levels` is overwritten with the links of a list for each level.
    """
    parent, size, row, free, commonest, shares, first = groups
    following = levels
    for edge in range(len(sources) - 1, -1, -1):
        level = levels[edge]
        following[edge], first[level] = first[level], edge
    count, unused = 0, len(free)
    last_u = last_v = mean = -1  # Many edges in a row run between the same two groups.
    for level in range(LEVELS, -1, -1):
        while first[level] >= 0:
            edge = first[level]
            first[level] = soon = following[edge]
            if soon >= 0:
                prefetch(following, following[soon])
                prefetch(sources, following[soon])
                prefetch(targets, following[soon])
                prefetch(parent, sources[soon])
                prefetch(parent, targets[soon])
            u, v = (
                find_root(parent, np.int64(sources[edge])),
                find_root(parent, np.int64(targets[edge])),
            )
            if u == v:
                continue
            u, v = (u, v) if size[u] >= size[v] else (v, u)
            if u == last_u and v == last_v and mean < level:
                following[edge], first[mean] = first[mean], edge
                continue
            last_u, last_v = u, v
            ours, our_shares = labels[u] if row[u] < 0 else commonest[row[u]], shares[row[u]]
            theirs, their_shares = labels[v] if row[v] < 0 else commonest[row[v]], shares[row[v]]
            mean = _mean_level(ours, our_shares, theirs, their_shares)
            if mean < level:
                following[edge], first[mean] = first[mean], edge
                continue
            if row[u] < 0:
                unused -= 1
                row[u] = free[unused]
                for run in range(len(ours)):
                    commonest[row[u], run], shares[row[u], run] = ours[run], 1
            part = size[v] / (size[u] + size[v])
            _add(commonest[row[u]], shares[row[u]], theirs, their_shares, part)
            if row[v] >= 0:
                free[unused] = row[v]
                unused += 1
            parent[v], size[u] = u, size[u] + size[v]
            joined[count, 0], joined[count, 1] = edge, level
            count += 1
    return count


@inlined_kernel
def find_root(parent: Ints, start: int) -> int:
    node = np.uint32(start)
    while parent[node] != node:
        parent[node] = parent[np.uint32(parent[node])]
        node = np.uint32(parent[node])
    return int(np.int64(node))


@inlined_kernel
def _mean_level(labels: Ints, shares: Floats, other_labels: Ints, other_shares: Floats) -> int:
    total = np.int32(0)  # in whole numbers, whose sum the compiler may take in any order
    for run in range(len(labels)):
        both = np.int32(shares[run] * other_shares[run] * np.float32(1 << 16) + np.float32(0.5))
        total = np.int32(total + both * (labels[run] == other_labels[run]))
    return (int(np.int64(total)) * LEVELS >> 16) // len(labels)


@inlined_kernel
def _add(labels: Ints, shares: Floats, others: Ints, other_shares: Floats, part: float) -> None:
    """Take in another group, which makes up this part of the two."""
    for run in range(len(labels)):
        ours, theirs = (1 - part) * shares[run], part * other_shares[run]
        label, other = labels[run], others[run]
        shares[run] = ours + theirs if label == other else max(ours, theirs)
        labels[run] = label if ours >= theirs else other
