"""When a node is a core, and which core attracts it while it is not."""

from typing import NamedTuple

import numpy as np

from gskeleton.arrays import Floats, Ints, read_only
from gskeleton.kernels import AHEAD, kernel, over_nodes, prefetch
from gskeleton.structure.similarity import Similarities


class Attractors(NamedTuple):
    """For each node v, the neighbour u with the largest min(CS(u), σ(u, v))."""

    edge: Ints  # (n,) the edge from v to u; -1 for an isolated node
    attachment: Floats  # (n,) that largest value: v is a border of u's cluster at or below it


def core_similarity(similarities: Similarities, mu: int) -> Floats:
    """(n,) CS: the (μ−1)-th largest σ on each node's edges, or 0 if it has fewer.

    μ counts the node itself. A node is a core at every ε ≤ CS.
    """
    offsets, _, edges = similarities.adjacency
    values = np.zeros(len(offsets) - 1)

    def task(start: int, stop: int) -> None:
        _select(offsets, edges, similarities.sigma, np.empty(mu - 1), values, start, stop)

    if mu <= len(values):
        over_nodes(task, offsets)
    return read_only(values)


def attractors_of(similarities: Similarities, cores: Floats) -> Attractors:
    """Find the attractors. Ties go to the larger σ, then to the first id in sorted order."""
    found = Attractors(np.full(len(cores), -1, np.int64), np.zeros(len(cores)))

    def task(start: int, stop: int) -> None:
        _attract(*similarities.adjacency, similarities.sigma, cores, *found, start, stop)

    over_nodes(task, similarities.adjacency.offsets)
    return found


@kernel
def _select(
    offsets: Ints, edges: Ints, sigma: Floats, heap: Floats, values: Floats, start: int, stop: int
) -> None:
    """Write each node's k-th largest σ into `values`, where k = len(heap). O(m log k)."""
    k = len(heap)
    for node in range(start, stop):
        if offsets[node + 1] - offsets[node] < k:
            continue
        for place in range(k):
            heap[place] = 0.0
        for slot in range(offsets[node], offsets[node + 1]):
            prefetch(sigma, edges[min(slot + 2 * AHEAD, len(edges) - 1)])
            value = sigma[edges[slot]]
            if value <= heap[0]:
                continue
            # The heap holds the k largest so far, least on top. Replace that, and sift down.
            place, child = 0, 1
            while child < k:
                if child + 1 < k and heap[child + 1] < heap[child]:
                    child += 1
                if heap[child] >= value:
                    break
                heap[place] = heap[child]
                place, child = child, 2 * child + 1
            heap[place] = value
        values[node] = heap[0]


@kernel
def _attract(
    offsets: Ints,
    neighbours: Ints,
    edges: Ints,
    sigma: Floats,
    cores: Floats,
    attractor_edge: Ints,
    attachment: Floats,
    start: int,
    stop: int,
) -> None:
    """Fill `Attractors` for `start:stop`. Slots are in id order, so the first tie wins. O(m)."""
    for node in range(start, stop):
        best_reach, best_sigma = 0.0, -1.0
        for slot in range(offsets[node], offsets[node + 1]):
            prefetch(sigma, edges[min(slot + 2 * AHEAD, len(edges) - 1)])
            value = sigma[edges[slot]]
            if value < best_reach:
                continue
            reach = min(cores[neighbours[slot]], value)
            if reach > best_reach or (reach == best_reach and value > best_sigma):
                best_reach, best_sigma = reach, value
                attractor_edge[node] = edges[slot]
        attachment[node] = best_reach
