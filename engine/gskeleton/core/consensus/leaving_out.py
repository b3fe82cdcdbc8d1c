"""Who is left out of the clusters at each level. These nodes are the hubs and the outliers.

Each node gets a *cap*: the highest level at which it may be in a cluster. σ on its edges is lowered
to that, so the clusterings stay nested, and nothing else has to know of these rules.
"""

from functools import partial

import numpy as np

from gskeleton.core.consensus.by_level import edges_by_level
from gskeleton.core.consensus.joining import LEVELS
from gskeleton.core.consensus.runs import Runs
from gskeleton.core.consensus.shares import usual_shares, with_floor, with_unusual_shares
from gskeleton.core.consensus.support import find_support
from gskeleton.core.consensus.whole_clusters import with_whole_clusters
from gskeleton.support.arrays import Ints, stable_order
from gskeleton.support.kernels import looked_up, side_by_side

_WAVERS_BELOW = 0.6  # of the median firmness in a node's cluster
# The caps of the wavering nodes are spread over so many levels below the pick.
_WAVERING_DEPTH = 50


def wavering_caps(runs: Runs, labels: Ints, picked: int) -> Ints:
    """(n,) caps that lie below the pick for the nodes on which the runs disagree there.

    firmness = certainty × √(share of weight inside). `labels` are those at the pick.
    """
    network, weights, members = runs.network, runs.weights, np.flatnonzero(labels >= 0)
    is_inner = looked_up(labels, network.sources) == looked_up(labels, network.targets)
    inside = network.strengths(weights * is_inner)
    firmness = find_support(runs, labels).nodes[members]
    strength, clusters = network.strengths(weights)[members], labels[members]
    firmness *= np.sqrt(inside[members] / strength)
    # The median goes by strength, or the leaves around a star would make its centre look doubtful.
    by_firmness = np.argsort(firmness)
    order, volumes = (
        by_firmness[stable_order(clusters[by_firmness])],
        np.bincount(clusters, strength),
    )
    middles = np.searchsorted(np.cumsum(strength[order]), np.cumsum(volumes) - volumes / 2 - 1e-9)
    medians = firmness[order[middles]]
    needed = _WAVERS_BELOW * medians[clusters]
    wavers = firmness < needed
    lowered = picked - 1 - (1 - firmness[wavers] / needed[wavers]) * _WAVERING_DEPTH
    caps = np.full(len(labels), LEVELS, np.int16)
    caps[members[wavers]] = np.maximum(lowered, min(1, picked - 1))
    return caps


def level_caps(runs: Runs, levels: Ints, wavering: Ints, picked: int) -> Ints:
    """(n,) the final caps. `levels` has the level at which each edge's ends are joined."""
    graph = edges_by_level(runs.network, levels, runs.given_weights)
    floored, bounds = side_by_side(
        partial(with_floor, graph, wavering), partial(usual_shares, graph), len(levels)
    )
    wanted = with_unusual_shares(graph, bounds, floored, picked)
    caps = with_whole_clusters(graph, wavering, wanted, floored)
    # The nodes that have left since the first look at the floor can bring others under it.
    floored = with_floor(graph, caps)
    # At levels finer than the pick, a node stays in even under the floor if it holds a cluster
    # together. At the pick and at coarser levels none does, and such a cluster splits.
    allowed = np.where(floored < picked, floored, wavering)
    return with_whole_clusters(graph, wavering, floored, allowed)
