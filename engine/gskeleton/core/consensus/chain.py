"""One chain of Louvain's method: it goes down the resolutions, each started from the one before."""

import numpy as np

from gskeleton.graph.adjacency import Adjacency, NeighbourLists
from gskeleton.graph.louvain import MoveScratch, add_up_links, move_queued
from gskeleton.support.arrays import Array, Floats, Ints
from gskeleton.support.kernels import kernel, uniform


def run_chain(
    adjacency: Adjacency, weights: Array, noise: float, resolutions: Floats, seed: int, out: Ints
) -> None:
    """Write a partition for each of the descending resolutions into a column of the (n, r) `out`.

    Each weight is first multiplied by eˣ, with x drawn evenly from −`noise` to `noise`.
    """
    noisy: Array = np.empty(len(adjacency.neighbours), np.float32)
    lists = NeighbourLists(adjacency.offsets, adjacency.neighbours, noisy)
    strength = np.zeros(len(out))
    _add_noise(lists, weights, noise, seed, strength)
    order = np.random.default_rng(seed).permutation(len(out))
    _descend(lists, strength, resolutions / strength.sum(), order, out)


@kernel
def _add_noise(
    lists: NeighbourLists, weights: Floats, noise: float, seed: int, strength: Floats
) -> None:
    """From the weight in each slot, fill the lists' values and the strengths. O(m)."""
    offsets, neighbours, values = lists
    for node in range(len(strength)):
        for slot in range(offsets[node], offsets[node + 1]):
            other = int(np.int64(neighbours[slot]))
            draw = uniform(((min(node, other) * len(strength) + max(node, other)) << 8) + seed)
            values[slot] = weights[slot] * np.exp(np.float32(noise * (2 * draw - 1)))
            strength[node] += values[slot]


@kernel
def _descend(
    lists: NeighbourLists, strength: Floats, penalties: Floats, order: Ints, out: Ints
) -> None:
    """At each resolution whole clusters move and merge, and then single nodes move. O(m) each."""
    every_node = np.arange(len(order))
    labels = _moved(lists, strength, penalties[0], every_node.copy(), order)
    volumes: Array = strength
    coarse, parts = lists, labels
    for rung in range(len(penalties)):
        while True:
            count = parts.max() + 1
            coarse, volumes = _contracted(coarse, parts, count), np.bincount(parts, volumes)
            parts = _moved(coarse, volumes, penalties[rung], np.arange(count), np.arange(count))
            if parts.max() + 1 == count:
                break
            labels = parts[labels]
        # In the order of memory, which on a large network is several times as fast.
        merged, labels = labels, _moved(lists, strength, penalties[rung], labels.copy(), every_node)
        out[:, rung] = labels
        parts = np.arange(count)
        if (labels != merged).any():  # Otherwise the coarse network still holds.
            coarse, volumes, parts = lists, strength, labels


@kernel
def _moved(
    lists: NeighbourLists, strength: Floats, penalty: float, labels: Ints, order: Ints
) -> Ints:
    """As `LouvainGraph.move_nodes`, but it overwrites the labels."""
    n = len(labels)
    scratch = MoveScratch(np.zeros(n), np.empty(n, np.int64), order.copy(), np.ones(n, np.bool_))
    move_queued(lists, strength, np.bincount(labels, strength, n), penalty, labels, scratch)
    numbers: Ints = np.cumsum(np.bincount(labels) > 0) - 1
    return numbers[labels]


@kernel
def _contracted(lists: NeighbourLists, parts: Ints, count: int) -> NeighbourLists:
    """The lists of `LouvainGraph.contracted`."""
    starts, by_part = np.cumsum(np.bincount(parts)), np.empty(len(parts), np.int64)
    for node in range(len(parts) - 1, -1, -1):
        starts[parts[node]] -= 1
        by_part[starts[parts[node]]] = node
    room = min(lists.offsets[-1], count * count)
    coarse = NeighbourLists(
        np.zeros(count + 1, np.int64), np.empty(room, np.uint32), np.empty(room, np.float32)
    )
    add_up_links(lists, parts, by_part, np.full(count, -1), coarse)
    return coarse
