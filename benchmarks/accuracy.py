"""NMI / ARI of each method: `python -m benchmarks.accuracy [EDGES NODE_TABLE]`.

A file of edges and a node table with one attribute, the known groups, add a column.
"""

import sys
from pathlib import Path

import numpy as np

import gskeleton as gs
from benchmarks.report import heading, row
from gskeleton.datasets.lfr import PRESETS
from gskeleton.datasets.samples import SAMPLES
from gskeleton.methods.registry import METHODS
from gskeleton.methods.running import too_large
from gskeleton.quality.agreement import agreement
from gskeleton.quality.known_groups import known_groups


def score(method: str, networks: list[gs.Network], truth: str) -> str:
    if too_large(method, networks[0]) or networks[0].edge_count > METHODS[method].slow_above:
        return "–"
    runs = [
        agreement(gs.cluster(each, method).labels, known_groups(each, truth).labels)
        for each in networks
    ]
    means = np.mean([(run.nmi, run.ari) for run in runs], axis=0)
    return " / ".join(f"{max(0, value):.2f}" for value in means)


def main() -> None:
    names = "football", "polbooks", "karate", "pairwise"
    cases = {name: ([gs.sample(name)], SAMPLES[name].groups or "") for name in names}
    if len(sys.argv) == 3:
        network = gs.load(sys.argv[1], nodes=sys.argv[2])
        cases[Path(sys.argv[1]).stem] = [network], next(iter(network.attributes))
    for mixing in (0.3, 0.5, 0.6, 0.7):
        networks = [
            gs.generate("lfr", mixing=mixing, seed=s, **PRESETS["10000B"]) for s in range(3)
        ]
        cases[f"LFR {mixing}"] = networks, "group"
    heading("method", *cases)
    for method in METHODS:
        row(f"`{method}`", *(score(method, *case) for case in cases.values()))


if __name__ == "__main__":
    main()
