"""Families: more than twelve clusters, gathered into at most twelve larger groups.

Each node has a *home*, and a cluster belongs to the family of the home that most of its members
have. All cuts of one tree share their homes, and a corrected result keeps those of its start. So
the families stay while ε is dragged and while clusters are corrected. A correction of the families
gives nodes another home. `web/model/families.js` applies the same rule during a drag.
"""

from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from gskeleton.core.cuts import cut_tree
from gskeleton.core.labels import cluster_sizes, first_members, number_by_size, sum_by_cluster
from gskeleton.core.loose_nodes import assigned_labels
from gskeleton.core.partition import Partition
from gskeleton.core.regrouping import regrouped
from gskeleton.core.tree import Tree
from gskeleton.graph.connected import component_labels
from gskeleton.graph.islands import island_clusters, on_islands
from gskeleton.support.arrays import Floats, Ints, ranges, read_only, run_starts, stable_order

MOST_FAMILIES = 12
# In each round of gathering, one in so many groups moves. More at once would be less careful.
_MOVING_ONE_IN = 16

_homes: WeakKeyDictionary[Tree | Partition, Ints] = WeakKeyDictionary()
_families: WeakKeyDictionary[Partition, "Families | None"] = WeakKeyDictionary()


class Families(NamedTuple):
    """They are numbered by size, as clusters are."""

    of_cluster: Ints  # (clusters,) -1 for one that lies apart from all families
    homes: Ints  # (families,)

    def of_node(self, labels: Ints) -> Ints:
        return np.asarray(np.append(self.of_cluster, -1)[labels])


def find_families(partition: Partition) -> Families | None:
    """None if the connected part has so few clusters that each can have its own colour."""
    if partition not in _families:
        _families[partition] = _voted(partition)
    return _families[partition]


def _voted(partition: Partition) -> Families | None:
    labels = partition.labels
    if partition.cluster_count <= MOST_FAMILIES:
        return None
    on_island = island_clusters(partition.network, labels)
    if (~on_island).sum() <= MOST_FAMILIES:
        return None
    homes = node_homes(partition)
    keys = (labels * MOST_FAMILIES + homes)[(labels >= 0) & (homes >= 0)]
    votes = np.bincount(keys, minlength=len(on_island) * MOST_FAMILIES).reshape(-1, MOST_FAMILIES)
    home_of = np.where(votes.any(axis=1), votes.argmax(axis=1), -1)
    sizes = sum_by_cluster(home_of, cluster_sizes(labels).astype(float), MOST_FAMILIES)
    ranked = np.argsort(-sizes, kind="stable")
    of_cluster = np.append(np.argsort(ranked), -1)[home_of]
    return Families(read_only(of_cluster), read_only(ranked[sizes[ranked] > 0]))


def family_partition(partition: Partition) -> Partition:
    """The families as clusters, with the same numbers. `Clustering.families` documents it."""
    if partition.cluster_count <= MOST_FAMILIES:
        return partition
    if (families := find_families(partition)) is None:
        kept = connected_first(partition)[:MOST_FAMILIES]
        groups = np.where(np.isin(partition.labels, kept), partition.labels, -1)
    else:
        groups = families.of_node(partition.labels)
    made = regrouped(partition, groups, partition.role_codes)
    return replace(
        made,
        labels=made.labels if families is None else groups,
        settings={**partition.settings, "families": True},
        eps=None,
        start=None,
        cluster_ids=None,
        given_names={},
        given_homes=None,
    )


def connected_first(partition: Partition) -> Ints:
    """The clusters in the order in which they get the twelve colours."""
    if partition.cluster_count <= MOST_FAMILIES:
        return np.arange(partition.cluster_count)
    return np.argsort(island_clusters(partition.network, partition.labels), kind="stable")


def home_source(partition: Partition) -> Tree | Partition:
    """What decides the homes."""
    start = partition.start or partition
    return start if start.tree is None or start.eps is None else start.tree


def node_homes(partition: Partition) -> Ints:
    return homes_of(home_source(partition) if partition.given_homes is None else partition)


def homes_of(source: Tree | Partition) -> Ints:
    """(n,) from 0 for the largest. It is -1 on islands, and on any piece beyond the twelfth."""
    if isinstance(source, Partition) and source.given_homes is not None:
        return source.given_homes
    if source not in _homes:
        pattern = home_pattern(source)
        groups = np.where(on_islands(pattern.network), -1, assigned_labels(pattern))
        homes = _gathered(pattern, number_by_size(groups))
        _homes[source] = read_only(np.where(homes < MOST_FAMILIES, homes, -1))
    return _homes[source]


