"""Places the discs of each small group so that linked ones lie close and none overlap."""

import math
from typing import NamedTuple

import numpy as np

from gskeleton.support.arrays import Array, Floats, Ints
from gskeleton.support.kernels import kernel, over_nodes


class Links(NamedTuple):
    """Weighted links between discs, each pair once."""

    a: Ints
    b: Ints
    weights: Floats

    def only(self, chosen: Array) -> "Links":
        return Links(self.a[chosen], self.b[chosen], self.weights[chosen])


class _Groups(NamedTuple):
    """The discs and links, sorted by group. Group g has the discs `starts[g]:starts[g + 1]`."""

    starts: Ints
    link_starts: Ints
    a: Ints  # by link, its two discs and its length
    b: Ints
    lengths: Floats
    radii: Floats  # by disc
    x: Floats
    y: Floats


def place_discs(radii: Floats, links: Links, groups: Ints, *, tight: bool) -> Array:
    """(n,) complex positions, each group around its own origin. O(k³) for a group of k.

    Stress descent (Zheng, Pawar and Goodman, 2018) brings distances in the plane close to
    those along the links, and collisions then part the discs. `tight` also closes the gaps.
    """
    n = len(radii)
    order = np.argsort(groups, kind="stable")
    place = np.empty(n, np.int64)
    place[order] = np.arange(n)
    starts = np.concatenate(([0], np.cumsum(np.bincount(groups))))

    inner = np.flatnonzero(groups[links.a] == groups[links.b])
    inner = inner[np.argsort(groups[links.a[inner]], kind="stable")]
    a, b, weights = links.only(inner)
    link_starts = np.searchsorted(groups[a], np.arange(len(starts)))
    strongest = np.zeros(n)
    np.maximum.at(strongest, a, weights)
    np.maximum.at(strongest, b, weights)
    weakness = 1 - weights / np.sqrt(strongest[a] * strongest[b])
    lengths = (radii[a] + radii[b]) * (1.15 + 0.6 * weakness)

    x, y = np.random.default_rng(0).normal(size=(2, n)) * radii[order]
    by_group = _Groups(starts, link_starts, place[a], place[b], lengths, radii[order], x, y)
    largest = int(np.diff(starts).max())

    def task(first: int, last: int) -> None:
        _place_groups(by_group, np.empty(largest * largest, np.float32), tight, first, last)

    over_nodes(task, np.concatenate(([0], np.cumsum(100 * np.diff(starts) ** 2))))
    return np.asarray((x + 1j * y)[place])


@kernel
def _place_groups(groups: _Groups, scratch: Array, tight: bool, first: int, last: int) -> None:
    """Move the discs of the groups `first:last`. `scratch` holds one group's distances."""
    starts, link_starts, a, b, lengths, radii, x, y = groups
    for group in range(first, last):
        start, k = starts[group], starts[group + 1] - starts[group]
        if k < 2:
            continue
        for pair in range(k * k):
            scratch[pair] = np.inf
        for link in range(link_starts[group], link_starts[group + 1]):
            i, j = a[link] - start, b[link] - start
            scratch[i * k + j] = scratch[j * k + i] = lengths[link]
        for via in range(k):  # Floyd and Warshall
            through = scratch[via * k : via * k + k]
            for i in range(k):
                row, first_leg = scratch[i * k : i * k + k], scratch[i * k + via]
                for j in range(k):
                    row[j] = min(row[j], first_leg + through[j])
        members = slice(start, start + k)
        _descend(scratch, radii[members], x[members], y[members])
        _collide(radii[members], x[members], y[members], tight)


@kernel
def _descend(distances: Array, radii: Floats, x: Floats, y: Floats) -> None:
    """Pull each pair toward its distance, in steps that shrink, and sooner for far pairs."""
    k, area, nearest, farthest = len(radii), 0.0, np.inf, 0.0
    for i in range(k):
        area += radii[i] ** 2
    for i in range(k):
        for j in range(i):
            if distances[i * k + j] == np.inf:
                distances[i * k + j] = max(radii[i] + radii[j], math.sqrt(area))
            nearest = min(nearest, distances[i * k + j])
            farthest = max(farthest, distances[i * k + j])
    rounds = 30
    for lap in range(rounds):
        step = farthest**2 * (0.02 * (nearest / farthest) ** 2) ** (lap / (rounds - 1))
        for i in range(k):
            for j in range(i):
                goal = distances[i * k + j]
                dx, dy = x[i] - x[j], y[i] - y[j]
                now = math.sqrt(dx * dx + dy * dy) + 1e-9
                pull = min(1.0, step / (goal * goal)) * (now - goal) / (2 * now)
                x[i], y[i] = x[i] - pull * dx, y[i] - pull * dy
                x[j], y[j] = x[j] + pull * dx, y[j] + pull * dy


@kernel
def _collide(radii: Floats, x: Floats, y: Floats, tight: bool) -> None:
    """Push overlapping discs apart, the smaller one farther, until hardly any overlap is left."""
    squeezes = 40 if tight else 0
    for lap in range(squeezes + 200):
        worst = 0.0
        for i in range(len(radii)):
            if lap < squeezes:
                x[i], y[i] = 0.96 * x[i], 0.96 * y[i]
        for i in range(len(radii)):
            for j in range(i):
                dx, dy, room = x[i] - x[j], y[i] - y[j], radii[i] + radii[j]
                if dx * dx + dy * dy >= room * room:
                    continue
                now = math.sqrt(dx * dx + dy * dy) + 1e-9
                worst = max(worst, (room - now) / min(radii[i], radii[j]))
                push = (room - now) / now
                share = radii[j] ** 2 / (radii[i] ** 2 + radii[j] ** 2)
                x[i], y[i] = x[i] + push * share * dx, y[i] + push * share * dy
                x[j], y[j] = x[j] - push * (1 - share) * dx, y[j] - push * (1 - share) * dy
        if lap >= squeezes and worst < 0.1:
            break
