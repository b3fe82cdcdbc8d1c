"""The CCMST between a few of its parts: the clusters, and the parts of those that split next.

In the hierarchy's leaf order, two nodes meet at the lowest gap between them. That is the weakest
edge on the CCMST's path from one to the other. So any choice of nodes gives a tree.
`web/model/branches.js` has the same rules, and a test holds the two equal.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gskeleton.core.hierarchy import NEVER
from gskeleton.core.labels import cluster_members
from gskeleton.core.next_steps import gaps_between, split_level
from gskeleton.core.partition import Partition
from gskeleton.core.tree import Tree
from gskeleton.drawing import rules
from gskeleton.support.arrays import Floats, Ints


class Row(NamedTuple):
    """One end of the tree: a cluster, or a part of one."""

    place: int  # in the leaf order, of the node that stands for it
    cluster: int
    nodes: Ints


class Branches(NamedTuple):
    rows: list[Row]
    meets: Floats  # the ε at which each row meets the one before it, or NEVER


class Line(NamedTuple):
    """A stem runs along ε from `level` to `end`, and a fork runs down from `y` to `end`."""

    level: float
    y: float
    end: float
    cluster: int  # that of all rows behind it, or -1


def find_branches(partition: Partition, tree: Tree, count: int, selected: int = -1) -> Branches:
    """About `count` rows. The next joins, the next splits and the selected cluster come first."""
    order = tree.hierarchy.order
    members = cluster_members(partition.labels[order])  # as places
    is_cut = is_whole_cut(partition)

    def row_of(places: Ints, cluster: int) -> Row:
        """A corrected cluster may have a few members elsewhere, so the middle one stands for it."""
        return Row(int(places[0 if is_cut else len(places) // 2]), cluster, order[places])

    def parts_of(cluster: int, level: float) -> list[Row]:
        places = members[cluster]
        pieces = np.split(places, 1 + np.flatnonzero(gaps_between(tree, places) <= level))
        pieces = sorted((x for x in pieces if len(x) >= tree.mu), key=len, reverse=True)
        return [row_of(piece, cluster) for piece in pieces[: rules.OPENED_PARTS]]

    def meetings(rows: list[Row]) -> Floats:
        places = np.array([row.place for row in rows], np.int64)
        return np.append(NEVER, gaps_between(tree, places))[: len(rows)]

    whole = [row_of(places, cluster) for cluster, places in enumerate(members)]
    meets = meetings(in_order := sorted(whole, key=lambda row: row.place))
    joins = [i for i in np.argsort(-meets, kind="stable").tolist() if meets[i] >= 0]
    levels = (split_level(gaps_between(tree, places), tree.mu) for places in members)
    splits = sorted((x, cluster) for cluster, x in enumerate(levels) if x is not None and x >= 0)

    few = max(1, count // rules.ROWS_FOR_A_NEXT_STEP)
    shown = {x: parts_of(x, at) for i, (at, x) in enumerate(splits) if i < few or x == selected}
    for cluster in (
        selected,
        *(row.cluster for i in joins[:few] for row in in_order[i - 1 : i + 1]),
    ):
        if cluster >= 0:
            shown.setdefault(cluster, [whole[cluster]])
    rows = [row for own in shown.values() for row in own]
    rows += [row for row in whole if row.cluster not in shown][: max(0, count - len(rows))]
    rows.sort(key=lambda row: row.place)
    return Branches(rows, meetings(rows))


def is_whole_cut(partition: Partition) -> bool:
    """Whether the clusters are just what is left of the tree at their ε."""
    return partition.is_cut and partition.eps is not None and "clusters" not in partition.settings


def dendrogram(branches: Branches, heights: Sequence[float]) -> tuple[list[Line], list[Line]]:
    """The stems and the forks, for rows at these heights. Each fork is one edge of the CCMST."""
    stems, forks = list[Line](), list[Line]()

    def draw(first: int, end: int, level: float) -> Line:
        """The stem of these rows. The lines behind it are added."""
        if end - first == 1:
            return Line(level, heights[first], np.inf, branches.rows[first].cluster)
        gaps = branches.meets[first + 1 : end]
        lowest = float(gaps.min())
        starts = [first, *(first + 1 + np.flatnonzero(gaps == lowest)).tolist(), end]
        parts = [draw(*pair, lowest) for pair in pairwise(starts)]
        stems.extend(parts)
        cluster = parts[0].cluster
        for above, below in pairwise(parts if lowest >= 0 else []):
            cluster = cluster if cluster == below.cluster else -1
            forks.append(Line(lowest, above.y, below.y, cluster))
        return Line(level, (parts[0].y + parts[-1].y) / 2, lowest, cluster)

    if branches.rows and (root := draw(0, len(branches.rows), NEVER)).end >= 0:
        stems.append(root)
    return stems, forks
