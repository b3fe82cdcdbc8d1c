"""How well the partitions bear out a clustering. Only the nodes that are in a cluster count."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from gskeleton.core.consensus.columns import TOGETHER, copy_columns
from gskeleton.core.consensus.runs import Runs
from gskeleton.core.labels import cluster_sizes
from gskeleton.support.arrays import Floats, Ints, stable_order
from gskeleton.support.kernels import kernel, run_in_parallel

_R = TypeVar("_R")

_FACTOR = 4  # The partitions that are asked lie within this factor of resolution.


class Support(NamedTuple):
    clusters: Floats  # the mean of each one's best Jaccard index with a cluster of each partition
    nodes: Floats  # the mean share of its cluster's other members that are with it. NaN in none.
    recall: Floats  # by cluster, the mean share of its members that are in that best match
    precision: Floats  # and the mean share of that match which is in the cluster
    asked: slice  # the neighbouring partitions that fit the clustering best


class _Clusters(NamedTuple):
    members: Ints  # the nodes that are in a cluster, sorted by it
    starts: Ints  # where each cluster begins among them


def find_support(runs: Runs, labels: Ints) -> Support:
    """`labels` are by node of `runs.network`."""
    sizes, width = cluster_sizes(labels), runs.window(_FACTOR)
    members = stable_order(labels + 1)[len(labels) - sizes.sum() :]

    sorted_members = _Clusters(members, np.append(0, np.cumsum(sizes)))

    def in_halves(compare: Callable[[Ints], _R], asked: slice) -> list[_R]:
        """Always two, so that the sums do not depend on the number of cores."""
        halves = np.array_split(np.arange(len(runs.resolutions))[asked], 2)
        return run_in_parallel([partial(compare, x) for x in halves], 8 * len(labels))

    def count_pairs(columns: Ints) -> Floats:
        pairs = np.zeros((2, len(columns)))
        _count_pairs(runs.labels, columns, sorted_members, pairs)
        return pairs

    def match(columns: Ints) -> tuple[Floats, Floats]:
        found = np.zeros((3, len(sizes))), np.zeros(len(labels))
        _match(runs.labels, columns, sorted_members, *found)
        return found

    shared, theirs = np.hstack(in_halves(count_pairs, slice(None)))
    ours = float(sizes @ (sizes - 1.0))
    by_chance = ours * theirs / max(1, len(members) * (len(members) - 1))
    fits = (shared - by_chance) / np.maximum((ours + theirs) / 2 - by_chance, 1e-9)
    start = int(np.convolve(fits.round(9), np.ones(width), "valid").round(7).argmax())
    one, other = in_halves(match, asked := slice(start, start + width))
    clusters, together = one[0] + other[0], one[1] + other[1]
    others = np.append(sizes - 1.0, np.nan)[labels]
    shares = np.where(others == 0, 1.0, together / width / np.maximum(others, 1))
    return Support(clusters[0] / width, shares, clusters[1] / width, clusters[2] / width, asked)


@kernel
def _count_pairs(partitions: Ints, columns: Ints, clusters: _Clusters, pairs: Floats) -> None:
    """Write the ordered pairs that are together in both, and in the partition. O(n) a partition."""
    members, starts = clusters
    copies = np.empty((TOGETHER, len(members)), np.uint32)
    tallies = np.zeros((len(partitions), 3), np.int32)  # by label: in all, in a cluster, which one
    for run in range(len(columns)):
        if not run % TOGETHER:
            copy_columns(partitions, members, columns[run:], copies)
        labels, in_both, in_partition, highest = copies[run % TOGETHER], 0, 0, 0
        for cluster in range(len(starts) - 1):
            for place in range(np.uint64(starts[cluster]), np.uint64(starts[cluster + 1])):
                label = labels[place]
                total = tallies[label, 0]
                inside = tallies[label, 1] * (tallies[label, 2] == cluster)
                tallies[label, 0] = total + 1
                tallies[label, 1] = inside + 1
                tallies[label, 2] = cluster
                in_partition, in_both = in_partition + total, in_both + inside
                highest = max(highest, int(np.int64(label)))
        for each in range(highest + 1):
            tallies[each, 0] = tallies[each, 1] = 0
        pairs[0, run], pairs[1, run] = 2 * in_both, 2 * in_partition


@kernel
def _match(
    partitions: Ints, columns: Ints, clusters: _Clusters, matches: Floats, together: Floats
) -> None:
    """Add up each cluster's best Jaccard index and each node's companions. O(n) a partition.

    `matches` is (3, clusters): that index, and the recall and precision of its match.
    """
    (members, starts), n = clusters, len(partitions)
    copies = np.empty((TOGETHER, len(members)), np.uint32)
    inside, totals = np.zeros(n, np.int32), np.empty(n, np.int32)
    for run in range(len(columns)):
        if not run % TOGETHER:
            copy_columns(partitions, members, columns[run:], copies)
        labels = copies[run % TOGETHER]
        for label in range(n):
            totals[label] = 0
        for place in range(len(members)):
            totals[labels[place]] += 1
        for cluster in range(len(starts) - 1):
            start, stop = np.uint64(starts[cluster]), np.uint64(starts[cluster + 1])
            size, best = starts[cluster + 1] - starts[cluster], 0.0
            recall, precision = 0.0, 0.0
            for place in range(start, stop):
                inside[labels[place]] += 1
            for place in range(start, stop):
                together[np.uint64(members[place])] += inside[labels[place]] - 1
            for place in range(start, stop):
                both = int(np.int64(inside[labels[place]]))
                if both > 0:
                    total = totals[labels[place]]
                    jaccard = both / (size + total - both)
                    if jaccard > best:
                        best, recall, precision = jaccard, both / size, both / total
                    inside[labels[place]] = 0
            matches[0, cluster] += best
            matches[1, cluster] += recall
            matches[2, cluster] += precision
