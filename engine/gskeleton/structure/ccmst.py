"""The core-connected maximal spanning tree.

CCS(u, v) = min(CS(u), CS(v), σ(u, v)) is the highest ε at which an edge joins two cores, and
the CCMST is a maximum spanning forest under CCS.

An edge's *level* is the highest ε at which it holds its ends in one cluster. That is its CCS,
except on the edge from a node to its attractor, which holds from the attachment value down.
Cut at any ε, a maximum forest under the levels leaves the borders as leaves on the trees of
cores. So it is a maximum forest under CCS too, and one forest serves as both.
"""

from typing import NamedTuple

import numpy as np

from gskeleton.arrays import Bools, Floats, Ints
from gskeleton.kernels import kernel
from gskeleton.structure.cores import attractors_of
from gskeleton.structure.similarity import Similarities


class Forest(NamedTuple):
    """The CCMST's edges, from the highest level down."""

    sources: Ints
    targets: Ints
    ccs: Floats
    levels: Floats


def core_connectivity(similarities: Similarities, cores: Floats) -> Floats:
    """(m,) every edge's CCS."""
    network, ccs = similarities.network, np.empty(len(similarities.sigma))
    _core_connectivity(network.sources, network.targets, similarities.sigma, cores, ccs)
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
    """The forest's edges by Borůvka's method, which sorts nothing. O(m log n)."""
    chosen = np.zeros(len(levels), bool)
    live = np.arange(len(levels), dtype=np.uint32)
    tree_of = np.arange(n, dtype=np.uint32)
    trees = n
    while len(live):
        best = np.full(trees, -1, np.int64)
        heaviest = np.full(trees, -1.0)
        live = live[: _best_exits(sources, targets, levels, sigma, tree_of, live, best, heaviest)]
        merged_into = np.arange(trees, dtype=np.uint32)
        _join(sources, targets, tree_of, best, merged_into, chosen)
        is_root = merged_into == np.arange(trees)
        tree_of = (np.cumsum(is_root, dtype=np.uint32) - np.uint32(1))[merged_into][tree_of]
        trees = int(is_root.sum())
    return np.flatnonzero(chosen)


@kernel
def _core_connectivity(
    sources: Ints, targets: Ints, sigma: Floats, cores: Floats, ccs: Floats
) -> None:
    """Write every edge's CCS, without numpy's edge-sized temporaries. O(m)."""
    for edge in range(len(ccs)):
        ccs[edge] = min(cores[sources[edge]], cores[targets[edge]], sigma[edge])


@kernel
def _best_exits(
    sources: Ints,
    targets: Ints,
    levels: Floats,
    sigma: Floats,
    tree_of: Ints,
    live: Ints,
    best: Ints,
    heaviest: Floats,
) -> int:
    """Write the best edge out of each tree into `best`, and its level into `heaviest`.

    Edges rank by level, then σ, then position: a strict order, so the picks form no cycle.
    The edges still between trees move to the front of `live`; returns their count. O(live).
    """
    count = 0
    for edge in live:
        a, b = tree_of[sources[edge]], tree_of[targets[edge]]
        if a == b:
            continue
        live[count] = edge
        count += 1
        level = levels[edge]
        for tree in (a, b):
            if level > heaviest[tree] or (
                level == heaviest[tree] and sigma[edge] > sigma[best[tree]]
            ):
                best[tree], heaviest[tree] = edge, level
    return count


@kernel
def _join(
    sources: Ints, targets: Ints, tree_of: Ints, best: Ints, merged_into: Ints, chosen: Bools
) -> None:
    """Mark the best edges as chosen, and point each tree at the root of its union. O(trees)."""
    for tree in range(len(best)):
        edge = best[tree]
        # When two trees pick the same edge, the second finds it chosen and stays the root.
        if edge >= 0 and not chosen[edge]:
            chosen[edge] = True
            a, b = tree_of[sources[edge]], tree_of[targets[edge]]
            merged_into[tree] = b if a == tree else a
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
