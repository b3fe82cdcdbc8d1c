"""Qs at every ε, from one scan of the merges. The module `qs` has its definition."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.epsilon import DECIMALS
from gskeleton.core.hierarchy import Hierarchy
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.kernels import add_at, kernel, over_edges, run_in_parallel
from gskeleton.support.prefetching import AHEAD, prefetch

# Two values of Qs this close differ only by the rounding of σ.
_TIE = 2.5 * 10.0**-DECIMALS
_PIECE = 2**21  # edges whose merges are held at once
_LOW = 2**32 - 1
_BLOCK = 1024


@dataclass(frozen=True, eq=False)
class Curve:
    """An exact step function: row i holds for `eps[i - 1] < ε ≤ eps[i]`.

    `eps` ascends. Above the last row there is no cluster. The first row is always ε = 0, where
    every node is a core and the clusters are the components; it is never a candidate.
    """

    eps: Floats
    qs: Floats
    clusters: Ints
    unassigned: Ints
    candidate: Bools
    regrouped: Bools  # Some node's cluster differs from the next row's, not only its role.
    pick: float | None = None  # set if the similarity picks ε by a score of its own

    def row_at(self, eps: float) -> int:
        """The row that holds at ε, or the number of rows if ε lies above them all."""
        return int(np.searchsorted(self.eps, eps))

    def qs_at(self, eps: float) -> float:
        row = self.row_at(eps)
        return float(self.qs[row]) if row < len(self.qs) else 0.0

    def automatic(self) -> float | None:
        """The similarity's own pick, unless it leaves no cluster at this μ."""
        row = len(self.eps) if self.pick is None else self.row_at(self.pick)
        return self.pick if row < len(self.eps) and self.clusters[row] else self.best_by_qs()

    def best_by_qs(self) -> float | None:
        """The candidate with the highest Qs (Sun et al., Algorithm 1, line 38), if there is one."""
        return best_eps(self.eps[self.candidate], self.qs[self.candidate])


def best_eps(eps: Floats, scores: Floats) -> float | None:
    """Among ascending ε, the one with the highest score, and the larger on a tie."""
    return float(eps[scores >= scores.max() - _TIE][-1]) if len(eps) else None


class EdgeSums(NamedTuple):
    joined: Floats  # (k,) by merge, the sum over the edges whose ends it is the first to join
    strength: Floats  # (n,) by node, the sum over its edges


class _Subtrees(NamedTuple):
    """By union-find root, what Qs needs to know of its subtree."""

    size: Ints
    inner: Floats  # IS
    strength: Floats  # DS


class _History(NamedTuple):
    """Entry t of each array is the state after t merges."""

    qs: Floats
    clusters: Ints
    assigned: Ints  # how many nodes are in a cluster
    changes: Ints  # how many of the merges touched a cluster


def edge_sums(network: Network, hierarchy: Hierarchy, values: Floats) -> EdgeSums:
    """Add up (m,) values, such as σ."""

    def by_merge() -> Floats:
        joined = np.zeros(len(hierarchy.merge_eps))
        for start in range(0, len(values), _PIECE):
            piece = slice(start, start + _PIECE)
            # In one order, so that the rounding is always the same.
            add_at(first_merges(network, hierarchy, piece), values[piece], joined)
        return joined

    def by_node() -> Floats:
        return network.strengths(values)

    return EdgeSums(*run_in_parallel([by_merge, by_node], len(values)))


def first_merges(network: Network, hierarchy: Hierarchy, edges: slice = slice(None)) -> Ints:
    """For each of these edges, the merge that first joins its ends."""
    merges, ends = len(hierarchy.merge_eps), (network.sources[edges], network.targets[edges])
    link = np.full(network.node_count, merges << 32)
    link[hierarchy.absorbed] = np.arange(merges) << 32 | hierarchy.surviving
    first = np.empty(len(ends[0]), np.int32)
    over_edges(partial(_first_merges, *ends, link, first), len(first))
    return first


