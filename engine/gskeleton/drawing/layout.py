"""One position a node, the same on every run, with the clusters visibly apart.

A force layout turns a large network into a hairball. Here each cluster of the default automatic
pick is laid out alone and becomes a disc; the discs and the nodes outside them are laid out in
turn; and the components are set around the largest. μ and ε play no part afterwards.
"""

import math

import numpy as np

from gskeleton.core.cuts import cut_tree
from gskeleton.core.similarity import compute_similarities
from gskeleton.core.tree import Tree, build_tree
from gskeleton.drawing.disc_groups import split_groups
from gskeleton.drawing.discs import Links, place_discs
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Array, Floats, Ints, read_only

# Up to this many nodes the picture has room to show the shape of rings and chains.
_ROOMY = 400
# Placing a group of k discs takes k³ steps, so the groups are kept small enough for this total.
_STEPS = 1e9


def layout(network: Network, default: Tree | None = None) -> Floats:
    """(n, 2) positions around the origin, in units of a node's radius.

    `default` is the network's tree at the default settings, if it is at hand.
    """
    n = network.node_count
    if not n:
        return np.zeros((0, 2))
    tree = default or build_tree(compute_similarities(network), 3)
    if tree.similarities.warning:
        tree = build_tree(compute_similarities(network, weighted=False), 3)
    capacity = int(np.clip(math.sqrt(_STEPS / n), 40, _ROOMY))
    tight = n > _ROOMY
    room = 1.0 if tight else 1.2 if n > 80 else 1.7  # Few nodes leave space for their names.
    links = Links(network.sources, network.targets, tree.similarities.sigma + 0.01)

    labels = cut_tree(tree).labels
    bodies = np.unique(np.where(labels >= 0, labels, n + np.arange(n)), return_inverse=True)[1]
    inside, radii = _arrange(np.full(n, room), links, bodies, capacity, tight)
    radii = np.where(radii > 1.01 * room, 1.05 * radii + (0.6 if tight else 1.2), room**1.5)

    components = np.empty(len(radii), np.int64)
    components[bodies] = tree.hierarchy.cut(0.0, 1)
    centres, radii = _arrange(radii, _between(links, bodies), components, capacity, tight)
    points = _assembled(inside, centres, bodies, links)
    points = _lay_flat(points, components[bodies]) + _in_rings(radii + 0.5)[components[bodies]]
    xy = np.column_stack((points.real, points.imag))
    xy -= (xy.min(axis=0) + xy.max(axis=0)) / 2
    return read_only(xy.round(3))


def _arrange(
    radii: Floats, links: Links, groups: Ints, capacity: int, tight: bool
) -> tuple[Array, Floats]:
    """Each disc's complex position about its group's centre, and each group's radius."""
    if np.bincount(groups).max() <= capacity:
        points = place_discs(radii, links, groups, tight=tight)
    else:
        parts = split_groups(links, groups, capacity)
        inside, part_radii = _arrange(radii, links, parts, capacity, tight)
        group_of_part = np.empty(len(part_radii), np.int64)
        group_of_part[parts] = groups
        centres, _ = _arrange(part_radii, _between(links, parts), group_of_part, capacity, tight)
        points = _assembled(inside, centres, parts, links)
    return _centred(points, radii, groups)


def _centred(points: Array, radii: Floats, groups: Ints) -> tuple[Array, Floats]:
    def highest(values: Floats) -> Floats:
        result = np.full(groups.max() + 1, -np.inf)
        np.maximum.at(result, groups, values)
        return result

    x, y = ((highest(v + radii) - highest(radii - v)) / 2 for v in (points.real, points.imag))
    points = points - (x + 1j * y)[groups]
    return points, highest(np.abs(points) + radii)


def _between(links: Links, groups: Ints) -> Links:
    """The links between groups, added up."""
    from scipy.sparse import coo_array

    a, b = groups[links.a], groups[links.b]
    across, count = a != b, int(groups.max()) + 1
    ends = np.minimum(a, b)[across], np.maximum(a, b)[across]
    summed = coo_array((links.weights[across], ends), shape=(count, count)).tocsr().tocoo()
    return Links(summed.row, summed.col, summed.data)


def _sums(groups: Ints, values: Array, count: int) -> Array:
    return np.bincount(groups, values.real, count) + 1j * np.bincount(groups, values.imag, count)


def _assembled(inside: Array, centres: Array, groups: Ints, links: Links) -> Array:
    """Put each group at its centre, turned or mirrored so that members face their links."""
    across = groups[links.a] != groups[links.b]
    a, b = links.a[across], links.b[across]
    toward = np.exp(1j * np.angle(centres[groups[b]] - centres[groups[a]]))
    pull = _sums(a, toward, len(inside)) - _sums(b, toward, len(inside))
    turned = _sums(groups, pull * inside.conj(), len(centres))
    mirrored = _sums(groups, pull * inside, len(centres))
    mirror = np.abs(mirrored) > np.abs(turned) + 1e-9
    turn = np.exp(1j * np.angle(np.where(mirror, mirrored, turned)))
    return np.asarray(
        centres[groups] + turn[groups] * np.where(mirror[groups], inside.conj(), inside)
    )


def _lay_flat(points: Array, groups: Ints) -> Array:
    """Turn each group so that its long axis lies flat, as screens are wide."""
    axis = np.angle(_sums(groups, points**2, int(groups.max()) + 1)) / 2
    return np.asarray(points * np.exp(-1j * axis)[groups])


def _in_rings(radii: Floats) -> Array:
    """Centres for discs: the largest in the middle, and the others in rings around it."""
    order = np.argsort(-radii, kind="stable").tolist()
    centres = np.zeros(len(radii), complex)
    inner, outer, angle = 0.0, float(radii[order[0]]), math.inf
    for disc in order[1:]:
        radius = float(radii[disc])
        if angle + 2 * math.asin(radius / (inner + radius)) > math.tau:
            inner, outer, angle = outer, outer + 2 * radius, 0.0
        half = math.asin(radius / (inner + radius))
        centres[disc] = (inner + radius) * complex(math.cos(angle + half), math.sin(angle + half))
        angle += 2 * half
    return centres
