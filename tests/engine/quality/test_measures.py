from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from sklearn import metrics

import gskeleton as gs
from gskeleton.quality.agreement import agreement
from tests.strategies import graphs, similarities


@given(graphs())
def test_measures_against_networkx(graph):
    result = gs.cluster(graph, "shrink-h")
    assume(len(result.communities) > 1)
    measures = result.measures()
    parts = result.communities + [{node} for node in result.hubs | result.outliers]
    assert measures["modularity"] == pytest.approx(nx.community.modularity(graph, parts))
    leaks = [nx.conductance(graph, cluster, weight="weight") for cluster in result.communities]
    assert result.cluster_table().conductance.tolist() == pytest.approx(leaks)
    assert measures["clustered"] == sum(map(len, result.communities)) / len(graph)
    if not result.network.weighted:
        assert measures["performance"] == pytest.approx(
            nx.community.partition_quality(graph, parts)[1]
        )


def test_weighted_performance():
    result = gs.skeleton([("a", "b", 2), ("b", "c", 1), ("c", "d", 2)], 2, similarity="scaled").at(
        0.7
    )
    assert result.measures()["performance"] == (1 + 1 + 3 + 0.5) / 6


@given(graphs(14), similarities)
def test_qs_over_all_pairs_against_a_dense_matrix(graph, similarity):
    result, n = gs.cluster(graph, similarity=similarity), len(graph)
    weights = nx.to_numpy_array(graph)
    vectors = (
        weights + np.eye(n) if similarity in ("cosine", "jaccard") else (weights > 0) + np.eye(n)
    )
    units = vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
    sigma = units @ units.T
    if similarity == "jaccard":
        pairs = product(vectors, repeat=2)
        sigma = np.reshape(
            [np.minimum(a, b).sum() / np.maximum(a, b).sum() for a, b in pairs], (n, n)
        )
    elif similarity != "cosine":
        sigma *= weights / (weights.max() or 1) + (similarity == "boosted")
    np.fill_diagonal(sigma, 1)
    sigma /= sigma.sum()
    clusters = map(list, result.communities)
    expected = sum(sigma[np.ix_(c, c)].sum() - sigma[c].sum() ** 2 for c in clusters)
    assert result.measures()["qs_all_pairs"] == pytest.approx(expected, abs=1e-9)


@given(st.lists(st.tuples(st.integers(-1, 4), st.integers(-1, 3)), min_size=8, max_size=60))
def test_agreement_against_scikit_learn(pairs):
    labels, groups = np.array(pairs).T
    assume(len(set(groups[groups >= 0])) < (groups >= 0).sum())
    scores = agreement(labels, groups)
    found, known = (
        np.where(labels < 0, 9 + np.arange(len(labels)), labels)[groups >= 0],
        groups[groups >= 0],
    )
    assert scores.nmi == pytest.approx(metrics.normalized_mutual_info_score(known, found), abs=1e-9)
    assert scores.ami == pytest.approx(metrics.adjusted_mutual_info_score(known, found), abs=1e-9)
    assert scores.ari == pytest.approx(metrics.adjusted_rand_score(known, found), abs=1e-9)
    table = metrics.cluster.contingency_matrix(known, found)
    f = 2 * table / np.add.outer(table.sum(axis=1), table.sum(axis=0))
    assert scores.f == pytest.approx(np.average(f.max(axis=1), weights=table.sum(axis=1)))


def test_best_match_precision_and_recall():
    scores = agreement(np.array([0, 0, 0, 0, 1, -1]), np.array([0, 0, 0, 1, 1, 1]))
    assert (scores.precision, scores.recall) == pytest.approx(((3 / 4 + 1) / 2, (1 + 1 / 3) / 2))


def test_the_tables_of_clusters_and_hubs():
    result = gs.cluster(gs.sample("football"))
    first = result.cluster_table("conference").iloc[0]
    assert (first["size"], first.group_share, first.best_connected.count(",")) == (13, 1, 2)
    hubs = result.hub_table()
    assert hubs.bridges.is_monotonic_decreasing
    assert hubs.set_index("name").bridges["Navy"] == 6
