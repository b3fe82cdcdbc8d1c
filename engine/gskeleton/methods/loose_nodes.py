"""Two ways to give hubs and outliers a place: in their best cluster, or in all that they touch."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from gskeleton.arrays import Bools, Floats, Ints
from gskeleton.clustering import Clustering, Role
from gskeleton.kernels import kernel
from gskeleton.methods.results import ranked
from gskeleton.quality.modularity import qs_of


def assigned(clustering: Clustering) -> Clustering:
    similarities, labels = clustering._similarities, clustering.labels.copy()
    scratch = np.zeros(clustering.cluster_count), *np.zeros((2, len(labels)), np.int64)
    _spread(*similarities.adjacency.with_values(similarities.sigma), labels, labels >= 0, *scratch)
    labels = ranked(labels)
    return replace(
        clustering,
        settings={**clustering.settings, "assigned": True},
        labels=labels,
        qs=qs_of(similarities, labels),
        _cluster_eps=None,
        _levels=None,
    )


def overlapping(clustering: Clustering) -> list[set[Hashable]]:
    communities, ids = clustering.communities, clustering.nodes.tolist()
    shared = np.isin(clustering._role_codes, (Role.HUB, Role.BORDER))
    for node, clusters in clustering._touched(shared).items():
        for cluster in clusters:
            communities[cluster].add(ids[node])
    return communities


@kernel
def _spread(
    offsets: Ints,
    neighbours: Ints,
    sigma: Floats,
    labels: Ints,
    queued: Bools,
    link: Floats,
    queue: Ints,
    choice: Ints,
) -> None:
    """In waves out from the clusters, give each node the cluster with the most σ to it. O(m).

    sigma: (2m,) by slot.
    A wave chooses before any of it is placed, so that the order within it does not matter.
    """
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
