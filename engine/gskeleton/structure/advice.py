"""How firm the automatic pick is, and whether the method suits the network at all."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

if TYPE_CHECKING:
    from gskeleton.structure.skeleton import Skeleton

STABLE_SHARE = 0.05  # of the nodes, which may change cluster within a stable range
_FEW_TRIANGLES, _MOSTLY_OUT, _WEAK_QS = 0.25, 0.5, 0.25


def stable_ranges(skeleton: "Skeleton", count: int) -> pd.DataFrame:
    """See `Skeleton.stable_ranges`. In a merge, the smaller side is what changes cluster."""
    steps, tree = skeleton.steps, skeleton.subtrees
    sides = tree.size[tree.children]
    in_cluster = sides >= skeleton.mu
    changed = np.where(in_cluster.any(axis=1), sides.min(axis=1), sides.sum(axis=1))
    changed *= sides.sum(axis=1) >= skeleton.mu
    moved = np.append(0, np.cumsum(changed))[skeleton.hierarchy.merges_at(steps.eps)]

    # A range of one huge cluster, or of hardly any, is steady too, but is no alternative.
    worthy = (steps.clusters > 1) & (steps.qs >= steps.qs.max() / 2) & (steps.eps > 0)
    firsts = np.flatnonzero(worthy)
    lasts = np.searchsorted(-moved, STABLE_SHARE * tree.leaves - moved[firsts], side="right") - 1
    rows = []
    for _ in range(count):
        stops = np.append(np.flatnonzero(~worthy), len(worthy))
        ends = np.minimum(lasts, stops[np.searchsorted(stops, firsts)] - 1)
        widths = np.where(worthy[firsts], steps.eps[ends] - steps.eps[firsts - 1], 0)
        if not widths.any():
            break
        first, last = firsts[widths.argmax()], ends[widths.argmax()]
        best = last - steps.qs[first : last + 1][::-1].argmax()
        rows.append((*steps.eps[[first - 1, last, best]], steps.qs[best], steps.clusters[best]))
        worthy[first : last + 1] = False
    return pd.DataFrame(rows, columns=["above", "up_to", "eps", "qs", "clusters"])


def warnings_of(skeleton: "Skeleton") -> list[str]:
    best, network = skeleton.best(), skeleton.network
    if not network.edge_count:
        return ["The network has no edges, so there is nothing to cluster."]
    warnings = []
    if (share := float((skeleton.similarities.triangles() > 0).mean())) < _FEW_TRIANGLES:
        warnings.append(
            f"This network has few triangles: {share:.0%} of its edges lie in one. Similarity "
            "counts shared neighbours, so here it mostly reflects degrees. Try the methods "
            "refined, leiden or infomap."
        )
    if (share := float((best.labels < 0).mean())) > _MOSTLY_OUT:
        smaller = "a smaller μ, or " if skeleton.mu > 2 else ""
        warnings.append(
            f"At the best ε, {share:.0%} of the nodes are in no cluster, so no single threshold "
            f"suits this network. Try {smaller}the method branches, which gives each cluster its "
            "own ε, or refined, which places every node."
        )
    elif best.qs < _WEAK_QS:
        warnings.append(
            f"The best Qs is only {best.qs:.2f}, so the clusters hardly stand out from their "
            "surroundings. Try another similarity, or compare with the method refined."
        )
    return warnings
