"""Which edges are drawn, how wide and how faint. `web/canvas/backdrop.js` has the same rules."""

from collections.abc import Callable

import numpy as np

from gskeleton.core.similarity import Similarities, compute_similarities
from gskeleton.drawing import rules
from gskeleton.drawing.sizes import bounded_power
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints


def edge_order(network: Network, cosine: Callable[[], Similarities] | None = None) -> Ints:
    """(m,) the strongest edges first, and equal ones shuffled.

    The strongest are the heaviest. Without weights they are those whose ends share the most
    neighbours, by the cosine, which a caller may have at hand. No clustering goes into it.
    """
    order = np.random.default_rng(0).permutation(network.edge_count)
    strength = network.weights
    if strength is None or not len(strength) or np.ptp(strength) == 0:
        strength = (cosine() if cosine else compute_similarities(network)).sigma
    return order[np.argsort(-strength[order], kind="stable")]


def drawn_count(covers: Floats, zoom: float) -> int:
    """How many of the strongest edges are drawn. Each covers a share of the picture."""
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
