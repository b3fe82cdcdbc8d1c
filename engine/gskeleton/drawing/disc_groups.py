"""Splits groups of discs that are too many to place at once into well-linked parts."""

import numpy as np

from gskeleton.drawing.discs import Links
from gskeleton.graph.adjacency import NeighbourLists
from gskeleton.graph.louvain import LouvainGraph, symmetric_matrix
from gskeleton.support.arrays import Ints


def split_groups(links: Links, groups: Ints, capacity: int) -> Ints:
    """(n,) part numbers. In a group within the capacity, each disc is a part of its own."""
    n = len(groups)
    crowded = (np.bincount(groups) > capacity)[groups]
    inner = crowded[links.a] & (groups[links.a] == groups[links.b])
    a, b, weights = links.only(inner)
    parts = _louvain(n, Links(a, b, weights), capacity)

    # What is left in scraps, such as the leaves of a star, is bundled by the part it leans on.
    scrap = crowded & (np.bincount(parts)[parts] <= capacity // 20)
    leans_on = np.zeros(parts.max() + 1, np.int64)
    leans_on[parts[a]], leans_on[parts[b]] = parts[b], parts[a]
    scraps = np.flatnonzero(scrap)
    scraps = scraps[np.lexsort((parts[scraps], leans_on[parts[scraps]], groups[scraps]))]
    rank = np.arange(len(scraps)) - np.searchsorted(groups[scraps], groups[scraps])
    parts[scraps] = n + groups[scraps] * n + rank // capacity
    return np.unique(parts, return_inverse=True)[1]


def _louvain(n: int, links: Links, capacity: int) -> Ints:
    """Louvain's method, with no cluster of more than `capacity` discs."""
    matrix = symmetric_matrix(n, *links)
    lists = NeighbourLists(
        matrix.indptr.astype(np.int64), matrix.indices.astype(np.uint32), matrix.data
    )
    return LouvainGraph(lists, matrix.sum(axis=1), capacity=capacity).merge_parts(np.arange(n), 0.5)
