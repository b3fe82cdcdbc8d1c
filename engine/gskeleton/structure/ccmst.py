"""The core-connected maximal spanning tree.

CCS(u, v) = min(CS(u), CS(v), σ(u, v)) is the highest ε at which an edge joins two cores, and
the CCMST is a maximum spanning forest under CCS.

An edge's *level* is the highest ε at which it holds its ends in one cluster. That is its CCS,
except on the edge from a node to its attractor, which holds from the attachment value down.
Cut at any ε, a maximum forest under the levels leaves the borders as leaves on the trees of
cores. So it is a maximum forest under CCS too, and one forest serves as both.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.arrays import Bools, Floats, Ints
from gskeleton.kernels import AHEAD, kernel, over_edges, prefetch
from gskeleton.structure.cores import attractors_of
from gskeleton.structure.similarity import Similarities

_EDGES_A_TREE, _WIDENING, _SAMPLE = 3, 6, 8000


class Forest(NamedTuple):
    """The CCMST's edges, from the highest level down."""

    sources: Ints
    targets: Ints
    ccs: Floats
    levels: Floats


def core_connectivity(similarities: Similarities, cores: Floats) -> Floats:
    """(m,) every edge's CCS."""
    network, ccs = similarities.network, np.empty(len(similarities.sigma))
    arrays = network.sources, network.targets, similarities.sigma, cores, ccs
    over_edges(partial(_core_connectivity, *arrays), len(ccs))
    return ccs


def ccmst_of(similarities: Similarities, cores: Floats) -> Forest:
    network, sigma = similarities.network, similarities.sigma
    levels = core_connectivity(similarities, cores)
    attractors = attractors_of(similarities, cores)
    borders = attractors.attachment > cores
    levels[attractors.edge[borders]] = attractors.attachment[borders]

    edges = _maximum_forest(network.node_count, network.sources, network.targets, levels, sigma)
    edges = edges[np.argsort(-levels[edges], kind="stable")]
    sources, targets = network.sources[edges], network.targets[edges]
    ccs = np.minimum(np.minimum(cores[sources], cores[targets]), sigma[edges])
    return Forest(sources, targets, ccs, levels[edges])


def _maximum_forest(n: int, sources: Ints, targets: Ints, levels: Floats, sigma: Floats) -> Ints:
    """The forest's edges by Borůvka's method, which sorts nothing. O(m log n).

    Few light edges are ever needed. So it runs on the heaviest first, and then on ever lighter
    ones among those that still lie between two trees.
    """
    chosen, taken = np.zeros((2, len(levels)), bool)
    tree_of, trees = np.arange(n, dtype=np.uint32), n
    ceiling, wanted = np.inf, _EDGES_A_TREE
    while ceiling > -np.inf and trees > 1:
        floor = _floor_for(wanted * trees, sources, targets, levels, tree_of, ceiling)
        over_edges(partial(_between_trees, sources, targets, levels, tree_of, floor, ceiling, taken), len(levels))
        live = np.flatnonzero(taken)
        ends, ranks = (tree_of[sources[live]], tree_of[targets[live]]), (levels[live], sigma[live])
        while len(live):
            best, heaviest = np.full(trees, -1, np.int64), np.full(trees, -1.0)
            _best_exits(*ends, *ranks, len(live), best, heaviest)
            merged_into = np.arange(trees, dtype=np.uint32)
            _join(*ends, live, best, merged_into, chosen)
            is_root = merged_into == np.arange(trees)
            renamed = (np.cumsum(is_root, dtype=np.uint32) - np.uint32(1))[merged_into]
            live = live[: _rename(*ends, *ranks, live, renamed)]
            tree_of, trees = renamed[tree_of], int(is_root.sum())
        ceiling, wanted = floor, _WIDENING * wanted
    return np.flatnonzero(chosen)


def _floor_for(
    count: int, sources: Ints, targets: Ints, levels: Floats, tree_of: Ints, ceiling: float
) -> float:
    """From a sample, a level that about `count` of the edges between trees reach."""
    stride = 1 + len(levels) // _SAMPLE
    apart = tree_of[sources[::stride]] != tree_of[targets[::stride]]
    sample = np.sort(levels[::stride][apart & (levels[::stride] < ceiling)])
    rank = 1 + count // stride
    return float(sample[-rank]) if 2 * rank < len(sample) else -np.inf


@kernel
def _core_connectivity(
    sources: Ints, targets: Ints, sigma: Floats, cores: Floats, ccs: Floats, start: int, stop: int
) -> None:
    """Write the edges' CCS, without numpy's edge-sized temporaries. O(m)."""
    for edge in range(start, stop):
        prefetch(cores, targets[min(edge + AHEAD, stop - 1)])
        ccs[edge] = min(cores[sources[edge]], cores[targets[edge]], sigma[edge])


@kernel
def _between_trees(
    sources: Ints,
    targets: Ints,
    levels: Floats,
    tree_of: Ints,
    floor: float,
    ceiling: float,
    taken: Bools,
    start: int,
    stop: int,
) -> None:
    """Mark the edges from `floor` up to `ceiling` that join two trees. O(m), with no branch."""
    for edge in range(np.uint64(start), np.uint64(stop)):
        within = (floor <= levels[edge]) & (levels[edge] < ceiling)
        u = np.uint32(sources[edge])
        taken[edge] = tree_of[u] != tree_of[np.uint32(targets[edge]) if within else u]


@kernel
def _best_exits(
    a: Ints, b: Ints, levels: Floats, sigma: Floats, count: int, best: Ints, heaviest: Floats
) -> None:
    """Write the best edge out of each tree into `best`, and its level into `heaviest`. O(count).

    a, b: the trees at each edge's ends. Edges rank by level, then σ, then position: a strict
    order, so the picks form no cycle.
    """
    for edge in range(count):
        prefetch(heaviest, b[min(edge + AHEAD, count - 1)])
        level = levels[edge]
        for tree in (a[edge], b[edge]):
            if level > heaviest[tree] or (
                level == heaviest[tree] and sigma[edge] > sigma[best[tree]]
            ):
                best[tree], heaviest[tree] = edge, level


@kernel
def _rename(a: Ints, b: Ints, levels: Floats, sigma: Floats, live: Ints, renamed: Ints) -> int:
    """Give the ends their new trees, and move the edges still between two to the front."""
    count = 0
    for edge in range(len(live)):
        a[count], b[count] = renamed[a[edge]], renamed[b[edge]]
        levels[count], sigma[count], live[count] = levels[edge], sigma[edge], live[edge]
        count += a[count] != b[count]
    return count


@kernel
def _join(a: Ints, b: Ints, live: Ints, best: Ints, merged_into: Ints, chosen: Bools) -> None:
    """Mark the best edges as chosen, and point each tree at the root of its union. O(trees)."""
    for tree in range(len(best)):
        edge = best[tree]
        # When two trees pick the same edge, the second finds it chosen and stays the root.
        if edge >= 0 and not chosen[live[edge]]:
            chosen[live[edge]] = True
            merged_into[tree] = b[edge] if a[edge] == tree else a[edge]
    for tree in range(len(best)):
        root = merged_into[tree]
        while merged_into[root] != root:
            root = merged_into[root]
        step = merged_into[tree]
        merged_into[tree] = root
        while step != root:
            following = merged_into[step]
            merged_into[step] = root
            step = following
