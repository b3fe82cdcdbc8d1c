"""Louvain's moves: a node goes to the neighbouring cluster that gains the most modularity.

Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities in large networks", 2008.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gskeleton.graph.adjacency import NeighbourLists
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.kernels import kernel


class MoveScratch(NamedTuple):
    link: Floats  # (n,) zeros; the weight from the current node to each cluster
    linked: Ints  # (n,) the clusters in which that weight is not zero
    queue: Ints  # (n,) a ring buffer of the nodes that wait for a visit
    queued: Bools  # (n,) whether a node is in it
    inside: Floats  # (n,) at least so much of a node's weight stays in its cluster; 0 if unknown


@dataclass(frozen=True)
class LouvainGraph:
    """A weighted network whose nodes may stand for whole groups.

    Attributes:
        lists: each node's neighbours, and the weights of the edges to them.
        strength: (n,) each node's weighted degree, inner edges included.
    """

    lists: NeighbourLists
    strength: Floats

    def move_nodes(self, labels: Ints, resolution: float, order: Ints | None = None) -> Ints:
        """New labels from 0 up. Each node is visited, and then the neighbours of any that move.

        `order` is that of the first visits. By default it is the order of the nodes.
        """
        labels, n = _renumbered(labels), len(labels)
        if self.strength.any():
            totals = np.bincount(labels, self.strength, n).astype(np.float64)
            queue = np.arange(n) if order is None else order.astype(np.int64)
            scratch = MoveScratch(
                np.zeros(n), np.empty(n, np.int64), queue, np.ones(n, bool), np.zeros(n)
            )
            penalty = resolution / self.strength.sum()
            move_queued(self.lists, self.strength, totals, penalty, labels, scratch)
        return _renumbered(labels)

    def merge_parts(self, parts: Ints, resolution: float) -> Ints:
        """Louvain's method from these parts up: whole parts move, and then what they form."""
        coarse = self.contracted(parts)
        while len(coarse.strength):
            labels = coarse.move_nodes(np.arange(len(coarse.strength)), resolution)
            if labels.max() + 1 == len(labels):
                break
            parts, coarse = labels[parts], coarse.contracted(labels)
        return parts

    def inside_clusters(self, labels: Ints) -> "LouvainGraph":
        """Only the edges inside clusters, with the strengths of the whole."""
        offsets, neighbours, weights = self.lists
        inside = np.repeat(labels, np.diff(offsets)) == labels[neighbours]
        return replace(self, lists=self.lists._replace(values=np.where(inside, weights, 0.0)))

    def contracted(self, parts: Ints) -> "LouvainGraph":
        """One node for each of the parts, which are numbered from 0 up."""
        count = int(parts.max(initial=-1)) + 1
        offsets = np.zeros(count + 1, np.int64)
        neighbours, weights = np.empty_like(self.lists.neighbours), np.empty_like(self.lists.values)
        coarse = NeighbourLists(offsets, neighbours, weights)
        add_up_links(
            self.lists, parts, np.argsort(parts, kind="stable"), np.full(count, -1), coarse
        )
        return LouvainGraph(
            lists=NeighbourLists(offsets, neighbours[: offsets[-1]], weights[: offsets[-1]]),
            strength=np.bincount(parts, self.strength, count).astype(np.float64),
        )


def _renumbered(labels: Ints) -> Ints:
    return np.asarray((np.cumsum(np.bincount(labels) > 0) - 1)[labels])


@kernel
def add_up_links(
    fine: NeighbourLists, parts: Ints, by_part: Ints, slot_of: Ints, coarse: NeighbourLists
) -> None:
    """Add up the links between parts, and write them into `coarse`. O(m).

    by_part: the nodes, sorted by part. slot_of: by part, where its latest link was written.
    """
    offsets, neighbours, weights = fine
    new_offsets, new_neighbours, new_weights = coarse
    end = 0
    for node in by_part:
        part = parts[node]
        for slot in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
            other = parts[neighbours[slot]]
            if other == part:
                continue
            if slot_of[other] < new_offsets[part]:
                slot_of[other], new_neighbours[end], new_weights[end] = end, other, 0.0
                end += 1
            new_weights[slot_of[other]] += weights[slot]
        new_offsets[part + 1] = end


@kernel
def move_queued(
    lists: NeighbourLists,
    strength: Floats,
    cluster_strength: Floats,
    penalty: float,
    labels: Ints,
    scratch: MoveScratch,
) -> None:
    """Move the queued nodes until none gains. O(m) for each pass over the nodes.

    A node's gain in a cluster is its weight to it, less `penalty` times their two strengths.
    """
    offsets, neighbours, weights = lists
    link, linked, queue, queued, inside = scratch
    n = len(labels)
    front, waiting = 0, n
    while waiting:
        node = queue[front]
        front, waiting, queued[node] = (front + 1) * (front + 1 < n), waiting - 1, False
        home = best = labels[node]
        cost = penalty * strength[node] * (cluster_strength[home] - strength[node])
        if inside[node] - cost > strength[node] - inside[node]:
            continue  # All its other edges together could not pull it away.
        count = 0
        for slot in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
            cluster = np.uint32(labels[neighbours[slot]])
            # It is written and then kept or not, since a branch here could not be predicted.
            linked[np.uint64(count)] = cluster
            count += (link[cluster] == 0) & (weights[slot] > 0)
            link[cluster] += weights[slot]

        cluster_strength[home] -= strength[node]
        # The margin keeps rounding from passing a node back and forth for ever.
        best_gain = link[home] + strength[node] * (1e-9 - penalty * cluster_strength[home])
        inside[node] = link[home]
        for place in range(count):
            cluster = np.uint32(linked[place])
            gain = link[cluster] - penalty * strength[node] * cluster_strength[cluster]
            if gain > best_gain:
                best, best_gain, inside[node] = linked[place], gain, link[cluster]
            link[cluster] = 0.0
        cluster_strength[best] += strength[node]
        if best == home:
            continue
        labels[node] = best
        back = front + waiting - n * (front + waiting >= n)  # free, as this node has left the queue
        for slot in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
            other = neighbours[slot]
            inside[other] -= weights[slot] * (labels[other] == home)
            joins = (not queued[other]) & (labels[other] != best)
            queue[np.uint64(back)], queued[other] = other, queued[other] | joins
            waiting, back = waiting + joins, (back + joins) * (back + joins < n)
