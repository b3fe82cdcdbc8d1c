"""Qs and Newman's Q of any labels. Both sum inner weight over total, less the squared share."""

import numpy as np

from gskeleton.arrays import Floats, Ints
from gskeleton.network import Network
from gskeleton.structure.similarity import Similarities
from gskeleton.structure.threshold import DECIMALS


def qs_of(similarities: Similarities, labels: Ints) -> float:
    """Qs: σ(u, u) = 1 counts, only edges count, and unassigned nodes have no term."""
    network, sigma = similarities.network, similarities.sigma
    if not (labels >= 0).any():
        return 0.0
    strength = 1 + network.strengths(sigma)
    inner = (labels >= 0).sum() + 2 * inner_weights(network, sigma, labels).sum()
    shares = totals_of(labels, strength) / strength.sum()
    return round(float(inner / strength.sum() - shares @ shares), DECIMALS) + 0.0


def newman_q(network: Network, weights: Floats, labels: Ints) -> float:
    """Newman's modularity, with each unassigned node as a cluster of its own; 0 with no edges."""
    if not len(weights):
        return 0.0
    shares = totals_of(with_singletons(labels), network.strengths(weights)) / (2 * weights.sum())
    return float(inner_weights(network, weights, labels).sum() / weights.sum() - shares @ shares)


def inner_weights(network: Network, weights: Floats, labels: Ints) -> Floats:
    """(clusters,) the weight of the edges inside each."""
    ours = labels[network.sources]
    inside = np.where(ours == labels[network.targets], ours, -1)
    return totals_of(inside, weights, int(labels.max(initial=-1)) + 1)


def totals_of(labels: Ints, values: Floats, count: int = 0) -> Floats:
    """(clusters,) the sum of the values that have each label from 0 up."""
    return np.bincount(labels + 1, values, count + 1)[1:].astype(np.float64)


def with_singletons(labels: Ints) -> Ints:
    """Each unassigned node gets a label of its own."""
    outside = labels < 0
    return np.where(outside, labels.max(initial=-1) + np.cumsum(outside), labels)
