"""Accuracy and quality on series of generated networks. Each sweep yields one row a run."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.api.clusterings import Clustering, cluster
from gskeleton.core.similarity import Similarities, compute_similarities
from gskeleton.datasets.generators import generate
from gskeleton.quality.agreement import agreement
from gskeleton.quality.all_pairs import qs_all_pairs
from gskeleton.quality.known_groups import known_groups
from gskeleton.quality.matching import differing
from gskeleton.quality.measures import newman_q, performance
from gskeleton.support.arrays import Ints

MIXINGS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
Z_OUTS = (1, 2, 3, 4, 5, 6, 7, 8)
EDGES_PER_NODE = (2, 3, 4, 5, 6, 7)

# The thesis's six experiments: the weights of inner, outer, hub and outlier edges.
THESIS_WEIGHTS = (
    (0.5, 0.5, 0.5, 0.5),
    (0.5, 0.5, 0.2, 0.2),
    (0.6, 0.5, 0.2, 0.2),
    (0.8, 0.5, 0.2, 0.2),
    (0.9, 0.4, 0.4, 0.4),
    (1.0, 0.3, 0.3, 0.3),
)
_WEIGHT_NAMES = "inner_weight", "outer_weight", "hub_weight", "outlier_weight"


def mixing_sweep(
    methods: Sequence[str],
    repeats: int,
    lfr: Mapping[str, Any],
    mixings: Sequence[float] = MIXINGS,
    *,
    weighted: bool = False,
    assigned: bool = False,
) -> Iterator[dict[str, Any]]:
    """NMI and ARI on LFR networks.

    With `weighted`, the same share of the weight as of the edges leaves each group. That is
    gSkeletonClu's Figure 10. SHRINK's Figure 7 is also `assigned`: each hub and outlier first joins
    the cluster with the largest gain in Qs.
    """
    for seed in range(repeats):
        for mixing in mixings:
            weights = {"weight_mixing": mixing} if weighted else {}
            network = generate("lfr", **lfr, **weights, mixing=mixing, seed=seed)
            groups = known_groups(network, "group").labels
            for method in methods:
                result = cluster(network, method)
                scores = agreement((result.assigned("qs") if assigned else result).labels, groups)
                run = {"mixing": mixing, "method": method, "seed": seed}
                yield run | {"nmi": scores.nmi, "ari": scores.ari}


def z_out_sweep(
    methods: Sequence[str], repeats: int, weights: Sequence[float] = THESIS_WEIGHTS[0]
) -> Iterator[dict[str, Any]]:
    """Accuracy and quality in the planted partition.

    The first weights give the thesis's Figures 13 to 18, and the last its Figures 26 to 29.
    """
    for seed in range(repeats):
        for z_out in Z_OUTS:
            network = generate("planted", z_out=z_out, seed=seed, **planted_weights(weights))
            boosted = compute_similarities(network, "boosted")
            for method in methods:
                result = cluster(network, method, **_thesis_settings(method, max(weights)))
                run = {"z_out": z_out, "method": method, "seed": seed}
                yield run | shares_right(result) | _qualities(boosted, result.labels)


def density_sweep(methods: Sequence[str], repeats: int, nodes: int) -> Iterator[dict[str, Any]]:
    """Quality in weighted power-law networks, which have no groups.

    With 50, 100 and 200 nodes these are the thesis's Figures 30, 31 and 32.
    """
    for seed in range(repeats):
        for edges in EDGES_PER_NODE:
            network = generate("power-law", nodes=nodes, degree=2 * edges, weights=True, seed=seed)
            boosted = compute_similarities(network, "boosted")
            for method in methods:
                result = cluster(network, method, **_thesis_settings(method, 1.0))
                run = {"edges_per_node": edges, "method": method, "seed": seed}
                yield run | _qualities(boosted, result.labels)


def _qualities(boosted: Similarities, labels: Ints) -> dict[str, float | None]:
    """The thesis's three measures. Its Qs is over all pairs, with `boosted` for every method."""
    network = boosted.network
    return {
        "modularity": newman_q(network, boosted.weights, labels),
        "qs_all_pairs": qs_all_pairs(boosted, labels),
        "performance": performance(network, boosted.weights, labels),
    }


def planted_weights(weights: Sequence[float]) -> dict[str, float]:
    return dict(zip(_WEIGHT_NAMES, weights, strict=True))


def _thesis_settings(method: str, heaviest: float) -> dict[str, Any]:
    """The thesis runs the SCAN family with `boosted`, DHSCAN by all pairs, and SCAN at ε = 0.6.

    It takes its weights as already normalised, and so boosts the heaviest edges by 1 + w where
    the definition boosts them by 2. Its ε is converted to match.
    """
    own: dict[str, dict[str, Any]] = {
        "scan": {"mu": 2, "eps": 0.6 * 2 / (1 + heaviest)},
        "dhscan": {"all_pairs": True},
        "ahscan": {},
    }
    return {"similarity": "boosted"} | own[method] if method in own else {}


def shares_right(result: Clustering) -> dict[str, float]:
    """A member is right in the cluster matched with its group, and a special node in none."""
    groups = known_groups(result.network, "group").labels
    right = ~differing(groups, result.labels)
    return {"nodes_right": float(right.mean()), "special_right": float(np.mean(right[groups < 0]))}


def summarise_sweep(rows: pd.DataFrame, measure: str) -> pd.DataFrame:
    """By method and by the swept value, which is the first column: the mean and the deviation."""
    grouped = rows.groupby(["method", rows.columns[0]], sort=False)[measure]
    return grouped.agg(["mean", "std"]).fillna(0).reset_index()
