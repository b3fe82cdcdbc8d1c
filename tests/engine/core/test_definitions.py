import random
from functools import cache

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sklearn.cluster import DBSCAN

import gskeleton as gs
from gskeleton.core import kth_largest
from gskeleton.core.similarity import compute_similarities
from gskeleton.support import kernels
from tests import literal
from tests.strategies import SIMILARITIES, graphs, mus, similarities, tree_for


def thresholds(sigmas):
    """Every ε at which something can change, and one between each two."""
    values = np.unique([0.01, 2.0, *sigmas.values()])
    return np.round(np.concatenate((values, (values[1:] + values[:-1]) / 2)), 12).tolist()


@settings(max_examples=150)
@given(graphs(), mus, similarities)
def test_every_eps_gives_the_literal_clustering_and_qs(graph, mu, similarity):
    sigmas, skeleton = (
        literal.sigma(graph, similarity),
        gs.skeleton(graph, mu, similarity=similarity),
    )
    curve = skeleton.curve
    for eps in thresholds(sigmas):
        clusters, roles = literal.clustering(graph, sigmas, mu, eps)
        result = skeleton.at(eps)
        assert literal.cluster_sets(result) == clusters
        assert literal.roles_by_node(result) == roles
        assert result.qs == pytest.approx(literal.qs(graph, sigmas, clusters), abs=1e-9)
        for row in curve[curve.eps >= eps].head(1).itertuples():
            unassigned = len(graph) - sum(map(len, clusters))
            assert (row.qs, row.clusters, row.unassigned) == (result.qs, len(clusters), unassigned)


@settings(max_examples=200)
@given(graphs(), mus, similarities)
def test_the_tree_and_the_automatic_pick(graph, mu, similarity):
    sigmas, skeleton = (
        literal.sigma(graph, similarity),
        gs.skeleton(graph, mu, similarity=similarity),
    )
    weights = literal.ccmst_weights(graph, sigmas, mu)
    assert sorted(skeleton.tree.ccs) == weights
    assert nx.is_forest(nx.compose(nx.empty_graph(1), nx.from_pandas_edgelist(skeleton.tree)))
    if candidates := sorted(set(weights) - {0}):
        assert skeleton.curve.query("candidate").eps.tolist() == candidates

        def score(eps):
            return round(
                literal.qs(graph, sigmas, literal.clustering(graph, sigmas, mu, eps)[0]), 10
            )

        assert skeleton.best().eps == max(reversed(candidates), key=score)


@given(graphs(), mus, st.floats(0.2, 0.95))
def test_cores_and_noise_agree_with_dbscan(graph, mu, eps):
    eps = round(eps, 3) + 1e-7  # off every tie, which 1 − σ would blur
    distances = 2 - 2 * np.eye(len(graph))
    for (u, v), value in literal.sigma(graph).items():
        distances[u, v] = 1 - value
    peer = DBSCAN(eps=1 - eps, min_samples=mu, metric="precomputed").fit(distances)
    skeleton = gs.skeleton(graph, mu)
    cores = np.flatnonzero(skeleton.core_similarity >= eps)
    assert cores.tolist() == peer.core_sample_indices_.tolist()
    undissolved = tree_for(graph, mu).hierarchy.cut(eps, 1)
    pairs = set(zip(undissolved[cores], peer.labels_[cores], strict=True))
    assert len(pairs) == len(set(undissolved[cores])) == len(set(peer.labels_[cores]))
    assert (~np.isin(undissolved, undissolved[cores]) == (peer.labels_ < 0)).all()


