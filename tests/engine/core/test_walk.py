import json
import pickle
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from scipy.stats import mannwhitneyu

import gskeleton as gs
from benchmarks.networks import with_strays
from gskeleton.core.any_similarity import find_similarities
from gskeleton.core.cuts import cut_tree
from gskeleton.core.tree import build_tree
from gskeleton.core.walk.scales import take_walk
from gskeleton.drawing.colours import cluster_colours
from gskeleton.methods.registry import METHODS
from gskeleton.methods.running import method_defaults
from gskeleton.quality.matching import match_clusters
from gskeleton.support import kernels
from tests.conftest import SHARED, needs_shared
from tests.engine.core.test_edge_cases import ODD
from tests.strategies import tree_for


def walked(network, **settings):
    return gs.cluster(network, similarity="walk", **settings)


def sigma(edges, reach=32):
    return find_similarities(gs.load(edges), "walk", True, reach).sigma


@pytest.mark.parametrize(
    ("name", "truth", "least"),
    [("football", "conference", 0.85), ("ring", "clique", 1), ("pairwise", "clique", 1)],
)
def test_it_finds_the_known_groups(name, truth, least):
    assert walked(gs.sample(name)).measures(truth)["ari"] >= least


@pytest.mark.parametrize("mixing", [0.5, 0.6])
def test_it_finds_blurred_groups(mixing):
    assert walked(gs.generate("lfr", nodes=3000, mixing=mixing)).measures("group")["ari"] >= 0.95


@needs_shared
@pytest.mark.measurement
def test_it_beats_leiden_on_the_real_networks():
    def scores(network):
        offered = gs.scales(network)
        found = [walked(network, reach=int(x)).measures("gt")["ari"] for x in offered["reach"]]
        leiden = gs.cluster(network, "leiden").measures("gt")["ari"]
        return found[offered["recommended"].argmax()], max(found), leiden

    files = sorted((SHARED / "labelled").glob("*.gml.gz"))
    picked, best, leiden = np.mean([scores(gs.load(file)) for file in files], axis=0)
    assert (picked >= 1.08 * leiden, best >= 1.2 * leiden) == (True, True)


def test_nodes_with_random_edges_have_a_low_core_similarity():
    network = with_strays(gs.generate("lfr", nodes=2000, mixing=0.5), 100, seed=0)
    cores = gs.skeleton(network, similarity="walk").core_similarity
    assert mannwhitneyu(cores[:2000], cores[2000:]).statistic / (2000 * 100) >= 0.95


def test_row_order_unit_and_threads_change_nothing(monkeypatch):
    edges = list(nx.les_miserables_graph().edges(data="weight"))
    expected = sigma(edges)
    for unit in (1e-9, 0.7, 1e30):
        assert (sigma([(v, u, w * unit) for u, v, w in edges[::-1]]) == expected).all()
    assert (sigma([(u, v) for u, v, _ in edges]) != expected).any()
    monkeypatch.setattr(kernels, "ITEMS_PER_TASK", 50)
    assert (sigma(edges) == expected).all()


def test_a_reach_gives_the_same_alone_as_in_the_whole_walk():
    network = gs.sample("dolphins")
    walk = take_walk(network, True)
    for stage in walk.stages:
        assert (walk.similarities(stage.reach).sigma == sigma(network, stage.reach)).all()


@pytest.mark.parametrize("reach", [1, 3, 10, 200, 256])
def test_any_reach_works(reach):
    values = sigma(gs.sample("football"), reach)
    assert 0 <= values.min() < values.max() <= 1


def test_separate_parts_and_isolated_nodes():
    football = gs.sample("football")
    copy = nx.Graph(zip(football.sources.tolist(), football.targets.tolist(), strict=True))
    small = [nx.complete_graph(size) for size in (3, 4, 9)]
    graph = nx.disjoint_union_all([copy, copy, *small, nx.path_graph(2), nx.empty_graph(3)])
    result = walked(graph)
    assert all(set(part) in result.communities for part in ([230, 231, 232], range(237, 246)))
    assert result.outliers == set(range(246, 251))
    for nodes in (range(115), range(115, 230)):
        assert 11 <= len(set(result.labels[nodes])) <= 13


@pytest.mark.parametrize("graph", [nx.Graph(), *ODD.values()], ids=["empty", *ODD])
def test_odd_networks(graph):
    skeleton = gs.skeleton(graph, similarity="walk")
    assert np.isfinite(skeleton.core_similarity).all()
    assert gs.scales(graph)["recommended"].sum() == 1
    json.dumps(skeleton.best().measures(), allow_nan=False)
    assert len(skeleton.best().node_table()) == len(graph)


@pytest.mark.parametrize("method", [m for m in METHODS if "similarity" in method_defaults(m)])
def test_every_method_with_a_similarity_takes_it(method):
    result = gs.cluster(nx.ring_of_cliques(6, 5), method, similarity="walk", reach=8)
    assert (result.cluster_count, result.settings["reach"]) == (6, 8)
    assert (pickle.loads(pickle.dumps(result)).labels == result.labels).all()


@pytest.mark.parametrize(
    "settings", [{"reach": 8}, *({"similarity": "walk", "reach": r} for r in (0, 2.5, "8", 999))]
)
@pytest.mark.parametrize("function", [gs.skeleton, gs.cluster])
def test_a_bad_reach_is_explained(function, settings):
    with pytest.raises(gs.InputError, match="reach"):
        function(gs.sample("scan"), **settings)


@pytest.mark.parametrize("name", ["football", "netscience", "karate"])
def test_the_scales_are_what_the_reaches_give(run, name):
    network = gs.sample(name)
    table = gs.scales(network, mu=4)
    assert list(table) == ["reach", "eps", "clusters", "unassigned", "recommended"]
    assert 2 <= len(table) <= 5
    assert (table["reach"].is_monotonic_increasing, table["clusters"].is_monotonic_decreasing) == (
        True,
        True,
    )
    results = [walked(network, mu=4, reach=reach) for reach in table["reach"]]
    found = [(each.eps, each.cluster_count, (each.labels < 0).mean()) for each in results]
    assert found == list(table[["eps", "clusters", "unassigned"]].itertuples(index=False))
    assert all(fine.communities != coarse.communities for fine, coarse in pairwise(results))
    assert [gs.skeleton(network, 4, similarity="walk").reach] == list(
        table["reach"][table["recommended"]]
    )
    assert json.loads(run("scales", name, "--mu", 4, "--json")[1])["scales"] == table.to_dict(
        "records"
    )
    assert run("scales", name)[1].count("recommended") == 1


def test_matching_clusters_keep_the_cosines_colours():
    network = gs.sample("football")
    positions, cosine = gs.layout(network), cut_tree(tree_for(network))
    for reach in (4, 32):
        walk = cut_tree(build_tree(find_similarities(network, "walk", True, reach), 3))
        partners, colours = (
            match_clusters(walk.labels, cosine.labels),
            cluster_colours(walk, positions),
        )
        expected = cluster_colours(cosine, positions)[partners]
        assert (colours == expected)[partners >= 0].all()
        assert len(set(colours)) == len(colours)
