"""Every ε against one partition by NetworKit's PLM or igraph's Leiden: `make bench FILES=…`.

Each contestant starts from its own loaded graph and reuses nothing between runs. Ours ends with
the automatic pick, its roles and the whole curve.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path

import igraph
import networkit as nk
import networkx as nx
import numpy as np

import gskeleton as gs
from benchmarks.networks import edge_array, lfr, star_heavy, with_weights, write_text
from benchmarks.report import heading, medians, print_hardware, row


def every_eps(network: gs.Network) -> object:
    skeleton = gs.skeleton(network)
    return skeleton.curve, skeleton.best().roles


def against_peers(name: str, network: gs.Network) -> None:
    ours, weighted = gs.load(network, weighted=False), with_weights(network)
    for_plm = nk.Graph(network.node_count)
    for_plm.addEdges((network.sources.astype(np.uint64), network.targets.astype(np.uint64)))
    for_leiden = igraph.Graph(network.node_count, edge_array(network))
    seconds = medians(
        {
            "ours": partial(every_eps, ours),
            "weighted": partial(every_eps, weighted),
            "plm": lambda: nk.community.PLM(for_plm).run(),
            "leiden": partial(for_leiden.community_leiden, "modularity"),
        }
    )
    times = [seconds[name] for name in ("ours", "plm", "leiden")]
    ratios = times[0] / times[1], times[0] / times[2], seconds["weighted"] / times[0]
    row(name, f"{network.edge_count:,}", *times, *ratios)


def other_methods(network: gs.Network) -> None:
    methods = "branches", "refined", "shrink-h", "shrink-g"
    for method in methods:
        gs.cluster(gs.sample("football"), method)
    leiden = partial(
        igraph.Graph(network.node_count, edge_array(network)).community_leiden, "modularity"
    )
    seconds = medians({m: partial(gs.cluster, network, m) for m in methods} | {"leiden": leiden}, 3)
    heading("method on LFR 100000S", "seconds", "÷ Leiden")
    for method in methods:
        row(method, seconds[method], seconds[method] / seconds["leiden"])


def reading(network: gs.Network) -> None:
    names = np.array([f"person_{number}" for number in range(network.node_count)], object)
    edges = np.random.default_rng(0).permutation(edge_array(network))
    with tempfile.TemporaryDirectory() as folder:
        write_text(names[edges], path := Path(folder) / "names.txt")
        seconds = medians(
            {"ours": partial(gs.load, path), "peer": partial(nx.read_edgelist, path)}, 3
        )
    heading("reading names as ids", "ours, s", "networkx, s", "÷ networkx")
    row(f"{network.edge_count:,} edges", *seconds.values(), seconds["ours"] / seconds["peer"])


def main() -> None:
    print_hardware()
    for name in ("football", "lesmis"):  # Compiling is timed in `benchmarks.browser`.
        every_eps(gs.sample(name))
    large = lfr("100000S")
    networks = {"LFR 10000S": lfr("10000S"), "LFR 100000S": large, "star-heavy": star_heavy()}
    heading(
        "network", "edges", "ours, s", "PLM, s", "Leiden, s", "÷ PLM", "÷ Leiden", "weighted ÷ ours"
    )
    for name, network in (networks | {Path(f).name: gs.load(f) for f in sys.argv[1:]}).items():
        against_peers(name, network)
    other_methods(large)
    reading(large)


if __name__ == "__main__":
    main()
