"""SHRINK (Huang et al., CIKM 2010): dense pairs of super-nodes merge while Qs gains.

Two super-nodes are as similar as their most similar edge (Definition 4), and are a dense pair if
neither has a more similar neighbour (Definition 2). So a super-node takes part in the merges at
some σ only once it is a whole component of the edges above that σ. The edges are therefore met
once, from the most similar down, and no round looks at the whole network: O(m log n).
"""

from typing import NamedTuple

import numpy as np

from gskeleton.core.any_similarity import find_similarities
from gskeleton.core.epsilon import descending_order
from gskeleton.core.partition import Partition
from gskeleton.core.similarity import Similarities
from gskeleton.graph.network import Network
from gskeleton.methods.results import groups_after, partition_from_groups, partition_from_merges
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel

_BLOCKED = 1 << 60  # the round in which a component is whole, if it never is
_MARGIN = 1 + 1e-9  # A gain of 0 on paper must not pass for positive.


class Links(NamedTuple):
    """Each node's neighbours, as in `Adjacency`."""

    offsets: Ints
    neighbours: Ints
    sigma: Floats  # by slot
    total: float  # TS


class Groups(NamedTuple):
    """A union-find of nodes. The last four are read at a root."""

    parent: Ints
    following: Ints  # links each group's nodes in a ring
    waiting: Ints  # links a root in a ring with those that it has absorbed but not yet merged
    volume: Ints  # its nodes and their edge ends: what it costs to scan
    strength: Floats  # DS
    inner: Floats  # Σ σ between its super-nodes, while they have not merged
    squares: Floats  # Σ DS² over its super-nodes


class Components(NamedTuple):
    """A union-find over the edges that have been met so far."""

    parent: Ints
    whole_in: Ints  # at a root, the round after which its component is one super-node


def shrink_h(
    network: Network, *, similarity: str = "cosine", reach: int | None = None, weighted: bool = True
) -> Partition:
    """Merge whole groups of dense pairs (Algorithm 1). Each round is one of the result's levels."""
    similarities = find_similarities(network, similarity, weighted, reach)
    merges = _merges(similarities, whole_groups=True)
    merges = merges[np.argsort(merges[:, 2], kind="stable")]
    ends = np.cumsum(np.bincount(merges[:, 2]))[1:].tolist()
    return partition_from_merges(similarities, merges, ends, "shrink-h", similarities.settings)


def shrink_g(
    network: Network, *, similarity: str = "cosine", reach: int | None = None, weighted: bool = True
) -> Partition:
    """Merge one dense pair at a time: the most similar first, and then in order of node id."""
    similarities = find_similarities(network, similarity, weighted, reach)
    groups = groups_after(network.node_count, _merges(similarities, whole_groups=False))
    return partition_from_groups(similarities, groups, "shrink-g", similarities.settings)


def _merges(similarities: Similarities, *, whole_groups: bool) -> Ints:
    """(k, 3) for each merge a node from each side, and its round."""
    network, sigma, n = similarities.network, similarities.sigma, similarities.network.node_count
    strength, volume = 1 + network.strengths(sigma), 1 + similarities.adjacency.degrees
    parent, following, waiting, component = np.tile(np.arange(n), (4, 1))
    groups = Groups(parent, following, waiting, volume, strength, np.zeros(n), strength**2)
    order = descending_order(sigma)
    edges = np.column_stack((network.sources[order], network.targets[order]))
    ends = np.append(np.flatnonzero(np.diff(sigma[order])) + 1, len(order))
    log = np.zeros((n, 3), np.int64)
    links = Links(*similarities.adjacency.with_values(sigma), strength.sum())
    components = Components(component, np.zeros(n, np.int64))
    _descend(edges, ends, components, whole_groups, links, groups, log)
    return log[log[:, 2] > 0]


