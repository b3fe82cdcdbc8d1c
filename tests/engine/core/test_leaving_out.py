"""Who the consensus leaves out at each scale, and that nothing else changes by it."""

import json
import re
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import gskeleton as gs
from benchmarks.consensus import by_consensus
from benchmarks.hubs import barely_inside, measured, planted_hubs, regrouped
from gskeleton.core.certainty import find_certainties
from gskeleton.core.consensus import similarity
from gskeleton.core.consensus.by_level import edges_by_level
from gskeleton.core.consensus.shares import with_floor
from gskeleton.core.consensus.whole_clusters import with_whole_clusters
from gskeleton.core.cuts import cut_tree
from tests.conftest import SHARED, needs_shared
from tests.strategies import graphs, mus, tree_for


def skeleton(network, mu=3):
    return gs.skeleton(network, mu, similarity="consensus")


def nested_levels(network, rng):
    """A level for each edge, such that the groups at the levels are nested and connected."""
    graph = nx.empty_graph(network.node_count)
    ends = list(zip(network.sources.tolist(), network.targets.tolist(), strict=True))
    graph.add_weighted_edges_from((*edge, rng.integers(1, 9)) for edge in ends)
    tree = nx.maximum_spanning_tree(graph)
    paths = (nx.utils.pairwise(nx.shortest_path(tree, *edge)) for edge in ends)
    return np.array([min(tree.edges[x]["weight"] for x in path) for path in paths], np.int16)


def groups_at(network, levels, caps, level):
    kept = np.minimum.reduce([levels, caps[network.sources], caps[network.targets]]) >= level
    return list(
        nx.connected_components(nx.Graph(np.c_[network.sources, network.targets][kept].tolist()))
    )


@pytest.mark.parametrize("seed", range(25))
def test_no_cluster_is_cut_in_two_by_those_who_leave(seed):
    rng, network = np.random.default_rng(seed), gs.load(nx.gnm_random_graph(60, 90, seed))
    levels = nested_levels(network, rng)
    original = np.where(rng.random(60) < 0.1, rng.integers(0, 9, 60), 1000).astype(np.int16)
    wanted = np.minimum(original, rng.integers(0, 20, 60)).astype(np.int16)
    graph = edges_by_level(network, levels, np.ones(90))
    caps = with_whole_clusters(graph, original, wanted, original)
    assert ((wanted <= caps) & (caps <= original)).all()
    assert (caps < np.minimum(original, 8)).any()
    for level in range(1, 9):
        parts = groups_at(network, levels, caps, level)
        for cluster in groups_at(network, levels, original, level):
            assert sum(part <= cluster for part in parts) <= 1


@pytest.mark.parametrize("seed", range(10))
def test_the_floor_leaves_out_just_those_that_a_literal_peeling_does(seed):
    rng, network = np.random.default_rng(seed), gs.load(nx.gnm_random_graph(60, 400, seed))
    levels, weights = rng.integers(1, 30, 400).astype(np.int16), rng.choice([1.0, 2, 30], 400)
    given = np.where(rng.random(60) < 0.2, rng.integers(0, 30, 60), 1000).astype(np.int16)
    caps, expected = with_floor(edges_by_level(network, levels, weights), given), given.copy()
    degree, strength = network.strengths(np.ones(400)), network.strengths(weights)
    for level in [level for level in range(1, 31) for _ in range(20)]:
        ends = expected[network.sources], expected[network.targets]
        kept = 1.0 * (np.minimum.reduce([levels, *ends]) >= level)
        is_low = (10 * network.strengths(kept) < degree) & (degree >= 10)
        is_low &= 10 * network.strengths(kept * weights) <= strength
        expected[is_low] = np.minimum(expected[is_low], level - 1)
    assert caps.tolist() == expected.tolist()
    assert (caps < np.minimum(given, 25)).any()


@pytest.mark.parametrize("seed", range(3))
def test_connectors_are_hubs_at_both_levels_and_managers_only_among_teams(seed):
    assert planted_hubs(seed) == [12, 0, 12, 12]


@pytest.mark.parametrize("name", ["football", "polbooks", "lesmis", "netscience"])
def test_the_rules_on_shares_change_only_who_is_left_out(name, monkeypatch):
    ours = skeleton(network := gs.sample(name))
    monkeypatch.setattr(similarity, "level_caps", lambda runs, levels, wavering, picked: wavering)
    plain = skeleton(network)
    assert ours.best().eps == plain.best().eps
    for eps in ours.curve["eps"]:
        labels = ours.at(eps).labels
        assert regrouped(labels, plain.at(eps).labels) == 0
        assert eps > ours.best().eps or not barely_inside(network, labels).any()


