"""The score at each level of the consensus hierarchy, and the levels that are worth a look.

The score is Newman's modularity times stability. Stability is the best mean adjusted Rand index
with the partitions within a factor of two in resolution. Either factor alone picks worse.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.consensus.columns import TOGETHER, copy_columns
from gskeleton.core.consensus.joining import LEVELS
from gskeleton.core.consensus.runs import Runs
from gskeleton.core.edge_sums import edge_sums
from gskeleton.core.hierarchy import Hierarchy
from gskeleton.core.subtrees import build_subtrees
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import is_worth_threads, kernel, run_in_parallel, side_by_side

_NEARLY_BEST = 0.97
_SAME_SCALE = 0.9  # Clusterings with this adjusted Rand index count as one scale.
_AS_GOOD = 0.995  # Within a scale, this share of the best score counts as a tie.
_STOPS = 6
_WORTH_A_LOOK = 0.35  # of the best score
_ALIKE = 0.7  # Two levels with a higher adjusted Rand index count as one scale.
_PEAK_WIDTH = 25  # levels to each side


class Scores(NamedTuple):
    """Each has an entry for every level."""

    score: Floats
    pairs: Floats  # the share of all pairs of nodes that are together


class _Leaves(NamedTuple):
    """Each has an entry for every place in the hierarchy's leaf order."""

    order: Ints
    gaps: Ints  # the rank of the level at which the leaf meets the one before it
    lower: Ints  # from `_find_lower`


def score_levels(runs: Runs, hierarchy: Hierarchy) -> Scores:
    # A level without a merge is as the one above it.
    distinct = np.flatnonzero(np.bincount(np.append(hierarchy.merge_eps.astype(np.int64), LEVELS)))
    counts, of_levels = side_by_side(
        partial(_shared_pairs, runs.labels, hierarchy, distinct),
        partial(_modularity_and_pairs, runs, hierarchy),
        runs.network.edge_count,
    )
    modularity, ours, all_pairs = of_levels
    shared, theirs = (x / all_pairs for x in counts)
    running = np.zeros((len(theirs) + 1, len(distinct)))
    np.cumsum(_adjusted_rand(shared, ours[distinct], theirs[:, None]), axis=0, out=running[1:])
    width = runs.window(2)
    stability = (running[width:] - running[:-width]).max(axis=0) / width
    stability = stability[np.searchsorted(distinct, np.arange(LEVELS + 1))]
    return Scores(np.maximum(modularity, 0) * np.maximum(stability, 0), ours)


def _modularity_and_pairs(runs: Runs, hierarchy: Hierarchy) -> tuple[Floats, Floats, float]:
    """By level, the modularity and the share of pairs that are together. Then the pairs in all."""
    network, levels = runs.network, hierarchy.merge_eps.astype(np.int64)
    subtrees, sums = build_subtrees(hierarchy), edge_sums(network, hierarchy, runs.weights)
    # That small components lie apart from a large one is no finding. So a component's nodes count
    # by its size, as a share of the largest one's.
    components = subtrees.size[subtrees.parent < 0].astype(np.float64)
    nodes = components @ components / components.max()
    all_pairs = nodes * (nodes - 1) / 2

    def up_to_each_level(by_merge: Floats) -> Floats:
        return _from_the_top(np.bincount(levels, by_merge, LEVELS + 1).astype(np.float64))

    volumes = sums.strength / sums.strength.sum()
    crossed = 2 * subtrees.sums(volumes)[subtrees.children].prod(axis=1)
    expected = volumes @ volumes + up_to_each_level(crossed)
    modularity = up_to_each_level(sums.joined) / runs.weights.sum() - expected
    # In a sparse network, chance alone makes small clusters look good. This favours large ones by
    # the most that their modularity could be, and the more so the lower the mean degree is.
    sparseness = network.node_count / (2 * network.edge_count)
    modularity /= np.maximum(1 - expected, 1e-3) ** sparseness
    together = up_to_each_level(subtrees.size[subtrees.children].prod(axis=1, dtype=float))
    return modularity, together / all_pairs, all_pairs


def picked_level(scores: Scores) -> int:
    """The finest scale that is nearly the best, and there the highest level that is as good as any.

    That leaves out the nodes which add next to nothing.
    """
    (score, pairs), best = scores, scores.score[1:].max()
    if best < 1e-9:  # There are no groups, so the clusters are as large as they get.
        return int(np.flatnonzero(pairs >= pairs[1])[-1])
    finest = np.flatnonzero(score >= _NEARLY_BEST * best)[-1]
    there = np.where(_alike(pairs, finest) >= _SAME_SCALE, score, 0)
    there[finest] = score[finest]
    return int(np.flatnonzero(there >= _AS_GOOD * there[1:].max())[-1])


