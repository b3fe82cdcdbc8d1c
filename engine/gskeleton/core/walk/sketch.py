"""The walk. Each node holds a few numbers, which it averages with its neighbours' again and again.

They start as random signs. After t steps they are a random projection of where a walker from
that node may be after t steps, so the angle between two nodes' numbers compares their walkers.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.walk.sharpening import partition_ladder, sharpened
from gskeleton.graph.adjacency import Adjacency, NeighbourLists
from gskeleton.graph.connected import component_labels
from gskeleton.graph.network import Network
from gskeleton.graph.weights import unit_free
from gskeleton.support.arrays import Array, Floats, Ints
from gskeleton.support.kernels import kernel, over_edges, over_nodes
from gskeleton.support.prefetching import prefetch

REACHES = (4, 8, 16, 32, 64, 128)
GRADES = 10_000  # σ is a whole number of ten-thousandths, as it is only an estimate.
_WIDTH = 48  # numbers for each node
_STAY = 0.3  # the chance that a walker does not move in a step
_MOST_STEPS = 16  # A longer stage is done in so many steps with momentum.
_SAME_WITHIN = 0.02  # of a right angle. Nodes that differ by less are as alike as can be.
_KEPT_MEAN = 0.03  # See `_centre`.
_WEIGHT_STEPS = 256


class Stage(NamedTuple):
    """The state of the walk at one reach."""

    reach: int
    grades: Array  # (m,) σ times `GRADES`
    partitions: list[Ints]  # (runs, n) for each resolution that sharpened the edges


class _Step(NamedTuple):
    """A new row is `own` × its row + `around` × its neighbours' mean − `earlier` × its last row."""

    now: Array  # (n, width)
    other: Array  # (n, width) It holds the last rows, and gets the new ones.
    own: float
    around: float
    earlier: float


def walk_stages(
    network: Network, adjacency: Adjacency, weighted: bool, reach: int = REACHES[-1]
) -> Iterator[Stage]:
    """The stages up to `reach`. Each doubles the walk, and halves the partitions' resolution."""
    weights = np.ones(network.edge_count)
    if weighted and network.weights is not None:
        weights = unit_free(network.weights, _WEIGHT_STEPS)
    ends = [*(each for each in REACHES if each < reach), reach]
    ladder = partition_ladder(network, adjacency, weights, min(len(ends), len(REACHES)) + 1)
    components = component_labels(network.node_count, network.sources, network.targets)
    rows = np.random.default_rng(0).integers(0, 2, (network.node_count, _WIDTH), np.int8)
    rows, done = 2 * rows.astype(np.float32) - 1, 0
    for number, end in enumerate(ends):
        partitions = ladder[max(0, number - 1) : number + 2]
        sharp = sharpened(network, weights, np.vstack(partitions))
        strength = network.strengths(sharp)
        if not done:
            rows /= np.sqrt(np.where(strength > 0, strength, 1), dtype=np.float32)[:, None]
        _centre(rows, strength, components)
        rows = _walked(rows, adjacency.with_values(sharp), end - done)
        done = end
        del sharp
        yield Stage(end, _graded(network, _blended(rows, adjacency, weights)), partitions)


def _walked(rows: Array, lists: NeighbourLists, length: int) -> Array:
    steps, other = min(length, _MOST_STEPS), rows.copy()
    momentum = 1 - steps / length
    for _ in range(steps):
        step = _Step(rows, other, _STAY + momentum, 1 - _STAY, momentum)
        over_nodes(partial(_average, lists, step), lists.offsets)
        rows, other = other, rows
    return rows


def _blended(rows: Array, adjacency: Adjacency, weights: Floats) -> Array:
    """Each node's direction, mixed half and half with its neighbours' along the unsharpened edges.

    Sharpening ties every node to some group. This step shows again whose edges go everywhere.
    """
    directions = rows / np.maximum(_lengths(rows), 1e-30).astype(np.float32)[:, None]
    step = _Step(directions, np.zeros_like(rows), 0.5, 0.5, 0.0)
    over_nodes(partial(_average, adjacency.with_values(weights), step), adjacency.offsets)
    return step.other


def _lengths(rows: Array) -> Floats:
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", rows, rows, dtype=np.float64)))


def _graded(network: Network, rows: Array) -> Array:
    lengths = np.maximum(_lengths(rows), 1e-30)
    grades = np.empty(network.edge_count, np.uint16)
    compare = partial(_compare, network.sources, network.targets, rows, lengths, grades)
    over_edges(compare, len(grades))
    return grades


@kernel
def _centre(rows: Array, strength: Floats, components: Ints) -> None:
    """Replace each component's mean, which says nothing about groups, by a small constant. O(n).

    The mean is where all its walkers end up. With none of it left, the nodes of a clique would
    differ by noise alone. With the constant, they become alike once the walkers have mixed.
    """
    count = components.max() + 1 if len(components) else 0
    volumes, means = np.zeros(count), np.zeros((count, rows.shape[1]))
    for u in range(len(rows)):
        volumes[components[u]] += strength[u]
        for i in range(rows.shape[1]):
            means[components[u], i] += strength[u] * rows[u, i]
    for u in range(len(rows)):
        volume = volumes[components[u]]
        for i in range(rows.shape[1] if volume > 0 else 0):
            rows[u, i] += _KEPT_MEAN / math.sqrt(volume) - means[components[u], i] / volume


@kernel
def _average(lists: NeighbourLists, step: _Step, start: int, stop: int) -> None:
    """One step of the walk for these nodes. O(width) for each of their edges."""
    offsets, neighbours, weights = lists
    now, other = step.now, step.other
    flat, total, last = now.reshape(-1), np.empty(_WIDTH, np.float32), len(neighbours) - 1
    own, earlier = np.float32(step.own), np.float32(step.earlier)
    for u in range(start, stop):
        total[:] = 0
        strength = 0.0
        for slot in range(offsets[u], offsets[u + 1]):
            soon = np.int64(neighbours[min(slot + 8, last)]) * _WIDTH
            for line in range(0, _WIDTH, 16):
                prefetch(flat, soon + line)
            row, weight = now[neighbours[slot]], np.float32(weights[slot])
            strength += weights[slot]
            for i in range(_WIDTH):
                total[i] += weight * row[i]
        share = np.float32(step.around / strength if strength > 0 else 0)
        for i in range(_WIDTH if strength > 0 else 0):
            other[u, i] = own * now[u, i] + share * total[i] - earlier * other[u, i]


@kernel
def _compare(
    sources: Ints, targets: Ints, rows: Array, lengths: Floats, grades: Array, start: int, stop: int
) -> None:
    """σ for these edges: 1 for rows that point the same way, 0 from a right angle on. O(width)."""
    flat = rows.reshape(-1)
    for edge in range(start, stop):
        for line in range(0, _WIDTH, 16):
            prefetch(flat, np.int64(targets[min(edge + 6, stop - 1)]) * _WIDTH + line)
        u, v = sources[edge], targets[edge]
        here, there, even, odd = rows[u], rows[v], 0.0, 0.0
        for i in range(0, _WIDTH, 2):
            even += np.float64(here[i]) * there[i]
            odd += np.float64(here[i + 1]) * there[i + 1]
        cosine = min(1.0, max(0.0, (even + odd) / (lengths[u] * lengths[v])))
        sigma = (1 - math.acos(cosine) / (math.pi / 2)) / (1 - _SAME_WITHIN)
        grades[edge] = round(GRADES * min(1.0, sigma))
