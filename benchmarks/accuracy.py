"""NMI / ARI of each method: `python -m benchmarks.accuracy LABELLED_FILE...`.

The files have their known groups in the node attribute "gt", and give one column with their mean.
"""

import sys
from typing import Any

import numpy as np

import gskeleton as gs
from benchmarks.report import heading, row
from gskeleton.datasets.lfr import PRESETS
from gskeleton.datasets.samples import SAMPLES
from gskeleton.methods.registry import METHODS
from gskeleton.methods.running import too_large
from gskeleton.quality.agreement import agreement
from gskeleton.quality.known_groups import known_groups


def score(method: str, networks: list[gs.Network], truth: str, **settings: Any) -> str:
    slow_above = METHODS[method].slow_above
    if any(too_large(method, each) or each.edge_count > slow_above for each in networks):
        return "–"
    runs = [
        agreement(gs.cluster(each, method, **settings).labels, known_groups(each, truth).labels)
        for each in networks
    ]
    means = np.mean([(run.nmi, run.ari) for run in runs], axis=0)
    return " / ".join(f"{max(0, value):.2f}" for value in means)


def main() -> None:
    cases = {}
    if files := sys.argv[1:]:
        cases[f"{len(files)} real networks"] = [gs.load(file) for file in files], "gt"
    for name in ("football", "polbooks", "karate", "pairwise"):
        cases[name] = [gs.sample(name)], SAMPLES[name].groups or ""
    for mixing in (0.3, 0.5, 0.6, 0.7):
        networks = [
            gs.generate("lfr", mixing=mixing, seed=s, **PRESETS["10000B"]) for s in range(3)
        ]
        cases[f"LFR {mixing}"] = networks, "group"
    heading("method", *cases)
    for similarity in ("consensus", "walk"):
        found = (score("gskeletonclu", *case, similarity=similarity) for case in cases.values())
        row(f"`gskeletonclu`, {similarity}", *found)
    for method in METHODS:
        row(f"`{method}`", *(score(method, *case) for case in cases.values()))


if __name__ == "__main__":
    main()
