"""σ by consensus: the level at which an edge's ends are joined, on an axis from 0 to 1."""

import numpy as np

from gskeleton.core.consensus.joining import LEVELS, join_by_share
from gskeleton.core.consensus.leaving_out import level_caps, wavering_caps
from gskeleton.core.consensus.runs import Runs, runs_of
from gskeleton.core.consensus.scoring import picked_level, score_levels, stop_levels
from gskeleton.core.edge_sums import first_merges
from gskeleton.core.epsilon import FEWEST_DECIMALS
from gskeleton.core.hierarchy import NEVER, Hierarchy
from gskeleton.core.similarity import Leaves, Picks, Similarities
from gskeleton.core.stops import Scale, slider_stops
from gskeleton.core.subtrees import build_subtrees
from gskeleton.core.tree import build_tree
from gskeleton.graph.adjacency import build_adjacency
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints, inverse_order
from gskeleton.support.kernels import looked_up, side_by_side

_SMALLEST = 3  # σ does not depend on μ, so it is made for the usual smallest cluster.
_LONGEST_PAUSE = 40  # levels. A longer stretch in which no cluster changes is shortened to this.
_LAST = 0.99  # the highest σ


def consensus_similarities(network: Network, weighted: bool) -> Similarities:
    runs = runs_of(network, weighted).finished() if network.edge_count else None
    found, adjacency = side_by_side(
        lambda: _from_runs(runs) if runs else (np.zeros(0), None, None),
        lambda: build_adjacency(network),
        network.edge_count,
    )
    (sigma, picks, groups), weighted = found, weighted and network.weighted
    return Similarities(network, "consensus", weighted, adjacency, sigma, None, picks, groups)


def consensus_scales(network: Network, mu: int) -> list[Scale]:
    return slider_stops(build_tree(consensus_similarities(network, True), mu))


def scores_with(network: Network, weighted: bool, chains: int) -> tuple[float, float]:
    """The score at the pick and the best score, from so many chains and without the rest of σ."""
    if not network.edge_count:
        return 0.0, 0.0
    runs = Runs(network, weighted and network.weighted, chains).finished()
    scores = score_levels(runs, join_by_share(runs.network, runs.labels))
    return float(scores.score[picked_level(scores)]), float(scores.score.max())


def _from_runs(runs: Runs) -> tuple[Floats, Picks, Leaves]:
    """It works on the runs' copy of the network, and gives its results for the original."""
    network = runs.network
    hierarchy = join_by_share(network, runs.labels)
    scores = score_levels(runs, hierarchy)
    picked = picked_level(scores)
    wavering, levels = side_by_side(
        lambda: wavering_caps(runs, hierarchy.cut(picked, _SMALLEST), picked),
        lambda: hierarchy.merge_eps.astype(np.int16)[first_merges(network, hierarchy)],
        network.edge_count,
    )
    # Stored work holds values of ε, so the axis must not follow any further rule on who is out.
    caps, eps = side_by_side(
        lambda: level_caps(runs, levels, wavering, picked),
        lambda: _axis(hierarchy, np.append(picked, wavering[wavering < LEVELS])),
        network.edge_count,
    )
    for ends in (network.sources, network.targets):
        np.minimum(levels, looked_up(caps, ends), out=levels)
    stops = tuple(eps[stop_levels(scores, picked)].tolist())
    changes = np.diff(eps, prepend=-1) > 0
    changes &= np.append(np.diff(scores.score) != 0, True) | (eps == _LAST)
    picks = Picks(eps[changes], scores.score[changes], float(eps[picked]), stops)
    return looked_up(eps, looked_up(levels, runs.edges)), picks, _groups(runs, hierarchy, eps)


def _groups(runs: Runs, hierarchy: Hierarchy, eps: Floats) -> Leaves:
    """The hierarchy in the original's numbers and on the axis. The isolated nodes come last."""
    linked, isolated = np.flatnonzero(runs.is_linked), np.flatnonzero(~runs.is_linked)
    order = np.append(linked[inverse_order(runs.nodes)[hierarchy.order]], isolated)
    gaps = np.where(hierarchy.gaps < 0, NEVER, eps[hierarchy.gaps.astype(np.int64)])
    return Leaves(order.astype(np.int32), np.append(gaps, np.full(len(isolated), NEVER)))


def _axis(hierarchy: Hierarchy, others: Ints) -> Floats:
    """The ε of each level. Long pauses are shortened, so that all of a slider is of use."""
    subtrees = build_subtrees(hierarchy)
    grown = hierarchy.merge_eps[subtrees.size[subtrees.leaves :] >= _SMALLEST]
    marks = np.unique(np.concatenate(([0, 1], grown, others)))
    places = np.append(0, np.cumsum(np.minimum(np.diff(marks), _LONGEST_PAUSE)))
    eps = np.interp(np.arange(LEVELS + 1), marks, _LAST * places / places[-1])
    return np.asarray(eps.round(FEWEST_DECIMALS))
