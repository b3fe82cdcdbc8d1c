from collections import Counter

import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from gskeleton.graph import betweenness
from tests.conftest import SHARED, needs_shared
from tests.engine.methods.test_contract import PIECES


@pytest.mark.parametrize("method", ["gskeletonclu", "leiden"])
def test_the_measures_follow_their_definitions(method):
    result = gs.cluster(PIECES, method)
    table, assigned = result.node_table().set_index("node"), result.assigned().labels
    assert table["degree"].to_dict() == dict(PIECES.degree)
    assert table["strength"].to_dict() == dict(PIECES.degree(weight="weight"))
    assert table["betweenness"].to_dict() == pytest.approx(nx.betweenness_centrality(PIECES))
    assert "betweenness_sampled" not in table
    for node, degree in PIECES.degree:
        shares = np.array(list(Counter(assigned[list(PIECES[node])]).values())) / max(1, degree)
        assert table.loc[node, "bridging"] == pytest.approx(degree * (1 - shares @ shares))
        own = result.labels[node]
        inside = np.nan if own < 0 else (result.labels[list(PIECES[node])] == own).mean()
        assert table.loc[node, "share_inside"] == pytest.approx(inside, nan_ok=True)


def test_a_sample_estimates_betweenness_and_says_so(monkeypatch):
    graph = nx.barabasi_albert_graph(600, 2, seed=0)
    exact = gs.cluster(graph).node_table()["betweenness"]
    monkeypatch.setattr(betweenness, "_WORK", 300_000)
    table = gs.cluster(graph).node_table()
    assert table["betweenness_sampled"].all()
    assert table["betweenness"].corr(exact) > 0.97
    assert table["betweenness"].sum() == pytest.approx(exact.sum(), rel=0.05)


def test_attributes_come_along_without_replacing_a_column():
    graph = nx.complete_graph(3)
    graph.nodes[0].update(degree="PhD", age=30)
    table = gs.cluster(graph).node_table()
    assert table.loc[0, ["degree", "original_degree", "age"]].tolist() == [2, "PhD", 30]


@needs_shared
def test_who_bridges_in_game_of_thrones():
    table = gs.cluster(SHARED / "formats/got-edges.csv").node_table().nlargest(3, "bridging")
    found = list(zip(table["name"], table["bridging"].round(1), strict=True))
    assert found == [("Robb", 15.4), ("Jon", 15.1), ("Robert", 12.8)]


@pytest.mark.parametrize("method", ["louvain", "leiden"])
def test_a_higher_resolution_gives_more_clusters(method):
    ring = gs.sample("ring")
    counts = [gs.cluster(ring, method, resolution=each).cluster_count for each in (0.1, 1, 4)]
    assert counts[0] < counts[1] < counts[2] == 30
