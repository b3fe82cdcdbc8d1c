"""Why a node has its role, in plain words and with its own numbers.

The explanation follows a drag of ε, so `web/model/explanation.js` chooses among the same sentences.
A test holds the two equal.
"""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from gskeleton.core.consensus.shares import RETURNS_FROM
from gskeleton.core.epsilon import DECIMALS, FEWEST_DECIMALS
from gskeleton.core.partition import Partition
from gskeleton.core.roles import Role
from gskeleton.core.similarity import Leaves
from gskeleton.core.tree import Tree
from gskeleton.support.arrays import Bools, Floats, Ints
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
        text=_text(tree, partition, node),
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


def _text(tree: Tree, partition: Partition, node: int) -> str:
    neighbours, edges = tree.similarities.edges_around(node)
    sigma, sentences = tree.similarities.sigma[edges], tree.similarities.kind.sentences
    if not len(neighbours):
        return sentences["isolated"]
    labels, mu, role = partition.labels, tree.mu, Role(partition.role_codes[node])
    eps = math.inf if partition.eps is None else partition.eps
    own, joins = float(tree.core_similarity[node]), float(tree.joins_at[node])
    holds = np.minimum(tree.core_similarity[neighbours], sigma)
    attractor = int(holds.argmax())  # a place in `neighbours`
    gaps: dict[str, object] = {"mu": mu, "needed": mu - 1, "cluster": labels[node]}
    gaps["threshold"] = f"ε = {tree.format_eps(eps)}" if eps < math.inf else "every ε"
    gaps["joins"] = tree.format_eps(max(joins, 0))

    gaps["similar"] = counted(int((sigma >= eps).sum()), "neighbour")

    def say(sentence: str, **more: object) -> str:
        return sentences[sentence].format_map(gaps | more)

    gaps["own"] = say("own", value=_shown(tree, own, eps))
    name = tree.network.names[neighbours[attractor]]
    gaps["reached"] = say("reached", name=name, value=_shown(tree, sigma[attractor], eps))
    reason = "too_few" if len(neighbours) < mu - 1 else "too_low"
    gaps["no_core"] = say(reason, neighbours=counted(len(neighbours), "neighbour"))
    if role in (Role.CORE, Role.BORDER):
        return say(role.name.lower(), leaving=say("leaving"))

    reason = "dissolved_border" if holds[attractor] >= eps else "unreached"
    touched = len(set(labels[neighbours].tolist()) - {-1})
    joining, cluster = _joining(tree, labels, node, labels[neighbours[attractor]])
    reason = "dissolved_core" if own >= eps else reason
    if joins >= eps:
        reason, joining = "smaller", "joins_smaller"
    elif (groups := tree.similarities.groups) is not None and sigma[0] < eps:
        together, weights = groups.meetings(node)[neighbours] >= eps, tree.similarities.weights
        reason = "capped"
        gaps |= _edge_counts(say, labels[neighbours], together, weights[edges])
    return say(
        role.name.lower(),
        left_out=say(reason, dissolved=say("dissolved"), clusters=partition.cluster_count),
        touched=touched,
        lie=say("several_lie" if len(neighbours) > 1 else "one_lies"),
        where=say("in_one" if touched else "nowhere"),
        joining=say(joining, cluster=cluster),
    )


def _edge_counts(
    say: Callable[..., str], clusters: Ints, together: Bools, weights: Floats
) -> dict[str, object]:
    """The sentences on how many of a node's edges stay with it, and on where the others go.

    The arrays are by neighbour. `together` marks those that the runs put in the node's group.
    """
    home = next((cluster for cluster, _ in _commonest(clusters[together])), -1)
    stays, degree = together & (clusters == home), len(clusters)
    stay, share = int(stays.sum()), float(weights[stays].sum() / weights.sum())
    if not stay:
        sentence = "none_stays" if degree > 1 else "only_edge_leaves"
    elif stay < RETURNS_FROM * degree:
        sentence = "few_stay"
    elif share < RETURNS_FROM - 1e-9:
        sentence = "light_stay"
    else:
        sentence = "homeless" if home < 0 else "wavers"
    staying = say(
        sentence,
        stay=f"{stay:,}",
        degree=f"{degree:,}",
        home=say("home", cluster=home) if home >= 0 else "",
        share=f"{math.floor(100 * share + 0.5)}%" if share >= 0.005 else "a trace",
        kept=counted(stay, "neighbour"),
        inner=counted(stay, "edge"),
        cluster=home,
    )
    going, edges = "", say("other_edges" if stay else "all_edges")
    for place, (cluster, count) in reversed(list(enumerate(_commonest(clusters[~stays])[:2]))):
        words = {"count": f"{count:,}", "go": "go" if count > 1 else "goes", "second": going}
        going = say("second" if place else "going", cluster=cluster, edges=edges, **words)
    if stay and home < 0 and sentence != "homeless":
        going += say("left_out_too" if stay > 1 else "one_left_out_too")
    return {"staying": staying, "going": going}


def _commonest(clusters: Ints) -> list[tuple[int, int]]:
    """Each cluster that occurs, with its count. The commonest comes first, and then the lowest."""
    return Counter(np.sort(clusters[clusters >= 0]).tolist()).most_common()


def _shown(tree: Tree, value: float, eps: float) -> str:
    """Rounded down like ε, and never so short that it seems to lie on ε's other side."""
    full = f"{value:.{DECIMALS}f}"
    shown_eps = float(tree.format_eps(eps)) if eps < math.inf else math.inf
    cuts = (full[:-cut] for cut in range(DECIMALS - FEWEST_DECIMALS, 0, -1))
    return next((text for text in cuts if (float(text) >= shown_eps) == (value >= eps)), full)


def _joining(tree: Tree, labels: Ints, node: int, nearest: int) -> tuple[str, int]:
    """The sentence on what the node joins as ε falls, and that cluster.

    `nearest` is the cluster of its attractor.
    """
    if tree.joins_at[node] <= 0:
        return "never_joins", -1
    later = tree.hierarchy.cut(tree.joins_at[node], tree.mu)
    held = labels[(later == later[node]) & (labels >= 0)]
    if not len(held):
        return "joins_new", -1
    return "joins", nearest if nearest in held else int(held.min())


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
    ranked = neighbours[np.argsort(-tree.joins_at[neighbours], kind="stable")]
    meets = Leaves(tree.hierarchy.order, tree.hierarchy.gaps).meetings(ranked[0])
    return tree.joins_at[ranked], np.minimum.accumulate(meets[ranked])
