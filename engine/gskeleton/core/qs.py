"""The similarity-based modularity Qs (Sun et al., Section II), for any labels.

Qs = Σ over clusters of IS/TS − (DS/TS)². With s(u) = 1 + Σ σ on u's edges, TS sums s over all
nodes and DS over the cluster, and IS is the cluster's size plus twice the σ on its inner edges.
So σ(u, u) = 1 counts, only edges count, and unassigned nodes have no term. This is the reading
that gives the paper's Table II.
"""

from gskeleton.core.epsilon import DECIMALS
from gskeleton.core.labels import inner_weights, sum_by_cluster
from gskeleton.core.similarity import Similarities
from gskeleton.support.arrays import Ints


def compute_qs(similarities: Similarities, labels: Ints) -> float:
    """Qs of these labels, or 0 if there is no cluster. O(m)."""
    network, sigma = similarities.network, similarities.sigma
    if not (labels >= 0).any():
        return 0.0
    strength = 1 + network.strengths(sigma)
    inner = (labels >= 0).sum() + 2 * inner_weights(network, sigma, labels).sum()
    shares = sum_by_cluster(labels, strength) / strength.sum()
    return round(float(inner / strength.sum() - shares @ shares), DECIMALS) + 0.0
