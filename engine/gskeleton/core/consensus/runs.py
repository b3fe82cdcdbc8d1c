"""`Runs`: many partitions of one network by Louvain's method, from fine to coarse."""

import threading
from collections.abc import Iterator
from functools import partial
from typing import cast
from weakref import WeakKeyDictionary

import numpy as np

from gskeleton.core.consensus.chain import Ladder, coarsest, run_chains
from gskeleton.graph.adjacency import NeighbourLists, build_adjacency
from gskeleton.graph.connected import component_labels
from gskeleton.graph.network import Network
from gskeleton.graph.numbering import by_structure, renumbered
from gskeleton.support.arrays import Bools, Floats, Ints, stable_order
from gskeleton.support.kernels import core_count, run_in_parallel, side_by_side

_RUNGS = 11  # the partitions of one chain
_FEWEST_CHAINS = 4  # for the largest networks, where each chain costs seconds
_MOST_CHAINS = 32  # for the smallest, where they cost little
_BUDGET = 6_000_000  # chains times the size of the network
# With less noise, chance groups look stable, and with more, faint groups are lost.
_LEAST_NOISE = 0.5
_NOISE = 2.4  # Few edges are weak evidence, so the noise is this over the root of the mean degree.
_FINEST = 128.0  # the highest resolution, unless the network is very large
_FINE_ENOUGH = 12.0  # A sparse network's resolutions may always rise to this.
# A very large network goes beyond `_FINEST`, to within this factor of the end.
_FARTHEST_BELOW = 16
_SPARSE_BELOW = 12  # a mean degree
_ALL_IN_ONE = 0.9  # The coarsest resolution puts this share of the pairs together.
_RENUMBERED_UP_TO = 300_000  # edges, up to which the nodes are numbered by their structure
_IN_ONE_GO_BELOW = 30_000  # edges, below which a core takes all of its chains in one call

_known: WeakKeyDictionary[Network, dict[bool, "Runs"]] = WeakKeyDictionary()


