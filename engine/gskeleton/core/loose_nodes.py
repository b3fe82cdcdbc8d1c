"""Two ways to give hubs and outliers a place: in their best cluster, or in all that they touch."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gskeleton.core.labels import cluster_members, number_by_size
from gskeleton.core.partition import Partition
from gskeleton.core.qs import compute_qs
from gskeleton.core.roles import Role
from gskeleton.graph.adjacency import NeighbourLists
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.kernels import kernel


class _Scratch(NamedTuple):
    link: Floats  # (clusters,) zeros; the σ from the current node to each cluster
    queue: Ints  # (n,) the nodes, in the order in which the waves reach them
    queued: Bools  # (n,) whether a node is in that queue; at first, the nodes in a cluster
    choice: Ints  # (n,) the cluster that a node of the current wave has chosen


def assign_loose_nodes(partition: Partition) -> Partition:
    """See `Clustering.assigned`."""
    similarities, labels = partition.similarities, partition.labels.copy()
    queue, choice = np.zeros((2, len(labels)), np.int64)
    scratch = _Scratch(np.zeros(partition.cluster_count), queue, labels >= 0, choice)
    _spread(similarities.adjacency.with_values(similarities.sigma), labels, scratch)
    labels = number_by_size(labels)
    return replace(
        partition,
        settings={**partition.settings, "assigned": True},
        labels=labels,
        qs=compute_qs(similarities, labels),
        cluster_eps=None,
        levels=None,
    )


def overlapping_members(partition: Partition) -> list[list[int]]:
    """The node numbers in each cluster, with hubs and borders in every cluster that they touch."""
    members = [set(nodes.tolist()) for nodes in cluster_members(partition.labels)]
    shared = np.isin(partition.role_codes, (Role.HUB, Role.BORDER))
    for node, clusters in partition.touched_clusters(shared).items():
        for cluster in clusters:
            members[cluster].add(node)
    return list(map(sorted, members))


@kernel
def _spread(lists: NeighbourLists, labels: Ints, scratch: _Scratch) -> None:
    """In waves out from the clusters, give each node the cluster with the most σ to it. O(m).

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
            best, most = len(link), -1.0
            for other in neighbours[offsets[node] : offsets[node + 1]]:
                cluster = labels[other]
                if cluster >= 0 and (link[cluster], -cluster) > (most, -best):
                    best, most = cluster, link[cluster]
                if cluster >= 0:
                    link[cluster] = 0.0
            choice[node] = best
        for node in queue[wave:end]:
            labels[node] = choice[node]
        front = wave