def home_pattern(source: Tree | Partition) -> Partition:
    """The clustering whose clusters are the homes, or are gathered into them.

    With the consensus it is the last cut, coming from the coarse side, that has at most twelve
    clusters. If one of those holds most of the nodes, the map would have hardly more than one hue.
    Then, as with every other similarity, it is the automatic pick, or the nearest cut that has more
    than twelve.
    """
    if isinstance(source, Partition):
        return source
    eps, best = source.curve.eps[source.curve.regrouped], source.curve.automatic()
    counts = _connected_counts(source, eps)
    crowded = np.flatnonzero((counts > MOST_FAMILIES) & (eps > 0))
    if best is None or not len(crowded):
        return cut_tree(source)
    if source.similarities.picks is not None and crowded[0] and counts[crowded[0] - 1] > 1:
        cut = cut_tree(source, float(eps[crowded[0] - 1]))
        sizes = cluster_sizes(cut.labels)[~island_clusters(source.network, cut.labels)]
        if 2 * sizes.max() <= sizes.sum():
            return cut
    nearest = crowded[np.abs(crowded - np.searchsorted(eps, best)).argmin()]
    return cut_tree(source, float(eps[nearest]))


def _connected_counts(tree: Tree, eps: Floats) -> Ints:
    """How many clusters the connected part has at each ε, without cutting the tree."""
    hierarchy, is_connected = tree.hierarchy, ~on_islands(tree.network)[tree.hierarchy.order]
    # A cluster starts at a leaf if the next μ leaves hold together, and the one before does not.
    holds = hierarchy.window_eps(tree.mu)[is_connected]
    continues = np.minimum(holds, hierarchy.gaps[is_connected])
    return np.asarray(
        np.searchsorted(np.sort(continues), eps) - np.searchsorted(np.sort(holds), eps)
    )


def _gathered(partition: Partition, groups: Ints) -> Ints:
    """Cluster the map of groups, until twelve are left or no link is.

    In each round, the smallest groups go to the neighbour with which modularity gains the most.
    """
    network, weights = partition.network, partition.similarities.weights
    count = len(cluster_sizes(groups))
    if count <= MOST_FAMILIES:
        return groups
    volumes, merged = sum_by_cluster(groups, network.strengths(weights)), np.arange(count)
    ends = groups[network.sources], groups[network.targets]
    kept = np.minimum(*ends) >= 0
    here, there, links = _added_up(ends[0][kept], ends[1][kept], weights[kept], count)
    pieces = component_labels(count, here, there)
    # Each of the first groups keeps its list of links, and a round reads only the lists it needs.
    here, there, links = _added_up(
        np.append(here, there), np.append(there, here), np.tile(links, 2), count
    )
    offsets = np.searchsorted(here, np.arange(count + 1))
    while count > MOST_FAMILIES and len(linked := np.flatnonzero(np.bincount(pieces)[pieces] > 1)):
        moving = linked[np.argsort(volumes[linked], kind="stable")]
        moving = moving[: 1 + (count - MOST_FAMILIES) // _MOVING_ONE_IN]
        parts = np.flatnonzero(np.bincount(moving, minlength=count)[merged])
        slots = ranges(offsets[parts], offsets[parts + 1] - offsets[parts])
        own = _added_up(merged[here[slots]], merged[there[slots]], links[slots], count)
        joined = component_labels(count, *_best_links(*own, volumes)).astype(np.int64)
        merged, volumes = joined[merged], sum_by_cluster(joined, volumes)
        count, pieces = len(volumes), pieces[first_members(joined)]
    return number_by_size(np.append(merged, -1)[groups])


def _best_links(here: Ints, there: Ints, links: Floats, volumes: Floats) -> tuple[Ints, Ints]:
    """The ends of each group's link with the highest gain. In a tie the lowest partner wins."""
    gains, starts = links - volumes[here] * volumes[there] / volumes.sum(), run_starts(here)
    highest = np.repeat(np.maximum.reduceat(gains, starts), np.diff(starts, append=len(here)))
    best = np.flatnonzero(gains == highest)
    best = best[run_starts(here[best])]
    return here[best], there[best]


def _added_up(here: Ints, there: Ints, links: Floats, count: int) -> tuple[Ints, Ints, Floats]:
    """One link for each ordered pair of different groups, sorted by their numbers."""
    apart = np.flatnonzero(here != there)
    keys = here[apart] * count + there[apart]
    order = stable_order(keys)
    starts = run_starts(keys[order])
    order = apart[order]
    firsts = order[starts]
    return here[firsts], there[firsts], np.add.reduceat(links[order], starts)
