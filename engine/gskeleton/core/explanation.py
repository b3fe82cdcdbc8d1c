"""Why a node has its role, in plain words and with its own numbers.

The explorer has to explain without a server, so `web/model/explanation.js` words it the same way.
A test holds the two equal.
"""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from gskeleton.core.partition import Partition
from gskeleton.core.roles import Role
from gskeleton.core.tree import Tree
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.wording import counted


@dataclass(frozen=True, eq=False)
class Explanation:
    """Why one node has its role at one ε. `Skeleton.explain` makes it, and `str` gives its text.

    Attributes:
        name: the node's name.
        role: "core", "border", "hub" or "outlier".
        cluster: the number of its cluster, or -1 if it is in none.
        core_similarity: the highest ε at which it is a core.
        joins_at: the highest ε at which it is in a cluster, or None if no positive ε will do.
        text: the reason for its role, in a few sentences.
        neighbours: a DataFrame with the columns node, name, sigma, cluster and role. The most
            similar neighbour comes first.
        roles: a DataFrame with the columns above, up_to and role. It gives the node's role in
            each range of ε, in ascending order.

    Examples:
        >>> import gskeleton as gs
        >>> navy = gs.skeleton(gs.sample("football")).explain("Navy")
        >>> navy.role, navy.joins_at, navy.roles["role"].tolist()
        ('hub', 0.5, ['core', 'border', 'hub', 'outlier'])
    """

    name: str
    role: str
    cluster: int
    core_similarity: float
    joins_at: float | None
    text: str
    neighbours: pd.DataFrame
    roles: pd.DataFrame

    def __str__(self) -> str:
        return self.text


def explain(tree: Tree, partition: Partition, node: int) -> Explanation:
    """Explain node number `node` in one of the tree's own cuts."""
    network = tree.network
    neighbours, sigma = tree.similarities.around(node)
    joins = float(tree.joins_at[node])
    return Explanation(
        name=network.names[node],
        role=partition.roles[node],
        cluster=int(partition.labels[node]),
        core_similarity=float(tree.core_similarity[node]),
        joins_at=joins if joins > 0 else None,
        text=" ".join(_Sentences(tree, partition, node).sentences()),
        neighbours=pd.DataFrame(
            {
                "node": network.ids[neighbours],
                "name": network.names[neighbours],
                "sigma": sigma,
                "cluster": partition.labels[neighbours],
                "role": partition.roles[neighbours],
            },
            index=neighbours.astype(np.int64),
        ),
        roles=_roles_over_eps(tree, node, neighbours),
    )


