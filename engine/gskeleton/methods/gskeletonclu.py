"""gSkeletonClu as a method: one clustering out of the skeleton."""

from dataclasses import replace
from typing import Any

import numpy as np

from gskeleton.arrays import Floats
from gskeleton.clustering import Clustering
from gskeleton.errors import InputError
from gskeleton.methods.results import Levels
from gskeleton.network import Network
from gskeleton.structure.curve import best_of
from gskeleton.structure.skeleton import Skeleton, skeleton
from gskeleton.structure.threshold import checked_eps


def gskeletonclu(
    network: Network,
    *,
    mu: int = 3,
    eps: float | None = None,
    similarity: str = "cosine",
    weighted: bool = True,
    divisive: bool = False,
    b: float | None = None,
    e: float | None = None,
) -> Clustering:
    """The clustering at `eps`, or the automatic pick if none is given.

    Args:
        divisive: remove tree edges from the lightest, rather than add them from the heaviest.
        b: leave out the candidates within the heaviest fraction b of the tree's edges.
        e: stop once Qs falls by the fraction e from one candidate to the next.
    """
    built = skeleton(network, mu, similarity=similarity, weighted=weighted)
    options = {name: value for name, value in (("b", b), ("e", e)) if value is not None}
    options |= {"divisive": True} if divisive else {}
    if eps is None:
        eps = _search(built, divisive, b, e)
    return cut_as("gskeletonclu", built, eps, options)


def cut_as(
    method: str, built: Skeleton, eps: float | None, options: dict[str, Any] | None = None
) -> Clustering:
    """The skeleton's clustering at ε under a method's name, with its other cuts as levels."""
    similarities = built.similarities
    if eps is not None and checked_eps(eps) > similarities.ceiling:
        limits = f"ε lies between 0 and {similarities.ceiling:g}"
        raise InputError(f"With {similarities.name}, {limits}, not at {eps:g}.")

    def cut(level: float | None) -> Clustering:
        result = built.best() if level is None else built.at(level)
        return replace(result, method=method, settings={**result.settings, **(options or {})})

    result = cut(eps)
    steps = built.steps.eps[built.steps.regrouped & (built.steps.eps > 0)][::-1]
    chosen = max(0, int((steps >= (result.eps or 0)).sum()) - 1)
    return replace(result, _levels=Levels(len(steps), lambda i: cut(float(steps[i])), chosen))


def divisive_qs(built: Skeleton, eps: Floats) -> Floats:
    """Qs at each ε, from the whole tree down: each removed edge splits one subtree in two."""
    tree = built.subtrees
    terms = np.where(tree.size >= built.mu, built.qs_terms(), 0.0)
    splits = (terms[tree.children].sum(axis=1) - terms[tree.leaves :])[::-1]
    after = terms[tree.parent < 0].sum() + np.append(0.0, np.cumsum(splits))
    return np.asarray(after[np.searchsorted(built.hierarchy.levels[::-1], eps)])


def _search(built: Skeleton, divisive: bool, b: float | None, e: float | None) -> float | None:
    """Walk the candidates in the order in which the chosen form meets them."""
    eps, qs = built.steps.eps[built.steps.candidate], built.steps.qs[built.steps.candidate]
    if not len(eps):
        return None
    if divisive:
        qs = divisive_qs(built, eps)
    walk = np.arange(len(eps))
    if b and (skipped := int(b * len(built.forest.ccs))):
        start = np.sort(built.forest.ccs)[-skipped]
        walk = walk[eps <= max(start, eps[0])]
    walk = walk if divisive else walk[::-1]
    if e is not None:
        before, now = qs[walk[:-1]], qs[walk[1:]]
        falls = np.flatnonzero((before > 0) & (now < (1 - e) * before))
        walk = walk[: falls[0] + 1] if len(falls) else walk
    walk = np.sort(walk)
    return best_of(eps[walk], qs[walk])
