"""The weights of the weighted LFR benchmark (Lancichinetti and Fortunato, 2009).

A node's strength, the sum of its weights, is its degree to a power. A given share of that
strength lies on the edges that leave its group. Not every node can have both, so the weights are
fitted, and then the edges between groups are scaled together until the mean share is right.
"""

from dataclasses import replace

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.support.arrays import Bools, Floats
from gskeleton.support.errors import InputError

_ROUNDS = 30
_TOLERANCE = 0.02
_LEAST_SHARE = 1e-6  # An edge must have a positive weight, so this stands in for a share of 0.


def with_lfr_weights(network: Network, leaving: Bools, mixing: float, exponent: float) -> Network:
    """`leaving` marks the edges between groups, which get the share `mixing` of the weight."""
    share = min(max(mixing, _LEAST_SHARE), 1 - _LEAST_SHARE)
    strength = network.strengths(np.ones(network.edge_count)) ** exponent
    has_outer, has_inner = (
        network.strengths(edges.astype(float)) > 0 for edges in (leaving, ~leaving)
    )
    outer_share = np.where(has_outer & has_inner, share, has_outer)
    outer = _fitted(network, leaving, strength * outer_share)
    inner = _fitted(network, ~leaving, strength * (1 - outer_share))

    linked = has_outer | has_inner
    outside, inside = network.strengths(outer)[linked], network.strengths(inner)[linked]

    def mean_share(factor: float) -> float:
        return float(np.mean(factor * outside / (factor * outside + inside)))

    low, high = 1e-3, 1e3
    for _ in range(_ROUNDS):
        factor = (low * high) ** 0.5
        low, high = (factor, high) if mean_share(factor) < share else (low, factor)
    if abs(mean_share(factor) - mixing) > _TOLERANCE:
        raise InputError(
            f"weight_mixing cannot be {mixing:g} here, because too many nodes have all their edges "
            "inside their group, or all outside it. Move mixing closer to weight_mixing."
        )
    return replace(network, weights=inner + factor * outer)


def _fitted(network: Network, edges: Bools, targets: Floats) -> Floats:
    """(m,) weights on the marked edges, and 0 elsewhere, that sum to about each node's target."""
    weights: Floats = edges.astype(float)
    for _ in range(_ROUNDS):
        sums = network.strengths(weights)
        change = np.sqrt(targets / np.where(sums > 0, sums, 1))
        weights = weights * change[network.sources] * change[network.targets]
    return weights