class Runs:
    """They are computed bit by bit, so that the app can show the progress. `runs_of` makes them.

    Attributes:
        is_linked: by node of the original, whether it has an edge. The others play no part.
        network: a copy that has only those nodes, and the weights in use. Up to a size it is
            renumbered by its structure, so that no result depends on what the nodes are called.
            A larger one is renumbered by cluster, so that neighbours lie close in memory.
        nodes, edges: pick each of the original's linked nodes and edges out of that copy's.
        labels: (n, partitions) by node of the copy. The finest partition comes first.
        resolutions: (partitions,) descending, each the same share of the one before.
    """

    is_linked: Bools
    labels: Ints
    resolutions: Floats
    network: Network
    nodes: Ints
    edges: Ints

    def __init__(self, network: Network, weighted: bool, most_chains: int) -> None:
        weights = network.weights if weighted else None
        self._given = Network(network.ids, network.sources, network.targets, weights)
        self.progress, self._most_chains = 0.0, most_chains
        self._at_once = core_count()  # tasks between two reports of the progress
        self._steps, self._turn = self._compute(), threading.Lock()

    def advance(self) -> float:
        """Do a part of the work, and return the share that is done."""
        with self._turn:
            try:
                self.progress = next(self._steps, 1.0)
            except BaseException:  # After Ctrl-C, half of the runs must not pass for all.
                self._steps = self._compute()
                raise
        return self.progress

    def finished(self) -> "Runs":
        self._at_once = _MOST_CHAINS  # Nobody waits for the progress, so no core waits for another.
        while self.progress < 1:
            self.advance()
        return self

    @property
    def weights(self) -> Floats:
        own = self.network.weights
        return np.ones(self.network.edge_count) if own is None else own

    @property
    def given_weights(self) -> Floats:
        """By edge of the copy, the weights in use as the file has them."""
        weights = np.ones(self.network.edge_count)
        if self._given.weights is not None:
            weights[self.edges] = self._given.weights
        return weights

    def window(self, factor: float) -> int:
        """How many neighbouring partitions span this factor of resolution."""
        count = np.log(factor) / np.log(self.resolutions[0] / self.resolutions[1])
        return int(np.clip(round(count), 1, len(self.resolutions)))

    def _compute(self) -> Iterator[float]:
        network = self._given
        m = network.edge_count
        tempered = None if network.weights is None or not m else _tempered(network.weights)
        self.is_linked, ends = _linked(network), (network.sources, network.targets)
        if not self.is_linked.all():
            numbers = np.cumsum(self.is_linked, dtype=np.int32) - 1
            ends = numbers[network.sources], numbers[network.targets]
        self.network = Network(network.ids[self.is_linked], *ends, tempered)
        if m <= _RENUMBERED_UP_TO:
            self.network, self.nodes, self.edges = by_structure(self.network, self.weights)
        ladder, order = _ladder(self.network, self.weights, self._most_chains)
        if m > _RENUMBERED_UP_TO:
            self.network, self.nodes, self.edges = renumbered(self.network, self.weights, order)
            ladder = ladder._replace(lists=_lists(self.network, self.weights))
        self.labels, self.resolutions = ladder.labels, ladder.resolutions
        together = -(-ladder.chains // core_count()) if m < _IN_ONE_GO_BELOW else 1
        tasks = [
            partial(run_chains, ladder, range(ladder.chains)[first : first + together])
            for first in range(0, ladder.chains if m else 0, together)
        ]
        done = 0
        while done < len(tasks):
            yield (done + 1) / (len(tasks) + 1)
            done += len(run_in_parallel(tasks[done : done + self._at_once], 200 * m))


def runs_of(network: Network, weighted: bool, most_chains: int = _MOST_CHAINS) -> Runs:
    """The same object for as long as the network exists. It may not be `finished` yet.

    The first call decides on the number of chains.
    """
    weighted = weighted and network.weighted
    return _known.setdefault(network, {}).setdefault(weighted, Runs(network, weighted, most_chains))


def usual_chains(network: Network) -> int:
    """A large network has more evidence in each run, and gets fewer."""
    return _chains(int(np.count_nonzero(_linked(network))), network.edge_count)


def _chains(nodes: int, edges: int) -> int:
    size = edges + 2 * nodes + 1
    return 2 * int(np.clip(_BUDGET / size, _FEWEST_CHAINS, _MOST_CHAINS) / 2)


def _linked(network: Network) -> Bools:
    is_linked = np.zeros(network.node_count, bool)
    is_linked[network.sources] = is_linked[network.targets] = True
    return is_linked


def _tempered(weights: Floats) -> Floats:
    """The square root keeps a few very heavy edges from deciding everything.

    The division frees them of their unit, and the rounding of the division's own error.
    """
    logs = np.log(weights)
    return np.asarray(np.exp(((logs - np.median(logs)) / 2).clip(-15, 15).round(5)))


def _ladder(network: Network, weights: Floats, most_chains: int) -> tuple[Ladder, Ints]:
    """The chains are offset, so that together they cover the resolutions evenly.

    It also returns the nodes in the order of the clusters that it has met on the way.
    """
    n, m = network.node_count, network.edge_count
    strength, seen = network.strengths(weights), np.zeros((2, n), np.int64)
    mean_degree = 2 * m / max(1, n)
    chains = min(most_chains, _chains(n, m))

    def bounds() -> tuple[float, float]:
        """The finest resolution, and the squared volumes at which the coarsest is reached."""
        volumes = np.bincount(component_labels(n, network.sources, network.targets), strength)
        finest = _finest(network, weights, strength, mean_degree)
        return finest, _ALL_IN_ONE * float(volumes @ volumes)

    if m:
        lists, found = side_by_side(partial(_lists, network, weights), bounds, m)
        high, enough = found
        low, count = min(high / 4, coarsest(lists, strength, high, enough, seen)), chains * _RUNGS
    else:  # There is nothing to run.
        lists, high, low, count = _lists(network, weights), 4.0, 1.0, 2
    resolutions = high * (low / high) ** ((np.arange(count) + 0.5) / count)
    labels = np.empty((n, count), np.int32)
    noise = max(_LEAST_NOISE, _NOISE / max(1, mean_degree) ** 0.5)
    return Ladder(lists, noise, chains, resolutions, labels), stable_order(seen[1] * n + seen[0])


def _lists(network: Network, weights: Floats) -> NeighbourLists:
    lists = build_adjacency(network).with_values(weights)
    return lists._replace(values=cast(Floats, lists.values.astype(np.float32)))


def _finest(network: Network, weights: Floats, strength: Floats, mean_degree: float) -> float:
    """The resolution at which half of the weight would still join two single nodes.

    In a sparse network that gives small trees, which every run finds, in pure noise too. So there
    the runs start coarser.
    """
    some = slice(None, None, 1 + len(weights) // 500_000)
    expected = strength[network.sources[some]] * strength[network.targets[some]] / strength.sum()
    ratios = weights[some] / expected
    order = np.argsort(ratios)
    running = np.cumsum(weights[some][order])
    joining = float(ratios[order[np.searchsorted(running, running[-1] / 2)]])
    if_sparse = max(_FINE_ENOUGH, joining * (mean_degree / _SPARSE_BELOW) ** 2)
    return min(joining, if_sparse, max(_FINEST, joining / _FARTHEST_BELOW))
