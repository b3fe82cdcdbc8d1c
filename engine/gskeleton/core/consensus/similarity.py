"""σ by consensus: the level at which an edge's ends are joined, on an axis from 0 to 1."""

import numpy as np

from gskeleton.core.consensus.joining import LEVELS, join_by_share
from gskeleton.core.consensus.runs import Runs, runs_of
from gskeleton.core.consensus.scoring import picked_level, score_levels, stop_levels
from gskeleton.core.consensus.support import find_support
from gskeleton.core.edge_sums import first_merges
from gskeleton.core.epsilon import FEWEST_DECIMALS
from gskeleton.core.hierarchy import Hierarchy
from gskeleton.core.similarity import Picks, Similarities
from gskeleton.core.subtrees import build_subtrees
from gskeleton.graph.adjacency import build_adjacency
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints

_SMALLEST = 3  # σ does not depend on μ, so it is made for the usual smallest cluster.
_DOUBTED_BELOW = 0.6  # of the median firmness in a node's cluster
_DOUBT_DEPTH = 50  # The doubted nodes join one by one, within so many levels below the pick.
_LONGEST_PAUSE = 40  # levels. A longer stretch in which no cluster changes is shortened to this.
_LAST = 0.99  # the highest σ


def consensus_similarities(network: Network, weighted: bool) -> Similarities:
    sigma, picks = np.zeros(0), None
    if network.edge_count:
        runs = runs_of(network, weighted).finished()
        sigma, picks = _on_the_copy(runs)
        sigma = sigma[runs.edges]
    weighted = weighted and network.weighted
    return Similarities(
        network, "consensus", weighted, build_adjacency(network), sigma, None, picks
    )


def _on_the_copy(runs: Runs) -> tuple[Floats, Picks]:
    network = runs.network
    hierarchy = join_by_share(network, runs.labels)
    scores = score_levels(runs, hierarchy)
    picked = picked_level(scores)
    ceilings = _doubted(runs, hierarchy.cut(picked, _SMALLEST), picked)
    levels = hierarchy.merge_eps.astype(np.int16)[first_merges(network, hierarchy)]
    for ends in (network.sources, network.targets):
        np.minimum(levels, ceilings[ends], out=levels)
    eps = _axis(hierarchy, [picked, *ceilings[ceilings < LEVELS]])
    stops = tuple(eps[stop_levels(scores, picked)].tolist())
    changes = np.diff(eps, prepend=-1) > 0
    changes &= np.append(np.diff(scores.score) != 0, True) | (eps == _LAST)
    return eps[levels], Picks(eps[changes], scores.score[changes], float(eps[picked]), stops)


def _doubted(runs: Runs, labels: Ints, picked: int) -> Ints:
    """(n,) the highest level for each node's edges. It lies below the pick if the node wavers.

    A node's firmness is its certainty times the root of the share of its weight that stays in its
    cluster. Without this step, real networks would have hardly any hubs and outliers.
    """
    network, weights, members = runs.network, runs.weights, np.flatnonzero(labels >= 0)
    inside = network.strengths(weights * (labels[network.sources] == labels[network.targets]))
    firmness = find_support(runs, labels).nodes[members]
    strength, clusters = network.strengths(weights)[members], labels[members]
    firmness *= np.sqrt(inside[members] / strength)
    # The median goes by strength, or the leaves around a star would make its centre look doubtful.
    order, volumes = np.lexsort((firmness, clusters)), np.bincount(clusters, strength)
    middles = np.searchsorted(np.cumsum(strength[order]), np.cumsum(volumes) - volumes / 2 - 1e-9)
    medians = firmness[order[middles]]
    needed = _DOUBTED_BELOW * medians[clusters]
    doubted = firmness < needed
    lowered = picked - 1 - (1 - firmness[doubted] / needed[doubted]) * _DOUBT_DEPTH
    ceilings = np.full(len(labels), LEVELS, np.int16)
    ceilings[members[doubted]] = np.maximum(lowered, min(1, picked - 1))
    return ceilings


def _axis(hierarchy: Hierarchy, others: list[int]) -> Floats:
    """The ε of each level. Long pauses are shortened, so that all of a slider is of use."""
    subtrees = build_subtrees(hierarchy)
    grown = hierarchy.merge_eps[subtrees.size[subtrees.leaves :] >= _SMALLEST]
    marks = np.unique(np.concatenate(([0, 1], grown, others)))
    places = np.append(0, np.cumsum(np.minimum(np.diff(marks), _LONGEST_PAUSE)))
    eps = np.interp(np.arange(LEVELS + 1), marks, _LAST * places / places[-1])
    return np.asarray(eps.round(FEWEST_DECIMALS))
