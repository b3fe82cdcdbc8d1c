"""The packs for the tree and the knee plots. `web/types.js` describes their fields."""

from typing import Any

import numpy as np

from gskeleton.core.certainty import find_certainties
from gskeleton.core.families import homes_of
from gskeleton.core.knee import knee_plot
from gskeleton.core.partition import Partition
from gskeleton.core.similarity import Similarities
from gskeleton.core.stops import slider_stops
from gskeleton.drawing.attribute_colours import certainty_colours
from gskeleton.graph.islands import on_islands
from gskeleton_ui.browser.colouring import colouring_fields
from gskeleton_ui.browser.packs import Pack
from gskeleton_ui.session.caches.dataset import Dataset, Settings
from gskeleton_ui.session.caches.memo import cached

KNEE_KS = range(2, 21)
_KNEE_POINTS = 500


@cached
def skeleton_pack(dataset: Dataset, settings: Settings) -> Pack:
    tree = dataset.tree(settings)
    curve, ccmst, similarities = tree.curve, tree.ccmst, tree.similarities
    groups, homes = similarities.groups, homes_of(tree)  # before the colours wait for the layout
    return Pack(
        similarity=similarities.name,
        weighted=similarities.weighted,
        sigma=similarities.sigma.astype(np.float32)[dataset.edge_order()],
        onIsland=on_islands(dataset.network).astype(np.uint8),
        groupOrder=groups and groups.order,
        groupGaps=groups and groups.gaps,
        mu=tree.mu,
        ceiling=tree.similarities.ceiling,
        automatic=curve.automatic(),
        order=tree.hierarchy.order.astype(np.int32),
        gaps=tree.hierarchy.gaps,
        cores=tree.core_similarity,
        joins=tree.joins_at,
        colours=dataset.leader_colours(tree).astype(np.uint8),
        homes=homes.astype(np.int8),
        hues=dataset.home_hues(tree).tolist(),
        a=ccmst.sources.astype(np.int32),
        b=ccmst.targets.astype(np.int32),
        ccs=ccmst.ccs,
        eps=curve.eps,
        qs=curve.qs,
        candidate=curve.candidate.astype(np.uint8),
        regrouped=curve.regrouped.astype(np.uint8),
        scores=None if similarities.kind.picks_by_qs else tree.scores_at(curve.eps),
        stops=[each._asdict() for each in slider_stops(tree)],
        ks=list(KNEE_KS),
        knee=_knee(tree.similarities, tree.mu),
    )


@cached
def knees_pack(dataset: Dataset, settings: Settings) -> Pack:
    """The plots for the other values of k, which few visitors ask for."""
    return Pack(plots=[_knee(dataset.similarities(settings), k) for k in KNEE_KS])


@cached
def counts_pack(dataset: Dataset, settings: Settings) -> Pack:
    """The ε for each number of clusters, once a visitor has typed one."""
    return Pack(eps=dataset.eps_by_count(settings))


@cached
def certainty_pack(_: Dataset, partition: Partition) -> Pack:
    certainties = find_certainties(partition)
    colouring = certainty_colours(certainties.certainty)
    return Pack(
        text=certainties.describe(),
        support=certainties.support,
        grades=certainties.grades.astype(np.uint8),
        doubts=certainties.doubts.astype(np.uint8),
        second=certainties.second.astype(np.int32),
        **colouring_fields(colouring),
    )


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
        "eps": plot.eps if similarities.kind.knee.suggests_eps else None,
        "rank": (plot.rank or 0) + 1,
    }
