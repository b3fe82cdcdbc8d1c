"""Single nodes moving to the neighbouring cluster with the best gain in Newman's modularity."""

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


def move_nodes(
    offsets: Ints,
    neighbours: Ints,
    weights: Floats,
    strength: Floats,
    labels: Ints,
    resolution: float,
    *,
    load: Floats | None = None,
    capacity: float = np.inf,
) -> int:
    """Change `labels` in place, visiting each node and then the neighbours of those that moved.

    No cluster grows past `capacity`, counted in the nodes' `load`. Returns the number of moves.

    Args:
        offsets, neighbours, weights: the network in CSR form.
        labels: (n,) int64 cluster numbers, each below n.
    """
    n = len(labels)
    if not strength.any():
        return 0
    load = np.ones(n) if load is None else load
    return _move(
        *(offsets.astype(np.int64, copy=False), neighbours.astype(np.uint32, copy=False), weights),
        *(strength, np.bincount(labels, strength, n), resolution / strength.sum()),
        *(load, np.bincount(labels, load, n), float(capacity)),
        *(labels, np.zeros(n), np.empty(n, np.int64), np.arange(n), np.ones(n, bool)),
    )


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
) -> int:
    """Work through a ring of nodes. A node gains link − penalty × the two strengths. O(m) a lap.

    link: (n,) zeros; scratch for a node's weight to each cluster, which `linked` lists.
    """
    n = len(labels)
    front, waiting, moves = 0, n, 0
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
        moves += 1
        for other in neighbours[offsets[node] : offsets[node + 1]]:
            if not queued[other] and labels[other] != best:
                queue[(front + waiting) % n], queued[other] = other, True
                waiting += 1
    return moves
