"""How sure a clustering is, by any method: each cluster's support, and each node's certainty."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from gskeleton.core.consensus.runs import runs_of
from gskeleton.core.consensus.support import find_support
from gskeleton.core.partition import Partition
from gskeleton.core.walk.sharpening import sharpened
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, Ints

VERDICTS = ("shaky", "between", "solid")
_BOUNDS = 0.5, 0.75  # of support, between the verdicts (Hennig, 2007)
_DECIMALS = 4

_known: WeakKeyDictionary[Partition, "Sureness"] = WeakKeyDictionary()


class Sureness(NamedTuple):
    """`Certainty`, in the public interface, has the definitions."""

    support: Floats  # (clusters,)
    certainty: Floats  # (n,) NaN for a node in no cluster
    second: Ints  # (n,) each node's next best cluster, or -1

    @property
    def grades(self) -> Ints:
        """(clusters,) places in `VERDICTS`."""
        return np.searchsorted(_BOUNDS, self.support, side="right")

    @property
    def verdicts(self) -> list[str]:
        return [VERDICTS[grade] for grade in self.grades.tolist()]

    def describe(self) -> str:
        shaky, _, solid = np.bincount(self.grades, minlength=len(VERDICTS)).tolist()
        if len(self.support) < 2:
            return (
                f"The one cluster is {self.verdicts[0]}" if self.verdicts else "There is no cluster"
            )
        text = f"{solid:,} of {len(self.support):,} clusters {'is' if solid == 1 else 'are'} solid"
        return f"{text}, {shaky:,} shaky" if shaky else text


def find_sureness(partition: Partition) -> Sureness:
    """The first call for a network makes the runs of the consensus, unless they are at hand."""
    if partition not in _known:
        runs = runs_of(partition.network, partition.similarities.weighted).finished()
        labels = np.empty_like(partition.labels)
        labels[runs.nodes] = partition.labels
        support = find_support(runs, labels)
        pull = sharpened(runs.network, runs.weights, runs.labels[:, support.asked].T)
        second = _next_best(runs.network, labels, pull)[runs.nodes]
        rounded = support.clusters.round(_DECIMALS), support.nodes[runs.nodes].round(_DECIMALS)
        _known[partition] = Sureness(*rounded, second)
    return _known[partition]


def _next_best(network: Network, labels: Ints, pull: Floats) -> Ints:
    """(n,) the other cluster to which each node's edges have the highest sum of `pull`, or -1."""
    crossing = np.flatnonzero(labels[network.sources] != labels[network.targets])
    sources, targets = network.sources[crossing], network.targets[crossing]
    nodes, clusters = np.append(sources, targets), labels[np.append(targets, sources)]
    width, useful = int(labels.max(initial=0)) + 1, clusters >= 0
    keys = nodes[useful].astype(np.int64) * width + clusters[useful]
    pairs, pair_of = np.unique(keys, return_inverse=True)
    sums = np.bincount(pair_of, np.tile(pull[crossing], 2)[useful], len(pairs))
    # The last assignment to a node stands, so the highest sum goes last.
    pairs, second = pairs[np.lexsort((-pairs, sums))], np.full(len(labels), -1)
    second[pairs // width] = pairs % width
    return second
