import copy
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from gskeleton.drawing.layout import compute_layout

ODD = {
    "no edges": nx.empty_graph(3),
    "one node": nx.empty_graph(1),
    "one edge": nx.path_graph(2),
    "star": nx.star_graph(8),
    "pieces": nx.disjoint_union_all([nx.complete_graph(4), nx.path_graph(2), nx.empty_graph(2)]),
}


@pytest.mark.parametrize("mu", [2, 3, 50, 10**12])
@pytest.mark.parametrize("name", ODD)
def test_odd_networks_give_a_whole_result(name, mu):
    skeleton = gs.skeleton(ODD[name], mu)
    for result in (skeleton.best(), skeleton.at(0.5), skeleton.at(0)):
        parts = [*result.communities, result.hubs, result.outliers]
        assert sorted(node for part in parts for node in part) == list(ODD[name])
        assert result.communities or result.qs == 0
    assert skeleton.explain(0).role in ("core", "border", "outlier")
    assert np.isfinite(compute_layout(skeleton.network)).all()


def test_a_clique_and_a_separate_edge():
    result = gs.skeleton([*nx.complete_graph("abcd").edges, ("x", "y")], 3).at(0.7)
    assert (result.communities, result.hubs, result.outliers) == ([set("abcd")], set(), {"x", "y"})


@pytest.mark.parametrize(
    "settings",
    [
        {"mu": 1},
        {"mu": 2.5},
        {"eps": -1},
        {"eps": float("nan")},
        {"eps": "x"},
        {"eps": 3},
        {"similarity": "euclid"},
        {"method": "magic"},
        {"colour": 1},
    ],
    ids=str,
)
def test_bad_settings_raise_the_one_error(settings):
    with pytest.raises(gs.InputError):
        gs.cluster(gs.sample("scan"), **settings)


def test_the_callers_graph_is_unchanged_and_its_ids_come_back():
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda i: (i, "x") if i % 2 else str(i))
    before = copy.deepcopy(graph)
    result = gs.cluster(graph)
    assert nx.utils.graphs_equal(graph, before)
    assert set(result.nodes) == set(graph)
    assert list(map(len, result.communities)) == sorted(map(len, result.communities), reverse=True)


def test_weights_far_from_one_are_pointed_out():
    heavy = [(u, v, 500) for u, v in nx.karate_club_graph().edges]
    assert "far from 1" in gs.cluster(heavy).notes[0]
    assert gs.cluster(heavy, weighted=False).notes == ()


def test_threads_may_enter_the_kernels_at_once():
    network = gs.load(nx.fast_gnp_random_graph(4000, 0.015, seed=1))
    expected = gs.cluster(network).labels
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda _: gs.cluster(network).labels, range(24)))
    assert all((labels == expected).all() for labels in results)


def test_the_engine_imports_no_part_of_the_app():
    script = (
        "import sys, pkgutil, importlib, gskeleton;"
        "[importlib.import_module(m.name) for m in pkgutil.walk_packages(gskeleton.__path__,"
        " 'gskeleton.') if '__main__' not in m.name];"
        "print({'streamlit', 'plotly', 'gskeleton_ui'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
