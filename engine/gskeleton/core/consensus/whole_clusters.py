"""Leaving a node out must not cut a cluster in two.

σ exists only on the edges. So two parts of a cluster that are linked only through a node that is
left out would fall apart, although the runs keep them together. Such a node stays in, so that an ε
gives the same clusters with and without the rules in `shares`, apart from who is left out.

The kernels take their arrays out of the tuples first, since numba counts a reference to each array
of a tuple whenever that is passed on.
"""

from typing import NamedTuple

import numpy as np

from gskeleton.core.consensus.by_level import Buckets, ByLevel, buckets
from gskeleton.core.consensus.joining import LEVELS, find_root
from gskeleton.support.arrays import Ints
from gskeleton.support.kernels import inlined_kernel, kernel, looked_up


class _Sets(NamedTuple):
    caps: Ints  # (n,) the level from which each node is in
    parent: Ints  # (n,) a union-find of the nodes that are in at the present level
    size: Ints  # (n,) by root


class _Search(NamedTuple):
    allowed: Ints  # (n,) the highest level at which each node may be let in
    came_from: Ints  # (n,) the node before this one on its path, or -1 if it has not been seen
    free: Ints  # (n,) the nodes that are in, in the order in which they were seen
    out: Ints  # (n,) likewise those that are out


def with_whole_clusters(graph: ByLevel, original: Ints, wanted: Ints, allowed: Ints) -> Ints:
    """Caps that are close to `wanted`, and split none of the clusters that `original` gives.

    No cap is raised above `allowed`, even if a cluster then splits. All three are (n,), and
    wanted ≤ allowed ≤ original.
    """
    n = len(original)
    clusters, parts = (
        _Sets(caps.copy(), np.arange(n, dtype=np.int32), np.ones(n, np.int32))
        for caps in (original, wanted)
    )
    search = _Search(allowed, np.full(n, -1), *np.empty((2, n), np.int64))
    _sweep(graph, _edges_to_retry(graph, original, wanted), clusters, parts, search)
    return parts.caps


def _edges_to_retry(graph: ByLevel, original: Ints, wanted: Ints) -> Buckets:
    """Each edge at each level below its own at which one of its ends comes in."""
    edges, levels = [], []
    for caps in (original, wanted):
        for ends in (graph.sources, graph.targets):
            at_end = looked_up(caps, ends)
            edges.append(np.flatnonzero(at_end < graph.levels))
            levels.append(at_end[edges[-1]])
    starts, order = buckets(np.concatenate(levels))
    return Buckets(starts, np.concatenate(edges)[order])


@kernel
def _sweep(graph: ByLevel, again: Buckets, clusters: _Sets, parts: _Sets, search: _Search) -> None:
    """From the finest level down, see to it that each cluster has one part. O(m log n).

    A part is two or more linked nodes that are in.
    """
    sources, targets, n = graph.sources, graph.targets, len(parts.caps)
    (cluster_caps, cluster_parent, cluster_size), (caps, parent, size) = clusters, parts
    main = np.full(n, -1, np.int32)  # by the root of a cluster, a node of its part
    loose, count = np.empty(n, np.int64), 0  # a node of each further part, in any cluster
    for level in range(LEVELS, 0, -1):
        first, own = graph.starts[level], graph.starts[level + 1] - graph.starts[level]
        retried = again.items[again.starts[level] : again.starts[level + 1]]
        for place in range(own + len(retried)):
            edge = first + place if place < own else retried[place - own]
            u, v = np.int64(sources[edge]), np.int64(targets[edge])
            if parent[u] == parent[v] or min(cluster_caps[u], cluster_caps[v]) < level:
                continue
            one, other = find_root(cluster_parent, u), find_root(cluster_parent, v)
            cluster = _unite(cluster_parent, cluster_size, one, other)
            if one != other and min(main[one], main[other]) >= 0:
                loose[count], count = main[one + other - cluster], count + 1
            else:
                main[cluster] = max(main[one], main[other])
            if min(caps[u], caps[v]) < level:
                continue
            one, other = find_root(parent, u), find_root(parent, v)
            if one != other and size[_unite(parent, size, one, other)] == 2:  # a new part
                if main[cluster] >= 0:
                    loose[count], count = u, count + 1
                else:
                    main[cluster] = u
        unlinked = 0
        for place in range(count):
            node = loose[place]
            cluster = find_root(cluster_parent, node)
            while True:
                ours, theirs = find_root(parent, node), find_root(parent, main[cluster])
                if ours == theirs:
                    break
                if size[ours] > size[theirs]:  # The search starts from the smaller part.
                    node, main[cluster] = main[cluster], node
                if not _link(graph, parts, search, level, node):
                    loose[unlinked], unlinked = node, unlinked + 1
                    break
        count = unlinked


@inlined_kernel
def _unite(parent: Ints, size: Ints, one: int, other: int) -> int:
    """Takes two roots, and returns the one that stays a root."""
    root, child = (one, other) if size[one] >= size[other] else (other, one)
    if root != child:
        parent[child] = root
        size[root] += size[child]
    return root


@kernel
def _link(graph: ByLevel, parts: _Sets, search: _Search, level: int, start: int) -> bool:
    """Link this node's part to another by letting in as few nodes as possible, if that can be done.

    It is a breadth-first search in which the nodes that are in come first.
    """
    (allowed, came_from, free, out), (caps, parent, size) = search, parts
    _, levels, sources, targets, _, _, offsets, edges = graph
    own, found = find_root(parent, start), -1
    came_from[start], free[0] = start, start
    free_done, free_count, out_done, out_count = 0, 1, 0, 0
    while found < 0 and (free_done < free_count or out_done < out_count):
        if free_done < free_count:
            node, free_done = free[free_done], free_done + 1
        else:
            node, out_done = out[out_done], out_done + 1
        for edge in edges[offsets[node] : offsets[node + 1]]:
            other = np.int64(sources[edge]) + targets[edge] - node
            if levels[edge] < level or came_from[other] >= 0 or allowed[other] < level:
                continue
            root = find_root(parent, other)
            if caps[other] >= level and root != own and size[root] > 1:
                found = node
                break
            came_from[other] = node
            if caps[other] >= level:
                free[free_count], free_count = other, free_count + 1
            else:
                out[out_count], out_count = other, out_count + 1
    node = start if found < 0 else found
    while node != start:
        caps[node] = max(caps[node], level)
        for edge in edges[offsets[node] : offsets[node + 1]]:
            other = np.int64(sources[edge]) + targets[edge] - node
            if levels[edge] >= level and caps[other] >= level:
                _unite(parent, size, find_root(parent, node), find_root(parent, other))
        node = came_from[node]
    for seen in (free[:free_count], out[:out_count]):
        for node in seen:
            came_from[node] = -1
    return found >= 0