def build_curve(sums: EdgeSums, hierarchy: Hierarchy, ccs: Floats, mu: int) -> Curve:
    """Build the curve, with a row for each candidate and each other change of clustering.

    This is phase 2.3 of Sun et al., Algorithm 1. The candidates are its W (line 8): the distinct
    weights of the CCMST.
    """
    n, merges = len(sums.strength), len(hierarchy.merge_eps)
    subtrees = _Subtrees(np.ones(n, np.int64), np.ones(n), 1 + sums.strength)
    history = _History(np.zeros(merges + 1), *np.zeros((3, merges + 1), np.int64))
    total = subtrees.strength.sum()
    _scan(
        hierarchy.surviving,
        hierarchy.absorbed,
        sums.joined,
        min(mu, n + 1),
        total,
        subtrees,
        history,
    )
    qs, clusters, assigned, changes = history

    candidates = np.unique(ccs[ccs > 0])
    eps = np.unique(np.concatenate(([0.0], candidates, hierarchy.merge_eps[np.diff(changes) > 0])))
    is_candidate = eps > 0 if not len(candidates) else np.zeros(len(eps), bool)
    is_candidate[np.searchsorted(eps, candidates)] = True
    done = hierarchy.merges_at(eps)
    return Curve(
        eps=eps,
        qs=np.round(qs[done], DECIMALS) + 0.0,  # Adding 0 turns -0 into 0.
        clusters=clusters[done],
        unassigned=n - assigned[done],
        candidate=is_candidate,
        regrouped=np.diff(changes[done], append=0) != 0,
    )


@kernel
def _first_merges(
    sources: Ints, targets: Ints, link: Ints, merges: Ints, start: int, stop: int
) -> None:
    """Write the merge that first joins each edge's ends. O(m log n).

    link: (n,) the merge that linked each node, and in the low 32 bits its union-find parent.
    Links get later toward the root, so climbing from the earlier one meets at that merge. A block
    of edges climbs step by step, since the end of a single climb could not be predicted.
    """
    block = np.empty((3, _BLOCK), np.uint32)
    edges, lefts, rights = block[0], block[1], block[2]
    for first in range(start, stop, _BLOCK):
        count = min(_BLOCK, stop - first)
        for i in range(count):
            edges[i], lefts[i], rights[i] = first + i, sources[first + i], targets[first + i]
            prefetch(link, targets[first + i])
        while count:
            climbing = np.uint64(0)
            for i in range(count):
                a, b, edge = lefts[i], rights[i], edges[i]
                from_a, from_b = link[a], link[b]
                taken, waiting = min(from_a, from_b), b if from_a < from_b else a
                merges[edge] = taken >> 32
                prefetch(link, taken & _LOW)  # for the next step
                edges[climbing], lefts[climbing], rights[climbing] = edge, taken & _LOW, waiting
                climbing += np.uint64(taken & _LOW != waiting)
            count = int(np.int64(climbing))


@kernel
def _scan(
    surviving: Ints,
    absorbed: Ints,
    joined: Floats,
    mu: int,
    total: float,
    subtrees: _Subtrees,
    history: _History,
) -> None:
    """Replay the merges, keep Qs up to date, and write the history. `total` is TS. O(n)."""
    size, inner, strength = subtrees
    qs, clusters, assigned, changes = history
    score, cluster_count, node_count, change_count = 0.0, 0, 0, 0
    for merge in range(len(surviving)):
        root, child = surviving[merge], absorbed[merge]
        for ends in (surviving, absorbed):
            soon = ends[min(merge + AHEAD, len(surviving) - 1)]
            prefetch(size, soon)
            prefetch(inner, soon)
            prefetch(strength, soon)
        for part in (root, child):
            if size[part] >= mu:
                share = strength[part] / total
                score -= inner[part] / total - share * share
                cluster_count -= 1
                node_count -= size[part]
        size[root] += size[child]
        inner[root] += inner[child] + 2 * joined[merge]
        strength[root] += strength[child]
        if size[root] >= mu:
            share = strength[root] / total
            score += inner[root] / total - share * share
            cluster_count += 1
            node_count += size[root]
            change_count += 1
        qs[merge + 1], clusters[merge + 1] = score, cluster_count
        assigned[merge + 1], changes[merge + 1] = node_count, change_count
