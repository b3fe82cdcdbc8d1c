"""When a node is a core, and which core attracts it while it is not."""

from functools import partial

import numpy as np

from gskeleton.arrays import Bools, Floats, Ints, read_only
from gskeleton.kernels import AHEAD, kernel, over_edges, over_nodes, prefetch
from gskeleton.structure.similarity import Similarities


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


def attracting_edges(similarities: Similarities, cores: Floats) -> Bools:
    """(m,) the edge from each node v to its attractor, if that makes v a border at some ε.

    The attractor is the neighbour u with the largest min(CS(u), σ(u, v)). Ties go to the larger
    σ, then to the first id. Only an edge on which that exceeds CS(v) matters, and few do.
    """
    network, sigma = similarities.network, similarities.sigma
    arrays = network.sources, network.targets, sigma, cores
    marked = np.empty(len(sigma), bool)
    over_edges(partial(_reaching, *arrays, marked), len(sigma))
    _keep_best(*arrays, np.flatnonzero(marked), np.full(len(cores), -1), marked)
    return marked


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
def _reaching(
    sources: Ints, targets: Ints, sigma: Floats, cores: Floats, marked: Bools, start: int, stop: int
) -> None:
    """Mark the edges along which one end reaches the other above that one's own CS. O(m)."""
    for edge in range(np.uint64(start), np.uint64(stop)):
        one, other = cores[np.uint32(sources[edge])], cores[np.uint32(targets[edge])]
        marked[edge] = min(sigma[edge], max(one, other)) > min(one, other)


@kernel
def _keep_best(
    sources: Ints,
    targets: Ints,
    sigma: Floats,
    cores: Floats,
    edges: Ints,
    best: Ints,
    marked: Bools,
) -> None:
    """Leave each border's best edge marked. A node's edges come in the order of the ids."""
    for edge in edges:
        u, v = sources[edge], targets[edge]
        border = u if cores[u] < cores[v] else v
        rival, best[border] = best[border], edge
        if rival >= 0:
            ours = min(sigma[edge], max(cores[u], cores[v]))
            theirs = min(sigma[rival], max(cores[sources[rival]], cores[targets[rival]]))
            if (ours, sigma[edge]) <= (theirs, sigma[rival]):
                best[border] = rival
            marked[rival + edge - best[border]] = False
