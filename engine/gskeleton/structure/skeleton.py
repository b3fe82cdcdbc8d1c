"""gSkeletonClu: one spanning tree that holds the clustering at every ε.

Sun, Huang, Han, Deng, Zhao and Feng, "gSkeletonClu: Density-based network clustering via
structure-connected tree division or agglomeration", ICDM 2010.
"""

import math
from collections.abc import Hashable
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.arrays import Array, Floats
from gskeleton.clustering import Clustering
from gskeleton.errors import InputError
from gskeleton.loading import load
from gskeleton.structure.advice import stable_ranges, warnings_of
from gskeleton.structure.ccmst import ccmst_of
from gskeleton.structure.condensed import branches_of, linkage_of
from gskeleton.structure.cores import core_similarity
from gskeleton.structure.curve import curve_of, edge_sums
from gskeleton.structure.explanation import Explanation, explain
from gskeleton.structure.hierarchy import hierarchy_of
from gskeleton.structure.knee import knee_plot
from gskeleton.structure.roles import roles_of
from gskeleton.structure.similarity import Similarities, similarities_of
from gskeleton.structure.subtrees import Subtrees, subtrees_of
from gskeleton.structure.threshold import checked_eps, format_eps
from gskeleton.wording import quoted


def skeleton(
    network: Any, mu: int = 3, *, similarity: str = "cosine", weighted: bool = True
) -> "Skeleton":
    """Build the CCMST of a network, and with it the clustering and Qs at every ε.

    Args:
        network: a `Network`, or anything that `load` takes.
        mu: how many nodes, itself included, must be ε-similar to a node to make it a core.
            Also the smallest size of a cluster. At least 2.
        similarity: "cosine", "jaccard", "scaled" or "boosted".
        weighted: False ignores the network's weights.

    >>> sk = skeleton([(1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (4, 6), (5, 6)])
    >>> sk.best().communities
    [{1, 2, 3}, {4, 5, 6}]
    >>> sk.at(0.5).communities
    [{1, 2, 3, 4, 5, 6}]
    """
    mu = _checked_count("μ", mu)
    return Skeleton(similarities_of(load(network, weighted=weighted), similarity, weighted), mu)


