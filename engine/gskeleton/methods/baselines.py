"""Well-known methods from igraph, seeded, and a random floor."""

import math
import threading
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from gskeleton.core.levels import Levels
from gskeleton.core.partition import Partition
from gskeleton.core.similarity import Similarities, compute_similarities
from gskeleton.graph.network import Network
from gskeleton.methods.results import partition_from_groups, partition_from_merges
from gskeleton.support.arrays import Ints
from gskeleton.support.workers import call_in_worker

# Up to this many edges a call ends within about a fifth of a second. Such calls take turns, so
# that a roomful of visitors shares one worker process and does not start one each.
_BRIEF = {"cnm": 10_000, "louvain": 50_000, "leiden": 50_000, "infomap": 3000, "annealing": 0}
_BRIEF_TURN = threading.Lock()


def cnm(network: Network, *, weighted: bool = True) -> Partition:
    """Clauset, Newman and Moore's greedy modularity. Each merge is a level."""
    similarities = compute_similarities(network, weighted=weighted)
    merged, best = _call("cnm", similarities, 0)
    ends = range(1, len(merged) + 1)
    return partition_from_merges(similarities, merged, ends, "cnm", {}, chosen=best - 1)


def louvain(
    network: Network, *, resolution: float = 1.0, seed: int = 0, weighted: bool = True
) -> Partition:
    """Blondel and colleagues' multilevel modularity. Each pass is a level."""
    similarities = compute_similarities(network, weighted=weighted)
    settings = _settings(resolution, seed)
    passes = _call("louvain", similarities, **settings)
    level = partial(_louvain_level, similarities, passes, settings)
    return replace(level(-1), levels=Levels(len(passes), level))


def leiden(
    network: Network, *, resolution: float = 1.0, seed: int = 0, weighted: bool = True
) -> Partition:
    """Traag, Waltman and van Eck's method, for modularity."""
    return _flat("leiden", network, weighted, _settings(resolution, seed))


def infomap(network: Network, *, seed: int = 0, weighted: bool = True) -> Partition:
    """Rosvall and Bergstrom's map equation."""
    return _flat("infomap", network, weighted, {"seed": seed})


def annealing(network: Network, *, seed: int = 0, weighted: bool = True) -> Partition:
    """Modularity by simulated annealing, in Reichardt and Bornholdt's spin-glass form."""
    return _flat("annealing", network, weighted, {"seed": seed})


def random(
    network: Network, *, clusters: int | None = None, seed: int = 0, weighted: bool = True
) -> Partition:
    """Linked nodes dealt at random into `clusters` equal groups, √n by default."""
    similarities = compute_similarities(network, weighted=weighted)
    count = min(clusters or math.isqrt(network.node_count), network.node_count)
    groups: Ints = np.full(network.node_count, -1)
    linked = np.flatnonzero(similarities.adjacency.degrees)
    groups[linked] = np.random.default_rng(seed).permutation(len(linked)) % count
    return partition_from_groups(similarities, groups, "random", {"clusters": count, "seed": seed})


def _settings(resolution: float, seed: int) -> dict[str, Any]:
    """Plain modularity is not named as a setting."""
    return {"seed": seed} if resolution == 1 else {"resolution": resolution, "seed": seed}


def _louvain_level(
    similarities: Similarities, passes: list[Ints], settings: dict[str, Any], index: int
) -> Partition:
    return partition_from_groups(similarities, passes[index], "louvain", settings)


def _flat(method: str, network: Network, weighted: bool, settings: dict[str, Any]) -> Partition:
    similarities = compute_similarities(network, weighted=weighted)
    groups = _call(method, similarities, **settings)
    return partition_from_groups(similarities, groups, method, settings)


def _call(method: str, similarities: Similarities, seed: int, **options: float) -> Any:
    """igraph runs in a worker, since its random generator cannot be seeded and then put back."""
    network = similarities.network
    edges = np.column_stack((network.sources, network.targets))
    weights = network.weights if similarities.weighted else None
    job = method, network.node_count, edges, weights, int(seed), options
    with _BRIEF_TURN if len(edges) <= _BRIEF[method] else nullcontext():
        return call_in_worker(f"{__package__}.igraph_calls", *job)
