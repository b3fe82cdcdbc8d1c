"""When a node is a core, and which core attracts it while it is not."""

from functools import partial

import numpy as np

from gskeleton.arrays import Bools, Floats, Ints, read_only
from gskeleton.kernels import kernel, over_edges
from gskeleton.structure.selection import kth_largest
from gskeleton.structure.similarity import Similarities


def core_similarity(similarities: Similarities, mu: int) -> Floats:
    """(n,) CS: the (μ−1)-th largest σ on each node's edges, or 0 if it has fewer.

    μ counts the node itself. A node is a core at every ε ≤ CS.
    """
    network = similarities.network
    k = min(mu - 1, network.node_count + 1)
    return read_only(kth_largest(network, similarities.adjacency, similarities.sigma, k))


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
