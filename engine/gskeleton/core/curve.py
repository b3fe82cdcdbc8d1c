"""Qs at every ε, from one scan of the merges. The module `qs` has its definition."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gskeleton.core.edge_sums import EdgeSums
from gskeleton.core.epsilon import DECIMALS
from gskeleton.core.hierarchy import Hierarchy
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.kernels import kernel
from gskeleton.support.prefetching import AHEAD, prefetch

# Two values of Qs this close differ only by the rounding of σ.
_TIE = 2.5 * 10.0**-DECIMALS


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

    candidates = _distinct(ccs[ccs > 0])
    eps = _distinct(np.concatenate(([0.0], candidates, hierarchy.merge_eps[np.diff(changes) > 0])))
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


def _distinct(values: Floats) -> Floats:
    """`np.unique`, but quicker where equal values mostly stand side by side."""
    return np.unique(values[np.diff(values, prepend=np.nan) != 0])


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