def test_a_node_that_alone_links_many_groups_is_their_hub_and_they_all_stay():
    cliques = nx.disjoint_union_all([nx.complete_graph(6)] * 30)
    cliques.add_edges_from([(180, node) for node in range(180)])
    result = by_consensus(cliques)
    assert (result.describe(), result.hubs) == ("30 clusters · 1 hub · 0 outliers", {180})


@needs_shared
def test_the_released_clusters_come_back_at_the_same_eps():
    for name, stops in json.loads((SHARED / "released/consensus.json").read_text()).items():
        tree = skeleton(gs.sample(name))
        for eps, labels in stops.items():
            found = tree.at(float(eps)).labels
            assert regrouped(found, np.array(labels)) == 0
            assert (found >= 0).sum() >= 0.75 * (np.array(labels) >= 0).sum()


@needs_shared
@pytest.mark.measurement
def test_the_figures_on_real_networks():
    files = [x for name in ("labelled", "varied") for x in (SHARED / name).glob("*.gml.gz")]
    found = {name: np.mean(x) for name, x in measured(files).items() if name != "labels"}
    assert found["coarser stops that have a hub"] >= 0.8
    assert found["networks with a member under a tenth inside, at the pick or coarser"] == 0
    assert 0.02 <= found["share left out at the pick"] <= 0.08
    assert found["share left out at finer stops"] <= 0.2


@needs_shared
def test_the_broker_of_the_email_network_is_a_hub_whatever_the_node_table_adds():
    edges = SHARED / "studies/email-edges.csv"
    alone, joined = (
        skeleton(gs.load(edges, nodes=x)) for x in (None, SHARED / "studies/email-nodes.csv")
    )
    assert joined.network.node_count == alone.network.node_count + 19
    assert joined.best().communities == alone.best().communities
    assert "only 2 of its 345 neighbours. Of its other edges, 44 go to" in alone.explain(160).text


@settings(max_examples=40)
@given(graphs(), mus)
def test_isolated_nodes_change_nothing(graph, mu):
    graph = nx.relabel_nodes(graph, lambda node: 3 * node)
    more = graph.copy()
    more.add_nodes_from(range(70))
    ours, theirs = skeleton(graph, mu), skeleton(more, mu)
    assert ours.curve["eps"].tolist() == theirs.curve["eps"].tolist()
    for eps in [*ours.curve["eps"], 0.5]:
        assert ours.at(eps).communities == theirs.at(eps).communities
    sure = [each.at(0.3).certainty().clusters for each in (ours, theirs)]
    assert sure[0].equals(sure[1])


def test_an_isolated_node_that_a_method_puts_in_a_cluster_is_not_certain():
    graph = nx.complete_graph(5)
    graph.add_node(5)
    together = replace(cut_tree(tree_for(graph)), labels=np.zeros(6, int))
    assert find_certainties(together).certainty.round().tolist() == [1, 1, 1, 1, 1, 0]


@pytest.mark.parametrize("name", ["lesmis", "polbooks"])
def test_the_counts_in_an_explanation_can_be_checked(name):
    tree, checked = skeleton(replace(gs.sample(name))), 0
    for eps in gs.scales(tree.network, similarity="consensus")["eps"]:
        cut = tree.at(eps)
        for node in cut.hubs | cut.outliers:
            account = tree.explain(node, eps)
            counts = account.neighbours["cluster"].value_counts()
            for degree in re.findall(r"of its (\d+) edges", account.text):
                assert int(degree) == len(account.neighbours)
            pattern = r"(\d+) (?:of its [^.]*, which is|edges? into|goe?s? to|to) cluster (\d+)"
            for count, cluster in re.findall(pattern, account.text):
                assert counts[int(cluster)] == int(count)
                checked += 1
    assert checked > 10


def test_scan_does_not_follow_the_knee_of_the_consensus():
    network = gs.sample("football")
    result = gs.cluster(network, "scan", similarity="consensus")
    assert result.eps == skeleton(network).best().eps != skeleton(network).knee()
    assert "is no guide to ε" in result.notes[-1]
