"""`Tree`: one spanning tree, and with it the clustering and Qs at every ε."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from numbers import Integral

import numpy as np

from gskeleton.core.ccmst import Ccmst, build_ccmst
from gskeleton.core.cores import core_similarity
from gskeleton.core.curve import Curve, build_curve
from gskeleton.core.edge_sums import EdgeSums, sum_by_merge
from gskeleton.core.epsilon import checked_eps, format_eps
from gskeleton.core.hierarchy import Hierarchy, build_hierarchy
from gskeleton.core.similarity import Similarities
from gskeleton.core.subtrees import Subtrees, build_subtrees
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, LockedArrays, read_only
from gskeleton.support.errors import InputError
from gskeleton.support.kernels import side_by_side
from gskeleton.support.wording import quoted


@dataclass(frozen=True, eq=False, repr=False)
class Tree(LockedArrays):
    """Every clustering of one network at one μ, as plain data. `build_tree` makes one.

    Attributes:
        core_similarity: (n,) each node's CS.
        sums: σ, added up by merge and by node.
    """

    similarities: Similarities
    mu: int
    core_similarity: Floats
    ccmst: Ccmst
    hierarchy: Hierarchy
    sums: EdgeSums
    curve: Curve

    def __post_init__(self) -> None:
        read_only(self.core_similarity)

    @property
    def network(self) -> Network:
        return self.similarities.network

    @cached_property
    def joins_at(self) -> Floats:
        """(n,) the highest ε at which each node is in a cluster; negative if it never is."""
        return self.hierarchy.joins_at(self.mu)

    @cached_property
    def subtrees(self) -> Subtrees:
        return build_subtrees(self.hierarchy)

    def scores_at(self, eps: Floats) -> Floats:
        """The measure by which the similarity picks, at each of these ε. For most that is Qs."""
        if (picks := self.similarities.picks) is not None:
            return picks.at(eps)
        return np.append(self.curve.qs, 0.0)[np.searchsorted(self.curve.eps, eps)]

    @property
    def best_score(self) -> float:
        """How good the best clustering is by that measure."""
        if (picks := self.similarities.picks) is not None:
            return float(picks.scores.max())
        eps = self.curve.automatic()
        return 0.0 if eps is None else self.curve.qs_at(eps)

    def qs_terms(self, resolution: float = 1.0) -> Floats:
        """For each of the `subtrees`, what it would add to Qs as a cluster: IS/TS − γ(DS/TS)²."""
        strength = 1 + self.sums.strength
        inner = self.subtrees.sums(np.ones(len(strength)), 2 * self.sums.joined)
        shares = self.subtrees.sums(strength) / strength.sum()
        return np.asarray(inner / strength.sum() - resolution * shares**2)

    def format_eps(self, eps: float) -> str:
        """ε rounded down, with enough digits that typing it back gives the same clustering."""
        eps = checked_eps(eps)
        row = self.curve.row_at(eps)
        return format_eps(eps, float(self.curve.eps[row - 1]) if row else -1.0)


def build_tree(similarities: Similarities, mu: int) -> Tree:
    """Sun et al., Algorithm 1, with the clustering and its Qs kept for every ε.

    The paper builds a clustering for each candidate ε. Here the borders are attached within the
    tree (see `ccmst`), so one pass over its edges does lines 13 to 37 for all ε together.
    """
    mu, network, sigma = checked_node_count("μ", mu), similarities.network, similarities.sigma
    cores = core_similarity(similarities, mu)
    ccmst = build_ccmst(similarities, cores)  # lines 1 to 9
    # The merges (lines 13 to 27) need only one core, so another adds up σ by node meanwhile.
    merging = partial(build_hierarchy, ccmst, network.node_count)
    hierarchy, strength = side_by_side(merging, partial(network.strengths, sigma), len(sigma))
    sums = EdgeSums(sum_by_merge(network, hierarchy, sigma), strength)
    curve = build_curve(sums, hierarchy, ccmst.ccs, mu)  # lines 28 to 36
    if similarities.picks is not None:
        curve = replace(curve, pick=similarities.picks.automatic)
    return Tree(similarities, mu, cores, ccmst, hierarchy, sums, curve)


def checked_node_count(symbol: str, value: object) -> int:
    """A count such as μ or the knee plot's k, which includes the node itself."""
    if not isinstance(value, Integral) or int(value) < 2:
        raise InputError(
            f"{symbol} must be a whole number of 2 or more, since it counts the node itself, "
            f"not {quoted(value)}."
        )
    return int(value)
