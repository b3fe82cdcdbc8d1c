"""Louvain's moves: a node goes to the neighbouring cluster that gains the most modularity.

Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities in large networks", 2008.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gskeleton.graph.adjacency import NeighbourLists
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.kernels import kernel
from gskeleton.support.prefetching import prefetch

# So many visits ahead, a node's own numbers are fetched, then its edges, and then its neighbours'
# clusters. Each step needs what the one before has fetched.
_LATER = 12
_SOON = 6
_NEXT = 2
_IN_CACHE = 20_000  # With up to so many clusters, fetching ahead gains nothing.


class MoveScratch(NamedTuple):
    link: Floats  # (clusters,) zeros; the weight from the current node to each cluster
    linked: Ints  # (clusters + 1,) the clusters in which that weight is not zero
    queue: Ints  # (n,) a ring buffer of the nodes that wait for a visit
    queued: Bools  # (n,) whether a node is in it
    inside: Floats  # (n,) at least so much of a node's weight stays in its cluster; 0 if unknown


class ByPart(NamedTuple):
    nodes: Ints  # sorted by part. Those with no edge to another part may be left out.
    leads_out: Bools  # by place in `nodes`, whether that node turned out to have such an edge
    slot_of: Ints  # by part, where its latest link was written; at first -1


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
        labels, n = _renumbered(labels).astype(np.int32), len(labels)
        if self.strength.any():
            totals = np.bincount(labels, self.strength, n).astype(np.float64)
            queue = (np.arange(n) if order is None else order).astype(np.int32)
            scratch = MoveScratch(
                np.zeros(n), np.empty(n + 1, np.int32), queue, np.ones(n, bool), np.zeros(n)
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
        nodes = np.argsort(parts, kind="stable").astype(np.int32)
        by_part = ByPart(nodes, np.empty(len(nodes), bool), np.full(count, -1))
        add_up_links(self.lists, parts.astype(np.int32), by_part, coarse)
        return LouvainGraph(
            lists=NeighbourLists(offsets, neighbours[: offsets[-1]], weights[: offsets[-1]]),
            strength=np.bincount(parts, self.strength, count).astype(np.float64),
        )


def _renumbered(labels: Ints) -> Ints:
    return np.asarray((np.cumsum(np.bincount(labels) > 0) - 1)[labels])


@kernel
def add_up_links(
    fine: NeighbourLists, parts: Ints, by_part: ByPart, coarse: NeighbourLists
) -> None:
    """Add up the links between parts, and write them into `coarse`. O(m).

    `coarse` needs as much room as `fine`, since a part's links are first listed one by one.
    """
    (offsets, neighbours, weights), (nodes, leads_out, slot_of) = fine, by_part
    new_offsets, new_neighbours, new_weights = coarse
    listed, end, last = np.uint64(0), 0, len(nodes) - 1
    for place in range(len(nodes)):
        prefetch(offsets, nodes[min(place + _LATER, last)])
        soon = offsets[np.uint32(nodes[min(place + _SOON, last)])]
        prefetch(neighbours, soon)
        prefetch(weights, soon)
        node, before = np.uint32(nodes[place]), listed
        part = parts[node]
        for slot in range(np.uint64(offsets[node]), np.uint64(offsets[node + 1])):
            other = parts[neighbours[slot]]
            # It is written and then kept or not, since a branch here could not be predicted.
            new_neighbours[listed], new_weights[listed] = other, weights[slot]
            listed += np.uint64(other != part)
        leads_out[place] = listed > before
        if place < last and parts[np.uint32(nodes[place + 1])] == part:
            continue
        start = end
        for slot in range(np.uint64(start), listed):
            other, weight = new_neighbours[slot], new_weights[slot]
            is_new = slot_of[other] < start
            slot_of[other] = target = end if is_new else slot_of[other]
            new_neighbours[np.uint64(end)], new_weights[np.uint64(end)] = other, 0
            new_weights[np.uint64(target)] += weight
            end += is_new
        new_offsets[part + 1], listed = end, np.uint64(end)
    for part in range(len(slot_of)):  # A part that had no node in the list has no link.
        new_offsets[part + 1] = max(new_offsets[part + 1], new_offsets[part])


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
    front, waiting, is_large = 0, n, len(link) > _IN_CACHE
    while waiting:
        node = np.uint32(queue[np.uint64(front)])
        if is_large and waiting > _LATER:  # This only fetches memory for the next visits.
            later = np.uint32(queue[np.uint64(front + _LATER - n * (front + _LATER >= n))])
            prefetch(offsets, later)
            prefetch(labels, later)
            prefetch(strength, later)
            prefetch(inside, later)
            soon = np.uint32(queue[np.uint64(front + _SOON - n * (front + _SOON >= n))])
            prefetch(neighbours, offsets[soon])
            prefetch(weights, offsets[soon])
            prefetch(cluster_strength, labels[soon])
            prefetch(link, labels[soon])
            after = np.uint32(queue[np.uint64(front + _NEXT - n * (front + _NEXT >= n))])
            if not inside[after]:  # It will not be passed over.
                for slot in range(np.uint64(offsets[after]), np.uint64(offsets[after + 1])):
                    prefetch(link, labels[neighbours[slot]])
                    prefetch(cluster_strength, labels[neighbours[slot]])
        front, waiting, queued[node] = (front + 1) * (front + 1 < n), waiting - 1, False
        home = best = np.uint32(labels[node])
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
        best_link, pull = link[home], penalty * strength[node]
        for place in range(np.uint64(count)):
            cluster = np.uint32(linked[place])
            own, link[cluster] = link[cluster], 0.0
            gain = own - pull * cluster_strength[cluster]
            best = cluster if gain > best_gain else best
            best_link = own if gain > best_gain else best_link
            best_gain = max(best_gain, gain)
        inside[node] = best_link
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
