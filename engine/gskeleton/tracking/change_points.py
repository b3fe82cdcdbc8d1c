"""Finds where the edges show that a group has changed.

Each period is clustered by itself. Two such clusterings always differ somewhat, so a difference
counts only if the edges bear it out: a cluster keeps a higher share of its edges inside in its own
period than in the next, or two clusters have a lower share between them.

A clustering picks the sets that look best in its own period, which gives some evidence even in pure
noise. That grows with the size of a set, and is larger for one that the runs seldom find again. So
the evidence that is needed grows in the same way. benchmarks/changes_grid.py measures the result.
"""

from typing import NamedTuple

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.support.arrays import Bools, Floats
from gskeleton.tracking.period_pairs import (
    OwnClusters,
    PeriodPair,
    evidence,
    inside_and_between,
    period_pairs,
)
from gskeleton.tracking.periods import Period
from gskeleton.tracking.regroupings import Regrouping, find_regroupings

# Any change counts with this much evidence, and so much more for each node of the set.
_STRONG = 7.0
_FOR_A_NODE = 0.15
_FOR_A_SHAKY_NODE = 0.7  # in addition, at a support of 0


class Changes(NamedTuple):
    nodes: Bools  # (periods, n) whether each node's group has changed since the period before
    regroupings: list[Regrouping]  # the doubtful ones too


def find_changes(network: Network, periods: list[Period], own: list[OwnClusters]) -> Changes:
    found = Changes(np.zeros((len(periods), network.node_count), bool), [])
    for pair in period_pairs(network, periods, own):
        differs = np.append(_differing_clusters(pair), False)[pair.labels[0]]
        found.nodes[max(pair.here, pair.there)] |= differs
        for each in find_regroupings(pair):
            found.regroupings.append(each)
            found.nodes[each.period, each.nodes] |= each.is_sure & each.is_shared[each.nodes]
    return found


def _differing_clusters(pair: PeriodPair) -> Bools:
    """By cluster here, whether there is strong evidence that it is not one there."""
    ours, theirs = pair.ties(pair.here), pair.ties(pair.there)
    sides = [(x.diagonal() / 2, x.sum(axis=1) - x.diagonal()) for x in (ours, theirs)]
    differs = pair.is_asked & (evidence(*sides) > _needed(pair.sizes, pair.support))

    couples = np.stack((ours + theirs).nonzero())
    couples = couples[:, (couples[0] < couples[1]) & pair.is_asked[couples].any(axis=0)]
    needed = _needed(pair.sizes[couples].sum(axis=0), pair.support[couples].min(axis=0))
    sides = [inside_and_between(each, couples) for each in (ours, theirs)]
    differs[couples[:, evidence(*sides) > needed]] = True
    return np.asarray(differs)


def _needed(sizes: Floats, support: Floats) -> Floats:
    return _STRONG + sizes * (_FOR_A_NODE + _FOR_A_SHAKY_NODE * (1 - support))
