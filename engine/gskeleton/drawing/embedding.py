"""A neighbour embedding: edges pull their ends together, and random nodes push each other away.

It is the descent of UMAP, run on the network's own edges. See Böhm, Berens and Kobak,
"Attraction-repulsion spectrum in neighbor embeddings", 2022. UMAP's pull fades with distance,
which tears even a regular grid into pieces. Here an edge of any length keeps a steady pull.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.drawing.components import Components
from gskeleton.graph.adjacency import Adjacency, NeighbourLists
from gskeleton.graph.network import Network
from gskeleton.graph.weights import unit_free
from gskeleton.support.arrays import Array, Floats, Ints
from gskeleton.support.kernels import is_worth_threads, kernel, over_nodes, uniform

_PULLS = 2  # how many of its edges pull on a node in each round
_PUSHES = 3  # how many random nodes push it after each pull
_STEADY_PULL, _PUSH = 0.2, 4.0
_MOST_ROUNDS, _FEWEST_ROUNDS = 1000, 60
_NODE_ROUNDS = 36_000_000  # A larger network gets fewer rounds, to stay near this product.
_ROUGH_SHARE = 0.2  # of that work goes into a layout that is only the start of another
# The push has the range 1, which leaves room for the groups of about so many nodes. In a larger
# network the range grows, and the whole layout with it, during the first rounds.
_ROOM_FOR, _GROWTH, _GROWING_ROUNDS = 2000, 0.35, 0.7
_WEIGHT_STEPS = 16
# A small network takes many rounds in one call, because on a busy server each return from a
# kernel waits for the GIL, and that wait is longer than a round.
_ROUNDS_AT_ONCE = 100


class _Peers(NamedTuple):
    """Node u is pushed by the nodes `members[first[u]:first[u] + size[u]]`: its component."""

    members: Ints  # (n,)
    first: Ints  # (n,)
    size: Ints  # (n,)


class _Descent(NamedTuple):
    reaches: Floats  # (rounds + 1,) the range of the push
    positions: Array  # (2, n, 2) A round reads one half and writes the other, in turns.


def embed(
    network: Network,
    adjacency: Adjacency,
    components: Components,
    start: Floats,
    progress: Callable[[float], object],
    *,
    rough: bool = False,
) -> Floats:
    """(n, 2) positions. Each component is laid out on its own, so they lie over each other.

    A round reads only the positions of the round before, and a node's random numbers depend only
    on the node and the round. The number of threads therefore cannot change the result.
    """
    n, labels = network.node_count, components.labels
    lists = adjacency.with_values(_pull_chances(network))
    lists = lists._replace(values=np.append(0.0, np.cumsum(lists.values)))
    peers = _Peers(components.members, components.starts[labels], components.sizes[labels])
    work = _NODE_ROUNDS * (_ROUGH_SHARE if rough else 1)
    rounds = int(np.clip(work / n, _FEWEST_ROUNDS, _MOST_ROUNDS))
    widest = 1.0 if rough else max(1, n / _ROOM_FOR) ** _GROWTH
    reaches = widest ** np.minimum(1, np.arange(rounds + 1) / rounds / _GROWING_ROUNDS)
    descent = _Descent(reaches, np.array((start, start), np.float32))
    if not is_worth_threads(adjacency.offsets[-1]):
        for first in range(0, rounds, _ROUNDS_AT_ONCE):
            end = min(first + _ROUNDS_AT_ONCE, rounds)
            _run_rounds(lists, peers, descent, first, end)
            progress(end / rounds)
    else:
        for number in range(rounds):
            over_nodes(partial(_move, lists, peers, descent, number), adjacency.offsets)
            progress((number + 1) / rounds)
    return np.asarray(descent.positions[rounds % 2], np.float64)


def _pull_chances(network: Network) -> Floats:
    """(m,) each edge's share of the weight at its one end, plus its share at the other."""
    weights = rounded_weights(network)
    strengths = network.strengths(weights)
    return weights / strengths[network.sources] + weights / strengths[network.targets]


def rounded_weights(network: Network) -> Floats:
    """(m,) weights of at most 1 that are the same in any unit."""
    if network.weights is None:
        return np.ones(network.edge_count)
    return unit_free(network.weights, _WEIGHT_STEPS)


@kernel
def _run_rounds(
    lists: NeighbourLists, peers: _Peers, descent: _Descent, first: int, end: int
) -> None:
    for number in range(first, end):
        _move(lists, peers, descent, number, np.int64(0), len(peers.first))


@kernel
def _move(
    lists: NeighbourLists, peers: _Peers, descent: _Descent, number: int, start: int, stop: int
) -> None:
    """Move each of these nodes once, in the round with this number. O(log degree) for a node.

    lists: its values are the running sum of the slots' chances, with a 0 in front.
    """
    offsets, neighbours, running = lists
    reaches, positions = descent
    before, after = positions[number % 2], positions[1 - number % 2]
    rate, reach = 1 - number / (len(reaches) - 1), reaches[number]
    growth = np.float32(reaches[number + 1] / reach)
    strength, narrowness = _PUSH * rate / reach, 1 / reach**2
    for u in range(start, stop):
        x, y = float(before[u, 0]), float(before[u, 1])
        first, end = offsets[u], offsets[u + 1]
        draw = (number * len(before) + u) * _PULLS * (1 + _PUSHES)
        for _ in range(_PULLS if end > first else 0):
            wanted = running[first] + uniform(draw) * (running[end] - running[first])
            slot, span = first, end - first
            while span > 1:
                half = span // 2
                slot += half if running[slot + half] <= wanted else 0
                span -= half
            dx, dy = before[neighbours[slot], 0] - x, before[neighbours[slot], 1] - y
            nearness = 1 / (1 + dx * dx + dy * dy)
            pull = min(0.5, rate * (nearness + _STEADY_PULL * np.sqrt(nearness)))
            x, y = x + pull * dx, y + pull * dy
            push_x = push_y = 0.0
            for i in range(1, 1 + _PUSHES):
                v = peers.members[peers.first[u] + int(uniform(draw + i) * peers.size[u])]
                dx, dy = x - before[v, 0], y - before[v, 1]
                push = strength / (1 + narrowness * (dx * dx + dy * dy)) ** 2 if v != u else 0.0
                push_x, push_y = push_x + push * dx, push_y + push * dy
            x, y, draw = x + push_x, y + push_y, draw + 1 + _PUSHES
        after[u, 0], after[u, 1] = np.float32(x) * growth, np.float32(y) * growth
