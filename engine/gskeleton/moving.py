"""Single nodes moving to the neighbouring cluster with the best gain in Newman's modularity."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from gskeleton.arrays import Bools, Floats, Ints
from gskeleton.kernels import kernel


def symmetric_matrix(n: int, sources: Ints, targets: Ints, weights: Floats) -> Any:
    """A CSR matrix with each edge both ways, repeats added up, and loops left out."""
    from scipy.sparse import coo_array

    keep = sources != targets
    half = coo_array((weights[keep], (sources[keep], targets[keep])), shape=(n, n)).tocsr()
    return half + half.T


@dataclass(frozen=True)
class Mover:
    """A network in CSR form, each edge both ways, whose nodes may be whole groups.

    Attributes:
        strength: (n,) each node's weighted degree, inner edges included.
        load, capacity: no cluster grows past the capacity, counted in its nodes' load.
    """

    offsets: Ints
    neighbours: Ints
    weights: Floats
    strength: Floats
    load: Floats | None = None
    capacity: float = np.inf

    def moved(self, labels: Ints, resolution: float) -> Ints:
        """New labels from 0 up. Each node is visited, and then the neighbours of any that move."""
        labels, n = _renumbered(labels), len(labels)
        if self.strength.any():
            load = np.ones(n) if self.load is None else self.load
            _move(
                *(self.offsets, self.neighbours, self.weights, self.strength),
                *(np.bincount(labels, self.strength, n), resolution / self.strength.sum()),
                *(load, np.bincount(labels, load, n), float(self.capacity)),
                *(labels, np.zeros(n), np.empty(n, np.int64), np.arange(n), np.ones(n, bool)),
            )
        return _renumbered(labels)

    def merged(self, parts: Ints, resolution: float) -> Ints:
        """Louvain's method from these parts up: whole parts move, and then what they form."""
        level = self.contracted(parts)
        while len(level.strength):
            labels = level.moved(np.arange(len(level.strength)), resolution)
            if labels.max() + 1 == len(labels):
                break
            parts, level = labels[parts], level.contracted(labels)
        return parts

    def within(self, labels: Ints) -> "Mover":
        """Only the edges inside clusters, with the strengths of the whole."""
        inside = np.repeat(labels, np.diff(self.offsets)) == labels[self.neighbours]
        return replace(self, weights=self.weights * inside)

    def contracted(self, parts: Ints) -> "Mover":
        """One node for each of the parts, which are numbered from 0 up."""
        count = int(parts.max(initial=-1)) + 1
        offsets = np.zeros(count + 1, np.int64)
        neighbours, weights = np.empty_like(self.neighbours), np.empty_like(self.weights)
        fine = self.offsets, self.neighbours, self.weights
        _contract(
            *fine,
            parts,
            np.argsort(parts, kind="stable"),
            np.full(count, -1),
            offsets,
            neighbours,
            weights,
        )
        return replace(
            self,
            offsets=offsets,
            neighbours=neighbours[: offsets[-1]],
            weights=weights[: offsets[-1]],
            strength=np.bincount(parts, self.strength, count).astype(np.float64),
            load=np.bincount(parts, self.load, count).astype(np.float64),
        )


def _renumbered(labels: Ints) -> Ints:
    return np.asarray((np.cumsum(np.bincount(labels) > 0) - 1)[labels])


@kernel
def _contract(
    offsets: Ints,
    neighbours: Ints,
    weights: Floats,
    parts: Ints,
    by_part: Ints,
    slot_of: Ints,
    new_offsets: Ints,
    new_neighbours: Ints,
    new_weights: Floats,
) -> None:
    """Add up the links between parts into the last three arrays. O(m).

    by_part: the nodes, sorted by part. slot_of: by part, where its latest link was written.
    """
    end = 0
    for node in by_part:
        part = parts[node]
        for slot in range(offsets[node], offsets[node + 1]):
            other = parts[neighbours[slot]]
            if other == part:
                continue
            if slot_of[other] < new_offsets[part]:
                slot_of[other], new_neighbours[end], new_weights[end] = end, other, 0.0
                end += 1
            new_weights[slot_of[other]] += weights[slot]
        new_offsets[part + 1] = end


@kernel
def _move(
    offsets: Ints,
    neighbours: Ints,
    weights: Floats,
    strength: Floats,
    cluster_strength: Floats,
    penalty: float,
    load: Floats,
    cluster_load: Floats,
    capacity: float,
    labels: Ints,
    link: Floats,
    linked: Ints,
    queue: Ints,
    queued: Bools,
) -> None:
    """Work through a ring of nodes. A node gains link − penalty × the two strengths. O(m) a lap.

    link: (n,) zeros; scratch for a node's weight to each cluster, which `linked` lists.
    """
    n = len(labels)
    front, waiting = 0, n
    while waiting:
        node = queue[front]
        front, waiting, queued[node] = (front + 1) % n, waiting - 1, False
        count = 0
        for slot in range(offsets[node], offsets[node + 1]):
            cluster = labels[neighbours[slot]]
            if link[cluster] == 0 and weights[slot] > 0:
                linked[count] = cluster
                count += 1
            link[cluster] += weights[slot]

        home = best = labels[node]
        cluster_strength[home] -= strength[node]
        cluster_load[home] -= load[node]
        # The margin keeps rounding from passing a node back and forth for ever.
        best_gain = link[home] + strength[node] * (1e-9 - penalty * cluster_strength[home])
        for cluster in linked[:count]:
            gain = link[cluster] - penalty * strength[node] * cluster_strength[cluster]
            if gain > best_gain and cluster_load[cluster] + load[node] <= capacity:
                best, best_gain = cluster, gain
            link[cluster] = 0.0
        cluster_strength[best] += strength[node]
        cluster_load[best] += load[node]
        if best == home:
            continue
        labels[node] = best
        for other in neighbours[offsets[node] : offsets[node + 1]]:
            if not queued[other] and labels[other] != best:
                queue[(front + waiting) % n], queued[other] = other, True
                waiting += 1
