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

from gskeleton.arrays import Floats, Ints
from gskeleton.structure.cores import attracting_edges
from gskeleton.structure.similarity import Similarities
from gskeleton.structure.spanning import Edges, maximum_forest
from gskeleton.structure.threshold import descending_order


class Forest(NamedTuple):
    """The CCMST's edges, from the highest level down."""

    sources: Ints
    targets: Ints
    ccs: Floats
    levels: Floats


def core_connectivity(
    similarities: Similarities, cores: Floats, edges: Ints | slice = slice(None)
) -> Floats:
    """The CCS of these edges, or of all."""
    network = similarities.network
    ends = np.minimum(cores[network.sources[edges]], cores[network.targets[edges]])
    return np.asarray(np.minimum(ends, similarities.sigma[edges]))


def ccmst_of(similarities: Similarities, cores: Floats) -> Forest:
    network, attracting = similarities.network, attracting_edges(similarities, cores)
    edges = Edges(network.sources, network.targets, similarities.sigma, attracting, cores)

    chosen = maximum_forest(edges)
    levels = edges.levels(chosen)
    order = descending_order(levels)
    ccs, chosen = core_connectivity(similarities, cores, chosen)[order], chosen[order]
    return Forest(network.sources[chosen], network.targets[chosen], ccs, levels[order])
