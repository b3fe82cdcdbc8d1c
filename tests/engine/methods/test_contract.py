"""What every method promises."""

import json
import pickle
import random
import re
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import igraph
import networkx as nx
import pytest

import gskeleton as gs
from gskeleton.methods.registry import METHODS
from gskeleton.methods.running import method_defaults
from tests import literal
from tests.engine.core.test_edge_cases import ODD

pytestmark = pytest.mark.parametrize("method", METHODS)
PIECES = nx.disjoint_union_all(
    [nx.les_miserables_graph(), nx.ring_of_cliques(3, 4), nx.path_graph(2), nx.empty_graph(2)]
)


@pytest.mark.parametrize("graph", [PIECES, nx.Graph(), *ODD.values()], ids=["mixed", "empty", *ODD])
def test_the_result_is_whole_and_consistent(method, graph):
    result = gs.cluster(graph, method)
    clusters, roles = result.communities, literal.roles_by_node(result)
    assert (result.method, result.nodes.tolist()) == (method, list(graph))
    assert [len(c) for c in clusters] == sorted((len(c) for c in clusters), reverse=True)
    assert all(len(cluster) > 1 for cluster in clusters)
    outside = literal.outside_roles(graph, clusters)
    assert {node: roles[node] for node in outside} == outside
    assert set(nx.isolates(graph)) <= result.outliers
    assert method == "refined" or result.hubs | result.outliers == set(outside)
    assert result.qs == pytest.approx(literal.qs(graph, literal.sigma(graph), clusters))
    assert method == "random" or all(
        cluster <= nx.node_connected_component(graph, min(cluster)) for cluster in clusters
    )
    assert len(result.cluster_table()) == len(clusters)
    assert len(result.hub_table()) == len(result.hubs)
    json.dumps(result.measures(), allow_nan=False)


def test_it_repeats_in_any_row_order_and_any_thread(method):
    rows = [(u, v, w) for u, v, w in nx.les_miserables_graph().edges(data="weight")]
    with ThreadPoolExecutor(1) as pool:
        again = pool.submit(gs.cluster, [(v, u, w) for u, v, w in reversed(rows)], method).result()
    assert gs.cluster(rows, method).to_frame().equals(again.to_frame())


def test_weights_count_unless_ignored(method):
    weighted, plain = gs.sample("lesmis"), gs.load(gs.sample("lesmis"), weighted=False)
    ignored = gs.cluster(weighted, method, weighted=False)
    assert ignored.communities == gs.cluster(plain, method).communities
    assert method == "random" or ignored.communities != gs.cluster(weighted, method).communities


def test_levels_are_nested_and_hold_the_result(method):
    result = gs.cluster(gs.sample("football"), method)
    levels = list(result.levels)
    ours = ["gskeletonclu", "dhscan", "ahscan", "shrink-h", "spectral", "ah-ksc"]
    hierarchical = [*ours, "cnm", "louvain"]
    assert bool(levels) == (method in hierarchical)
    assert not levels or levels[result.levels.chosen].communities == result.communities
    for fine, coarse in pairwise(levels):
        assert all(any(part <= whole for whole in coarse.communities) for part in fine.communities)


def test_the_command_line_runs_it_and_writes_it(method, run, tmp_path):
    arguments = "--method", method, "--json", "--measures", "-o", tmp_path / "out.gexf"
    printed = json.loads(run("cluster", "dolphins", *arguments)[1])
    result = gs.cluster(gs.sample("dolphins"), method)
    assert (printed["qs"], printed["eps"]) == (result.qs, result.eps)
    assert len(nx.read_gexf(tmp_path / "out.gexf")) == 62


def test_assigning_and_overlapping(method):
    result = gs.cluster(PIECES, method)
    assigned = result.assigned()
    assert (assigned.roles == result.roles).all()
    assert all(any(c <= d for d in assigned.communities) for c in result.communities)
    placed = set().union(*assigned.communities)
    assert all((u in placed) == (v in placed) for u, v in PIECES.edges)
    roles = literal.roles_by_node(result)
    for cluster, wider in zip(result.communities, result.overlapping(), strict=True):
        touching = nx.node_boundary(PIECES, cluster)
        assert wider == cluster | {node for node in touching if roles[node] in ("hub", "border")}


def test_the_result_and_its_levels_survive_pickling(method):
    result = gs.cluster(gs.sample("lesmis"), method)
    for original in (result, result.assigned()):
        copy = pickle.loads(pickle.dumps(original))
        assert copy.to_frame().equals(original.to_frame())
        assert (copy.measures(), copy.settings) == (original.measures(), original.settings)
        assert [level.communities for level in copy.levels] == [
            level.communities for level in original.levels
        ]
    levels = pickle.loads(pickle.dumps(result.levels))
    assert not levels or levels[levels.chosen].communities == result.communities


def test_the_callers_random_generators_are_left_alone(method):
    def draws(call):
        igraph.set_random_number_generator(random.Random(5))
        random.seed(5)
        call()
        return igraph.Graph.Erdos_Renyi(20, m=30).get_edgelist(), random.random()

    try:
        assert draws(lambda: gs.cluster(gs.sample("scan"), method)) == draws(lambda: None)
    finally:
        igraph.set_random_number_generator(random)


def test_help_lists_it_with_its_settings(method):
    text = " ".join(gs.cluster.__doc__.split())
    entry = text.partition(f'"{method}" ')[2].partition("The settings,")[0]
    entry = re.split(r' "[a-z-]+" ', entry)[0]
    defaults = method_defaults(method)
    listed = ", ".join(name for name in defaults if name != "weighted")
    assert entry.rstrip().endswith(f"({listed})" if listed else "igraph")
    assert all(f"{name}={value!r}".replace("'", '"') in text for name, value in defaults.items())