def stop_levels(scores: Scores, picked: int) -> list[int]:
    """The pick, the score's other peaks, and then the best levels that are unlike all of those."""
    score, pairs = scores
    around = np.lib.stride_tricks.sliding_window_view(
        np.pad(score, _PEAK_WIDTH), 2 * _PEAK_WIDTH + 1
    )
    is_open, stops = score > max(_WORTH_A_LOOK * score.max(), 1e-9), [picked]
    merit, is_open[0] = score + (score >= around.max(axis=1)), False
    while len(stops) < _STOPS:
        is_open &= _alike(pairs, stops[-1]) < _ALIKE
        is_open[stops[-1]] = False
        if not is_open.any():
            break
        stops.append(LEVELS - int(np.where(is_open, merit, -1)[::-1].argmax()))
    return sorted(stops)


def _alike(pairs: Floats, level: int) -> Floats:
    """Each level's adjusted Rand index with this one. Two levels share the finer one's pairs."""
    return _adjusted_rand(np.minimum(pairs, pairs[level]), pairs, pairs[level])


def _adjusted_rand(shared: Floats, ours: Floats, theirs: Floats) -> Floats:
    """From the shares of all pairs that are together in both clusterings, and in each."""
    by_chance = ours * theirs
    return np.asarray((shared - by_chance) / np.maximum((ours + theirs) / 2 - by_chance, 1e-15))


def _from_the_top(values: Floats) -> Floats:
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def _shared_pairs(labels: Ints, hierarchy: Hierarchy, levels: Ints) -> tuple[Floats, Floats]:
    """By partition, how many of its pairs the hierarchy has at these levels, and their total."""
    counts = np.zeros((labels.shape[1], len(levels) + 1))
    # The first column is for the pairs that never meet.
    ranks = np.searchsorted(levels, np.arange(-1, LEVELS + 1), side="right").astype(np.uint32)
    gaps = ranks[hierarchy.gaps.astype(np.int64) + 1]
    lower = np.empty(len(gaps), np.uint32)
    _find_lower(gaps, lower)
    count = partial(_count_pairs, labels, _Leaves(hierarchy.order, gaps, lower), counts)
    size = TOGETHER if is_worth_threads(len(labels) * TOGETHER) else len(counts)
    some = np.split(np.arange(len(counts)), range(size, len(counts), size))
    run_in_parallel([partial(count, runs) for runs in some], labels.size)
    return _from_the_top(counts[:, 1:]), counts.sum(axis=1)


@kernel
def _count_pairs(labels: Ints, leaves: _Leaves, counts: Floats, runs: Ints) -> None:
    """For these partitions, count the pairs with equal labels by the level at which they meet.

    Two leaves meet at the lowest gap between them. Going along the leaves, each label has a stack
    of its earlier leaves, in heaps by the level at which they meet the present one. A heap's pairs
    are counted when it is merged into a lower one, or at the end. About O(n) a partition.
    """
    (order, gaps, lower), n = leaves, len(labels)
    columns = np.empty((TOGETHER, n), np.uint32)
    latest, seen = np.empty(n, np.uint32), np.zeros(n, np.int32)
    heaps = np.empty((n, 4), np.uint32)  # by place: level, size, `seen` at its start, the one below
    for number, run in enumerate(runs):
        if not number % TOGETHER:
            copy_columns(labels, order, runs[number:], columns)
        own, highest = columns[number % TOGETHER], 0
        for place in range(n):
            label = own[place]
            highest = max(highest, int(np.int64(label)))
            heaps[place, 1] = 0
            if seen[label]:
                heap, lowest = latest[label], np.uint32(place)
                while lower[lowest] > heap:
                    lowest = lower[lowest]
                level, size = gaps[lowest], 1
                while heaps[heap, 1] and heaps[heap, 0] >= level:
                    counts[run, heaps[heap, 0]] += heaps[heap, 1] * (seen[label] - heaps[heap, 2])
                    size, heap = size + heaps[heap, 1], heaps[heap, 3]
                heaps[place, 0], heaps[place, 1] = level, size
                heaps[place, 2], heaps[place, 3] = seen[label], heap
            latest[label] = place
            seen[label] += 1
        for each in range(highest + 1):
            heap = latest[each]
            while seen[each] and heaps[heap, 1]:
                counts[run, heaps[heap, 0]] += heaps[heap, 1] * (seen[each] - heaps[heap, 2])
                heap = heaps[heap, 3]
            seen[each] = 0


@kernel
def _find_lower(gaps: Ints, lower: Ints) -> None:
    """For each place, write the nearest earlier one with a lower gap, or else 0. O(n)."""
    for place in range(len(gaps)):
        other = max(place - 1, 0)
        while other and gaps[other] >= gaps[place]:
            other = int(np.int64(lower[other]))
        lower[place] = other
