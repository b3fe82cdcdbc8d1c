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
from gskeleton.support.kernels import inlined_kernel, is_worth_threads, kernel, over_nodes, uniform

_PULLS = 2  # how many of its edges pull on a node in each round
_PUSHES = 3  # how many random nodes push it after each pull
_STEADY_PULL = 0.2  # the part of an edge's pull that keeps its strength over a long distance
_PUSH = 4.0  # the strength with which other nodes push a node away
_FEWEST_ROUNDS = 60  # for the largest networks
_USUAL_ROUNDS = 500  # for as long as the work stays within the two bounds below
_MOST_ROUNDS = 1000  # for the smallest networks
_LEAST_WORK = 400_000  # Nodes times rounds. Up to here, more rounds cost too little to notice.
_MOST_WORK = 36_000_000  # Beyond this, a network gets fewer rounds, to bound the wait.
_ROUGH_SHARE = 0.1  # of that work goes into a layout that is only the start of another
_ROOM_FOR = 2000  # The push has the range 1, which leaves room for about so many nodes.
_GROWTH = 0.35  # In a larger network the range grows with this power of the excess.
_GROWING_ROUNDS = 0.7  # It grows, and the layout with it, during this share of the rounds.
_WEIGHT_STEPS = 16
# A small network takes many rounds in one call, because on a busy server each return from a
# kernel waits for the GIL, and that wait is longer than a round.
_ROUNDS_AT_ONCE = 100
_BATCH = 256  # nodes, whose working arrays fit into the fastest cache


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
    peers = _Peers(
        components.members.astype(np.uint32), components.starts[labels], components.sizes[labels]
    )
    work = np.clip(_USUAL_ROUNDS * n, _LEAST_WORK, _MOST_WORK * (_ROUGH_SHARE if rough else 1))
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

    The nodes go through each step in batches, so that the processor can do several at a time.

    lists: its values are the running sum of the slots' chances, with a 0 in front.
    """
    reaches, positions = descent
    before, after = positions[number % 2], positions[1 - number % 2]
    rate, reach = 1 - number / (len(reaches) - 1), reaches[number]
    growth = np.float32(reaches[number + 1] / reach)
    x, y = np.empty(_BATCH, np.float32), np.empty(_BATCH, np.float32)
    chances, drawn = np.empty((1 + _PUSHES, _BATCH)), np.empty((1 + _PUSHES, _BATCH), np.uint32)
    others = np.empty((1 + _PUSHES, 3, _BATCH), np.float32)
    for first in range(start, stop, _BATCH):
        count = min(_BATCH, stop - first)
        old, new = before[first : first + count], after[first : first + count]
        for i in range(count):
            x[i], y[i] = old[i, 0], old[i, 1]
        for pull in range(_PULLS):
            for k in range(1 + _PUSHES):
                for i in range(count):
                    turn = (number * len(before) + first + i) * _PULLS + pull
                    chances[k, i] = uniform(turn * (1 + _PUSHES) + k)
            _draw_neighbours(lists, first, chances[0, :count], drawn[0])
            for k in range(1, 1 + _PUSHES):
                _draw_peers(peers, first, chances[k, :count], drawn[k])
            for k in range(1 + _PUSHES):  # All draws come first, so that these look-ups overlap.
                for i in range(count):
                    v = drawn[k, i]
                    others[k, 0, i], others[k, 1, i] = before[v, 0], before[v, 1]
                for i in range(count):
                    others[k, 2, i] = drawn[k, i] != np.uint32(first + i)
            _pull_and_push(x[:count], y, others, rate, reach)
        for i in range(count):
            new[i, 0], new[i, 1] = x[i] * growth, y[i] * growth


@inlined_kernel
def _draw_neighbours(lists: NeighbourLists, first: int, chances: Floats, drawn: Ints) -> None:
    """For each node from `first` on, a neighbour that pulls it. One that has none draws itself.

    `chances` has a random number for each node, and is overwritten.
    """
    offsets, neighbours, running = lists.offsets[first:], lists.neighbours, lists.values
    count, widest = len(chances), 0
    slots, spans = np.empty(count, np.uint64), np.empty(count, np.uint64)
    for i in range(count):
        slots[i], spans[i] = offsets[i], offsets[i + 1] - offsets[i]
        widest = max(widest, offsets[i + 1] - offsets[i])
    for i in range(count):
        low = running[slots[i]]
        chances[i] = low + chances[i] * (running[slots[i] + spans[i]] - low)
    while widest > 1:  # All binary searches advance together.
        for i in range(count):
            half = spans[i] >> np.uint64(1)
            slots[i] += half * np.uint64(running[slots[i] + half] <= chances[i])
            spans[i] -= half
        widest -= widest // 2
    for i in range(count):
        drawn[i] = neighbours[slots[i]] if spans[i] else first + i


@inlined_kernel
def _draw_peers(peers: _Peers, first: int, chances: Floats, drawn: Ints) -> None:
    """For each node from `first` on, one of its component that pushes it."""
    members, starts, sizes = peers.members, peers.first[first:], peers.size[first:]
    for i in range(len(chances)):
        drawn[i] = starts[i] + int(chances[i] * sizes[i])
    if sizes[0] < len(members):  # With one component, each member stands at its own number.
        for i in range(len(chances)):
            drawn[i] = members[drawn[i]]


@kernel
def _pull_and_push(x: Array, y: Array, others: Array, rate: float, reach: float) -> None:
    """All is in 32 bits, so that the processor does twice as many nodes at a time.

    others: (1 + pushes, 3, batch) x, y, and 0 if the node has drawn itself or else 1.
    """
    strength, narrowness = np.float32(_PUSH * rate / reach), np.float32(1 / reach**2)
    one, most, steady = np.float32(1), np.float32(0.5), np.float32(_STEADY_PULL)
    for i in range(len(x)):
        dx, dy = others[0, 0, i] - x[i], others[0, 1, i] - y[i]
        nearness = one / (one + dx * dx + dy * dy)
        pull = min(most, np.float32(rate) * (nearness + steady * np.sqrt(nearness)))
        x[i], y[i] = x[i] + pull * dx, y[i] + pull * dy
    for i in range(len(x)):
        push_x = push_y = np.float32(0)
        for k in range(1, 1 + _PUSHES):
            dx, dy = x[i] - others[k, 0, i], y[i] - others[k, 1, i]
            farness = one + narrowness * (dx * dx + dy * dy)
            push = others[k, 2, i] * strength / (farness * farness)
            push_x, push_y = push_x + push * dx, push_y + push * dy
        x[i], y[i] = x[i] + push_x, y[i] + push_y
