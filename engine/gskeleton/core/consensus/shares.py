"""Two rules that leave a node out because too little of its weight stays inside its group.

A node's *share* at a level is the part of its weight that leads into its own group there. It can
only fall as the level rises. Each rule takes and gives (n,) *caps*: the highest level at which each
node may be in a cluster.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.consensus.by_level import Buckets, ByLevel, buckets
from gskeleton.core.consensus.joining import LEVELS
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel, over_nodes

# A share is unusually low if it lies so many standard deviations below the network's mean. That
# must hold for the spread among the nodes, and for the spread that chance gives at its degree.
_DEVIATIONS = 2
# With fewer edges than this, one edge changes a share too much for it to count as unusual.
_JUDGED_FROM = 8
# A member is left out as unusual only if most of its weight leaves its group.
_LEAVES_BELOW = 1 / 2
# A node that is out returns once it has this share, or the network's mean if that is lower.
RETURNS_FROM = 2 / 3
# The floor holds for nodes with so many edges, and asks for one in so many to stay inside.
_FLOOR_EDGES = 10
_ROUNDING = 1e-9  # Shares that are equal on paper may differ by this much.


class Bounds(NamedTuple):
    """Each has a share for every level."""

    mean: Floats
    leaving: Floats
    returning: Floats


def usual_shares(graph: ByLevel) -> Bounds:
    steps = np.zeros((LEVELS + 1, 3))
    _add_moments(graph, steps)
    weight, firsts, seconds = np.cumsum(steps[::-1], axis=0)[::-1].T
    mean, squares = (each / np.maximum(weight, 1e-300) for each in (firsts, seconds))
    low = mean - _DEVIATIONS * np.sqrt(np.maximum(squares - mean**2, 0))
    leaving, returning = np.minimum(low, _LEAVES_BELOW), np.minimum(mean, RETURNS_FROM)
    return Bounds(mean, leaving - _ROUNDING, returning - _ROUNDING)


def with_unusual_shares(graph: ByLevel, bounds: Bounds, caps: Ints, picked: int) -> Ints:
    """Leave out the nodes whose share is far below the others', going outward from the pick.

    A member at the pick stays until the first finer level at which its share is unusually low. A
    node that is out at the pick stays out until the first coarser level at which it has a home.
    """
    caps = caps.copy()
    over_nodes(partial(_lower_caps, graph, bounds, picked, caps), graph.offsets)
    return caps


def with_floor(graph: ByLevel, caps: Ints) -> Ints:
    """Leave out every node with ten edges or more that has under a tenth of them in its cluster.

    That is unless those few edges hold a tenth of its weight. Each node that leaves lowers its
    neighbours' shares, so they are judged again.
    """
    lowered = caps.copy()
    _peel(graph, buckets(caps), lowered)
    return lowered


@kernel
def _add_moments(graph: ByLevel, steps: Floats) -> None:
    """By level, how the sums of d, d·share and d·share² grow on coming down to it. O(m).

    The sums are over the nodes that are not alone, and d is a node's degree.
    """
    inside = np.zeros(len(graph.strength))
    for level in range(LEVELS, -1, -1):
        for edge in range(graph.starts[level], graph.starts[level + 1]):
            for node in (graph.sources[edge], graph.targets[edge]):
                degree, before = graph.offsets[node + 1] - graph.offsets[node], inside[node]
                inside[node] += max(graph.weights[edge] / graph.strength[node], 1e-300)
                steps[level, 0] += degree * (before == 0)
                steps[level, 1] += degree * (inside[node] - before)
                steps[level, 2] += degree * (inside[node] * inside[node] - before * before)


@kernel
def _lower_caps(
    graph: ByLevel, bounds: Bounds, picked: int, caps: Ints, start: int, stop: int
) -> None:
    """Go down each node's edges. O(m + n), and O(levels) more for each node that is out."""
    for node in range(start, stop):
        slot, end, share = graph.offsets[node], graph.offsets[node + 1], 0.0
        degree = end - slot
        while slot < end and graph.levels[graph.edges[slot]] >= picked:
            level = graph.levels[graph.edges[slot]]
            share += graph.weights[graph.edges[slot]] / graph.strength[node]
            slot += 1
            # This share holds down to just above the next edge's level.
            lowest = max(picked, graph.levels[graph.edges[slot]] + 1) if slot < end else picked
            if lowest <= level and degree >= _JUDGED_FROM and share < bounds.leaving[lowest]:
                mean = bounds.mean[lowest]
                if (mean - share) ** 2 * degree >= _DEVIATIONS**2 * mean * (1 - mean):
                    caps[node] = min(caps[node], lowest - 1)
        if caps[node] >= picked and share > 0:
            continue
        level = min(caps[node], picked - 1)
        while level > 1:
            while slot < end and graph.levels[graph.edges[slot]] >= level:
                share += graph.weights[graph.edges[slot]] / graph.strength[node]
                slot += 1
            if share >= bounds.returning[level]:
                break
            level -= 1
        caps[node] = level


@kernel
def _peel(graph: ByLevel, leaving: Buckets, caps: Ints) -> None:
    """From the coarsest level up, take away the edges and the nodes that end there. O(n + m).

    `leaving` has the nodes by the caps that they came with.
    """
    n = len(caps)
    kept_edges, kept_weight = np.empty(n, np.int32), graph.strength.copy()
    is_gone, waiting = np.zeros(len(graph.sources), np.bool_), np.empty(n, np.int64)
    for node in range(n):
        kept_edges[node] = graph.offsets[node + 1] - graph.offsets[node]
    for level in range(LEVELS):
        count, edge, slot, end = 0, graph.starts[level], 0, 0
        for node in leaving.items[leaving.starts[level] : leaving.starts[level + 1]]:
            if caps[node] == level:
                waiting[count], count = node, count + 1
        while edge < graph.starts[level + 1] or slot < end or count:
            if edge < graph.starts[level + 1]:
                lost, edge = edge, edge + 1
            elif slot < end:
                lost, slot = graph.edges[slot], slot + 1
            else:
                count -= 1
                slot, end = graph.offsets[waiting[count]], graph.offsets[waiting[count] + 1]
                continue
            if is_gone[lost]:
                continue
            is_gone[lost] = True
            for node in (graph.sources[lost], graph.targets[lost]):
                kept_edges[node] -= 1
                kept_weight[node] -= graph.weights[lost]
                degree = graph.offsets[node + 1] - graph.offsets[node]
                has_few = degree >= _FLOOR_EDGES and _FLOOR_EDGES * kept_edges[node] < degree
                is_light = _FLOOR_EDGES * kept_weight[node] < (1 + _ROUNDING) * graph.strength[node]
                if has_few and is_light and caps[node] > level:
                    caps[node], waiting[count], count = level, node, count + 1
