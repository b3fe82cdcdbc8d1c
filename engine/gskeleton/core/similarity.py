"""Structural similarity σ: how much of their surroundings an edge's two ends share.

Γ(u) is u with its neighbours, and w(u, u) = 1. The cosine is Sun et al., Definition 1. `scaled`
and `boosted` are equations 25 and 26 of the 2012 thesis on weighted SCAN.

    cosine    Σ w(u,x)·w(v,x) over Γ(u) ∩ Γ(v), divided by the two vectors' lengths
    jaccard   Σ min(w(u,x), w(v,x)) / Σ max(w(u,x), w(v,x))
    scaled    unweighted cosine × w / w_max
    boosted   unweighted cosine × (1 + w / w_max)

`consensus` and `walk` have packages of their own, and `any_similarity` gives any of the six.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.epsilon import DECIMALS
from gskeleton.core.shared_neighbours import compare_neighbourhoods
from gskeleton.graph.adjacency import Adjacency, build_adjacency
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints, LockedArrays, read_only
from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted

# Each similarity, and the highest value that it can take.
CEILINGS = {
    "cosine": 1.0,
    "consensus": 1.0,
    "jaccard": 1.0,
    "scaled": 1.0,
    "boosted": 2.0,
    "walk": 1.0,
}
OUR_OWN = ("consensus", "walk")  # They compare no neighbourhoods, and exist only on the edges.


class Picks(NamedTuple):
    """The score by which the consensus picks ε. Row i holds for `eps[i - 1] < ε ≤ eps[i]`."""

    eps: Floats
    scores: Floats
    automatic: float
    stops: tuple[float, ...]  # the scales that are worth a look, ascending, with the pick

    def at(self, eps: float | Floats) -> Floats:
        return np.append(self.scores, 0.0)[np.searchsorted(self.eps, eps)]


@dataclass(frozen=True, eq=False)
class Similarities(LockedArrays):
    """σ on every edge of a network. It does not depend on μ, so one serves them all.

    Attributes:
        reach: for `walk`, the length of the walk.
        picks: for `consensus`, unless the network has no edges.
    """

    network: Network
    name: str
    weighted: bool
    adjacency: Adjacency
    sigma: Floats  # (m,)
    reach: int | None = None
    picks: Picks | None = None

    def __post_init__(self) -> None:
        read_only(self.sigma)

    @property
    def ceiling(self) -> float:
        return CEILINGS[self.name]

    @property
    def settings(self) -> dict[str, str | int]:
        """The entries that a result's settings have for it."""
        return {"similarity": self.name} | ({} if self.reach is None else {"reach": self.reach})

    @property
    def weights(self) -> Floats:
        """(m,) the weights in use: all 1 where the network's own are ignored."""
        own = self.network.weights
        return own if own is not None and self.weighted else np.ones(self.network.edge_count)

    def around(self, node: int) -> tuple[Ints, Floats]:
        """A node's neighbours and their σ: the most similar first, and then in id order. O(m)."""
        offsets, neighbours, runs, targets = self.adjacency
        lower, higher = np.flatnonzero(targets[: runs[node]] == node), slice(*runs[node : node + 2])
        sigma = np.concatenate((self.sigma[lower], self.sigma[higher]))
        order = np.argsort(-sigma, kind="stable")
        return neighbours[offsets[node] + order], sigma[order]

    def triangles(self) -> Floats:
        """(m,) how many neighbours each edge's ends share. The plain cosine holds that count."""
        network = self.network
        if self.weighted or self.name != "cosine":
            return compute_similarities(network, weighted=False).triangles()
        sizes = self.adjacency.degrees + 1.0
        return np.asarray(
            np.rint(self.sigma * np.sqrt(sizes[network.sources] * sizes[network.targets])) - 2
        )

    @property
    def warning(self) -> str | None:
        """Says so if the weights' unit distorts σ, as it does when they dwarf w(u, u) = 1."""
        weights = self.network.weights
        if weights is None or not len(weights) or not self.weighted:
            return None
        median = float(np.median(weights))
        if self.name not in ("cosine", "jaccard") or 0.2 <= median <= 5:
            return None
        return (
            f"The weights are far from 1: a typical edge weighs {median:.3g}. The clusters then "
            f"depend on the weights' unit. Rescaling divides all weights by {median:.3g}."
        )


def compute_similarities(
    network: Network, name: str = "cosine", weighted: bool = True
) -> Similarities:
    """Compute σ, rounded to 12 decimals so that values equal on paper are equal in memory."""
    if not isinstance(name, str) or name not in CEILINGS or name in OUR_OWN:
        raise InputError(f"There is no similarity {quoted(name)}. Choose {', '.join(CEILINGS)}.")
    adjacency = build_adjacency(network)
    weights = network.weights if weighted else None
    compare = partial(compare_neighbourhoods, network, adjacency, jaccard=name == "jaccard")
    if name in ("cosine", "jaccard"):
        sigma = compare(weights, rounded=True)
    else:
        sigma = compare(None, rounded=False)
        share = 1.0 if weights is None else weights / weights.max(initial=0)
        sigma *= share if name == "scaled" else 1 + share
        np.round(sigma, DECIMALS, out=sigma)
    return Similarities(network, name, weights is not None, adjacency, sigma)
