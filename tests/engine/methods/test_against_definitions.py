from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import gskeleton as gs
from gskeleton.graph.adjacency import build_adjacency
from gskeleton.graph.louvain import LouvainGraph
from gskeleton.methods.gskeletonclu import divisive_qs
from gskeleton.methods.spectral import pair_distances
from tests import literal
from tests.strategies import graphs, mus, similarities, tree_for


def dense_pairs(parts, sigmas):
    """Pairs of super-nodes of which neither has a more similar neighbour."""
    part_of, alike = {node: part for part in parts for node in part}, {}
    for (u, v), value in sigmas.items():
        if part_of[u] != part_of[v]:
            row = alike.setdefault(part_of[u], {})
            row[part_of[v]] = max(value, row.get(part_of[v], 0))
    best = {part: max(row.values()) for part, row in alike.items()}
    return [(a, b) for a in alike for b, value in alike[a].items() if value == best[a] == best[b]]


def gains(graph, sigmas, parts):
    return (
        literal.qs(graph, sigmas, [frozenset().union(*parts)]) - literal.qs(graph, sigmas, parts)
        > 1e-11
    )


@settings(max_examples=300)
@given(graphs(), similarities)
def test_shrink_h_round_by_round(graph, similarity):
    sigmas, parts, rounds = literal.sigma(graph, similarity), {frozenset([u]) for u in graph}, []
    while True:
        groups = nx.connected_components(nx.Graph(dense_pairs(parts, sigmas)))
        if not (merging := [group for group in groups if gains(graph, sigmas, group)]):
            break
        parts = parts.difference(*merging) | {frozenset().union(*group) for group in merging}
        rounds.append({part for part in parts if len(part) > 1})
    result = gs.cluster(graph, "shrink-h", similarity=similarity)
    assert [literal.cluster_sets(level) for level in result.levels] == rounds


@settings(max_examples=200)
@given(graphs(), similarities)
def test_shrink_g_stops_only_when_no_dense_pair_gains(graph, similarity):
    result, sigmas = (
        gs.cluster(graph, "shrink-g", similarity=similarity),
        literal.sigma(graph, similarity),
    )
    parts = literal.cluster_sets(result) | {frozenset([u]) for u in result.hubs | result.outliers}
    assert not any(gains(graph, sigmas, pair) for pair in dense_pairs(parts, sigmas))
    assert all(gains(graph, sigmas, [frozenset([u]) for u in c]) for c in result.communities)


@settings(max_examples=150)
@given(graphs(12), mus, similarities)
def test_branches_against_exhaustive_search(graph, mu, similarity):
    sigmas = literal.sigma(graph, similarity)
    cuts = [literal.clustering(graph, sigmas, mu, eps)[0] for eps in set(sigmas.values())]
    subtrees = set().union(*cuts)
    choices = (chosen for size in range(7) for chosen in combinations(subtrees, size))
    disjoint = (c for c in choices if sum(map(len, c)) == len(frozenset().union(*c)))
    result = gs.cluster(graph, "branches", mu=mu, similarity=similarity)
    assert result.qs == pytest.approx(max(literal.qs(graph, sigmas, c) for c in disjoint), abs=1e-9)
    assert literal.cluster_sets(result) <= subtrees


@given(graphs(), mus)
def test_the_divisive_form_gives_the_same_curve_and_pick(graph, mu):
    tree = tree_for(graph, mu)
    assert divisive_qs(tree, tree.curve.eps) == pytest.approx(tree.curve.qs, abs=1e-11)
    assert gs.cluster(graph, mu=mu, divisive=True).eps == tree.curve.automatic()


@given(graphs(), similarities)
def test_ahscan_has_the_best_newman_q_of_its_levels(graph, similarity):
    result = gs.cluster(graph, "ahscan", similarity=similarity)
    scores = [level.measures()["modularity"] for level in result.levels]
    assert result.measures()["modularity"] == pytest.approx(max(scores, default=0))


def test_spectral_distances_are_those_of_the_scaled_eigenvectors():
    network = gs.sample("lesmis")
    lists = build_adjacency(network).with_values(network.weights)
    fine = LouvainGraph(lists, network.strengths(network.weights))
    graph = fine.contracted(np.arange(77) // 2)
    rows, n = np.repeat(np.arange(39), np.diff(graph.lists.offsets)), 39
    links = np.zeros((n, n))
    links[rows, graph.lists.neighbours] = graph.lists.values
    links += np.diag(graph.strength - links.sum(axis=1))
    centring = np.eye(n) - 1 / n
    values, vectors = np.linalg.eigh(
        centring @ (links / np.sqrt(np.outer(graph.strength, graph.strength))) @ centring
    )
    points = vectors * values
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    apart = 1 - (points[rows] * points[graph.lists.neighbours]).sum(axis=1)
    expected = apart * (1 + np.exp(-6 * graph.lists.values / graph.lists.values.max()))
    found = pair_distances(graph, np.inf)
    assert np.isfinite(found).sum() == len(found) / 2
    assert found[np.isfinite(found)] == pytest.approx(expected[np.isfinite(found)])
