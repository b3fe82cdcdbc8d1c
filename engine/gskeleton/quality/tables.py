"""A clustering's clusters and hubs as tables."""

import numpy as np
import pandas as pd

from gskeleton.arrays import objects
from gskeleton.clustering import Clustering, Role, sizes_of
from gskeleton.quality.agreement import group_names, known_groups
from gskeleton.quality.matching import overlaps
from gskeleton.quality.measures import conductances
from gskeleton.quality.modularity import totals_of

_NAMED = 3


def cluster_table(clustering: Clustering, truth: str | None = None) -> pd.DataFrame:
    network, labels, weights = (
        clustering.network,
        clustering.labels,
        clustering._similarities.weights,
    )
    sizes = sizes_of(labels)
    inside = network.strengths(weights * (labels[network.sources] == labels[network.targets]))
    ranked = np.lexsort((-inside, labels))[len(labels) - sizes.sum() :]
    names, starts = network.names[ranked].tolist(), (np.cumsum(sizes) - sizes).tolist()
    table = pd.DataFrame(
        {
            "cluster": np.arange(len(sizes)),
            "size": sizes,
            "conductance": conductances(network, weights, labels),
            "best_connected": [
                ", ".join(names[start : start + min(size, _NAMED)])
                for start, size in zip(starts, sizes.tolist(), strict=True)
            ],
        }
    )
    if clustering._cluster_eps is not None:
        table.insert(2, "eps", clustering._cluster_eps)
    if truth is not None:
        groups = known_groups(network, truth)
        ours, theirs, counts = overlaps(np.where(groups >= 0, labels, -1), groups)
        # The last assignment to a cluster stands, so the largest overlap goes last.
        order = np.lexsort((-theirs, counts))
        commonest, most = np.full(len(sizes) + 1, -1), np.full(len(sizes) + 1, np.nan)
        commonest[ours[order]], most[ours[order]] = theirs[order], counts[order]
        known = totals_of(labels, (groups >= 0).astype(float))
        table["commonest_group"] = objects([*group_names(network, truth), None])[commonest[:-1]]
        table["group_share"] = most[:-1] / np.maximum(known, 1)
    return table


def hub_table(clustering: Clustering) -> pd.DataFrame:
    """Indexed by node number."""
    is_hub = clustering._role_codes == Role.HUB
    hubs, touched = np.flatnonzero(is_hub), clustering._touched(is_hub)
    bridged = [touched.get(hub, []) for hub in hubs.tolist()]
    table = pd.DataFrame(
        {
            "name": clustering.network.names[hubs],
            "bridges": np.array([len(clusters) for clusters in bridged], np.int64),
            "clusters": [", ".join(map(str, clusters)) for clusters in bridged],
            "degree": clustering._similarities.adjacency.degrees[hubs],
            "core_similarity": clustering._core_similarity[hubs],
        },
        index=hubs,
    )
    return table.sort_values(["bridges", "degree"], ascending=False, kind="stable")