@given(graphs(), mus, st.randoms(use_true_random=True))
def test_the_order_of_the_rows_does_not_matter(graph, mu, rng):
    rows = [f"n{u} n{v} {w}" for u, v, w in graph.edges(data="weight", default=1)] + ["x y 1"]
    turned = [" ".join(rng.sample(row.split()[:2], 2) + row.split()[2:]) for row in rows]
    rng.shuffle(turned)
    a, b = (gs.skeleton(gs.load("\n".join(r).encode(), format="edges"), mu) for r in (rows, turned))
    assert a.tree.equals(b.tree)
    assert a.curve.equals(b.curve)
    assert a.best().to_frame().equals(b.best().to_frame())


@given(graphs(), mus, similarities)
def test_a_shown_eps_gives_the_same_clustering_when_typed_back(graph, mu, similarity):
    skeleton = gs.skeleton(graph, mu, similarity=similarity)
    for eps in skeleton.curve.eps:
        typed = float(skeleton.format_eps(eps))
        assert typed <= eps
        assert (skeleton.at(typed).labels == skeleton.at(eps).labels).all()


@cache
def large_graph():
    graph, rng = nx.powerlaw_cluster_graph(12_000, 10, 0.7, seed=1), random.Random(0)
    nx.set_edge_attributes(graph, {edge: rng.choice((1, 2)) for edge in graph.edges}, "weight")
    return graph


@pytest.mark.parametrize("similarity", SIMILARITIES)
def test_a_network_large_enough_for_threads(similarity):
    graph, rng = large_graph(), random.Random(0)
    tree = tree_for(graph, similarity=similarity)
    some = rng.sample(range(graph.number_of_edges()), 40)
    for edge in some:
        u, v = int(tree.network.sources[edge]), int(tree.network.targets[edge])
        around = nx.Graph(graph.edges((u, v), data=True))
        assert tree.similarities.sigma[edge] == literal.sigma(around, similarity)[u, v]
    assert len(tree.ccmst.ccs) == len(graph) - 1


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("similarity", ["cosine", "jaccard"])
def test_hubs_and_work_in_many_pieces_give_the_literal_values(monkeypatch, similarity, weighted):
    """Hubs of several ranks lie among the ids, so edges are computed from either end."""
    monkeypatch.setattr(kernels, "ITEMS_PER_TASK", 200)
    monkeypatch.setattr(kth_largest, "PIECE", 500)
    monkeypatch.setattr("gskeleton.core.edge_sums._PIECE", 700)
    if similarity in ("jaccard", "scaled"):  # as in a network of very many nodes
        monkeypatch.setattr("gskeleton.core.shared_neighbours._MOST_BYTES", 10)
    rng, graph = random.Random(0), nx.powerlaw_cluster_graph(700, 6, 0.7, seed=1)
    graph.add_edges_from((hub, v) for hub in (0, 1) for v in rng.sample(range(2, 700), 300))
    graph = nx.relabel_nodes(graph, dict(enumerate(rng.sample(range(700), 700))))
    if weighted:
        nx.set_edge_attributes(graph, {e: rng.choice((0.5, 1, 2)) for e in graph.edges}, "weight")
    sigmas = literal.sigma(graph, similarity)
    computed = compute_similarities(gs.load(graph), similarity)
    for mu in (2, 3, 9, 80):
        skeleton = gs.skeleton(graph, mu, similarity=similarity)
        ends = zip(skeleton.network.sources, skeleton.network.targets, strict=True)
        assert computed.sigma.tolist() == [sigmas[edge] for edge in ends]
        cores = literal.core_similarity(graph, sigmas, mu)
        assert dict(enumerate(skeleton.core_similarity)) == cores
        assert sorted(skeleton.tree.ccs) == literal.ccmst_weights(graph, sigmas, mu)
        best = skeleton.best()
        clusters, roles = literal.clustering(graph, sigmas, mu, best.eps)
        assert (literal.cluster_sets(best), literal.roles_by_node(best)) == (clusters, roles)
    for u in graph:
        ranked = sorted((-sigmas[u, v], v) for v in graph[u])
        neighbours, sigma = computed.around(u)
        assert list(zip(-sigma, neighbours, strict=True)) == ranked