@kernel
def _descend(
    edges: Ints,
    ends: Ints,
    components: Components,
    whole_groups: bool,
    links: Links,
    groups: Groups,
    log: Ints,
) -> None:
    """Take the (m, 2) sorted edges in runs of equal σ. `ends` says where each run stops.

    log: (n, 3) row v is filled when the root v is absorbed: v, the other root, the round.
    """
    component, whole_in = components
    rounds = np.empty(len(edges), np.int64)
    start = 0
    for end in ends:
        live = start
        for edge in range(start, end):
            a, b = _find(component, edges[edge, 0]), _find(component, edges[edge, 1])
            if a != b:
                edges[live, 0], edges[live, 1] = edges[edge, 0], edges[edge, 1]
                rounds[live] = min(_BLOCKED, 1 + max(whole_in[a], whole_in[b]))
                live += 1
        if live > start and whole_groups:
            _merge_groups(edges[start:live], rounds[start:live], links, groups, log)
        elif live > start:
            _merge_pairs(edges[start:live], rounds[start:live], links, groups, log)
        for edge in range(start, live):
            u, v = edges[edge, 0], edges[edge, 1]
            root, a, b = _find(groups.parent, u), _find(component, u), _find(component, v)
            merged = root == _find(groups.parent, v) and groups.waiting[root] == root
            component[b] = a
            whole_in[a] = max(whole_in[a], whole_in[b], rounds[edge] if merged else _BLOCKED)
        start = end


@kernel
def _merge_groups(
    edges: Ints,
    rounds: Ints,
    links: Links,
    groups: Groups,
    log: Ints,
) -> None:
    """SHRINK-H on edges of equal σ. An edge makes a dense pair from its entry in `rounds` on.

    A group that does not gain stays a group, and is weighed again whenever it grows.
    """
    order = np.argsort(rounds)
    first = last = 0
    while first < len(order) and rounds[order[first]] < _BLOCKED:
        now = rounds[order[first]]
        while last < len(order) and rounds[order[last]] == now:
            a, b = _roots(groups, edges[order[last], 0], edges[order[last], 1])
            if a != b:
                groups.inner[a] += groups.inner[b] + _between(links, groups, a, b)
                groups.squares[a] += groups.squares[b]
                groups.waiting[a], groups.waiting[b] = groups.waiting[b], groups.waiting[a]
                _absorb(groups, a, b, log)
            last += 1
        for edge in order[first:last]:
            root = _find(groups.parent, edges[edge, 0])
            products = groups.strength[root] ** 2 - groups.squares[root]
            if 2 * groups.inner[root] * links.total > products * _MARGIN:
                groups.inner[root], groups.squares[root] = 0.0, groups.strength[root] ** 2
                while groups.waiting[root] != root:
                    other = groups.waiting[root]
                    log[other, 2] = now
                    groups.waiting[root] = groups.waiting[other]
        first = last


@kernel
def _merge_pairs(
    edges: Ints,
    rounds: Ints,
    links: Links,
    groups: Groups,
    log: Ints,
) -> None:
    """SHRINK-G on edges of equal σ: go through their dense pairs until none of them gains."""
    refused = {(-1, -1): 0}  # by pair of roots, their volume when they were last weighed
    merging = True
    while merging:
        merging = False
        for edge in range(len(edges)):
            a, b = _roots(groups, edges[edge, 0], edges[edge, 1])
            volume = groups.volume[a] + groups.volume[b]
            if a == b or rounds[edge] == _BLOCKED or refused.get((a, b), 0) == volume:
                continue
            product = groups.strength[a] * groups.strength[b]
            if _between(links, groups, a, b) * links.total > product * _MARGIN:
                _absorb(groups, a, b, log)
                log[b, 2], merging = 1, True
            else:
                refused[a, b] = volume


@kernel
def _find(parent: Ints, start: int) -> int:
    """The root of a node in a union-find. It halves the path on the way."""
    node = np.int64(start)
    while parent[node] != node:
        parent[node] = parent[parent[node]]
        node = parent[node]
    return int(node)


@kernel
def _roots(groups: Groups, u: int, v: int) -> tuple[int, int]:
    """The two nodes' groups, the one of larger volume first."""
    a, b = _find(groups.parent, u), _find(groups.parent, v)
    return (a, b) if groups.volume[a] >= groups.volume[b] else (b, a)


@kernel
def _between(links: Links, groups: Groups, a: int, b: int) -> float:
    """US: Σ σ on the edges between two groups. O(b's volume)."""
    total, node = 0.0, b
    while True:
        for slot in range(links.offsets[node], links.offsets[node + 1]):
            if _find(groups.parent, links.neighbours[slot]) == a:
                total += links.sigma[slot]
        node = groups.following[node]
        if node == b:
            return total


@kernel
def _absorb(groups: Groups, a: int, b: int, log: Ints) -> None:
    """Put the group with the root b under the root a, and log it."""
    groups.parent[b] = log[b, 1] = a
    log[b, 0] = b
    groups.following[a], groups.following[b] = groups.following[b], groups.following[a]
    groups.volume[a] += groups.volume[b]
    groups.strength[a] += groups.strength[b]
