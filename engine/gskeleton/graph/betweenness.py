"""Betweenness: the share of the shortest paths between other nodes that pass through a node.

Brandes, "A faster algorithm for betweenness centrality", 2001. The libraries' versions are slow
or hold the GIL, which would stall the app for every visitor.
"""

from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from gskeleton.graph.adjacency import Adjacency, build_adjacency
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints, read_only
from gskeleton.support.kernels import kernel, run_in_parallel

_WORK = 400_000_000  # The sources times the size of the network stay below this, if they can.
_FEWEST_SOURCES = 32
_PARTS = 4  # A fixed number, so that the sums do not depend on the number of threads.


class Betweenness(NamedTuple):
    values: Floats  # (n,) from 0 to 1
    sampled: bool  # Only the paths from some randomly chosen nodes were followed.


class _Search(NamedTuple):
    hops: Ints  # (n,) -1 at first
    order: Ints  # (n,) the nodes as the search reaches them
    paths: Floats  # (n,) how many shortest paths lead to each
    credit: Floats  # (n,) one plus a node's dependency, over its paths


_known: WeakKeyDictionary[Network, Betweenness] = WeakKeyDictionary()


def betweenness(network: Network) -> Betweenness:
    """A path's length is its number of edges. It is computed once for each network."""
    if network not in _known:
        _known[network] = _compute(network)
    return _known[network]


def _compute(network: Network) -> Betweenness:
    n, adjacency = network.node_count, build_adjacency(network)
    size, linked = n + network.edge_count + 1, np.flatnonzero(adjacency.degrees)
    sources = np.random.default_rng(0).permutation(linked)[: max(_FEWEST_SOURCES, _WORK // size)]

    def from_sources(some: Ints) -> Floats:
        search = _Search(np.full(n, -1, np.int32), np.empty(n, np.int32), *np.empty((2, n)))
        totals = np.zeros(n)
        _accumulate(adjacency, some, search, totals)
        return totals

    tasks = [partial(from_sources, some) for some in np.array_split(sources, _PARTS)]
    totals = np.sum(run_in_parallel(tasks, size * len(sources) // 20), axis=0)
    factor = len(linked) / max(1, len(sources)) / max(1, (n - 1) * (n - 2))
    return Betweenness(read_only(np.minimum(1, totals * factor)), len(sources) < len(linked))


@kernel
def _accumulate(adjacency: Adjacency, sources: Ints, search: _Search, totals: Floats) -> None:
    """Add each node's dependency on each source to `totals`. O(n + m) for a source."""
    offsets, neighbours = adjacency.offsets, adjacency.neighbours
    hops, order, paths, credit = search
    for source in sources:
        order[0], hops[source], paths[source] = source, 0, 1.0
        front, end = 0, 1
        while front < end:
            u = order[front]
            front += 1
            for slot in range(offsets[u], offsets[u + 1]):
                v = neighbours[slot]
                if hops[v] < 0:
                    hops[v], paths[v], order[end] = hops[u] + 1, 0.0, v
                    end += 1
                if hops[v] > hops[u]:
                    paths[v] += paths[u]
        for place in range(end - 1, 0, -1):
            u, onward = order[place], 0.0
            for slot in range(offsets[u], offsets[u + 1]):
                if hops[neighbours[slot]] > hops[u]:
                    onward += credit[neighbours[slot]]
            totals[u] += paths[u] * onward
            credit[u] = 1 / paths[u] + onward
        for place in range(end):
            hops[order[place]] = -1
