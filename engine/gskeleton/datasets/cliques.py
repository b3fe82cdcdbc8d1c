"""Cliques with a few links: the resolution limit (Fortunato and Barthélemy, 2007), and chaining."""

import numpy as np

from gskeleton.datasets.numbered import numbered_network
from gskeleton.datasets.size_limits import check_size
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Ints


def ring(*, groups: int = 30, size: int = 5) -> Network:
    check_size(groups * size, groups * (size * (size - 1) / 2 + 1))
    firsts = size * np.arange(groups)
    links = np.column_stack((firsts + size - 1, np.roll(firsts, -1)))
    edges = np.concatenate((_cliques(firsts, size), links))
    return numbered_network(groups * size, edges, group=np.repeat(np.arange(groups), size))


def pairwise(*, size: int = 20, small: int = 5) -> Network:
    """The second large clique is linked to all the others, and the small ones to each other."""
    check_size(2 * (size + small), size**2 + small**2)
    a, b, c, d = 0, size, 2 * size, 2 * size + small
    links = np.array([(a, b), (b + 1, c), (b + min(2, size - 1), d), (c + 1, d + 1)])
    edges = np.concatenate((_cliques([a, b], size), _cliques([c, d], small), links))
    return numbered_network(
        d + small, edges, group=np.repeat(np.arange(4), (size, size, small, small))
    )


def dumbbell(*, size: int = 5, path: int = 5) -> Network:
    check_size(2 * size + path, size**2 + path)
    along = np.arange(size - 1, size + path)
    edges = np.concatenate((_cliques([0, size + path], size), np.column_stack((along, along + 1))))
    return numbered_network(2 * size + path, edges, group=np.repeat((0, -1, 1), (size, path, size)))


def _cliques(firsts: Ints | list[int], size: int) -> Ints:
    pairs = np.column_stack(np.triu_indices(size, 1))
    return np.add.outer(firsts, pairs).reshape(-1, 2)
