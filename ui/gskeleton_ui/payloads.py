"""The packs from which the browser draws. `web/types.js` describes their fields."""

from typing import Any

import numpy as np

from gskeleton.structure.knee import knee_plot
from gskeleton.structure.similarity import Similarities
from gskeleton.structure.threshold import descending_order
from gskeleton_ui.dataset import Dataset, Settings
from gskeleton_ui.packs import Pack

KNEE_KS = range(2, 21)
_KNEE_POINTS = 500


def network_pack(dataset: Dataset) -> Pack:
    def build() -> Pack:
        network, positions = dataset.network, dataset.positions().astype(np.float32)
        # The most similar edges come first, as only the first are drawn when there are many.
        order = descending_order(dataset.similarities(Settings()).sigma)
        return Pack(
            names=network.names.tolist(),
            x=positions[:, 0],
            y=-positions[:, 1],
            a=network.sources[order].astype(np.int32),
            b=network.targets[order].astype(np.int32),
        )

    return dataset.kept("network pack", None, build)


def skeleton_pack(dataset: Dataset, settings: Settings) -> Pack:
    def build() -> Pack:
        skeleton = dataset.skeleton(settings)
        steps, forest = skeleton.steps, skeleton.forest
        return Pack(
            mu=skeleton.mu,
            ceiling=skeleton.similarities.ceiling,
            automatic=steps.automatic(),
            order=skeleton.hierarchy.order.astype(np.int32),
            gaps=skeleton.hierarchy.gaps,
            cores=skeleton.core_similarity,
            colours=dataset.leader_colours(skeleton).astype(np.uint8),
            a=forest.sources.astype(np.int32),
            b=forest.targets.astype(np.int32),
            ccs=forest.ccs,
            eps=steps.eps,
            qs=steps.qs,
            candidate=steps.candidate.astype(np.uint8),
            regrouped=steps.regrouped.astype(np.uint8),
            knee=_knee(skeleton.similarities, skeleton.mu),
        )

    return dataset.kept("skeleton pack", settings, build)


def knees_pack(dataset: Dataset, settings: Settings) -> Pack:
    def build() -> Pack:
        return Pack(plots=[_knee(dataset.similarities(settings), k) for k in KNEE_KS])

    return dataset.kept("knees pack", (settings.similarity, settings.weighted), build)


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
