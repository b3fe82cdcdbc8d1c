"""Which edges are drawn, how wide and how faint. `web/canvas/backdrop.js` has the same rules."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from gskeleton.core.partition import Partition
from gskeleton.core.similarity import Similarities, compute_similarities
from gskeleton.drawing import rules
from gskeleton.drawing.sizes import bounded_power
from gskeleton.graph.network import Network
from gskeleton.quality.between import ranked_hubs
from gskeleton.support.arrays import Array, Floats, Ints
from gskeleton.support.kernels import kernel

_LINKS = 24  # So many of the heaviest links between clusters are drawn.
_TIES_OF_A_LINK = 4  # The heaviest link shows so many edges, and lighter ones fewer.
_HUBS = 60  # So many of the hubs that bridge the most show their ties.
_CLUSTERS_OF_A_HUB = 6  # Each has a tie to at most so many clusters.
# With more edges, finding the ties would hold up each release of the slider.
_TIES_UP_TO = 500_000


class Ties(NamedTuple):
    """Edges that show how the clusters connect, as places in the `edge_order`."""

    edges: Ints
    hubs: Ints  # by edge, the hub whose label it goes with, or -1 if it is always drawn


def edge_order(network: Network, cosine: Callable[[], Similarities] | None = None) -> Ints:
    """(m,) each node's strongest edge first, then each node's second strongest, and so on.

    So any first part of it is spread over the network as the nodes are. The strongest are the
    heaviest. Without weights they are those whose ends share the most neighbours, by the cosine,
    which a caller may have at hand. Equal ones are shuffled, and no clustering goes into it.
    """
    draw = np.random.default_rng(0)
    shuffled = draw.permutation(network.edge_count)
    strength = network.weights
    if strength is None or not len(strength) or np.ptp(strength) == 0:
        strength = (cosine() if cosine else compute_similarities(network)).sigma
    strongest = shuffled[np.argsort(-strength[shuffled], kind="stable")]
    ranks = np.empty(network.edge_count, np.uint8)
    _rank(
        network.sources, network.targets, strongest, np.zeros(network.node_count, np.int64), ranks
    )
    # In the first shuffle, the edges that won a tie at a node with many edges all stand early.
    draw.shuffle(shuffled)
    return shuffled[np.argsort(ranks[shuffled], kind="stable")]


@kernel
def _rank(sources: Ints, targets: Ints, strongest: Ints, seen: Ints, ranks: Array) -> None:
    """Give each edge the better of its two places among its ends' edges, up to 255. O(m)."""
    for edge in strongest:
        u, v = sources[edge], targets[edge]
        ranks[edge] = min(seen[u], seen[v], 255)
        seen[u] += 1
        seen[v] += 1


def main_ties(partition: Partition, order: Ints) -> Ties:
    """The first edges of the heaviest links, and one from each leading hub into its clusters."""
    network, labels = partition.network, partition.labels
    if not rules.FEWEST_EDGES < network.edge_count <= _TIES_UP_TO:
        return Ties(order[:0], order[:0])
    sources, targets = network.sources[order], network.targets[order]
    here, there = labels[sources], labels[targets]
    crossing = np.flatnonzero((here >= 0) & (there >= 0) & (here != there))
    pairs = np.minimum(here, there) * len(labels) + np.maximum(here, there)
    links = np.unique(pairs[crossing], return_inverse=True)[1]
    weights = np.bincount(
        links, None if network.weights is None else network.weights[order[crossing]]
    )
    counts = np.bincount(links)
    found = [
        (edge, -1)
        for link in np.lexsort((-counts, -weights))[:_LINKS]
        for edge in crossing[links == link][
            : math.ceil(_TIES_OF_A_LINK * (weights[link] / weights.max()))
        ]
    ]
    is_leading = np.zeros(len(labels), bool)
    is_leading[hubs := ranked_hubs(partition)[:_HUBS]] = True
    ends, clusters = np.column_stack((sources, targets)), np.maximum(here, there)
    near, side = np.nonzero(is_leading[ends] & (clusters >= 0)[:, None])
    ends = ends[near, side]
    ranks = np.empty(len(labels), np.int64)
    ranks[hubs] = np.arange(len(hubs))
    keys = ranks[ends] * len(labels) + clusters[near]
    keys, firsts, sizes = np.unique(keys, return_index=True, return_counts=True)
    owners = keys // len(labels)
    # Each hub's clusters lie together. Sorted by size, its first few are the ones that get a tie.
    is_kept = np.arange(len(keys)) - np.searchsorted(owners, owners) < _CLUSTERS_OF_A_HUB
    chosen = firsts[np.lexsort((-sizes, owners))[is_kept]]
    found += zip(near[chosen].tolist(), ends[chosen].tolist(), strict=True)
    return Ties(*np.array(found, np.int64).reshape(-1, 2).T)


def drawn_count(covers: Floats, zoom: float) -> int:
    """How many of the first edges are drawn. Each covers a share of the picture."""
    fitting = int(np.searchsorted(covers.cumsum(), rules.EDGE_COVER * max(1, zoom) ** 2, "right"))
    return min(len(covers), max(rules.FEWEST_EDGES, fitting))


def edge_widths(network: Network) -> Floats:
    """(m,) widths that grow with the weight, in steps of a quarter. The median weight gets 1."""
    if network.weights is None or not network.edge_count:
        return np.ones(network.edge_count)
    ratios = np.exp((np.log(network.weights) - np.log(np.median(network.weights))).clip(-50, 50))
    return np.asarray(
        np.maximum(0.5, np.round(4 * ratios ** bounded_power(ratios.max(), 0.75)) / 4)
    )


def edge_opacities(cover: float, chosen: float) -> tuple[float, float]:
    """The opacity of one edge of width 1, and that of all edges together.

    `cover` is how many times over the edges would cover the picture. The second limit keeps a
    dense network from becoming a solid mass.
    """
    cover = max(cover, 1e-6)
    single, layer = (
        min(most, max(least, factor / cover**power))
        for factor, power, least, most in (rules.EDGE_OPACITY, rules.LAYER_OPACITY)
    )
    if chosen < 0.5:
        return single, 2 * chosen * layer
    return single ** (2 - 2 * chosen), layer ** (2 - 2 * chosen)