class _Sentences:
    def __init__(self, tree: Tree, partition: Partition, node: int) -> None:
        self.tree, self.labels, self.node = tree, partition.labels, node
        self.role = Role(partition.role_codes[node])
        self.eps = math.inf if partition.eps is None else partition.eps
        self.neighbours, self.sigma = tree.similarities.around(node)
        self.own = float(tree.core_similarity[node])
        self.joins = float(tree.joins_at[node])
        reach = np.minimum(tree.core_similarity[self.neighbours], self.sigma)
        self.attractor = int(reach.argmax()) if len(reach) else -1  # a place in `neighbours`
        self.attachment = float(reach.max(initial=-1))

    def sentences(self) -> list[str]:
        mu, label = self.tree.mu, self.labels[self.node]
        if not len(self.neighbours):
            return ["Outlier. It has no neighbours, so it is in no cluster at any ε."]
        if self.role == Role.CORE:
            similar = counted(int((self.sigma >= self.eps).sum()), "neighbour")
            return [
                f"Core of cluster {label}. Its core similarity, {self.shown(self.own)}, is at",
                f"least {self.threshold}. It has {similar} with a similarity σ of at least ε.",
                f"A core needs {mu - 1}, because μ = {mu} counts the node itself.",
                self.leaving(),
            ]
        if self.role == Role.BORDER:
            return [
                f"Border of cluster {label}. {self.no_core()}, so it is no core.",
                f"{self.reached()}. {self.leaving()}",
            ]
        touched = len(set(self.labels[self.neighbours].tolist()) - {-1})
        where = {0: "no cluster", 1: "only one cluster"}.get(touched, f"{touched} clusters")
        lie = "Its neighbours lie" if len(self.neighbours) > 1 else "Its neighbour lies"
        return [f"{self.role.name.title()}.", self.left_out(), f"{lie} in {where}.", self.joining()]

    @property
    def threshold(self) -> str:
        return f"ε = {self.tree.format_eps(self.eps)}" if self.eps < math.inf else "every ε"

    def shown(self, value: float) -> str:
        """Rounded down like ε, and never so short that it seems to lie on ε's other side."""
        full = f"{value:.12f}"
        eps = float(self.tree.format_eps(self.eps)) if self.eps < math.inf else math.inf
        cuts = (full[:-cut] for cut in range(8, 0, -1))
        return next((text for text in cuts if (float(text) >= eps) == (value >= self.eps)), full)

    def no_core(self) -> str:
        mu, degree = self.tree.mu, len(self.neighbours)
        if degree < mu - 1:
            return f"It has {counted(degree, 'neighbour')} where a core needs {mu - 1} at μ = {mu}"
        return f"Its core similarity, {self.shown(self.own)}, is below {self.threshold}"

    def reached(self) -> str:
        name = self.tree.network.names[self.neighbours[self.attractor]]
        return f"The core {name} reaches it with σ = {self.shown(self.sigma[self.attractor])}"

    def left_out(self) -> str:
        dissolved = f"has fewer than μ = {self.tree.mu} members and is dissolved."
        if self.own >= self.eps:
            passes = f"Its core similarity, {self.shown(self.own)}, is at least {self.threshold}"
            return f"{passes}, but its cluster {dissolved}"
        if self.attachment >= self.eps:
            return f"{self.no_core()}. {self.reached()}, but their cluster {dissolved}"
        return f"{self.no_core()}, and no core reaches it."

    def leaving(self) -> str:
        return f"It stays in a cluster up to ε = {self.tree.format_eps(self.joins)}."

    def joining(self) -> str:
        if self.joins <= 0:
            return "No positive ε puts it in a cluster."
        later = self.tree.hierarchy.cut(self.joins, self.tree.mu)
        held = self.labels[(later == later[self.node]) & (self.labels >= 0)]
        when = f"at ε ≤ {self.tree.format_eps(self.joins)}."
        if not len(held):
            return f"It becomes part of a new cluster {when}"
        nearest = self.labels[self.neighbours[self.attractor]]
        return f"It joins cluster {nearest if nearest in held else held.min()} {when}"


def _roles_over_eps(tree: Tree, node: int, neighbours: Ints) -> pd.DataFrame:
    """The node's role from ε = 0 to the ceiling, without cutting the hierarchy. O(n)."""
    own, joins = tree.core_similarity[node], tree.joins_at[node]
    entering, apart = _neighbour_thresholds(tree, neighbours)
    ends = np.unique(np.concatenate(([own, joins, tree.similarities.ceiling], entering, apart)))
    ends = ends[(ends > 0) & (ends <= tree.similarities.ceiling)]
    clustered = np.searchsorted(-entering, -ends, side="right")
    is_hub = np.append(np.inf, apart)[clustered] < ends
    inside, outside = np.where(ends <= own, "core", "border"), np.where(is_hub, "hub", "outlier")
    roles = np.where(ends <= joins, inside, outside)
    last = np.append(roles[:-1] != roles[1:], True)
    ends = ends[last]
    return pd.DataFrame({"above": np.append(0.0, ends[:-1]), "up_to": ends, "role": roles[last]})


def _neighbour_thresholds(tree: Tree, neighbours: Ints) -> tuple[Floats, Floats]:
    """Two arrays with an entry for each neighbour, in the order in which they enter clusters.

    The first has the ε at which the neighbour enters. The second has the ε above which the
    neighbours that have entered so far lie in more than one cluster.
    """
    if not len(neighbours):
        return np.zeros(0), np.zeros(0)
    order, gaps = tree.hierarchy.order, tree.hierarchy.gaps
    place_of = np.empty(len(order), np.int64)
    place_of[order] = np.arange(len(order))
    ranked = neighbours[np.argsort(-tree.joins_at[neighbours], kind="stable")]
    places = place_of[ranked]
    # The ε at which each leaf meets the first neighbour is the lowest gap between them.
    first = places[0]
    meets = np.full(len(order), np.inf)
    meets[first + 1 :] = np.minimum.accumulate(gaps[first + 1 :])
    meets[:first] = np.minimum.accumulate(gaps[first:0:-1])[::-1]
    return tree.joins_at[ranked], np.minimum.accumulate(meets[places])
