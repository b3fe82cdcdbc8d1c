"""Merges and splits that the periods show by themselves: two clusters in one are one in the next.

Such a clean difference needs less evidence than others do, and a small group never has much. Each
gets a score from five signs. The weights are from a logistic regression that tells planted changes
from the luck of a clustering, on the noisiest networks of benchmarks/changes_grid.py.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from gskeleton.core.labels import cluster_members, contingency, sum_by_cluster
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.tracking.identities import Event
from gskeleton.tracking.period_pairs import PeriodPair, evidence, inside_and_between

_FOR_OVERLAP = 8.0  # times the Jaccard index of the two parts' members with the whole's
_FOR_CONTAINMENT = 3.3  # times the lower of the parts' shares of members that are in the whole
_FOR_EVIDENCE = 2.2  # times the logarithm of the evidence plus ½
_FOR_FIT = 0.64  # times the weaker side's log-likelihood ratio for being as its clusters say
_FOR_A_SHAKY_NODE = -0.7  # times the parts' nodes, at a support of 0
_SURE_FROM = 10.6  # At this score, about 4% of that grid's networks with fixed groups get an event.
_DOUBTFUL_FROM = 8.0  # Nearly all planted changes that the periods show have at least this.

_LIES_IN = 0.4  # A cluster can be a part of the one that has the most of it, and this share.
_LARGEST_PARTS = 6  # of one whole. The number of their couples grows as the square.
_WINDOW = 6  # periods on each side whose edges count
# Between two separate groups, an edge is taken to be this much as likely as inside one.
_BETWEEN = 0.17
_COST_OF_A_CHANGE = 3.0  # No farther period can lend more than this to a nearer one.


class Regrouping(NamedTuple):
    apart: int  # the period in which the parts are two clusters
    together: int  # the period in which they are one
    parts: tuple[Ints, Ints]
    nodes: Ints  # those of the parts and of the whole
    is_shared: Bools  # (n,) whether both periods have the node in a cluster
    score: float

    @property
    def period(self) -> int:
        """The first that has the change."""
        return max(self.apart, self.together)

    @property
    def is_sure(self) -> bool:
        """If not, chance gives such a difference too often for it to be an event."""
        return self.score >= _SURE_FROM


def find_regroupings(pair: PeriodPair) -> list[Regrouping]:
    """The couples of clusters here that are one cluster there."""
    couples, wholes = _candidates(pair)
    if not len(wholes):
        return []
    shaky = pair.sizes[couples].sum(axis=0) * (1 - pair.support[couples].min(axis=0))
    of_clusters = _score_of_members(pair, couples, wholes) + _FOR_A_SHAKY_NODE * shaky
    scores = of_clusters + _score_of_edges(pair, couples, pair.here, pair.there)
    # The clustering there may have overlooked parts that its edges have. Then the change lies one
    # period farther.
    farther, is_farther = 2 * pair.there - pair.here, np.zeros(len(wholes), bool)
    if pair.is_next and 0 <= farther < len(pair.periods):
        others = of_clusters + _score_of_edges(pair, couples, pair.there, farther)
        is_farther = (scores < _DOUBTFUL_FROM) & (others >= _SURE_FROM)
        scores = np.where(is_farther, others, scores)
    ours, theirs = map(cluster_members, pair.own)
    is_shared, found = pair.labels.min(axis=0) >= 0, []
    for place in np.flatnonzero(scores >= _DOUBTFUL_FROM).tolist():
        parts = ours[couples[0, place]], ours[couples[1, place]]
        nodes = np.union1d(np.concatenate(parts), theirs[wholes[place]])
        when = (pair.there, farther) if is_farther[place] else (pair.here, pair.there)
        found.append(Regrouping(*when, parts, nodes, is_shared, float(scores[place])))
    return found


def _candidates(pair: PeriodPair) -> tuple[Ints, Ints]:
    """(2, k) couples of clusters here, and (k,) the cluster there in which both lie."""
    ours, theirs, counts = contingency(*pair.labels)
    parts: dict[int, list[int]] = {}
    placed = {-1}
    for place in np.argsort(-counts, kind="stable").tolist():
        part, whole = int(ours[place]), int(theirs[place])
        if part not in placed and whole >= 0 and counts[place] >= _LIES_IN * pair.sizes[part]:
            parts.setdefault(whole, []).append(part)
            placed.add(part)
    # Across a gap, both must have been away in between, and both must be back.
    may_be_part = pair.is_next | (pair.is_asked & pair.is_there)
    found = [
        (*couple, whole)
        for whole, own in parts.items()
        for couple in combinations(own[:_LARGEST_PARTS], 2)
        if may_be_part[list(couple)].all()
    ]
    table = np.array(found, np.int64).reshape(-1, 3).T
    return table[:2], table[2]


def _score_of_members(pair: PeriodPair, couples: Ints, wholes: Ints) -> Floats:
    ours, theirs = pair.members
    count, ones = len(pair.support), np.ones(len(ours))
    whole_of = np.full(count + 1, -2)
    whole_of[couples] = wholes
    shared = sum_by_cluster(ours, ones * (whole_of[ours] == theirs), count)[couples]
    judged = sum_by_cluster(ours, ones * (theirs >= 0), count)[couples]
    either = sum_by_cluster(ours, ones, count)[couples].sum(axis=0) - shared.sum(axis=0)
    either += sum_by_cluster(theirs, ones, int(wholes.max()) + 1)[wholes]
    overlap = shared.sum(axis=0) / np.maximum(either, 1)
    containment = (shared / np.maximum(judged, 1)).min(axis=0)
    return np.asarray(_FOR_OVERLAP * overlap + _FOR_CONTAINMENT * containment)


def _score_of_edges(
    pair: PeriodPair, couples: Ints, last_apart: int, first_together: int
) -> Floats:
    step = 1 if first_together > last_apart else -1
    apart, apart_counts = _side(pair, couples, last_apart, -step)
    together, together_counts = _side(pair, couples, first_together, step)
    found = evidence(apart_counts, together_counts)
    return np.asarray(_FOR_EVIDENCE * np.log(found + 0.5) + _FOR_FIT * np.minimum(apart, -together))


def _side(pair: PeriodPair, couples: Ints, nearest: int, step: int) -> tuple[Floats, list[Floats]]:
    """The log-likelihood ratio for apart against together in the nearest period of one side.

    It also returns the side's edges inside the two clusters, and those between them.
    """
    ratio, counts = np.zeros(couples.shape[1]), np.zeros((2, couples.shape[1]))
    for number in reversed(range(nearest, nearest + step * _WINDOW, step)):
        if not 0 <= number < len(pair.periods):
            continue
        ties = pair.ties(number)
        own, volumes = inside_and_between(ties, couples), ties.sum(axis=1)[couples] + 1e-9
        # If the two are one group, this share of their edges is expected to run between them.
        crossing = 2 * volumes.prod(axis=0) / volumes.sum(axis=0) ** 2
        ratio = ratio.clip(-_COST_OF_A_CHANGE, _COST_OF_A_CHANGE)
        ratio += own[1] * np.log(_BETWEEN) - sum(own) * np.log1p(crossing * (_BETWEEN - 1))
        counts += own
    return ratio, list(counts)


def with_regroupings(labels: Ints, regroupings: list[Regrouping], changed: Bools, mu: int) -> Ints:
    """(periods, n) labels in which each sure one holds, until a part's next change on each side.

    A pooled clustering has a scale of its own, at which it may hide the change. Where two of them
    contradict each other, the one with the higher score holds.
    """
    labels = labels.copy()
    for each in sorted((x for x in regroupings if x.is_sure), key=lambda x: x.score):
        step = 1 if each.together > each.apart else -1
        shared = [part[each.is_shared[part]] for part in each.parts]
        phases = np.cumsum(sum(changed[:, part].mean(axis=1) > 0.5 for part in shared))
        for nearest, way in ((each.apart, -step), (each.together, step)):
            is_on_side = way * (np.arange(len(labels)) - nearest) >= 0
            for number in np.flatnonzero(is_on_side & (phases == phases[nearest])).tolist():
                _regroup(labels[number], each, nearest == each.together, mu)
    return labels


def _regroup(labels: Ints, regrouping: Regrouping, as_one: bool, mu: int) -> None:
    """Change one period's labels as little as it takes."""
    first, second = (_cluster_of(labels, part, regrouping, mu) for part in regrouping.parts)
    if as_one:
        labels[labels == second] = first
    elif first == second:
        leaving = regrouping.parts[1]
        labels[leaving[labels[leaving] == first]] = labels.max() + 1


