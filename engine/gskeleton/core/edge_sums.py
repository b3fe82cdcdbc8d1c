"""Values on the edges, added up by node and by the merge that first joins each edge's ends.

That merge is the latest among the gaps between the two ends in the hierarchy's leaf order. A table
has the latest merge of every range of 2ᵏ gaps, and any range is covered by two of those.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.hierarchy import Hierarchy
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import add_at, kernel, over_edges
from gskeleton.support.prefetching import AHEAD, prefetch

_PIECE = 2**21  # edges whose merges are held at once
_BLOCK = 512  # edges whose places in the table are fetched together


class EdgeSums(NamedTuple):
    joined: Floats  # (k,) by merge, the sum over the edges whose ends it is the first to join
    strength: Floats  # (n,) by node, the sum over its edges


class _Ranges(NamedTuple):
    place: Ints  # (n,) each node's, in the leaf order
    level: Ints  # (n,) for each length, the largest k with 2ᵏ ≤ length
    latest: Ints  # (levels · n,) at k·n + i, the latest merge among the 2ᵏ gaps after place i


def edge_sums(network: Network, hierarchy: Hierarchy, values: Floats) -> EdgeSums:
    """Add up (m,) values, such as σ."""
    return EdgeSums(sum_by_merge(network, hierarchy, values), network.strengths(values))


def sum_by_merge(network: Network, hierarchy: Hierarchy, values: Floats) -> Floats:
    """(k,) from (m,) values. O(m + n log n)."""
    joined, ranges = np.zeros(len(hierarchy.merge_eps)), _ranges(hierarchy)
    for start in range(0, len(values), _PIECE):
        piece = slice(start, start + _PIECE)
        # In one order, so that the rounding is always the same.
        add_at(_merges_of(network, ranges, piece), values[piece], joined)
    return joined


def first_merges(network: Network, hierarchy: Hierarchy) -> Ints:
    """(m,) for each edge, the merge that first joins its ends."""
    return _merges_of(network, _ranges(hierarchy), slice(None))


def _ranges(hierarchy: Hierarchy) -> _Ranges:
    n = len(hierarchy.order)
    place, level = np.empty(n, np.uint32), np.zeros(n, np.uint8)
    place[hierarchy.order] = np.arange(n, dtype=np.uint32)
    latest = np.empty((max(1, n.bit_length()), n), np.int32)
    latest[0, : n - 1] = hierarchy.gap_merges[1:]
    for k in range(1, len(latest)):
        half, count = 1 << k - 1, n - (1 << k)
        np.maximum(latest[k - 1, :count], latest[k - 1, half : half + count], out=latest[k, :count])
        level[1 << k : 2 << k] = k
    return _Ranges(place, level, latest.ravel())


def _merges_of(network: Network, ranges: _Ranges, edges: slice) -> Ints:
    sources, targets = network.sources[edges], network.targets[edges]
    merges = np.empty(len(sources), np.int32)
    over_edges(partial(_look_up, sources, targets, ranges, merges), len(merges))
    return merges


@kernel
def _look_up(
    sources: Ints, targets: Ints, ranges: _Ranges, merges: Ints, start: int, stop: int
) -> None:
    """Write the merge that first joins the ends of each of these edges. O(1) for each."""
    place, level, latest = ranges
    n, spots = np.uint64(len(place)), np.empty((_BLOCK, 2), np.uint64)
    for first in range(start, stop, _BLOCK):
        count = min(_BLOCK, stop - first)
        for i in range(count):
            edge = np.uint64(first + i)
            prefetch(place, targets[np.uint64(min(first + i + AHEAD, stop - 1))])
            a, b = place[np.uint32(sources[edge])], place[np.uint32(targets[edge])]
            left, right = np.uint64(min(a, b)), np.uint64(max(a, b))
            k = np.uint64(level[right - left])
            spots[i, 0], spots[i, 1] = k * n + left, k * n + right - (np.uint64(1) << k)
            prefetch(latest, spots[i, 0])
            prefetch(latest, spots[i, 1])
        for i in range(count):
            merges[np.uint64(first + i)] = max(latest[spots[i, 0]], latest[spots[i, 1]])
