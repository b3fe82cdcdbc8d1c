"""From a `Tree` to its `Partition` at one ε."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from gskeleton.core.epsilon import checked_eps
from gskeleton.core.levels import Levels
from gskeleton.core.partition import Partition
from gskeleton.core.roles import assign_roles
from gskeleton.core.tree import Tree
from gskeleton.support.arrays import Floats


def cut_tree(
    tree: Tree,
    eps: float | None = None,
    method: str = "gskeletonclu",
    options: Mapping[str, Any] | None = None,
) -> Partition:
    """The partition at ε, or at the automatic pick, with the tree's other cuts as its levels.

    Args:
        method, options: the name and the further settings of the method that chose this ε.
    """
    eps = tree.curve.automatic() if eps is None else checked_eps(eps)
    similarities = tree.similarities
    settings = {"mu": tree.mu, **similarities.settings, "weighted": similarities.weighted}
    cut = partial(_partition_at, tree, method, {**settings, **(options or {})})
    thresholds = tree.curve.eps[tree.curve.regrouped & (tree.curve.eps > 0)][::-1]
    chosen = max(0, int((thresholds >= (eps or 0)).sum()) - 1)
    levels = Levels(len(thresholds), partial(_level, cut, thresholds), chosen)
    return replace(cut(eps), levels=levels)


def _level(cut: Callable[[float], Partition], thresholds: Floats, index: int) -> Partition:
    return cut(float(thresholds[index]))


def _partition_at(
    tree: Tree, method: str, settings: Mapping[str, Any], eps: float | None
) -> Partition:
    """Without an ε, which happens if no positive one gives a cluster, all nodes are outliers."""
    threshold = math.inf if eps is None else eps
    labels = tree.hierarchy.cut(threshold, tree.mu)
    is_core = tree.core_similarity >= threshold  # Sun et al., Definition 2
    return Partition(
        similarities=tree.similarities,
        method=method,
        settings=dict(settings),
        labels=labels,
        role_codes=assign_roles(tree.similarities.adjacency, labels, is_core),
        core_similarity=tree.core_similarity,
        qs=tree.curve.qs_at(threshold),
        eps=eps,
        tree=tree,
    )
