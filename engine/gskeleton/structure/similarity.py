"""Structural similarity σ: how much of their surroundings an edge's two ends share.

Γ(u) is u with its neighbours, and w(u, u) = 1.

    cosine    Σ w(u,x)·w(v,x) over Γ(u) ∩ Γ(v), divided by the two vectors' lengths
    jaccard   Σ min(w(u,x), w(v,x)) / Σ max(w(u,x), w(v,x))
    scaled    unweighted cosine × w / w_max
    boosted   unweighted cosine × (1 + w / w_max)
"""

import math
from dataclasses import dataclass

import numpy as np

from gskeleton.arrays import Array, Floats, Ints, read_only
from gskeleton.errors import InputError
from gskeleton.kernels import AHEAD, kernel, over_edges, over_nodes, prefetch
from gskeleton.network import Network
from gskeleton.structure.adjacency import Adjacency, adjacency_of
from gskeleton.structure.threshold import DECIMALS
from gskeleton.wording import quoted

# Each similarity, and the highest value that it can take.
CEILINGS = {"cosine": 1.0, "jaccard": 1.0, "scaled": 1.0, "boosted": 2.0}
_LISTS_AHEAD = 6


@dataclass(frozen=True, eq=False)
class Similarities:
    """σ on every edge of a network. It does not depend on μ, so one serves them all."""

    network: Network
    name: str
    weighted: bool
    adjacency: Adjacency
    sigma: Floats  # (m,)

    @property
    def ceiling(self) -> float:
        return CEILINGS[self.name]

    @property
    def weights(self) -> Floats:
        """(m,) the weights in use: all 1 where the network's own are ignored."""
        own = self.network.weights
        return own if own is not None and self.weighted else np.ones(self.network.edge_count)

    def around(self, node: int) -> tuple[Ints, Floats]:
        """A node's neighbours and their σ: the most similar first, and then in id order."""
        offsets, neighbours, edges = self.adjacency
        slots = slice(offsets[node], offsets[node + 1])
        order = np.argsort(-self.sigma[edges[slots]], kind="stable")
        return neighbours[slots][order], self.sigma[edges[slots]][order]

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
            f"The weights are far from 1 (median {median:.3g}). Weighted {self.name} gives each "
            "node the weight 1 to itself, so the result depends on their unit."
        )


def similarities_of(network: Network, name: str = "cosine", weighted: bool = True) -> Similarities:
    """Compute σ, rounded to 12 decimals so that values equal on paper are equal in memory."""
    if not isinstance(name, str) or name not in CEILINGS:
        raise InputError(f"There is no similarity {quoted(name)}. Choose {', '.join(CEILINGS)}.")
    adjacency = adjacency_of(network)
    weights = network.weights if weighted else None
    if name in ("cosine", "jaccard"):
        sigma = _overlap(network, adjacency, weights, jaccard=name == "jaccard")
    else:
        sigma = _overlap(network, adjacency, None, jaccard=False)
        share = 1.0 if weights is None else weights / weights.max(initial=0)
        sigma *= share if name == "scaled" else 1 + share
    over_edges(lambda a, b: np.round(sigma[a:b], DECIMALS, out=sigma[a:b]), len(sigma))
    return Similarities(network, name, weights is not None, adjacency, read_only(sigma))


def _overlap(
    network: Network, adjacency: Adjacency, weights: Floats | None, *, jaccard: bool
) -> Floats:
    """(m,) cosine or Jaccard similarity, not yet rounded."""
    n = network.node_count
    if weights is None:
        slot_weights = None
        mass = 1.0 + adjacency.degrees
    else:
        slot_weights = adjacency.by_slot(weights)
        terms = weights if jaccard else weights**2
        mass = 1.0 + network.strengths(terms)
    sigma = np.empty(network.edge_count)

    def task(start: int, stop: int) -> None:
        scratch = np.zeros(n, np.uint8), *np.empty((2, n), np.uint32), np.empty(n)
        _compare_neighbourhoods(*adjacency, slot_weights, mass, jaccard, *scratch, sigma, start, stop)

    over_nodes(task, adjacency.offsets)
    return sigma


@kernel
def _compare_neighbourhoods(
    offsets: Ints,
    neighbours: Ints,
    edges: Ints,
    weights: Floats | None,
    mass: Floats,
    jaccard: bool,
    marks: Array,
    owned: Ints,
    matches: Ints,
    row: Floats,
    sigma: Floats,
    start: int,
    stop: int,
) -> None:
    """Write σ for each edge whose end of higher degree lies in `start:stop`.

    That end marks its neighbours once, and the other end's list is scanned for marks. This
    lists the edge's triangles in O(smaller degree), so a star costs no more than a path.

    weights: (2m,) by slot. mass: (n,) Σ over Γ(u) of w (Jaccard) or w² (cosine).
    marks: (n,) zeros, used as scratch and left as zeros. The next three are (n,) scratch too:
    the slots whose edges a node computes, those of the shared neighbours, and the node's weights.
    """
    final = len(neighbours) - 1
    for u in range(start, stop):
        first, last = offsets[u], offsets[u + 1]
        count = 0
        for slot in range(first, last):
            prefetch(offsets, neighbours[min(slot + 2 * AHEAD, final)])
            v = neighbours[slot]
            marks[v] = 1
            if weights is not None:
                row[v] = weights[slot]
            owned[count] = slot
            count += (offsets[v + 1] - offsets[v], v) < (last - first, u)

        for turn in range(-_LISTS_AHEAD, count):
            if turn + _LISTS_AHEAD < count:
                slot = owned[turn + _LISTS_AHEAD]
                v = neighbours[slot]
                prefetch(sigma, edges[slot])
                prefetch(mass, v)
                for line in range(3):
                    prefetch(neighbours, offsets[v] + 16 * line)
            if turn < 0:
                continue
            slot = owned[turn]
            v = neighbours[slot]
            others = range(np.uint64(offsets[v]), np.uint64(offsets[v + 1]))
            common = np.uint32(0)
            for other in others:
                if weights is not None:
                    matches[common] = other
                common = np.uint32(common + marks[neighbours[other]])

            # u and v lie in both neighbourhoods, which is where each sum starts.
            shared = 2.0 + common
            if weights is not None:
                shared = 2 * (min(1.0, weights[slot]) if jaccard else weights[slot])
                for match in range(common):
                    mine, yours = row[neighbours[matches[match]]], weights[matches[match]]
                    shared += min(mine, yours) if jaccard else mine * yours

            if jaccard:
                sigma[edges[slot]] = shared / (mass[u] + mass[v] - shared)
            else:
                # One division, so that equal fractions such as 2²/8 and 3²/18 give equal bits.
                sigma[edges[slot]] = math.sqrt(shared * shared / (mass[u] * mass[v]))
        for slot in range(first, last):
            marks[neighbours[slot]] = 0
