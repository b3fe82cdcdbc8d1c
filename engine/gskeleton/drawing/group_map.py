"""The map of groups: a disc for each cluster where it lies, the hubs between them, and their links.

`web/explore/overview.js` and `overview_links.js` draw it on the screen by the same rules.
"""

from itertools import islice
from typing import NamedTuple

import numpy as np
import pandas as pd

from gskeleton.core.labels import sum_by_cluster
from gskeleton.core.partition import Partition
from gskeleton.drawing import rules
from gskeleton.quality.between import linked_clusters, ranked_hubs
from gskeleton.quality.links import links_between
from gskeleton.support.arrays import Floats, Ints

_LAPS = 80  # of pushing the discs apart


class GroupMap(NamedTuple):
    """Its marks are the first `clusters` clusters, and then the hubs.

    Attributes:
        mark_of: (n,) each node's mark, or -1.
        links: the main ones between marks, as `cluster_links` gives them, with their `bend`.
        reach: how far the picture extends from the origin, across and up.
    """

    clusters: int
    hubs: Ints
    mark_of: Ints
    points: Floats
    radii: Floats
    links: pd.DataFrame
    reach: Floats


def group_map(partition: Partition, positions: Floats) -> GroupMap:
    """The partition must have a cluster."""
    labels, clusters = partition.labels, min(rules.GROUP_DISCS, partition.cluster_count)
    joining = (
        hub
        for hub in ranked_hubs(partition).tolist()
        if labels[hub] < 0 and sum(x < clusters for x, _ in linked_clusters(partition, hub)) > 1
    )
    hubs = np.fromiter(islice(joining, rules.GROUP_HUBS), np.int64)
    mark_of = np.where(labels < clusters, labels, -1)
    mark_of[hubs] = clusters + np.arange(len(hubs))
    sizes = np.bincount(mark_of + 1)[1:]

    reach = np.maximum(1, np.abs(positions).max(axis=0))
    extent, is_large = float(np.sqrt(reach.prod())), len(labels) > rules.POINTS_ABOVE
    unit = extent * min(
        np.sqrt(rules.DISC_COVER / sizes.sum()), rules.LARGEST_DISC / sizes[0] ** 0.5
    )
    radii = np.maximum(min(unit, max(rules.NODE_ROOM, extent / 60)) * np.sqrt(sizes), extent / 90)
    radii[clusters:] = max(rules.HUB_RADIUS, extent / 48)
    points = np.column_stack([sum_by_cluster(mark_of, axis) / sizes for axis in positions.T])
    points *= rules.OUTWARD if is_large else 1
    _separate(points, radii, extent / (70 if is_large else 20), reach)

    links = links_between(partition.network, mark_of)
    if "negative" in links:  # Many hubs with many negative ties would hide those of the clusters.
        links["negative"] *= links["target"] < clusters
        links = links[links["weight"] + links["negative"] > 0].copy()
    links["size"] = np.maximum(links["weight"], links.get("negative", 0))
    links = _main_links(links.sort_values("size", ascending=False, kind="stable"))
    ends = zip(links["source"], links["target"], strict=True)
    links = links.assign(bend=[bend_of(points, radii, p, q, reach) for p, q in ends])
    return GroupMap(clusters, hubs, mark_of, points, radii, links, reach)


def _main_links(links: pd.DataFrame) -> pd.DataFrame:
    """The heaviest links of all and of each mark, and those that oppose."""
    ends = pd.Series(links[["source", "target"]].to_numpy().ravel())
    ranks = ends.groupby(ends).cumcount().to_numpy().reshape(-1, 2).min(axis=1)
    is_main = (ranks < rules.LINKS_OF_A_MARK) | (np.arange(len(links)) < rules.ARROWS_AT_LEAST)
    is_main |= (links["size"] > links["weight"]).to_numpy()
    return links.take(np.flatnonzero(is_main)).head(rules.GROUP_LINKS)


def _separate(points: Floats, radii: Floats, gap: float, reach: Floats) -> None:
    """Push overlapping discs apart, the smaller one farther, and keep them within reach."""
    for _ in range(_LAPS):
        for i in range(len(points)):
            points[i] = np.sign(points[i]) * np.minimum(np.abs(points[i]), reach - radii[i])
            room = radii[i] + radii[:i] + gap
            for j in np.flatnonzero(np.hypot(*(points[i] - points[:i]).T) < room):
                away = points[i] - points[j]
                away = away if away.any() else 1e-3 * np.array((np.cos(i), np.sin(i)))
                push = max(0, room[j] / np.hypot(*away) - 1) * away
                share = radii[j] ** 2 / (radii[i] ** 2 + radii[j] ** 2)
                points[i] += share * push
                points[j] -= (1 - share) * push


def bend_of(points: Floats, radii: Floats, p: int, q: int, reach: Floats) -> float:
    """The one of `rules.BENDS` with which a link passes the other discs best."""
    way, bends = points[q] - points[p], np.array(rules.BENDS)[:, None]
    to_the_right, square = np.array((way[1], -way[0])), way @ way
    # In lengths of the link.
    along, right = ((points - points[p]) @ each / square for each in (way, to_the_right))
    room = rules.LINK_CLEARANCE * radii / np.sqrt(square)
    gaps = np.abs(right - 4 * bends * along * (1 - along)) / np.hypot(
        1, 4 * bends * (1 - 2 * along)
    )
    is_near = (gaps < room) & (along > 0) & (along < 1)
    is_near[:, [p, q]] = False
    costs = np.where(is_near, 2 - gaps / room, 0).sum(axis=1)
    middles = points[p] + way / 2 + bends * to_the_right
    costs[1:][(np.abs(middles[1:]) > reach).any(axis=1)] = np.inf
    return float(bends[costs.argmin(), 0])
