"""The members that stand for a cluster: its best connected, its typical and its doubtful ones."""

from itertools import pairwise

import numpy as np

from gskeleton.core.certainty import find_certainties
from gskeleton.core.labels import cluster_sizes
from gskeleton.core.partition import Partition
from gskeleton.support.arrays import Ints, ranges, stable_order

_DOUBTFUL_BELOW = 0.7  # A member is doubtful if its certainty is below this,
_DOUBTFUL_SHARE = 0.8  # and below this share of its cluster's median certainty.


def best_connected(partition: Partition, count: int) -> list[list[str]]:
    """For each cluster, the names of its members with the most neighbours."""
    labels, sizes = partition.labels, cluster_sizes(partition.labels)
    degrees = partition.similarities.adjacency.degrees
    most = int(degrees.max(initial=0))
    ranked = stable_order((labels.astype(np.int64) + 1) * (most + 1) + most - degrees)
    starts, counts = len(labels) - sizes.sum() + np.cumsum(sizes) - sizes, sizes.clip(max=count)
    names = partition.network.names[ranked[ranges(starts, counts)]].tolist()
    return [names[first:end] for first, end in pairwise([0, *np.cumsum(counts).tolist()])]


def typical_and_doubtful(partition: Partition, cluster: int, count: int) -> tuple[Ints, Ints]:
    """The members with the most edges inside, if they are sure, and those that are least sure."""
    network, is_member = partition.network, partition.labels == cluster
    members = np.flatnonzero(is_member)
    certainty = np.nan_to_num(find_certainties(partition).certainty[members])
    is_inner = is_member[network.sources] & is_member[network.targets]
    ends = np.append(network.sources[is_inner], network.targets[is_inner])
    inside = np.bincount(ends, minlength=len(is_member))[members]
    usual = np.median(certainty)
    is_doubtful = certainty < min(_DOUBTFUL_BELOW, _DOUBTFUL_SHARE * usual)
    order = np.lexsort((-inside, certainty < usual - 0.05))
    typical = order[~is_doubtful[order]][:count]
    return members[typical], members[
        np.argsort(certainty, kind="stable")[: min(count, is_doubtful.sum())]
    ]
