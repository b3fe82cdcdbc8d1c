"""Colours that stay with a cluster as ε changes, and differ between clusters that lie close."""

from collections.abc import Callable

import numpy as np

from gskeleton.core.cuts import cut_tree
from gskeleton.core.labels import cluster_sizes, first_members, sum_by_cluster
from gskeleton.core.partition import Partition
from gskeleton.core.similarity import OUR_OWN, compute_similarities
from gskeleton.core.tree import Tree, build_tree
from gskeleton.quality.matching import match_clusters
from gskeleton.support.arrays import Floats, Ints

# Okabe and Ito's seven, and five more that stay apart from them with protanopia, deuteranopia
# and tritanopia. All show on white and on near-black.
PALETTE = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#56b4e9",
    "#d55e00",
    "#f0e442",
    "#aa1072",
    "#8e8efe",
    "#9ce272",
    "#80482c",
    "#9c9c56",
)
HUB_COLOUR, OUTLIER_COLOUR = "#30343f", "#7a8090"

_NEARBY, _FEW_LEADERS = 30, 300


def leader_colours(tree: Tree, positions: Floats) -> Ints:
    """(n,) for each node, the palette index of any cluster that it leads.

    A cluster keeps its leader as it grows and as it absorbs smaller ones, and so its colour.
    """
    order, gaps, mu = tree.hierarchy.order, tree.hierarchy.gaps, tree.mu
    colours = np.zeros(len(order), np.int8)
    if mu > len(order):
        return colours
    # A node leads a cluster from when the next μ − 1 have joined it until it joins the last.
    born = tree.hierarchy.window_eps(mu)
    places = np.flatnonzero(born > gaps)

    best = cut_tree(tree)
    at_pick = (gaps[places] < (best.eps or 0)) & (best.labels[order[places]] >= 0)
    rank = np.where(at_pick, best.labels[order[places]], len(order))
    places = places[np.lexsort((gaps[places] - born[places], rank))]
    leaders = order[places]
    given = np.full(len(leaders), -1)
    given[: best.cluster_count] = _colours_at_pick(best, tree, positions)
    if len(leaders) > _FEW_LEADERS:
        colours[leaders] = spread_colours(positions[leaders], given)
    else:
        lives = np.maximum(gaps[places], 0), born[places]
        colours[leaders] = _least_clashing(positions[leaders], *lives, given)
    return colours


def _colours_at_pick(best: Partition, tree: Tree, positions: Floats) -> Ints:
    """With the walk and the consensus, a cluster has the colour of its match by the cosine."""
    centres = cluster_centres(best.labels, positions)
    if tree.similarities.name not in OUR_OWN:
        return spread_colours(centres)
    cosine = compute_similarities(tree.network, weighted=tree.similarities.weighted)
    others = cut_tree(build_tree(cosine, tree.mu)).labels
    other_colours = np.append(spread_colours(cluster_centres(others, positions)), -1)
    given = other_colours[match_clusters(best.labels, others)]
    # The cosine's colours repeat. The largest clusters, which the legend lists, must all differ.
    first = given[: len(PALETTE)].tolist()
    first = [colour if colour not in first[:i] else -1 for i, colour in enumerate(first)]
    unused = iter(sorted(set(range(len(PALETTE))) - set(first)))
    given[: len(first)] = [next(unused) if colour < 0 else colour for colour in first]
    return spread_colours(centres, given)


def _least_clashing(points: Floats, ends: Floats, starts: Floats, colours: Ints) -> Ints:
    """Fill in the colours of -1. Two clusters clash for as long as both exist, more so nearby."""
    together = np.maximum(0, np.minimum.outer(starts, starts) - np.maximum.outer(ends, ends))
    clashes = together / (1 + np.linalg.norm(points[:, None] - points, axis=2))
    for point in np.flatnonzero(colours < 0):
        colours[point] = np.bincount(colours + 1, clashes[point], len(PALETTE) + 1)[1:].argmin()
    return colours


def cluster_colours(
    partition: Partition, positions: Floats, leading: Callable[[Tree], Ints] | None = None
) -> Ints:
    """(clusters,) palette indices. The clusters of a cut take their leader's.

    `leading` stands in for `leader_colours`, for a caller who keeps its results.
    """
    tree = partition.tree
    if tree is None:
        return spread_colours(cluster_centres(partition.labels, positions))
    if partition.eps is None or "assigned" in partition.settings:
        # Its clusters are not those of one cut, so they follow the cut that they came from.
        cut = cut_tree(tree, partition.eps)
        followed = cluster_colours(cut, positions, leading) if cut.cluster_count else cut.labels[:0]
        return matched_colours(partition.labels, cut.labels, followed, positions)
    order = tree.hierarchy.order
    leaders = leading(tree) if leading else leader_colours(tree, positions)
    return leaders[order[first_members(partition.labels[order])]]


def matched_colours(labels: Ints, others: Ints, other_colours: Ints, positions: Floats) -> Ints:
    """(clusters,) palette indices that follow another clustering's, where clusters correspond."""
    partners = match_clusters(labels, others)
    given = np.where(partners >= 0, np.append(other_colours, -1)[partners], -1)
    return spread_colours(cluster_centres(labels, positions), given)


def cluster_centres(labels: Ints, positions: Floats) -> Floats:
    """(clusters, 2) the mean position of each cluster."""
    sums = [sum_by_cluster(labels, axis) for axis in positions.T]
    return np.column_stack(sums) / cluster_sizes(labels)[:, None]


def spread_colours(points: Floats, given: Ints | None = None) -> Ints:
    """Colour points in order, each as unlike its nearest coloured ones as the palette allows.

    The first ones all differ. `given` fixes some colours in advance, and is -1 elsewhere.
    """
    count, size = len(points), len(PALETTE)
    if given is None:
        given = np.where(np.arange(count) < size, np.arange(count), -1)
    colours = given.tolist()
    if -1 not in colours:
        return given
    from scipy.spatial import KDTree

    nearest = KDTree(points).query(points, list(range(1, min(count, _NEARBY) + 1)))[1]
    uses = np.bincount(given[given >= 0], minlength=size).tolist()
    for point in np.flatnonzero(given < 0).tolist():
        near = (colours[other] for other in nearest[point].tolist())
        taken = [colour for colour in dict.fromkeys(near) if colour >= 0]
        free = set(range(size)) - set(taken[: size - 1])
        colours[point] = min(sorted(free), key=uses.__getitem__)
        uses[colours[point]] += 1
    return np.array(colours)
