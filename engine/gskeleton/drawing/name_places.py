"""Where a cluster's name can lie, and how large it is. `web/map/names.js` has the same rules."""

import math
from collections.abc import Callable

import numpy as np

from gskeleton.drawing import rules
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.wording import separator


def name_lines(name: str) -> list[str]:
    """A long name is broken between its two members, or else into lines of about the same length.

    >>> name_lines("Jon Snow, Samwell Tarly"), name_lines("Mid-American")
    (['Jon Snow,', 'Samwell Tarly'], ['Mid-American'])
    """
    count = min(rules.NAME_LINES, math.ceil(len(name) / rules.NAME_LINE))
    if count == 2 and len(parts := name.split(separator(name))) == 2:
        return [parts[0] + separator(name)[0], parts[1]]
    first, *words = name.split(" ")
    lines = [first]
    for word in words:
        if len(lines) < count and len(lines[-1]) + len(word) / 2 > len(name) / count:
            lines.append(word)
        else:
            lines[-1] += f" {word}"
    return lines


def name_height(size: int, largest: int, n: int, width: float) -> float:
    """In pixels, in a picture of this width. No name is very large unless its cluster is."""
    least, most, parts = rules.NAME_PIXELS
    share = (size / largest) ** 0.7 * min(1, max(0.6, 2 * math.sqrt(largest / n)))
    return float(least + share * (min(most, max(least + 4, width / parts)) - least))


def name_candidates(members: Floats) -> Floats:
    """(tries, 2) the middle of the cluster's densest part, and then members around that."""
    some = members[:: math.ceil(len(members) / rules.NAME_SAMPLE)]
    squares = ((some[:, None] - some) ** 2).sum(axis=2)
    spread = 1 + np.median(((some - np.median(some, axis=0)) ** 2).sum(axis=1))
    weights = (1 + squares / spread) ** -2
    densest = np.argsort(-weights.sum(axis=1), kind="stable")[: rules.NAME_TRIES - 1]
    middle = some[densest[0]]
    for _ in range(3):
        pull = (1 + ((some - middle) ** 2).sum(axis=1) / spread) ** -2
        middle = pull @ some / pull.sum()
    return np.vstack((middle, some[densest]))


def among_members(points: Floats, labels: Ints) -> Callable[[Floats, int, int], Bools]:
    """A test of places for a cluster of some size: are most of the nearest nodes its members?"""
    from scipy.spatial import KDTree

    nodes = KDTree(points)

    def test(places: Floats, cluster: int, size: int) -> Bools:
        counts = np.minimum(rules.NAME_NEAREST, size)
        nearest = nodes.query(places, list(range(1, counts[-1] + 1)))[1]
        members = (labels[nearest] == cluster).cumsum(axis=1)[:, counts - 1]
        return np.asarray((2 * members > counts).all(axis=1))

    return test