def _cluster_of(labels: Ints, part: Ints, regrouping: Regrouping, mu: int) -> int:
    """The cluster that has most of the part and little else. If there is none, it is made."""
    is_shared, around = regrouping.is_shared, regrouping.nodes
    counts = np.bincount(labels[part[is_shared[part]]] + 1, minlength=1)
    label = int(counts.argmax()) - 1
    has_most = label >= 0 and counts.max() >= max(mu, counts.sum() // 2 + 1)
    is_in = is_shared & (labels == label)
    is_local = 2 * np.count_nonzero(is_in[around]) > np.count_nonzero(is_in)
    if not (has_most and is_local):
        labels[part] = label = int(labels.max()) + 1
    return label


def doubts_about(groups: Ints, events: list[Event], regroupings: list[Regrouping]) -> list[Event]:
    """The regroupings that are no event, as the merges and splits that they would be.

    `before` and `after` both have the parts' groups, which may be one and the same. A group that
    has an event in that period gets no doubt.
    """
    told = {(x.period, group) for x in events for group in (*x.before, *x.after)}
    found = set()
    for each in regroupings:
        period, row = each.period, groups[each.apart]
        own = tuple(sorted({int(np.bincount(row[x] + 1).argmax()) - 1 for x in each.parts}))
        if own[0] >= 0 and not any((period, group) in told for group in own):
            found.add(Event(period, "merge" if each.apart < period else "split", own, own))
    return sorted(found)
