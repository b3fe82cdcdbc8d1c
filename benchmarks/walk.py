"""The walk similarity against Leiden: `python -m benchmarks.walk LABELLED_FILE...`.

The files have their known groups in the node attribute "gt".
"""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
from scipy.stats import mannwhitneyu

import gskeleton as gs
from benchmarks.networks import edge_array, lfr
from benchmarks.report import heading, medians, print_hardware, row
from benchmarks.scale import in_fresh_process, peak_per_edge
from gskeleton.datasets.lfr import PRESETS
from gskeleton.graph.rewiring import rewired

_PEERS = "gskeletonclu", "refined", "leiden", "infomap"


def scores(network: gs.Network, truth: str) -> list[float]:
    """ARI at the recommended scale, at the best of those offered, and by each peer."""
    offered = gs.scales(network)
    walks = [gs.cluster(network, similarity="walk", reach=int(each)) for each in offered["reach"]]
    found = [each.measures(truth)["ari"] for each in walks]
    peers = [gs.cluster(network, method).measures(truth)["ari"] for method in _PEERS]
    return [found[int(offered["recommended"].argmax())], max(found), *peers]


def accuracy(files: list[str]) -> None:
    def show(name: str, values: list[float]) -> None:
        row(name, *(f"{max(0, value):.2f}" for value in values))

    heading("ARI", "walk", "walk, best scale", "cosine", "refined", "Leiden", "Infomap")
    real = []
    for file in files:
        real.append(scores(gs.load(file), "gt"))
        show(Path(file).name.partition(".gml")[0], real[-1])
    if real:
        means = np.mean(real, axis=0)
        row(f"**mean of these {len(real)}**", *(f"{value:.3f}" for value in means))
        show("that ÷ Leiden's", (means / means[-2]).tolist())
    for mixing in (0.3, 0.5, 0.6, 0.7):
        made = (gs.generate("lfr", mixing=mixing, seed=s, **PRESETS["10000B"]) for s in range(3))
        show(f"LFR, mixing {mixing}", np.mean([scores(n, "group") for n in made], axis=0).tolist())
    for name in ("ring", "pairwise"):
        show(name, scores(gs.sample(name), "clique"))


def with_strays(network: gs.Network, count: int, seed: int) -> gs.Network:
    """The network with more nodes, whose degrees are typical and whose edges go anywhere."""
    rng, edges, n = np.random.default_rng(seed), edge_array(network), network.node_count
    degrees = rng.choice(np.bincount(edges.ravel()), count)
    added = np.column_stack(
        (np.repeat(n + np.arange(count), degrees), rng.choice(n, degrees.sum()))
    )
    return gs.load(np.vstack((edges, added)))


def strays() -> None:
    heading("5% planted nodes, LFR mixing 0.5", "AUC", "of them unassigned", "of the others")
    for similarity in ("walk", "cosine"):
        found = []
        for seed in range(3):
            network = with_strays(gs.generate("lfr", nodes=5000, mixing=0.5, seed=seed), 250, seed)
            skeleton = gs.skeleton(network, similarity=similarity)
            cores, loose = skeleton.core_similarity, skeleton.best().labels < 0
            area = mannwhitneyu(cores[:5000], cores[5000:]).statistic / (5000 * 250)
            found.append((area, loose[5000:].mean(), loose[:5000].mean()))
        row(similarity, *(f"{value:.3f}" for value in np.mean(found, axis=0)))


def random_networks() -> dict[str, Iterator[object]]:
    def preferential() -> Iterator[gs.Network]:
        return (gs.generate("preferential", seed=seed) for seed in range(100))

    return {
        "every pair equally likely": (nx.gnm_random_graph(300, 1200, seed) for seed in range(100)),
        "uneven degrees, otherwise random": (rewired(each, 1000) for each in preferential()),
        "preferential attachment": preferential(),
    }


def false_alarms() -> None:
    heading("p ≤ 0.05, of 100 networks with 300 nodes", "cosine", "walk")
    for name, networks in random_networks().items():
        alarms = [
            [gs.skeleton(each, similarity=s).chance().p_value <= 0.05 for s in ("cosine", "walk")]
            for each in networks
        ]
        row(name, *np.sum(alarms, axis=0).tolist())


def cost() -> None:
    network = lfr("100000S")
    peer = igraph.Graph(network.node_count, edge_array(network))
    leiden = partial(peer.community_leiden, "modularity")
    seconds = medians({"ours": partial(gs.scales, network), "leiden": leiden}, runs=3)
    peak = in_fresh_process(partial(peak_per_edge, "planted", 2_000_000, gs.scales))
    heading("all scales", "ours, s", "Leiden, s", "÷ Leiden", "peak bytes an edge")
    row("2 million edges", *seconds.values(), seconds["ours"] / seconds["leiden"], round(peak))


def main() -> None:
    print_hardware()
    accuracy(sys.argv[1:])
    strays()
    false_alarms()
    cost()


if __name__ == "__main__":
    main()
