"""The profile of 100,000 nodes with 20 attributes, against the consensus of the same network.

`python -m benchmarks.profiles`
"""

import time
from dataclasses import replace

import numpy as np

import gskeleton as gs
from benchmarks.report import heading, print_hardware, row
from gskeleton.graph.network import Network
from gskeleton.support.arrays import objects


def with_attributes(network: Network) -> Network:
    """Nine numbers, nine categories, tags and dates. Each follows the planted groups a little."""
    rng, n = np.random.default_rng(0), network.node_count
    groups = network.attribute("group").astype(int)

    def leaning(values: int) -> list[int]:
        own = rng.integers(values, size=groups.max() + 1)[groups]
        return list(np.where(rng.random(n) < 0.4, own, rng.integers(values, size=n)))

    columns = {f"number {i}": list(leaning(4) + rng.normal(size=n)) for i in range(9)}
    columns |= {f"category {i}": [f"value {x}" for x in leaning(3 + 5 * i)] for i in range(9)}
    columns["tags"] = [f"t{a}; t{b}" for a, b in zip(leaning(60), leaning(60), strict=True)]
    columns["joined"] = [str(np.datetime64("2015-01-01") + x) for x in leaning(3000)]
    return replace(network, attributes={name: objects(x) for name, x in columns.items()})


def main() -> None:
    print_hardware()
    heading("nodes", "edges", "clusters", "findings", "profile, s", "consensus, s", "÷ consensus")
    for nodes in (1000, 100_000):  # The first compiles the kernels.
        network = with_attributes(gs.generate("lfr", nodes=nodes))
        start = time.perf_counter()
        result = gs.cluster(network, similarity="consensus")
        middle = time.perf_counter()
        findings = len(result.profile())
        ours, theirs = time.perf_counter() - middle, middle - start
    counts = network.node_count, network.edge_count, result.cluster_count, findings
    row(*(f"{count:,}" for count in counts), ours, theirs, ours / theirs)


if __name__ == "__main__":
    main()
