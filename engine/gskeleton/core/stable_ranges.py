"""How firm a pick is: the ranges of ε in which the clustering hardly changes."""

import numpy as np
import pandas as pd

from gskeleton.core.tree import Tree

STABLE_SHARE = 0.05  # of the nodes, which may change cluster within a stable range


def find_stable_ranges(tree: Tree, count: int) -> pd.DataFrame:
    """See `Skeleton.stable_ranges`. In a merge, the smaller side is what changes cluster."""
    curve, subtrees = tree.curve, tree.subtrees
    sides = subtrees.size[subtrees.children]
    in_cluster = sides >= tree.mu
    changed = np.where(in_cluster.any(axis=1), sides.min(axis=1), sides.sum(axis=1))
    changed[sides.sum(axis=1) < tree.mu] = 0
    moved = np.append(0, np.cumsum(changed))[tree.hierarchy.merges_at(curve.eps)]

    # A range of one huge cluster, or of hardly any, is steady too, but is no alternative.
    worthy = (curve.clusters > 1) & (curve.qs >= curve.qs.max() / 2) & (curve.eps > 0)
    firsts = np.flatnonzero(worthy)
    allowed = STABLE_SHARE * subtrees.leaves
    lasts = np.searchsorted(-moved, allowed - moved[firsts], side="right") - 1
    rows = []
    for _ in range(count):
        stops = np.append(np.flatnonzero(~worthy), len(worthy))
        ends = np.minimum(lasts, stops[np.searchsorted(stops, firsts)] - 1)
        widths = np.where(worthy[firsts], curve.eps[ends] - curve.eps[firsts - 1], 0)
        if not widths.any():
            break
        first, last = firsts[widths.argmax()], ends[widths.argmax()]
        best = last - curve.qs[first : last + 1][::-1].argmax()
        rows.append((*curve.eps[[first - 1, last, best]], curve.qs[best], curve.clusters[best]))
        worthy[first : last + 1] = False
    return pd.DataFrame(rows, columns=["above", "up_to", "eps", "qs", "clusters"])
