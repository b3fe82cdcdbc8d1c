"""Accuracy as a synthetic network's groups are blurred. Each sweep yields one row a run."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.api.clusterings import Clustering, cluster
from gskeleton.datasets.generators import generate
from gskeleton.quality.agreement import agreement
from gskeleton.quality.known_groups import known_groups
from gskeleton.quality.matching import differing

MIXINGS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
Z_OUTS = (1, 2, 3, 4, 5, 6, 7, 8)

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
    methods: Sequence[str], repeats: int, lfr: Mapping[str, Any], mixings: Sequence[float] = MIXINGS
) -> Iterator[dict[str, Any]]:
    """NMI and ARI on LFR networks: gSkeletonClu's Figure 10 and SHRINK's Figure 7."""
    for seed in range(repeats):
        for mixing in mixings:
            network = generate("lfr", **lfr, mixing=mixing, seed=seed)
            groups = known_groups(network, "group").labels
            for method in methods:
                scores = agreement(cluster(network, method).labels, groups)
                run = {"mixing": mixing, "method": method, "seed": seed}
                yield run | {"nmi": scores.nmi, "ari": scores.ari}


def z_out_sweep(
    methods: Sequence[str], repeats: int, weights: Sequence[float] = THESIS_WEIGHTS[0]
) -> Iterator[dict[str, Any]]:
    """The shares classified rightly in the planted partition: the thesis's Figures 13 and 14."""
    for seed in range(repeats):
        for z_out in Z_OUTS:
            network = generate("planted", z_out=z_out, seed=seed, **planted_weights(weights))
            for method in methods:
                result = cluster(network, method, **_thesis_settings(method, max(weights)))
                yield {"z_out": z_out, "method": method, "seed": seed} | shares_right(result)


def planted_weights(weights: Sequence[float]) -> dict[str, float]:
    return dict(zip(_WEIGHT_NAMES, weights, strict=True))


def _thesis_settings(method: str, heaviest: float) -> dict[str, Any]:
    """The thesis runs the SCAN family with `boosted`, and SCAN at μ = 2 and ε = 0.6.

    It takes its weights as already normalised, and so boosts the heaviest edges by 1 + w where
    the definition boosts them by 2. Its ε is converted to match.
    """
    settings = {"similarity": "boosted"} if method in ("scan", "dhscan", "ahscan") else {}
    return settings | ({"mu": 2, "eps": 0.6 * 2 / (1 + heaviest)} if method == "scan" else {})


def shares_right(result: Clustering) -> dict[str, float]:
    """A member is right in the cluster matched with its group, and a special node in none."""
    groups = known_groups(result.network, "group").labels
    right = ~differing(groups, result.labels)
    return {"nodes_right": float(right.mean()), "special_right": float(np.mean(right[groups < 0]))}


def summarise_sweep(rows: pd.DataFrame, measure: str) -> pd.DataFrame:
    """By method and by the swept value, which is the first column: the mean and the deviation."""
    grouped = rows.groupby(["method", rows.columns[0]], sort=False)[measure]
    return grouped.agg(["mean", "std"]).fillna(0).reset_index()
