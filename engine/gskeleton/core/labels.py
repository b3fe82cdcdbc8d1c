"""Arrays of labels: each node has its cluster's number, from 0 up, or -1 for no cluster."""

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints


def cluster_sizes(labels: Ints) -> Ints:
    """(clusters,) how many nodes each has."""
    return np.bincount(labels + 1, minlength=1)[1:]


def first_members(labels: Ints) -> Ints:
    """(clusters,) the position at which each label first occurs."""
    n = len(labels)
    firsts = np.full(int(labels.max(initial=-1)) + 2, n)  # The last place is for no cluster.
    np.minimum.at(firsts, labels, np.arange(n))
    return firsts[:-1][firsts[:-1] < n]


def cluster_members(labels: Ints) -> list[Ints]:
    """The node numbers in each cluster, in ascending order."""
    ends = np.cumsum(np.bincount(labels + 1, minlength=1))
    return list(np.split(np.argsort(labels, kind="stable"), ends[:-1])[1:])


def sum_by_cluster(labels: Ints, values: Floats, count: int = 0) -> Floats:
    """(clusters,) the sum of the values that have each label. There are at least `count` sums."""
    return np.bincount(labels + 1, values, count + 1)[1:].astype(np.float64)


def inner_weights(network: Network, weights: Floats, labels: Ints) -> Floats:
    """(clusters,) the weight of the edges inside each."""
    ours = labels[network.sources]
    inside = np.where(ours == labels[network.targets], ours, -1)
    return sum_by_cluster(inside, weights, int(labels.max(initial=-1)) + 1)


def with_singletons(labels: Ints) -> Ints:
    """Each unassigned node gets a label of its own."""
    outside = labels < 0
    return np.where(outside, labels.max(initial=-1) + np.cumsum(outside), labels)


def number_by_size(groups: Ints, least: int = 1) -> Ints:
    """Number groups by size and then by lowest node. Those under `least` nodes become -1."""
    groups = np.maximum(groups.astype(np.int64), -1)
    if groups.max(initial=0) > 2 * len(groups):  # Such numbers are too large to count by.
        groups = np.where(groups < 0, -1, np.unique(groups, return_inverse=True)[1])
    sizes = cluster_sizes(groups)
    present = np.flatnonzero(sizes)
    ranked = present[np.lexsort((first_members(groups), -sizes[present]))]
    large = ranked[sizes[ranked] >= least]
    numbers = np.full(len(sizes) + 1, -1, np.int64)
    numbers[large] = np.arange(len(large))
    return np.asarray(numbers[groups])


def contingency(labels: Ints, others: Ints) -> tuple[Ints, Ints, Ints]:
    """Each pair of a label and another label that occurs, -1 included, and its node count."""
    width = int(others.max(initial=0)) + 2
    keys = (labels.astype(np.int64) + 1) * width + others + 1
    pairs, counts = np.unique(keys, return_counts=True)
    return pairs // width - 1, pairs % width - 1, counts


def adjusted_rand(labels: Ints, others: Ints) -> float:
    """The adjusted Rand index of two arrays of labels in which every node has a cluster."""
    sizes = np.bincount(labels), np.bincount(others), contingency(labels, others)[2]
    ours, theirs, shared = (float(each @ (each - 1.0)) for each in sizes)
    if ours == theirs == shared:  # The same partition; the formula may be 0/0.
        return 1.0
    expected = ours * theirs / (len(labels) * (len(labels) - 1))
    return (shared - expected) / ((ours + theirs) / 2 - expected)
