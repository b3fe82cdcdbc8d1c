"""The result that every method returns."""

import os
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from gskeleton.arrays import Array, Bools, Floats, Ints, objects, read_only
from gskeleton.network import Network
from gskeleton.settings import SYMBOLS
from gskeleton.wording import counted

if TYPE_CHECKING:
    from gskeleton.methods.results import Levels
    from gskeleton.structure.similarity import Similarities
    from gskeleton.structure.skeleton import Skeleton


class Role(IntEnum):
    """A node's part in a clustering. `MEMBER` is for methods that have no cores."""

    CORE = 0
    BORDER = 1
    HUB = 2
    OUTLIER = 3
    MEMBER = 4


_ROLE_NAMES = objects([role.name.lower() for role in Role])


@dataclass(frozen=True, eq=False, repr=False)
class Clustering:
    """Clusters, hubs and outliers of one network.

    Attributes:
        network: the network that was clustered.
        method: the method's name.
        settings: the options that it ran with.
        labels: (n,) cluster numbers, from 0 for the largest; -1 is "no cluster".
        eps: the threshold ε, or None where there is none.
        qs: the similarity-based modularity; 0 where there is no cluster.
    """

    network: Network
    method: str
    settings: Mapping[str, Any]
    labels: Ints
    eps: float | None
    qs: float
    _role_codes: Ints
    _core_similarity: Floats
    _similarities: "Similarities"
    _skeleton: "Skeleton | None" = None  # set where the clusters come from its hierarchy
    _cluster_eps: Floats | None = None  # set where each cluster has an ε of its own
    _levels: "Levels | None" = None
    _notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        read_only(self.labels)

    @property
    def nodes(self) -> Array:
        """(n,) the caller's own ids, aligned with `labels` and `roles`."""
        return self.network.ids

    @cached_property
    def roles(self) -> Array:
        """(n,) "core", "border", "member", "hub" or "outlier"."""
        return read_only(_ROLE_NAMES[self._role_codes])

    @property
    def cluster_count(self) -> int:
        return int(self.labels.max(initial=-1)) + 1

    @property
    def communities(self) -> list[set[Hashable]]:
        """The ids in each cluster, largest first: `communities[i]` has the label i."""
        return [set(self.nodes[members].tolist()) for members in members_of(self.labels)]

    @property
    def hubs(self) -> set[Hashable]:
        """Ids of the nodes in no cluster whose neighbours lie in two or more."""
        return set(self.nodes[self._role_codes == Role.HUB].tolist())

    @property
    def outliers(self) -> set[Hashable]:
        """Ids of the other nodes in no cluster."""
        return set(self.nodes[self._role_codes == Role.OUTLIER].tolist())

    def to_frame(self) -> pd.DataFrame:
        """One row a node: node, name, cluster, role, core_similarity."""
        return pd.DataFrame(
            {
                "node": self.nodes,
                "name": self.network.names,
                "cluster": self.labels,
                "role": self.roles,
                "core_similarity": self._core_similarity,
            }
        )

    def cluster_table(self, truth: str | None = None) -> pd.DataFrame:
        """One row a cluster: cluster, size, conductance, best_connected.

        With `truth`, a node attribute, also commonest_group and group_share.
        """
        from gskeleton.quality.tables import cluster_table

        return cluster_table(self, truth)

    def hub_table(self) -> pd.DataFrame:
        """One row a hub, by its bridges: name, bridges, clusters, degree, core_similarity."""
        from gskeleton.quality.tables import hub_table

        return hub_table(self)

    def measures(self, truth: str | None = None) -> dict[str, Any]:
        """qs, qs_all_pairs, modularity, performance, conductance (the mean) and clustered.

        With `truth`, a node attribute, also nmi, ami, ari, precision, recall, f and scored.
        These count each unassigned node as a cluster of its own.
        """
        from gskeleton.quality.agreement import known_groups
        from gskeleton.quality.measures import measures_of

        return measures_of(self, None if truth is None else known_groups(self.network, truth))

    def assigned(self) -> "Clustering":
        """Each hub and outlier in the cluster to which it has the most σ, keeping its role.

        Those next to a cluster go first, and then their neighbours. Only a node with no path
        to any cluster stays out.
        """
        from gskeleton.methods.loose_nodes import assigned

        return assigned(self)

    def overlapping(self) -> list[set[Hashable]]:
        """`communities`, with hubs and borders in each cluster that they touch."""
        from gskeleton.methods.loose_nodes import overlapping

        return overlapping(self)

    @property
    def levels(self) -> Sequence["Clustering"]:
        """A hierarchical method's clusterings, from fine to coarse. Empty for the others."""
        return () if self._levels is None else self._levels

    @property
    def notes(self) -> tuple[str, ...]:
        """What to know about this result, after the network's own notes."""
        warning = self._similarities.warning if "similarity" in self.settings else None
        return (*self.network.notes, *filter(None, [warning]), *self._notes)

    def save(self, path: str | os.PathLike[str], table: str = "nodes") -> None:
        """Write .csv, .xlsx, .json, .gexf, .graphml, .svg, .png or .html, whole or not at all.

        Args:
            table: for .csv and .xlsx: "nodes", "tree" (the CCMST) or "curve".
        """
        from gskeleton.files.writers.export import Export
        from gskeleton.files.writing import write

        write(Export(self), Path(path), table)

    def _settings_in_words(self) -> list[str]:
        """Such as ["ε = 0.5222", "μ = 3", "cosine similarity"]."""
        words = []
        if self.eps is not None and self._skeleton is not None:
            words.append(f"ε = {self._skeleton.format_eps(self.eps)}")
        for name, value in self.settings.items():
            if name == "similarity":
                words.append(f"{value} similarity")
            elif name != "weighted" and value is not None and value is not False:
                words.append(name if value is True else f"{SYMBOLS.get(name, name)} = {value}")
        return words

    def _touched(self, nodes: Bools) -> dict[int, list[int]]:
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
        roles = np.bincount(self._role_codes, minlength=len(Role)).tolist()
        return (
            f"{counted(self.cluster_count, 'cluster')} · {counted(roles[Role.HUB], 'hub')} · "
            f"{counted(roles[Role.OUTLIER], 'outlier')}"
        )

    def __repr__(self) -> str:
        return f"<Clustering {self.method}: {self.describe()}, Qs {self.qs:.4f}>"


def sizes_of(labels: Ints) -> Ints:
    """How many nodes have each label from 0 up."""
    return np.bincount(labels + 1, minlength=1)[1:]


def firsts_of(labels: Ints) -> Ints:
    """Where each label from 0 up first occurs."""
    numbers, firsts = np.unique(labels, return_index=True)
    return firsts[numbers >= 0]


def members_of(labels: Ints) -> list[Ints]:
    """The node numbers that have each label from 0 up, in node order."""
    ends = np.cumsum(np.bincount(labels + 1, minlength=1))
    return list(np.split(np.argsort(labels, kind="stable"), ends[:-1])[1:])
