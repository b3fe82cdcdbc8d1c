"""Clusters each period together with the others, as far as nothing has changed between them.

By itself a sparse period shows mostly noise, and all periods together hide every change. So an edge
is averaged over just the periods in which the groups of both its ends stay as they are. A *stretch*
is a run of periods in which no group changes. Its periods have one network, and so one clustering.
"""

from itertools import pairwise

import numpy as np

from gskeleton.core.labels import cluster_sizes, sum_by_cluster
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Bools, Ints
from gskeleton.tracking.periods import Period


def stretches(changed: Bools) -> list[range]:
    """`changed` is (periods, n), from `find_changes`."""
    starts = np.flatnonzero(changed[1:].any(axis=1)) + 1
    return [range(*ends) for ends in pairwise([0, *starts.tolist(), len(changed)])]


def pooled(network: Network, periods: list[Period], changed: Bools, stretch: range) -> Period:
    """The nodes that are present in the stretch, and their edges with their mean weights.

    A mean is over the periods in which both ends are present, or newcomers would count for little.
    """
    nodes = np.unique(np.concatenate([periods[number].nodes for number in stretch]))
    phases = np.cumsum(changed, axis=0, dtype=np.int16)
    counts = np.zeros(changed.shape, bool)  # whether each node's edges count in each period
    for number, period in enumerate(periods):
        counts[number, np.intersect1d(period.nodes, nodes, True)] = True
    counts &= phases == phases[stretch.start]
    sums = np.zeros(network.edge_count)
    for row, (_, edges, weights) in zip(counts, periods, strict=True):
        kept = row[network.sources[edges]] & row[network.targets[edges]]
        sums[edges[kept]] += np.sqrt(weights / np.median(weights))[kept]
    edges = np.flatnonzero(sums)
    shared = _shared_periods(counts, network.sources[edges], network.targets[edges])
    return Period(nodes, edges, (sums[edges] / shared) ** 2)  # The consensus takes the root.


def clusters_that_stand_alone(period: Period, labels: Ints, changed: Bools, number: int) -> Ints:
    """Those of a period's own `labels` whose members have changed on both sides of it, or else -1.

    They have nothing to borrow, so they are what that period shows by itself.
    """
    sides = [changed[x, period.nodes] for x in (number, number + 1) if 0 < x < len(changed)]
    is_alone = np.all(sides, axis=0) if sides else np.zeros(len(labels), bool)
    stands = 2 * sum_by_cluster(labels, is_alone * 1.0) > cluster_sizes(labels)
    return np.where(np.append(stands, False)[labels], labels, -1)


def _shared_periods(counts: Bools, sources: Ints, targets: Ints) -> Ints:
    shared = np.zeros(len(sources), np.int64)
    for eight in np.packbits(counts, axis=0):
        shared += np.bitwise_count(eight[sources] & eight[targets])
    return shared
