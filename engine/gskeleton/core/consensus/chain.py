"""Chains of Louvain's method: each goes down the resolutions, and starts each from the one before.

The loops are written out, since numba takes seconds to compile numpy's own functions. One call does
much, since on a busy server each return to Python waits for the interpreter's lock.
"""

from typing import NamedTuple

import numpy as np

from gskeleton.graph.adjacency import NeighbourLists
from gskeleton.graph.louvain import ByPart, MoveScratch, add_up_links, move_queued
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel, uniform

_COARSER = 5  # halvings of the resolution


class Ladder(NamedTuple):
    """What all chains share. Chain c fills the columns c, c + `chains` and so on."""

    lists: NeighbourLists  # with 32-bit weights
    noise: float  # Each chain multiplies each weight by eˣ, with x drawn evenly within ± this.
    chains: int
    resolutions: Floats  # (partitions,) descending
    labels: Ints  # (n, partitions)


def run_chains(ladder: Ladder, chains: range) -> None:
    """Each visits the nodes in an order of its own."""
    n = len(ladder.labels)
    orders = np.array([np.random.default_rng(chain).permutation(n) for chain in chains], np.int32)
    _run_chains(ladder, chains.start, orders)


@kernel
def _run_chains(ladder: Ladder, first: int, orders: Ints) -> None:
    """At each resolution whole clusters move and merge, and then single nodes move. O(m) each."""
    n = len(ladder.labels)
    found = np.empty((len(ladder.resolutions) // ladder.chains, n), np.int32)
    for chain in range(first, first + len(orders)):
        lists, strength, total = _with_noise(ladder, chain)
        labels, inside, penalty = _counting(n), np.zeros(n), ladder.resolutions[chain] / total
        _move(lists, strength, penalty, labels, orders[chain - first].copy(), inside)
        coarse, volumes = _contracted(lists, strength, labels, inside)
        for rung in range(len(found)):
            column = chain + rung * ladder.chains
            penalty = ladder.resolutions[column] / total
            coarse, volumes = _merge(coarse, volumes, penalty, labels)
            # In the order of memory, which on a large network is several times as fast.
            before, has_changed = labels.copy(), False
            _move(lists, strength, penalty, labels, _counting(n), inside)
            for node in range(n):
                found[rung, node] = labels[node]
                has_changed |= labels[node] != before[node]
            if has_changed and rung + 1 < len(found):
                coarse, volumes = _contracted(lists, strength, labels, inside)
        for node in range(n):  # all at once, since the other threads write to the same rows
            for rung in range(len(found)):
                ladder.labels[node, chain + rung * ladder.chains] = found[rung, node]


@kernel
def coarsest(
    lists: NeighbourLists, strength: Floats, resolution: float, enough: float, seen: Ints
) -> float:
    """From this resolution down, the first at which the clusters' squared volumes are enough.

    The rows of `seen` get the labels of the first step, and those of a coarser one.
    """
    labels, total, step = _counting(len(strength)), 0.0, 0
    for each in strength:
        total += each
    while resolution > 1e-6:
        lists, strength = _merge(lists, strength, resolution / total, labels)
        for node in range(len(labels) if step <= _COARSER else 0):
            seen[min(step, 1), node] = labels[node]
        squares, step = 0.0, step + 1
        for each in strength:
            squares += each * each
        if squares >= enough:
            break
        resolution /= 2 if resolution > 2 else 2**0.5
    return resolution


@kernel
def _with_noise(ladder: Ladder, seed: int) -> tuple[NeighbourLists, Floats, float]:
    """The lists with this chain's weights, each node's strength, and their sum. O(m)."""
    offsets, neighbours, weights = ladder.lists
    n, total = len(offsets) - 1, 0.0
    noisy, strength = np.empty_like(weights), np.empty(n)
    owners, noise = np.empty(len(noisy), np.uint32), ladder.noise
    for node in range(n):
        for slot in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
            owners[slot] = node
    for slot in range(len(noisy)):  # In a loop of its own, several slots are drawn at a time.
        node, other = int(np.int64(owners[slot])), int(np.int64(neighbours[slot]))
        draw = uniform(((min(node, other) * n + max(node, other)) << 8) + seed)
        noisy[slot] = noise * (2 * draw - 1)
    for slot in range(len(noisy)):
        noisy[slot] = weights[slot] * np.exp(noisy[slot])
    for node in range(n):
        own = 0.0
        for slot in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
            own += noisy[slot]
        strength[node], total = own, total + own
    return NeighbourLists(offsets, neighbours, noisy), strength, total


@kernel
def _merge(
    coarse: NeighbourLists, volumes: Floats, penalty: float, labels: Ints
) -> tuple[NeighbourLists, Floats]:
    """Louvain's method from the network of these labels' clusters up. Returns the last network."""
    while True:
        parts, inside = _counting(len(volumes)), np.zeros(len(volumes))
        if _move(coarse, volumes, penalty, parts, parts.copy(), inside) == len(parts):
            return coarse, volumes
        for node in range(len(labels)):
            labels[node] = parts[np.uint32(labels[node])]
        coarse, volumes = _contracted(coarse, volumes, parts, inside)


@kernel
def _move(
    lists: NeighbourLists,
    strength: Floats,
    penalty: float,
    labels: Ints,
    queue: Ints,
    inside: Floats,
) -> int:
    """As `LouvainGraph.move_nodes`, but in place. Returns the number of clusters."""
    n, room, count = len(labels), _label_count(labels), 0
    totals, numbers, queued = np.zeros(room), np.zeros(room, np.int32), np.empty(n, np.bool_)
    for node in range(n):
        totals[np.uint32(labels[node])] += strength[node]
        queued[node] = True
    scratch = MoveScratch(np.zeros(room), np.empty(room + 1, np.int32), queue, queued, inside)
    move_queued(lists, strength, totals, penalty, labels, scratch)
    for node in range(n):
        numbers[np.uint32(labels[node])] = 1
    for label in range(room):
        numbers[label], count = count, count + numbers[label]
    for node in range(n if count < room else 0):
        labels[node] = numbers[np.uint32(labels[node])]
    return count


@kernel
def _contracted(
    lists: NeighbourLists, strength: Floats, parts: Ints, inside: Floats
) -> tuple[NeighbourLists, Floats]:
    """As `LouvainGraph.contracted`.

    It passes over each node whose whole strength is known to be `inside`, and notes further ones.
    """
    count = _label_count(parts)
    volumes, starts = np.zeros(count), np.zeros(count + 1, np.int64)
    for node in range(len(parts)):
        volumes[np.uint32(parts[node])] += strength[node]
        starts[np.uint32(parts[node] + 1)] += inside[node] < strength[node]
    slot_of = np.empty(count, np.int64)
    for part in range(count):
        starts[part + 1] += starts[part]
        slot_of[part] = -1
    listed = starts[count]
    nodes, leads_out = np.empty(listed + 1, np.int32), np.empty(listed, np.bool_)
    for node in range(len(parts)):
        own, is_listed = np.uint32(parts[node]), inside[node] < strength[node]
        nodes[np.uint64(starts[own] if is_listed else listed)] = node
        starts[own] += is_listed
    room = lists.offsets[-1]  # Most of it is never touched, and takes no memory.
    coarse = NeighbourLists(
        np.zeros(count + 1, np.int64), np.empty(room, np.uint32), np.empty(room, lists.values.dtype)
    )
    add_up_links(lists, parts, ByPart(nodes[:listed], leads_out, slot_of), coarse)
    for place in range(listed):
        if not leads_out[place]:
            inside[np.uint32(nodes[place])] = strength[np.uint32(nodes[place])]
    return coarse, volumes


@kernel
def _label_count(labels: Ints) -> int:
    highest = np.int32(-1)
    for node in range(len(labels)):
        highest = max(highest, labels[node])
    return int(highest) + 1


@kernel
def _counting(count: int) -> Ints:
    numbers = np.empty(count, np.int32)
    for number in range(count):
        numbers[number] = number
    return numbers
