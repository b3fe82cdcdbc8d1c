"""The k-th largest value on each node's edges, with the edges read in order.

Fetching a node's values from all over the edge array would mostly be waiting for memory. So each
node keeps a heap of its k largest. It first meets the edges to higher nodes, which lie together,
and few of the others are then large enough to get in. For k up to 2, which is the usual case, it is
quicker to keep the two largest values of each node without any test.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.graph.adjacency import Adjacency
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints, read_only
from gskeleton.support.kernels import kernel, over_nodes, run_in_parallel
from gskeleton.support.prefetching import AHEAD, prefetch

PIECE = 2**16  # edges that are sifted against the same heaps


class Heaps(NamedTuple):
    k: int
    starts: Ints  # (n,) where each node's heap lies in `values`
    values: Floats
    least: Floats  # (n,) each heap's top; infinite for a node with too few edges to have one


def kth_largest(network: Network, adjacency: Adjacency, values: Floats, k: int) -> Floats:
    """(n,) from (m,) values of 0 or more. It is 0 where a node has fewer edges. O(m log k)."""
    if k <= 2:  # as at the usual μ of 3
        halves = np.zeros((2, network.node_count, 2))
        parts = slice(len(values) // 2), slice(len(values) // 2, None)
        tasks = [
            partial(_keep_two, network.sources[part], network.targets[part], values[part], top)
            for part, top in zip(parts, halves, strict=True)
        ]
        run_in_parallel(tasks, len(values))
        firsts, seconds = halves.transpose(2, 0, 1)
        second = np.maximum(np.minimum(*firsts), np.maximum(*seconds))
        return np.asarray(second if k == 2 else np.maximum(*firsts))
    able, runs = adjacency.degrees >= k, adjacency.runs
    heaps = Heaps(k, k * (np.cumsum(able) - 1), np.zeros(k * able.sum()), np.where(able, 0, np.inf))

    def own_runs(start: int, stop: int) -> None:
        run = slice(runs[start], runs[stop])
        _offer(heaps, network.sources[run], values[run], False)

    over_nodes(own_runs, runs)
    nodes, large = np.empty(PIECE, np.int32), np.empty(PIECE)
    for start in reversed(range(0, len(values), PIECE)):
        piece = slice(start, start + PIECE)
        count = _sift(heaps.least, network.targets[piece], values[piece], nodes, large)
        # Read-only like the network's arrays, or the kernel would be compiled twice.
        _offer(heaps, read_only(nodes[:count]), read_only(large[:count]), True)
    return np.where(able, heaps.least, 0)


@kernel
def _keep_two(sources: Ints, targets: Ints, values: Floats, top: Floats) -> None:
    """Write each node's largest and second largest value into (n, 2) zeros, with no branch. O(m).

    A source's edges follow each other, so each waits for the last. The targets fill that time.
    """
    flat = top.reshape(-1)
    for edge in range(len(values)):
        prefetch(flat, 2 * targets[np.uint64(min(edge + AHEAD, len(values) - 1))])
        value = values[edge]
        for node in (np.uint32(sources[edge]), np.uint32(targets[edge])):
            top[node, 1] = max(top[node, 1], min(top[node, 0], value))
            top[node, 0] = max(top[node, 0], value)


@kernel
def _sift(least: Floats, ends: Ints, values: Floats, nodes: Ints, large: Floats) -> int:
    """Copy the edges that would enter their end's heap, and return their count."""
    count = np.uint64(0)
    for edge in range(len(ends)):
        prefetch(least, ends[min(edge + 2 * AHEAD, len(ends) - 1)])
        nodes[count], large[count] = ends[edge], values[edge]
        count += np.uint64(values[edge] > least[np.uint32(ends[edge])])
    return int(np.int64(count))


@kernel
def _offer(heaps: Heaps, nodes: Ints, values: Floats, scattered: bool) -> None:
    """Put each value in place of the least in its node's heap, if it is larger."""
    k, starts, heap, least = heaps
    for i in range(len(nodes)):
        if scattered:
            prefetch(starts, nodes[min(i + AHEAD, len(nodes) - 1)])
            prefetch(heap, starts[nodes[min(i + AHEAD // 2, len(nodes) - 1)]])
        node, value = np.uint32(nodes[i]), values[i]
        if value <= least[node]:
            continue
        top, place, child = starts[node], 0, 1
        while child < k:
            if child + 1 < k and heap[top + child + 1] < heap[top + child]:
                child += 1
            if heap[top + child] >= value:
                break
            heap[top + place] = heap[top + child]
            place, child = child, 2 * child + 1
        heap[top + place] = value
        least[node] = heap[top]
