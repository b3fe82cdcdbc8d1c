"""How well each node is connected, and how much it links different clusters."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.certainty import find_certainties
from gskeleton.core.loose_nodes import assigned_labels
from gskeleton.core.partition import Partition
from gskeleton.graph.betweenness import betweenness
from gskeleton.graph.network import Network
from gskeleton.graph.network_data import flows, list_rows
from gskeleton.support.arrays import Array, Bools, Floats, Ints


class NodeMeasure(NamedTuple):
    """Tables, workbooks and the choice of the marks' size offer every one in `NODE_MEASURES`.

    Attributes:
        title, meaning: the heading of its column in the app, and the help for it.
        number_format: as Streamlit's tables take it.
    """

    compute: Callable[[Partition], Array]
    title: str
    meaning: str
    number_format: str | None = None
    changes_with_eps: bool = False
    needs_weights: bool = False  # Without weights it says nothing new.
    applies: Callable[[Network], bool] = lambda _: True


def strength(partition: Partition) -> Floats:
    """The sum of a node's weights, whether or not the clustering used them."""
    network = partition.network
    return network.strengths(
        np.ones(network.edge_count) if network.weights is None else network.weights
    )


def bridging(partition: Partition, only: Bools | None = None) -> Floats:
    """Degree × (1 − Σ p²), with p the share of a node's edges that lead into one cluster.

    The bracket is the participation coefficient of Guimerà and Amaral, 2005. Hubs and outliers
    count for the cluster to which they would be assigned. It is quicker if `only` some nodes are
    wanted, and the others' values then mean nothing.
    """
    network, labels = partition.network, assigned_labels(partition)
    width = int(labels.max(initial=0)) + 2
    ends = network.sources, network.targets
    wanted = [slice(None) if only is None else only[near] for near in ends]
    here = np.concatenate([near[some] for near, some in zip(ends, wanted, strict=True)])
    there = np.concatenate(
        [labels[far[some]] for far, some in zip(ends[::-1], wanted, strict=True)]
    )
    pairs, counts = np.unique(here.astype(np.int64) * width + there + 1, return_counts=True)
    squares = np.bincount(pairs // width, counts.astype(np.float64) ** 2, network.node_count)
    degrees = partition.similarities.adjacency.degrees
    return np.asarray(degrees - squares / np.maximum(degrees, 1))


def share_inside(partition: Partition) -> Floats:
    """The share of a node's edges that stay in its cluster. NaN for a node in no cluster."""
    network, labels = partition.network, partition.labels
    inside = network.strengths((labels[network.sources] == labels[network.targets]).astype(float))
    degrees = partition.similarities.adjacency.degrees
    return np.where(labels >= 0, inside / np.maximum(degrees, 1), np.nan)


def _arcs_by_node(partition: Partition, outward: bool) -> Ints:
    """To how many nodes each sends, or from how many it receives."""
    network = partition.network
    forward, backward = flows(network, weighted=False)[:: 1 if outward else -1]
    ends = np.append(network.sources[forward > 0], network.targets[backward > 0])
    return np.bincount(ends, minlength=network.node_count)


def _count(partition: Partition) -> Ints:
    lists = list_rows(partition.network)
    assert lists is not None
    return lists.counts(partition.network.node_count)


NODE_MEASURES = {
    "degree": NodeMeasure(
        lambda partition: partition.similarities.adjacency.degrees,
        "Degree",
        "How many neighbours it has",
    ),
    "strength": NodeMeasure(
        strength, "Strength", "The sum of its edges' weights", "%.6g", needs_weights=True
    ),
    "betweenness": NodeMeasure(
        lambda partition: betweenness(partition.network).values,
        "Betweenness",
        "The share of the shortest paths between other nodes that pass through it",
        "%.4f",
    ),
    "bridging": NodeMeasure(
        bridging,
        "Bridging",
        "How much it links different clusters: its number of neighbours, times how evenly its "
        "edges are spread over the clusters",
        "%.1f",
        changes_with_eps=True,
    ),
    "share_inside": NodeMeasure(
        share_inside,
        "Inside",
        "The share of its edges that stay in its cluster",
        "percent",
        changes_with_eps=True,
    ),
    "certainty": NodeMeasure(
        lambda partition: find_certainties(partition).certainty,
        "Certainty",
        "How often repeated clustering runs group it with the other members of its cluster",
        "percent",
        changes_with_eps=True,
    ),
    "in_degree": NodeMeasure(
        partial(_arcs_by_node, outward=False),
        "In",
        "How many nodes have an edge that points to it",
        applies=lambda network: network.directed,
    ),
    "out_degree": NodeMeasure(
        partial(_arcs_by_node, outward=True),
        "Out",
        "How many nodes its edges point to",
        applies=lambda network: network.directed,
    ),
    "count": NodeMeasure(
        _count,
        "Count",
        "How many papers, posts or other items it appears in",
        applies=lambda network: list_rows(network) is not None,
    ),
}


def measures_of(network: Network) -> dict[str, NodeMeasure]:
    return {name: each for name, each in NODE_MEASURES.items() if each.applies(network)}


def changes_with_eps(name: str) -> bool:
    """`name` is that of a measure, or of anything else that a mark's size can follow."""
    return name in NODE_MEASURES and NODE_MEASURES[name].changes_with_eps
