"""The layout against igraph's DrL: `python -m benchmarks.layout TIMED_FILE LABELLED_FILE...`.

The labelled files have their known groups in the node attribute "gt".
"""

import random
import sys
from pathlib import Path

import igraph
import numpy as np
from scipy.spatial import KDTree

import gskeleton as gs
from benchmarks.report import heading, medians, print_hardware, row
from gskeleton.quality.known_groups import known_groups
from gskeleton.support.arrays import Floats, Ints

_NEAREST = 10


def together(positions: Floats, groups: Ints) -> float:
    """The share of a node's ten nearest nodes that are in its group, over the nodes with one."""
    nodes = np.flatnonzero(groups >= 0)
    nearest = KDTree(positions).query(positions[nodes], _NEAREST + 1)[1][:, 1:]
    return float((groups[nearest] == groups[nodes, None]).mean())


def ours(network: gs.Network) -> Floats:
    return gs.layout(network, from_file=False)


def drl(network: gs.Network) -> Floats:
    random.seed(0)
    graph = igraph.Graph(network.node_count, np.column_stack((network.sources, network.targets)))
    return np.array(graph.layout_drl(weights=network.weights).coords)


def main() -> None:
    print_hardware()
    heading("together", "nodes", "ours", "DrL")
    scores = []
    for file in sys.argv[2:]:
        network = gs.load(file)
        groups = known_groups(network, "gt").labels
        scores.append([together(each(network), groups) for each in (ours, drl)])
        row(Path(file).name.partition(".gml")[0], f"{network.node_count:,}", *scores[-1])
    row("mean", "", *np.mean(scores, axis=0).tolist())

    heading("together with the automatic pick, where there are no groups", "ours", "DrL")
    for nodes, links in ((300, 4), (300, 2), (3000, 4), (3000, 2)):
        network = gs.generate("preferential", nodes=nodes, links=links)
        found = (together(each(network), gs.cluster(network).labels) for each in (ours, drl))
        row(f"preferential attachment, {nodes:,} nodes, {links} links", *found)

    timed = gs.load(sys.argv[1])
    seconds = medians({"ours": lambda: ours(timed), "DrL": lambda: drl(timed)}, runs=3)
    heading("time", "ours, s", "DrL, s", "÷ DrL")
    row(Path(sys.argv[1]).name, *seconds.values(), seconds["ours"] / seconds["DrL"])


if __name__ == "__main__":
    main()
