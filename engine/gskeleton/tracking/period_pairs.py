"""Holds one period's own clusters against the edges of another period.

The *evidence* for a difference is the logarithm of a likelihood ratio: that of a separate share of
edges inside the clusters on each side, against one share for both.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from gskeleton.core.certainty import find_certainties
from gskeleton.core.cuts import cut_tree
from gskeleton.core.labels import cluster_sizes, sum_by_cluster
from gskeleton.core.loose_nodes import assign_loose_nodes
from gskeleton.core.tree import Tree
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.tracking.periods import Period
from gskeleton.tracking.whole_pieces import overlaid, whole_pieces

_FARTHEST = 7  # If most of a cluster is away, it is held against a period up to so far off.


class OwnClusters(NamedTuple):
    """One period's clustering, with its hubs and outliers assigned."""

    labels: Ints  # by present node
    is_member: Bools  # by present node, whether it was in a cluster before that
    support: Floats  # by cluster


def own_clusters(network: Network, period: Period, tree: Tree) -> OwnClusters:
    pick = cut_tree(tree)
    assigned = assign_loose_nodes(pick)
    labels = overlaid(assigned.labels, whole_pieces(network, period, assigned.labels))
    support = find_certainties(replace(assigned, labels=labels)).support
    return OwnClusters(labels, pick.labels >= 0, support)


class PeriodPair:
    """Only the nodes that both periods have count.

    Attributes:
        here, there: the numbers of the two periods.
        is_next: whether no period lies between them.
        own: (2, n) the clusters here and there.
        labels: (2, n) the same, but a node that one of the periods lacks has -1 in both.
        members: (2, n) the same without the hubs and outliers.
        sizes, support: by cluster here.
        is_there: by cluster here, whether the other period has most of its nodes.
        is_asked: by cluster here, whether no nearer period has had most of them.
    """

    def __init__(
        self, network: Network, periods: list[Period], own: list[OwnClusters], here: int, there: int
    ) -> None:
        self.network, self.periods, self.here, self.there = network, periods, here, there
        self.is_next = abs(there - here) == 1
        self.own, self.labels, self.members = np.full((3, 2, network.node_count), -1)
        shared = np.intersect1d(periods[here].nodes, periods[there].nodes, True)
        for side, number in enumerate((here, there)):
            self.own[side, periods[number].nodes] = own[number].labels
            places = np.searchsorted(periods[number].nodes, shared)
            self.labels[side, shared] = labels = own[number].labels[places]
            self.members[side, shared] = np.where(own[number].is_member[places], labels, -1)
        self.support = own[here].support
        self.sizes = sum_by_cluster(self.labels[0], np.ones(network.node_count), len(self.support))
        self.is_there = 2 * self.sizes > cluster_sizes(own[here].labels)
        self.is_asked = np.ones(len(self.support), bool)
        self._ties: dict[int, Any] = {}

    def ties(self, number: int) -> Any:
        """A sparse matrix of a period's edges between the clusters here. Inner ones count twice."""
        from scipy.sparse import coo_array

        if number in self._ties:
            return self._ties[number]
        period, count = self.periods[number], len(self.support)
        nodes = np.stack((self.network.sources[period.edges], self.network.targets[period.edges]))
        ends = self.labels[0, nodes]
        kept = ends.min(axis=0) >= 0
        ties = coo_array((period.counts[kept], tuple(ends[:, kept])), (count, count)).tocsr()
        return self._ties.setdefault(number, ties + ties.T)


def period_pairs(
    network: Network, periods: list[Period], own: list[OwnClusters]
) -> Iterator[PeriodPair]:
    """Each period with its two neighbours, and with further ones for clusters that are away."""
    for here, clusters in enumerate(own):
        for step in (-1, 1):
            is_open = np.ones(len(clusters.support), bool)
            for there in range(here + step, here + step * (_FARTHEST + 1), step):
                if not 0 <= there < len(periods) or not is_open.any():
                    break
                pair = PeriodPair(network, periods, own, here, there)
                pair.is_asked = is_open
                yield pair
                is_open = is_open & ~pair.is_there


def inside_and_between(ties: Any, couples: Ints) -> tuple[Floats, Floats]:
    """For each of the (2, k) couples of clusters, the edges inside the two, and between them."""
    between = np.asarray(ties[couples[0], couples[1]]).ravel() if couples.size else np.zeros(0)
    return ties.diagonal()[couples].sum(axis=0) / 2, between


def evidence(ours: Sequence[Floats], theirs: Sequence[Floats]) -> Floats:
    """Half the G statistic, or 0 unless our share inside is the higher.

    Each side has its counts of edges inside and of those outside.
    """

    def terms(*counts: Floats) -> Floats:
        return np.asarray(sum(each * np.log(np.maximum(each, 1e-300)) for each in counts))

    rows = ours[0] + ours[1], theirs[0] + theirs[1]
    columns = ours[0] + theirs[0], ours[1] + theirs[1]
    found = terms(*ours, *theirs, rows[0] + rows[1]) - terms(*rows, *columns)
    return np.where(ours[0] * theirs[1] > theirs[0] * ours[1], found, 0)
