"""The packs for the tree and the knee plots. `web/types.js` describes their fields."""

from typing import Any

import numpy as np

from gskeleton.core.knee import knee_plot
from gskeleton.core.similarity import Similarities
from gskeleton_ui.browser.packs import Pack
from gskeleton_ui.session.dataset import Dataset, Settings
from gskeleton_ui.session.memo import cached

KNEE_KS = range(2, 21)
_KNEE_POINTS = 500


@cached
def skeleton_pack(dataset: Dataset, settings: Settings) -> Pack:
    tree = dataset.tree(settings)
    curve, ccmst = tree.curve, tree.ccmst
    return Pack(
        mu=tree.mu,
        ceiling=tree.similarities.ceiling,
        automatic=curve.automatic(),
        order=tree.hierarchy.order.astype(np.int32),
        gaps=tree.hierarchy.gaps,
        cores=tree.core_similarity,
        joins=tree.joins_at,
        colours=dataset.leader_colours(tree).astype(np.uint8),
        a=ccmst.sources.astype(np.int32),
        b=ccmst.targets.astype(np.int32),
        ccs=ccmst.ccs,
        eps=curve.eps,
        qs=curve.qs,
        candidate=curve.candidate.astype(np.uint8),
        regrouped=curve.regrouped.astype(np.uint8),
        ks=list(KNEE_KS),
        knee=_knee(tree.similarities, tree.mu),
    )


@cached
def knees_pack(dataset: Dataset, settings: Settings) -> Pack:
    """The plots for the other values of k, which few visitors ask for."""
    return Pack(plots=[_knee(dataset.similarities(settings), k) for k in KNEE_KS])


def _knee(similarities: Similarities, k: int) -> dict[str, Any]:
    """The plot, thinned evenly along both axes so that its steep parts keep their shape."""
    plot = knee_plot(similarities, k)
    values, last = plot.values, len(plot.values) - 1
    ranks = np.arange(last + 1)
    if last > _KNEE_POINTS:
        rises = np.searchsorted(values, np.linspace(values[0], values[-1], _KNEE_POINTS // 4))
        along = np.linspace(0, last, _KNEE_POINTS // 2).astype(int)
        ranks = np.unique(np.concatenate((rises, rises - 1, along, [plot.rank or 0])).clip(0, last))
    return {
        "k": k,
        "ranks": (ranks + 1).tolist(),
        "values": values[ranks].round(5).tolist(),
        "eps": plot.eps,
        "rank": (plot.rank or 0) + 1,
    }
