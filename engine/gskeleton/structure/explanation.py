"""Why a node has its role, in plain words and with its own numbers."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from gskeleton.arrays import Floats, Ints
from gskeleton.clustering import Clustering, Role
from gskeleton.wording import counted

if TYPE_CHECKING:
    from gskeleton.structure.skeleton import Skeleton


@dataclass(frozen=True, eq=False)
class Explanation:
    """One node at one ε. `Skeleton.explain` makes it, and `str` gives its text.

    Attributes:
        cluster: its label, -1 for none.
        joins_at: the highest ε at which it is in a cluster; None if no positive ε will do.
        neighbours: node, name, sigma, cluster, role; the most similar first.
        roles: above, up_to, role: its role in each range of ε, in ascending order.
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


def explain(skeleton: "Skeleton", clustering: Clustering, node: int) -> Explanation:
    """Explain node number `node` in one of the skeleton's own clusterings."""
    network = skeleton.network
    neighbours, sigma = skeleton.similarities.around(node)
    joins = float(skeleton.joining_levels[node])
    return Explanation(
        name=network.names[node],
        role=clustering.roles[node],
        cluster=int(clustering.labels[node]),
        core_similarity=float(skeleton.core_similarity[node]),
        joins_at=joins if joins > 0 else None,
        text=" ".join(_Account(skeleton, clustering, node).sentences()),
        neighbours=pd.DataFrame(
            {
                "node": network.ids[neighbours],
                "name": network.names[neighbours],
                "sigma": sigma,
                "cluster": clustering.labels[neighbours],
                "role": clustering.roles[neighbours],
            },
            index=neighbours.astype(np.int64),
        ),
        roles=_roles_over_eps(skeleton, node, neighbours),
    )


class _Account:
    def __init__(self, skeleton: "Skeleton", clustering: Clustering, node: int) -> None:
        self.skeleton, self.labels, self.node = skeleton, clustering.labels, node
        self.role = Role(clustering._role_codes[node])
        self.eps = math.inf if clustering.eps is None else clustering.eps
        self.neighbours, self.sigma = skeleton.similarities.around(node)
        self.own = float(skeleton.core_similarity[node])
        self.joins = float(skeleton.joining_levels[node])
        reach = np.minimum(skeleton.core_similarity[self.neighbours], self.sigma)
        self.attractor = int(reach.argmax()) if len(reach) else -1  # a place in `neighbours`
        self.attachment = float(reach.max(initial=-1))

    def sentences(self) -> list[str]:
        mu, label = self.skeleton.mu, self.labels[self.node]
        if not len(self.neighbours):
            return ["Outlier. It has no neighbours, so it is in no cluster at any ε."]
        if self.role == Role.CORE:
            similar = counted(int((self.sigma >= self.eps).sum()), "neighbour")
            return [
                f"Core of cluster {label}. Its core similarity, {self.shown(self.own)}, is at",
                f"least {self.threshold}: it has {similar} with σ ≥ ε, and μ = {mu} asks for",
                f"{mu - 1}. {self.leaving()}",
            ]
        if self.role == Role.BORDER:
            return [
                f"Border of cluster {label}. {self.no_core()}, so it is no core.",
                f"{self.reached()}. {self.leaving()}",
            ]
        touched = len(set(self.labels[self.neighbours].tolist()) - {-1})
        where = (
            f"{touched} clusters"
            if touched > 1
            else "only one cluster"
            if touched
            else "no cluster"
        )
        lie = "Its neighbours lie" if len(self.neighbours) > 1 else "Its neighbour lies"
        return [f"{self.role.name.title()}.", self.left_out(), f"{lie} in {where}.", self.joining()]

    @property
    def threshold(self) -> str:
        return f"ε = {self.skeleton.format_eps(self.eps)}" if self.eps < math.inf else "every ε"

    def shown(self, value: float) -> str:
        """Rounded down like ε, and never so short that it seems to lie on ε's other side."""
        full = f"{value:.12f}"
        eps = float(self.skeleton.format_eps(self.eps)) if self.eps < math.inf else math.inf
        cuts = (full[:-cut] for cut in range(8, 0, -1))
        return next((text for text in cuts if (float(text) >= eps) == (value >= self.eps)), full)

    def no_core(self) -> str:
        mu, degree = self.skeleton.mu, len(self.neighbours)
        if degree < mu - 1:
            return f"It has {counted(degree, 'neighbour')} where a core needs {mu - 1} at μ = {mu}"
        return f"Its core similarity, {self.shown(self.own)}, is below {self.threshold}"

    def reached(self) -> str:
        name = self.skeleton.network.names[self.neighbours[self.attractor]]
        return f"The core {name} reaches it with σ = {self.shown(self.sigma[self.attractor])}"

    def left_out(self) -> str:
        dissolved = f"has fewer than μ = {self.skeleton.mu} members and is dissolved."
        if self.own >= self.eps:
            passes = f"Its core similarity, {self.shown(self.own)}, is at least {self.threshold}"
            return f"{passes}, but its cluster {dissolved}"
        if self.attachment >= self.eps:
            return f"{self.no_core()}. {self.reached()}, but their cluster {dissolved}"
        return f"{self.no_core()}, and no core reaches it."

    def leaving(self) -> str:
        return f"It stays in a cluster up to ε = {self.skeleton.format_eps(self.joins)}."

    def joining(self) -> str:
        if self.joins <= 0:
            return "No positive ε puts it in a cluster."
        later = self.skeleton.hierarchy.cut(self.joins, self.skeleton.mu)
        held = self.labels[(later == later[self.node]) & (self.labels >= 0)]
        level = f"at ε ≤ {self.skeleton.format_eps(self.joins)}."
        if not len(held):
            return f"It becomes part of a new cluster {level}"
        nearest = self.labels[self.neighbours[self.attractor]]
        return f"It joins cluster {nearest if nearest in held else held.min()} {level}"


