"""Clusters one period together with a fainter copy of its neighbours' edges.

By itself a sparse period shows mostly noise. A dense one needs less help, and would only be made
slow to show a real change.
"""

from typing import NamedTuple

import numpy as np

from gskeleton.core.consensus.runs import runs_of, usual_chains
from gskeleton.core.consensus.similarity import consensus_similarities
from gskeleton.core.labels import adjusted_rand, with_singletons
from gskeleton.core.tree import build_tree
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints

# A neighbour counts (this over the mean degree)² times, and the next one that much again.
_DEGREE, _MOST, _FAINTEST, _FARTHEST = 3.6, 0.6, 0.05, 3
# The periods steady each other, so half the usual chains of the consensus will do, within these.
_FEWEST_CHAINS, _MOST_CHAINS = 4, 10
_NEARLY_BEST, _CUTS, _STEADINESS = 0.8, 10, 0.35


class Period(NamedTuple):
    nodes: Ints  # those that are present, in the whole network
    edges: Ints
    weights: Floats


class Cuts(NamedTuple):
    """The clusterings of one period that score nearly as well as its automatic pick."""

    labels: list[Ints]  # by present node
    scores: Floats  # as shares of the best


def borrowed(network: Network, periods: list[Period], number: int) -> tuple[Network, Ints]:
    """The period with its neighbours' edges, and the places of its own nodes in that."""
    own = periods[number]
    factor = min(_MOST, (_DEGREE * len(own.nodes) / (2 * max(1, len(own.edges)))) ** 2)
    sums = np.zeros(network.edge_count)
    for other in range(max(0, number - _FARTHEST), min(len(periods), number + _FARTHEST + 1)):
        _, edges, weights = periods[other]
        if len(edges) and (share := factor ** abs(other - number)) >= _FAINTEST:
            sums[edges] += share * np.sqrt(weights / np.median(weights))
    edges = np.flatnonzero(sums)
    ends = np.concatenate((own.nodes, network.sources[edges], network.targets[edges]))
    nodes, places = np.unique(ends, return_inverse=True)
    sources, targets = places[len(own.nodes) :].astype(np.int32).reshape(2, -1)
    # The consensus takes the root of the weights.
    return Network(network.ids[nodes], sources, targets, sums[edges] ** 2), places[: len(own.nodes)]


def good_cuts(network: Network, periods: list[Period], number: int, mu: int) -> Cuts:
    wider, present = borrowed(network, periods, number)
    runs_of(wider, True, min(_MOST_CHAINS, max(_FEWEST_CHAINS, usual_chains(network) // 4 * 2)))
    tree = build_tree(consensus_similarities(wider, True), mu)
    best, picks = tree.curve.automatic(), tree.similarities.picks
    if best is None or picks is None:
        return Cuts([np.full(len(present), -1)], np.ones(1))
    levels = tree.curve.eps[tree.curve.regrouped]
    levels = levels[picks.at(levels) >= _NEARLY_BEST * picks.at(best)]
    levels = np.append(
        best,
        levels[np.linspace(0, len(levels), _CUTS, False, dtype=int)]
        if len(levels) > _CUTS
        else levels,
    )
    scores = np.minimum(1, picks.at(levels) / max(1e-9, float(picks.at(best))))
    return Cuts([tree.hierarchy.cut(eps, mu)[present] for eps in levels.tolist()], scores)


def steadiest(periods: list[Period], cuts: list[Cuts]) -> list[Ints]:
    """One cut for each period, such that the scale jumps only where the scores insist."""
    totals, choices = cuts[0].scores, []
    for number in range(1, len(cuts)):
        _, here, there = np.intersect1d(
            periods[number - 1].nodes, periods[number].nodes, True, True
        )
        before, after = (
            [with_singletons(x[part]) for x in cuts[i].labels]
            for i, part in ((number - 1, here), (number, there))
        )
        alike = np.array(
            [[adjusted_rand(a, b) if len(a) > 1 else 0 for b in after] for a in before]
        )
        sums = totals[:, None] + _STEADINESS * alike
        choices.append(sums.argmax(axis=0))
        totals = sums.max(axis=0) + cuts[number].scores
    picked = [int(totals.argmax())]
    for choice in reversed(choices):
        picked.insert(0, int(choice[picked[0]]))
    return [each.labels[place] for each, place in zip(cuts, picked, strict=True)]
