"""Two ways to give hubs and outliers a place: in their best cluster, or in all that they touch."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gskeleton.core.labels import cluster_members, first_members, number_by_size, sum_by_cluster
from gskeleton.core.partition import Partition
from gskeleton.core.qs import compute_qs
from gskeleton.core.roles import Role
from gskeleton.graph.adjacency import NeighbourLists
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.kernels import kernel
from gskeleton.support.settings import ASSIGN_BY, BORDERS, checked_choice


class _Scratch(NamedTuple):
    link: Floats  # (clusters,) zeros; the σ from the current node to each cluster
    queue: Ints  # (n,) the nodes, in the order in which the waves reach them
    queued: Bools  # (n,) whether a node is in that queue; at first, the nodes in a cluster
    choice: Ints  # (n,) the cluster that a node of the current wave has chosen


class _Shares(NamedTuple):
    """Joining a cluster gains (2/TS)·(σ to it − s(u)·DS/TS) in Qs. This holds the second term."""

    node: Floats  # (n,) s(u)/√TS, or zeros to choose by σ alone
    cluster: Floats  # (clusters,) DS/√TS


def assign_loose_nodes(partition: Partition, by: str = "similarity") -> Partition:
    """See `Clustering.assigned`."""
    by_qs = checked_choice("by", by, ASSIGN_BY) == "qs"
    before = assigned_labels(partition, by_qs)
    labels = number_by_size(before)
    return replace(
        partition,
        settings={**partition.settings, "assigned": by if by_qs else True},
        labels=labels,
        cluster_ids=partition.ids[before[first_members(labels)]],
        qs=compute_qs(partition.similarities, labels),
        cluster_eps=None,
        levels=None,
    )


def assigned_labels(partition: Partition, by_qs: bool = False) -> Ints:
    """(n,) the labels with the hubs and outliers put in. The clusters keep their numbers."""
    similarities, labels = partition.similarities, partition.labels.copy()
    queue, choice = np.zeros((2, len(labels)), np.int64)
    scratch = _Scratch(np.zeros(partition.cluster_count), queue, labels >= 0, choice)
    share = np.zeros(len(labels))
    if by_qs:
        strength = 1 + partition.network.strengths(similarities.sigma)
        share = strength / np.sqrt(strength.sum())
    shares = _Shares(share, sum_by_cluster(labels, share))
    _spread(similarities.adjacency.with_values(similarities.sigma), labels, shares, scratch)
    return labels


def overlapping_members(partition: Partition, borders: str = "touching") -> list[list[int]]:
    """The node numbers in each cluster. See `Clustering.overlapping`."""
    members = [set(nodes.tolist()) for nodes in cluster_members(partition.labels)]
    shared = partition.role_codes == Role.HUB
    if checked_choice("borders", borders, BORDERS) == "touching":
        shared |= partition.role_codes == Role.BORDER
    else:
        for node, cluster in _reachable_borders(partition):
            members[cluster].add(node)
    for node, clusters in partition.touched_clusters(shared).items():
        for cluster in clusters:
            members[cluster].add(node)
    return list(map(sorted, members))


def _reachable_borders(partition: Partition) -> Iterator[tuple[int, int]]:
    """Each border with each cluster that has a core whose σ to it reaches ε."""
    network, labels, roles = partition.network, partition.labels, partition.role_codes
    eps = partition.cluster_eps
    if eps is None:
        eps = np.full(partition.cluster_count, np.inf if partition.eps is None else partition.eps)
    for border, core in ((network.sources, network.targets), (network.targets, network.sources)):
        edges = np.flatnonzero((roles[border] == Role.BORDER) & (roles[core] == Role.CORE))
        edges = edges[partition.similarities.sigma[edges] >= eps[labels[core[edges]]]]
        yield from zip(border[edges].tolist(), labels[core[edges]].tolist(), strict=True)


@kernel
def _spread(lists: NeighbourLists, labels: Ints, shares: _Shares, scratch: _Scratch) -> None:
    """In waves out from the clusters, give each node the cluster with the best gain. O(m).

    A wave chooses before any of it is placed, so that the order within it does not matter.
    """
    offsets, neighbours, sigma = lists
    link, queue, queued, choice = scratch
    end = 0
    for node in range(len(labels)):
        if queued[node]:
            queue[end] = node
            end += 1
    front = 0
    while front < end:
        wave = end
        for node in queue[front:wave]:
            for other in neighbours[offsets[node] : offsets[node + 1]]:
                if not queued[other]:
                    queue[end], queued[other] = other, True
                    end += 1
        for node in queue[wave:end]:
            for slot in range(offsets[node], offsets[node + 1]):
                if labels[neighbours[slot]] >= 0:
                    link[labels[neighbours[slot]]] += sigma[slot]
            best, most = len(link), -np.inf
            for other in neighbours[offsets[node] : offsets[node + 1]]:
                cluster = labels[other]
                if cluster >= 0:
                    gain = link[cluster] - shares.node[node] * shares.cluster[cluster]
                    if (gain, -cluster) > (most, -best):
                        best, most = cluster, gain
                    link[cluster] = 0.0
            choice[node] = best
        for node in queue[wave:end]:
            labels[node] = choice[node]
            shares.cluster[choice[node]] += shares.node[node]
        front = wave