def _roles_over_eps(skeleton: "Skeleton", node: int, neighbours: Ints) -> pd.DataFrame:
    """The node's role from ε = 0 to the ceiling, without cutting the hierarchy. O(n)."""
    own, joins = skeleton.core_similarity[node], skeleton.joining_levels[node]
    entering, apart = _neighbour_levels(skeleton, neighbours)
    ends = np.unique(np.concatenate(([own, joins, skeleton.similarities.ceiling], entering, apart)))
    ends = ends[(ends > 0) & (ends <= skeleton.similarities.ceiling)]
    clustered = np.searchsorted(-entering, -ends, side="right")
    is_hub = np.append(np.inf, apart)[clustered] < ends
    inside, outside = np.where(ends <= own, "core", "border"), np.where(is_hub, "hub", "outlier")
    roles = np.where(ends <= joins, inside, outside)
    last = np.append(roles[:-1] != roles[1:], True)
    ends = ends[last]
    return pd.DataFrame({"above": np.append(0.0, ends[:-1]), "up_to": ends, "role": roles[last]})


def _neighbour_levels(skeleton: "Skeleton", neighbours: Ints) -> tuple[Floats, Floats]:
    """The levels at which the neighbours enter clusters, descending, and for each such level
    the ε above which the neighbours that have entered so far lie in more than one cluster."""
    if not len(neighbours):
        return np.zeros(0), np.zeros(0)
    order, gaps = skeleton.hierarchy.order, skeleton.hierarchy.gaps
    place_of = np.empty(len(order), np.int64)
    place_of[order] = np.arange(len(order))
    ranked = neighbours[np.argsort(-skeleton.joining_levels[neighbours], kind="stable")]
    places = place_of[ranked]
    # The level at which each leaf meets the first neighbour is the lowest gap between them.
    first = places[0]
    meets = np.full(len(order), np.inf)
    meets[first + 1 :] = np.minimum.accumulate(gaps[first + 1 :])
    meets[:first] = np.minimum.accumulate(gaps[first:0:-1])[::-1]
    return skeleton.joining_levels[ranked], np.minimum.accumulate(meets[places])
