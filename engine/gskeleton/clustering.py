"""The result that every method returns."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.arrays import Array, Floats, Ints, objects, read_only
from gskeleton.network import Network
from gskeleton.wording import counted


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

    def describe(self) -> str:
        """The counts in a few words, such as "11 clusters · 8 hubs · 0 outliers"."""
        roles = np.bincount(self._role_codes, minlength=len(Role)).tolist()
        return (
            f"{counted(self.cluster_count, 'cluster')} · {counted(roles[Role.HUB], 'hub')} · "
            f"{counted(roles[Role.OUTLIER], 'outlier')}"
        )

    def __repr__(self) -> str:
        return f"<Clustering {self.method}: {self.describe()}, Qs {self.qs:.4f}>"


def members_of(labels: Ints) -> list[Ints]:
    """The node numbers that have each label from 0 up, in node order."""
    ends = np.cumsum(np.bincount(labels + 1, minlength=1))
    return np.split(np.argsort(labels, kind="stable"), ends[:-1])[1:]
