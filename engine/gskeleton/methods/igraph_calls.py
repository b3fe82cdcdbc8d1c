"""The calls into igraph, which run in a worker. They import nothing of ours, so it starts fast."""

import random
from collections.abc import Callable
from typing import Any

import numpy as np

_SPINS = 40  # The most clusters in a component. With very few, igraph may never return.


def run(method: str, n: int, edges: Any, weights: Any, seed: int, options: dict[str, float]) -> Any:
    import igraph

    graph = igraph.Graph(n, edges)
    # Some of igraph's tolerances are absolute, so the weights' unit is taken out.
    graph.es["weight"] = 1.0 if weights is None or not len(edges) else weights / weights.mean()
    igraph.set_random_number_generator(random.Random(seed))
    return _METHODS[method](
        graph, None if weights is None or not len(edges) else "weight", **options
    )


def _cnm(graph: Any, weights: str | None) -> tuple[Any, int]:
    """A node from each side of each merge, and the number of merges that is best."""
    dendrogram = graph.community_fastgreedy(weights)
    leaders = list(range(graph.vcount()))
    for first, _ in dendrogram.merges:
        leaders.append(leaders[first])
    merged = np.array(leaders, np.int64)[np.array(dendrogram.merges, np.int64).reshape(-1, 2)]
    return merged, graph.vcount() - dendrogram.optimal_count if len(merged) else 0


def _louvain(graph: Any, weights: str | None, resolution: float = 1) -> list[Any]:
    passes = graph.community_multilevel(weights, return_levels=True, resolution=resolution)
    return [np.array(each.membership, np.int64) for each in passes] or [np.arange(graph.vcount())]


def _leiden(graph: Any, weights: str | None, resolution: float = 1) -> Any:
    return np.array(graph.community_leiden("modularity", weights, resolution).membership, np.int64)


def _infomap(graph: Any, weights: str | None) -> Any:
    return np.array(graph.community_infomap(weights).membership, np.int64)


def _annealing(graph: Any, weights: str | None) -> Any:
    """igraph anneals one component at a time. Its share of the weight keeps Q that of the whole."""
    groups, total = np.zeros(graph.vcount(), np.int64), sum(graph.es["weight"])
    for nodes in graph.connected_components():
        if len(nodes) > 3:  # No smaller component gains from a split.
            part = graph.induced_subgraph(nodes)
            share = sum(part.es["weight"]) / total
            found = part.community_spinglass(weights, spins=_SPINS, gamma=share)
            groups[nodes] = found.membership
    # Parts that share a spin but no edge are separate clusters, which can only raise Q.
    inner = [edge.index for edge in graph.es if groups[edge.source] == groups[edge.target]]
    pieces = graph.subgraph_edges(inner, delete_vertices=False).connected_components()
    return np.array(pieces.membership, np.int64)


_METHODS: dict[str, Callable[..., Any]] = {
    "cnm": _cnm,
    "louvain": _louvain,
    "leiden": _leiden,
    "infomap": _infomap,
    "annealing": _annealing,
}