class Skeleton:
    """Every clustering of one network at one μ. `skeleton` makes one."""

    def __init__(self, similarities: Similarities, mu: int) -> None:
        self.network = similarities.network
        self.mu = _checked_count("μ", mu)
        self.similarities = similarities
        self.core_similarity = core_similarity(similarities, self.mu)
        self.forest = ccmst_of(similarities, self.core_similarity)
        self.hierarchy = hierarchy_of(self.forest, self.network.node_count)
        self.sums = edge_sums(self.network, self.hierarchy, similarities.sigma)
        self.steps = curve_of(self.sums, self.hierarchy, self.forest.ccs, self.mu)

    @property
    def tree(self) -> pd.DataFrame:
        """The CCMST, heaviest edge first: source, target, ccs."""
        return self._tree_of(self.network.ids)

    def _tree_of(self, ids: Array) -> pd.DataFrame:
        """`tree`, with the nodes called by these (n,) values."""
        forest = self.forest
        order = np.argsort(-forest.ccs, kind="stable")
        return pd.DataFrame(
            {
                "source": ids[forest.sources[order]],
                "target": ids[forest.targets[order]],
                "ccs": forest.ccs[order],
            }
        )

    @property
    def curve(self) -> pd.DataFrame:
        """Qs at each positive ε where the clustering changes, in ascending order of ε.

        Columns: eps, qs, clusters, unassigned, candidate. A row holds from just above the
        previous row's ε up to its own.
        """
        columns = ("eps", "qs", "clusters", "unassigned", "candidate")
        return pd.DataFrame({name: getattr(self.steps, name)[1:] for name in columns})

    def best(self) -> Clustering:
        """The automatic pick. If no positive ε gives a cluster, all nodes are outliers."""
        return self._clustering(self.steps.automatic())

    def at(self, eps: float) -> Clustering:
        """The clustering at the threshold ε."""
        return self._clustering(checked_eps(eps))

    def knee(self, k: int | None = None) -> float | None:
        """ε at the knee of the k-th similarity plot (k = μ by default), or None if unclear."""
        return knee_plot(self.similarities, self.mu if k is None else _checked_count("k", k)).eps

    def explain(self, node: Hashable, eps: float | None = None) -> Explanation:
        """Why a node, given by id or name, has its role at ε or at the automatic pick."""
        clustering = self.best() if eps is None else self.at(eps)
        return explain(self, clustering, self.network.number_of(node))

    def linkage(self) -> Floats:
        """The hierarchy as a SciPy linkage matrix over `network.ids`, at the distance 1 − ε.

        With `boosted` it is 2 − ε. Groups of fewer than μ nodes are in it, but are no clusters.
        """
        return linkage_of(self)

    def hierarchy_table(self) -> pd.DataFrame:
        """The condensed tree: one row for each cluster, from where it appears to where it merges.

        Columns: branch; parent, the larger branch that absorbs it, or -1; leader, a node that is
        in it throughout; size, at its largest; appears_at and merges_at, the two ends in ε.
        """
        start, size, appears_at, merges_at, parent = branches_of(self)
        leader = self.network.ids[self.hierarchy.order[start]]
        columns = {"branch": np.arange(len(start)), "parent": parent, "leader": leader}
        return pd.DataFrame(
            columns | {"size": size, "appears_at": appears_at, "merges_at": merges_at}
        )

    def stable_ranges(self, count: int = 4) -> pd.DataFrame:
        """The widest ranges of ε within which at most 5% of the nodes change cluster.

        Only clusterings with two clusters or more and half the highest Qs count. Columns: above
        and up_to, the range; eps, qs and clusters, at its best point.
        """
        return stable_ranges(self, count)

    def warnings(self) -> list[str]:
        """Signs that the method does not suit this network, each with what to try instead."""
        return warnings_of(self)

    @cached_property
    def joining_levels(self) -> Floats:
        """(n,) the highest ε at which each node is in a cluster; negative if it never is."""
        return self.hierarchy.joining_levels(self.mu)

    @cached_property
    def subtrees(self) -> Subtrees:
        return subtrees_of(self.hierarchy)

    def qs_terms(self, resolution: float = 1.0) -> Floats:
        """For each of the `subtrees`, what it would add to Qs as a cluster: IS/TS − γ(DS/TS)²."""
        strength = 1 + self.sums.strength
        inner = self.subtrees.sums(np.ones(len(strength)), 2 * self.sums.joined)
        shares = self.subtrees.sums(strength) / strength.sum()
        return np.asarray(inner / strength.sum() - resolution * shares**2)

    def format_eps(self, eps: float) -> str:
        """ε rounded down, with enough digits that typing it back gives the same clustering."""
        eps = checked_eps(eps)
        row = self.steps.row_at(eps)
        return format_eps(eps, float(self.steps.eps[row - 1]) if row else -1.0)

    def _clustering(self, eps: float | None) -> Clustering:
        level = math.inf if eps is None else eps
        labels = self.hierarchy.cut(level, self.mu)
        similarities = self.similarities
        return Clustering(
            network=self.network,
            method="gskeletonclu",
            settings={
                "mu": self.mu,
                "similarity": similarities.name,
                "weighted": similarities.weighted,
            },
            labels=labels,
            eps=eps,
            qs=self.steps.qs_at(level),
            _role_codes=roles_of(similarities.adjacency, labels, self.core_similarity >= level),
            _core_similarity=self.core_similarity,
            _similarities=similarities,
            _skeleton=self,
        )

    def __repr__(self) -> str:
        return f"<Skeleton: {self.network.describe()}, μ = {self.mu}, {self.similarities.name}>"


def _checked_count(symbol: str, value: object) -> int:
    if not isinstance(value, Integral) or int(value) < 2:
        raise InputError(
            f"{symbol} must be a whole number of 2 or more, since it counts the node itself, "
            f"not {quoted(value)}."
        )
    return int(value)
