"""Partitions by modularity at falling resolutions, and the edge weights that they give."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from gskeleton.graph.adjacency import Adjacency
from gskeleton.graph.louvain import LouvainGraph
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel, over_edges, run_in_parallel

_RUNS = 4
_FINEST = 8.0
_FLOOR = 0.05  # what is left of an edge that every partition cuts


def partition_ladder(
    network: Network, adjacency: Adjacency, weights: Floats, rungs: int
) -> list[Ints]:
    """For each of the resolutions 8, 4, 2 and so on, (4, n) labels from four runs of Louvain.

    Each run visits the nodes in an order of its own, and starts each resolution from its result
    at the one before. The four runs' resolutions are spread over a factor of two.
    """
    graph = LouvainGraph(adjacency.with_values(weights), network.strengths(weights))
    ladder = np.empty((rungs, _RUNS, network.node_count), np.int32)

    def fill(run: int) -> None:
        for rung, labels in zip(range(rungs), _ever_coarser(graph, run), strict=False):
            ladder[rung, run] = labels

    run_in_parallel([partial(fill, run) for run in range(_RUNS)], 10 * network.edge_count)
    return list(ladder)


def _ever_coarser(graph: LouvainGraph, run: int) -> Iterator[Ints]:
    n, resolution = len(graph.strength), _FINEST * 2 ** ((run + 0.5) / _RUNS - 0.5)
    order = np.random.default_rng(run).permutation(n)
    labels = graph.move_nodes(np.argsort(order), resolution, order)
    labels = graph.move_nodes(graph.merge_parts(labels, resolution), resolution, order)
    while True:
        yield labels
        resolution /= 2
        labels = graph.move_nodes(graph.merge_parts(labels, resolution), resolution)


def sharpened(network: Network, weights: Floats, partitions: Ints) -> Floats:
    """Each weight times 0.05 plus the share of the (k, n) partitions that keep its edge whole."""
    result, by_node = np.empty(len(weights)), np.ascontiguousarray(partitions.T)
    over_edges(partial(_shares, network.sources, network.targets, by_node, result), len(weights))
    result += _FLOOR
    result *= weights
    return result


@kernel
def _shares(sources: Ints, targets: Ints, labels: Ints, out: Floats, start: int, stop: int) -> None:
    """For these edges, the share of the (n, k) labels that are equal at both ends. O(k) an edge."""
    for edge in range(start, stop):
        u, v, equal = sources[edge], targets[edge], 0
        for run in range(labels.shape[1]):
            equal += labels[u, run] == labels[v, run]
        out[edge] = equal / labels.shape[1]
