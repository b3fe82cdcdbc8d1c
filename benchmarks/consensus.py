"""The consensus against its peers: `python -m benchmarks.consensus FOLDER...`.

Each folder holds networks with their known groups in the node attribute "gt".
"""

import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np

import gskeleton as gs
from benchmarks.networks import edge_array, lfr, with_strays
from benchmarks.report import heading, medians, print_hardware, row
from benchmarks.scale import in_fresh_process, peak_per_edge
from gskeleton.core.labels import adjusted_rand, with_singletons
from gskeleton.datasets.lfr import PRESETS
from gskeleton.quality.known_groups import known_groups
from gskeleton.support.arrays import Ints

_TRIES = 50  # values of ε for us, and resolutions for the peers
_COLUMNS = (
    "consensus",
    "Leiden",
    "walk",
    "cosine",
    "best ε",
    "best Leiden",
    "best Louvain",
    "given k",
)
by_consensus = partial(gs.cluster, similarity="consensus")


def ari(labels: Ints, groups: Ints) -> float:
    """An unassigned node is a cluster of its own, and one without a known group does not count."""
    return adjusted_rand(with_singletons(labels)[groups >= 0], groups[groups >= 0])


def scores(network: gs.Network) -> list[float]:
    groups, skeleton = (
        known_groups(network, "gt").labels,
        gs.skeleton(network, similarity="consensus"),
    )
    results = [skeleton.best(), gs.cluster(network, "leiden")]
    results += [gs.cluster(network, similarity=name) for name in ("walk", "cosine")]
    found = [ari(each.labels, groups) for each in results]
    found.append(max(ari(skeleton.at(x).labels, groups) for x in np.linspace(0.02, 1, _TRIES)))
    for method in ("leiden", "louvain"):
        tries = (
            gs.cluster(network, method, resolution=x) for x in np.geomspace(1 / 16, 64, _TRIES)
        )
        found.append(max(ari(each.labels, groups) for each in tries))
    given = by_consensus(network, clusters=int(groups.max()) + 1).assigned()
    return [*found, ari(given.labels, groups)]


def accuracy(folders: dict[str, dict[str, gs.Network]]) -> None:
    heading("ARI", *_COLUMNS)
    means = {}
    for folder, networks in folders.items():
        found = {name: scores(network) for name, network in networks.items()}
        for name, values in found.items():
            row(name, *(f"{max(0, value):.2f}" for value in values))
        means[folder] = np.mean(list(found.values()), axis=0)
        row(f"**mean of {folder}**", *(f"{value:.3f}" for value in means[folder]))
        row("that ÷ Leiden's", *(f"{value / means[folder][1]:.2f}" for value in means[folder]))


def renumbered(network: gs.Network, method: str, **settings: str) -> float:
    """The ARI between the results for two numberings of the nodes."""
    numbers = np.random.default_rng(1).permutation(network.node_count)
    weights = [] if network.weights is None else [network.weights.tolist()]
    other = gs.load(list(zip(*numbers[edge_array(network)].T.tolist(), *weights, strict=True)))
    first, second = (gs.cluster(each, method, **settings).labels for each in (network, other))
    return ari(first, with_singletons(second[numbers]))


def other_figures(folders: dict[str, dict[str, gs.Network]]) -> None:
    heading("mean", "hubs and outliers", "two numberings", "the same, Leiden", "ARI, Leiden on √w")
    for folder, networks in folders.items():
        small = [each for each in networks.values() if each.edge_count <= 25_000]
        loose = [(by_consensus(each).labels < 0).mean() for each in networks.values()]
        ours = [renumbered(each, "gskeletonclu", similarity="consensus") for each in small]
        theirs = [renumbered(each, "leiden") for each in small]
        rooted = (
            replace(x, weights=None if x.weights is None else x.weights**0.5)
            for x in networks.values()
        )
        tempered = [gs.cluster(each, "leiden").measures("gt")["ari"] for each in rooted]
        row(folder, *(f"{np.mean(values):.3f}" for values in (loose, ours, theirs, tempered)))


def strays() -> None:
    heading("5% planted nodes, LFR mixing 0.5", "of them left out", "of the others")
    made = (gs.generate("lfr", nodes=5000, mixing=0.5, seed=seed) for seed in range(3))
    networks = [with_strays(each, 250, seed) for seed, each in enumerate(made)]
    for similarity in ("consensus", "walk", "cosine"):
        loose = np.array([gs.cluster(each, similarity=similarity).labels < 0 for each in networks])
        row(similarity, f"{loose[:, 5000:].mean():.3f}", f"{loose[:, :5000].mean():.3f}")


def solid_share(network: object) -> float:
    clusters = by_consensus(network).certainty().clusters
    return float(clusters["size"][clusters["verdict"] == "solid"].sum() / clusters["size"].sum())


def solid_clusters() -> None:
    heading("network", "share of the clustered nodes in solid clusters")
    row("LFR, mixing 0.5", solid_share(gs.generate("lfr", mixing=0.5, **PRESETS["10000B"])))
    for degree in (10, 4, 2):
        row(
            f"random, mean degree {degree}",
            solid_share(nx.gnm_random_graph(2000, 1000 * degree, 0)),
        )


def afresh(work: Callable[[gs.Network], object], network: gs.Network) -> object:
    """A copy of the network has none of the runs that an earlier call has made."""
    return work(replace(network))


def cost(files: list[Path]) -> None:
    heading("from a loaded network", "ours, s", "Leiden, s", "÷ Leiden", "peak bytes an edge")
    cases: list[tuple[str, Callable[[gs.Network], object], gs.Network]] = [
        ("consensus, LFR", by_consensus, lfr("100000S")),
        ("walk, LFR", gs.scales, lfr("100000S")),
    ]
    cases += [(f"consensus, {file.name}", by_consensus, gs.load(file)) for file in files]
    for name, work, network in cases:
        graph = igraph.Graph(network.node_count, edge_array(network))
        leiden = partial(graph.community_leiden, "modularity")
        seconds = medians({"ours": partial(afresh, work, network), "leiden": leiden}, runs=9)
        measure = partial(peak_per_edge, "planted", 2_000_000, work)
        peak = round(in_fresh_process(measure)) if name.endswith("LFR") else ""
        row(name, *seconds.values(), seconds["ours"] / seconds["leiden"], peak)


def main() -> None:
    print_hardware()
    paths = list(map(Path, sys.argv[1:]))
    folders = {
        folder.name: {
            file.name.partition(".gml")[0]: gs.load(file) for file in sorted(folder.glob("*.gml*"))
        }
        for folder in filter(Path.is_dir, paths)
    }
    accuracy(folders)
    other_figures(folders)
    strays()
    solid_clusters()
    cost(list(filter(Path.is_file, paths)))


if __name__ == "__main__":
    main()
