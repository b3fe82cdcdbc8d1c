"""`Partition`: the clusters, hubs and outliers that any method returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from gskeleton.core.corrections import Correction
from gskeleton.core.labels import first_members
from gskeleton.core.levels import Levels
from gskeleton.core.roles import Role
from gskeleton.core.similarity import Similarities
from gskeleton.core.tree import Tree
from gskeleton.graph.deriving import NewNodes, derived
from gskeleton.graph.filtering import as_part_of
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Array, Bools, Floats, Ints, LockedArrays, objects, read_only
from gskeleton.support.settings import SYMBOLS
from gskeleton.support.wording import counted

_ROLE_NAMES = objects([role.name.lower() for role in Role])


@dataclass(frozen=True, eq=False, repr=False)
class Partition(LockedArrays):
    """One clustering, as plain data. The public `Clustering` presents it.

    Attributes:
        similarities: σ, by which the partition is scored, and through it the network.
        settings: those that the method ran with.
        labels: (n,) cluster numbers, from 0 for the largest; -1 is "no cluster".
        role_codes: (n,) each node's `Role`.
        eps: the threshold, or None if the method has none.
        tree: set if the clusters come from its hierarchy.
        cluster_eps: (clusters,) set if each cluster has an ε of its own.
        levels: set if the method is hierarchical.
        method_notes: what the method has to say about this result.
        corrections: what a person has changed. `start` is then the result before that.
        cluster_ids: as `ids`, unless those are the clusters' numbers.
        given_names: by id, for groups that came with their names.
        given_homes: (n,) what decides the families, if that was stored or corrected.
    """

    similarities: Similarities
    method: str
    settings: Mapping[str, Any]
    labels: Ints
    role_codes: Ints
    core_similarity: Floats
    qs: float
    eps: float | None = None
    tree: Tree | None = None
    cluster_eps: Floats | None = None
    levels: "Levels[Partition] | None" = None
    method_notes: tuple[str, ...] = ()
    corrections: tuple[Correction, ...] = ()
    start: "Partition | None" = None
    cluster_ids: Ints | None = None
    given_names: Mapping[int, str] = field(default_factory=dict)
    given_homes: Ints | None = None

    def __post_init__(self) -> None:
        read_only(self.labels)

    @property
    def network(self) -> Network:
        return self.similarities.network

    @cached_property
    def roles(self) -> Array:
        """(n,) the roles as words."""
        return read_only(_ROLE_NAMES[self.role_codes])

    @property
    def cluster_count(self) -> int:
        return int(self.labels.max(initial=-1)) + 1

    @property
    def ids(self) -> Ints:
        """(clusters,) each keeps its id through corrections, although its number may change."""
        return np.arange(self.cluster_count) if self.cluster_ids is None else self.cluster_ids

    @property
    def is_cut(self) -> bool:
        """Whether the clusters are those of its tree at its ε, or are joined from those."""
        has_eps = self.tree is not None and self.eps is not None
        return has_eps and not self.corrections and "assigned" not in self.settings

    @property
    def edits(self) -> tuple[str, ...]:
        return tuple(each.sentence for each in self.corrections)

    @property
    def notes(self) -> tuple[str, ...]:
        """The network's notes, and then those on this result."""
        warning = self.similarities.warning if "similarity" in self.settings else None
        changed = f"The result was corrected by hand, in {counted(len(self.corrections), 'step')}."
        changed *= bool(self.corrections)
        return tuple(filter(None, (*self.network.notes, warning, *self.method_notes, changed)))

    def touched_clusters(self, nodes: Bools) -> dict[int, list[int]]:
        """For each of the marked nodes, the clusters in which its neighbours lie."""
        network, width = self.network, max(1, self.cluster_count)
        pairs = []
        for near, far in ((network.sources, network.targets), (network.targets, network.sources)):
            edges = np.flatnonzero(nodes[near] & (self.labels[far] >= 0))
            pairs.append(near[edges].astype(np.int64) * width + self.labels[far[edges]])
        touched: dict[int, list[int]] = {}
        for pair in np.unique(np.concatenate(pairs)).tolist():
            touched.setdefault(pair // width, []).append(pair % width)
        return touched

    def describe(self) -> str:
        """The counts in a few words, such as "11 clusters · 8 hubs · 0 outliers"."""
        roles = np.bincount(self.role_codes, minlength=len(Role)).tolist()
        return (
            f"{counted(self.cluster_count, 'cluster')} · {counted(roles[Role.HUB], 'hub')} · "
            f"{counted(roles[Role.OUTLIER], 'outlier')}"
        )

    def settings_in_words(self) -> list[str]:
        """Such as ["ε = 0.5222", "μ = 3", "cosine similarity"]."""
        words = []
        if self.eps is not None and self.tree is not None:
            words.append(f"ε = {self.tree.format_eps(self.eps)}")
        for name, value in self.settings.items():
            if name == "similarity":
                words.append(f"{value} similarity")
            elif name != "weighted" and value is not None and value is not False:
                words.append(name if value is True else f"{SYMBOLS.get(name, name)} = {value}")
        return words + ["corrected by hand"] * bool(self.corrections)


def cluster_leaders(partition: Partition) -> Ints:
    """(clusters,) a node that stands for each. In a cut, it keeps doing so while ε is dragged.

    There it is the first in the leaf order, or where clusters were joined that of the largest part.
    """
    if partition.tree is None or not partition.is_cut:
        return first_members(partition.labels)
    hierarchy, eps = partition.tree.hierarchy, partition.eps
    heads = hierarchy.leaders(np.array([eps]), partition.tree.mu, len(hierarchy.order))[0]
    return np.asarray(heads[first_members(partition.labels[heads])])


def cluster_network(partition: Partition, cluster: int, network: Network | None = None) -> Network:
    """One cluster as a network of its own. `network` can have weights that were not used."""
    network, nodes = network or partition.network, partition.labels == cluster
    step = f"only cluster {cluster} at {', '.join(partition.settings_in_words())}"
    return as_part_of(network, derived(network, NewNodes.kept(network, nodes)), [step])
