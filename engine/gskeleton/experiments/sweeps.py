"""Accuracy as a synthetic network's groups are blurred. Each sweep yields one row a run."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.clustering import Clustering
from gskeleton.generators.table import generate
from gskeleton.methods.running import cluster
from gskeleton.quality.agreement import agreement, known_groups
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
_THESIS_SETTINGS: dict[str, dict[str, Any]] = {
    "scan": {"similarity": "boosted", "mu": 2, "eps": 0.6},
    "dhscan": {"similarity": "boosted"},
    "ahscan": {"similarity": "boosted"},
}


def mixing_sweep(
    methods: Sequence[str], repeats: int, lfr: Mapping[str, Any], mixings: Sequence[float] = MIXINGS
) -> Iterator[dict[str, Any]]:
    """NMI and ARI on LFR networks: gSkeletonClu's Figure 10 and SHRINK's Figure 7."""
    for seed in range(repeats):
        for mixing in mixings:
            network = generate("lfr", **lfr, mixing=mixing, seed=seed)
            groups = known_groups(network, "group")
            for method in methods:
                scores = agreement(cluster(network, method).labels, groups)
                run = {"mixing": mixing, "method": method, "seed": seed}
                yield run | {"nmi": scores.nmi, "ari": scores.ari}


def z_out_sweep(
    methods: Sequence[str], repeats: int, weights: Sequence[float] = THESIS_WEIGHTS[0]
) -> Iterator[dict[str, Any]]:
    """The shares classified rightly in the planted partition: the thesis's Figures 13 and 14.

    The SCAN family runs as in the thesis: `boosted`, and for `scan` μ = 2 and ε = 0.6.
    """
    names = "inner_weight", "outer_weight", "hub_weight", "outlier_weight"
    for seed in range(repeats):
        for z_out in Z_OUTS:
            network = generate(
                "planted", z_out=z_out, seed=seed, **dict(zip(names, weights, strict=True))
            )
            for method in methods:
                result = cluster(network, method, **_THESIS_SETTINGS.get(method, {}))
                yield {"z_out": z_out, "method": method, "seed": seed} | shares_right(result)


def shares_right(result: Clustering) -> dict[str, float]:
    """A member is right in the cluster matched with its group, and a special node in none."""
    groups = known_groups(result.network, "group")
    right = ~differing(groups, result.labels)
    return {"nodes_right": float(right.mean()), "special_right": float(np.mean(right[groups < 0]))}


def summary_of(rows: pd.DataFrame, measure: str) -> pd.DataFrame:
    """By method and by the swept value, which is the first column: the mean and the deviation."""
    grouped = rows.groupby(["method", rows.columns[0]], sort=False)[measure]
    return grouped.agg(["mean", "std"]).fillna(0).reset_index()
