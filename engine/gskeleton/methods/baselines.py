"""Well-known methods from igraph, seeded, and a random floor."""

import math
import threading
from dataclasses import replace
from typing import Any

import numpy as np

from gskeleton.arrays import Ints
from gskeleton.clustering import Clustering
from gskeleton.methods import igraph_calls
from gskeleton.methods.results import Levels, groups_after, result_of
from gskeleton.network import Network
from gskeleton.structure.similarity import Similarities, similarities_of
from gskeleton.workers import call_in_worker

# Up to this many edges a call ends within about a fifth of a second.
_BRIEF = {"cnm": 10_000, "louvain": 50_000, "leiden": 50_000, "infomap": 3000, "annealing": 0}


def cnm(network: Network, *, weighted: bool = True) -> Clustering:
    """Clauset, Newman and Moore's greedy modularity. Each merge is a level."""
    similarities = similarities_of(network, weighted=weighted)
    merged, best = _call("cnm", similarities, 0)

    def level(index: int) -> Clustering:
        groups = groups_after(network.node_count, merged[: index + 1])
        return result_of(similarities, groups, "cnm", {})

    return replace(level(best - 1), _levels=Levels(len(merged), level, best - 1))


def louvain(network: Network, *, seed: int = 0, weighted: bool = True) -> Clustering:
    """Blondel and colleagues' multilevel modularity. Each pass is a level."""
    similarities = similarities_of(network, weighted=weighted)
    passes = _call("louvain", similarities, seed)

    def level(index: int) -> Clustering:
        return result_of(similarities, passes[index], "louvain", {"seed": seed})

    return replace(level(-1), _levels=Levels(len(passes), level))


def leiden(network: Network, *, seed: int = 0, weighted: bool = True) -> Clustering:
    """Traag, Waltman and van Eck's method, for modularity."""
    return _flat("leiden", network, seed, weighted)


def infomap(network: Network, *, seed: int = 0, weighted: bool = True) -> Clustering:
    """Rosvall and Bergstrom's map equation."""
    return _flat("infomap", network, seed, weighted)


def annealing(network: Network, *, seed: int = 0, weighted: bool = True) -> Clustering:
    """Modularity by simulated annealing, in Reichardt and Bornholdt's spin-glass form."""
    return _flat("annealing", network, seed, weighted)


def random(
    network: Network, *, clusters: int | None = None, seed: int = 0, weighted: bool = True
) -> Clustering:
    """Linked nodes dealt at random into `clusters` equal groups, √n by default."""
    similarities = similarities_of(network, weighted=weighted)
    count = min(clusters or math.isqrt(network.node_count), network.node_count)
    groups: Ints = np.full(network.node_count, -1)
    linked = np.flatnonzero(similarities.adjacency.degrees)
    groups[linked] = np.random.default_rng(seed).permutation(len(linked)) % count
    return result_of(similarities, groups, "random", {"clusters": count, "seed": seed})


def _flat(method: str, network: Network, seed: int, weighted: bool) -> Clustering:
    similarities = similarities_of(network, weighted=weighted)
    return result_of(similarities, _call(method, similarities, seed), method, {"seed": seed})


def _call(method: str, similarities: Similarities, seed: int) -> Any:
    """Away from the main thread, a call that is not brief goes to a worker."""
    network = similarities.network
    edges = np.column_stack((network.sources, network.targets))
    weights = network.weights if similarities.weighted else None
    job = method, network.node_count, edges, weights, int(seed)
    if len(edges) <= _BRIEF[method] or threading.current_thread() is threading.main_thread():
        return igraph_calls.run(*job)
    return call_in_worker(igraph_calls.__name__, *job)
