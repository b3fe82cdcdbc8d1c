"""When a node is a core, and which core attracts it while it is not."""

from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.kth_largest import kth_largest
from gskeleton.core.similarity import Similarities
from gskeleton.support.arrays import Bools, Floats, Ints, read_only
from gskeleton.support.kernels import kernel, over_edges


class _Edges(NamedTuple):
    sources: Ints
    targets: Ints
    sigma: Floats
    cores: Floats  # (n,) CS


def core_similarity(similarities: Similarities, mu: int) -> Floats:
    """(n,) CS (Sun et al., Definition 6): the (μ−1)-th largest σ on each node's edges.

    It is 0 if the node has fewer edges. μ counts the node itself. A node is a core (Definition 2)
    at every ε ≤ CS.
    """
    network = similarities.network
    k = min(mu - 1, network.node_count + 1)
    return read_only(kth_largest(network, similarities.adjacency, similarities.sigma, k))


def attracting_edges(similarities: Similarities, cores: Floats) -> Bools:
    """(m,) the edge from each node v to its attractor, if that makes v a border at some ε.

    v is directly structure-reachable from u (Sun et al., Definition 3) at every ε up to the
    reachability-similarity RS(u, v) = min(CS(u), σ(u, v)) (Definition 7). The attractor is the
    neighbour with the largest RS, and that value is v's attachability-similarity (Definition 11).
    Ties go to the larger σ, then to the first id. Only an edge on which RS exceeds CS(v) matters,
    and few do. These edges are the attractor indices of Algorithm 1, line 5.
    """
    network, sigma = similarities.network, similarities.sigma
    edges = _Edges(network.sources, network.targets, sigma, cores)
    marked = np.empty(len(sigma), bool)
    over_edges(partial(_mark_reaching, edges, marked), len(sigma))
    _keep_best(edges, np.flatnonzero(marked), np.full(len(cores), -1), marked)
    return marked


@kernel
def _mark_reaching(edges: _Edges, marked: Bools, start: int, stop: int) -> None:
    """Mark the edges along which one end reaches the other above that one's own CS. O(m)."""
    sources, targets, sigma, cores = edges
    for edge in range(np.uint64(start), np.uint64(stop)):
        one, other = cores[np.uint32(sources[edge])], cores[np.uint32(targets[edge])]
        marked[edge] = min(sigma[edge], max(one, other)) > min(one, other)


@kernel
def _keep_best(edges: _Edges, reaching: Ints, best: Ints, marked: Bools) -> None:
    """Of the `reaching` edges, leave only each border's best one marked. O(m).

    best: (n,) each node's best edge so far, or -1. A node's edges come in the order of the ids.
    """
    sources, targets, sigma, cores = edges
    for edge in reaching:
        u, v = sources[edge], targets[edge]
        border = u if cores[u] < cores[v] else v
        rival, best[border] = best[border], edge
        if rival >= 0:
            ours = min(sigma[edge], max(cores[u], cores[v]))
            theirs = min(sigma[rival], max(cores[sources[rival]], cores[targets[rival]]))
            if (ours, sigma[edge]) <= (theirs, sigma[rival]):
                best[border] = rival
            marked[rival + edge - best[border]] = False
