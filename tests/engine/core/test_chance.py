import json
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.stats import chisquare

import gskeleton as gs
from benchmarks.chance import complete, projection
from gskeleton.graph.rewiring import rewired
from gskeleton.reading.project import Project
from gskeleton.writing.project import project_bytes


def pairs(network):
    return list(zip(network.sources.tolist(), network.targets.tolist(), strict=True))


def test_a_shuffle_keeps_degrees_and_weights_and_little_else():
    network = gs.sample("netscience")
    shuffled = rewired(network, 1)
    edges = pairs(shuffled)
    assert edges == sorted({(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]})
    assert dict(nx.Graph(edges).degree) == dict(nx.Graph(pairs(network)).degree)
    assert sorted(shuffled.weights) == sorted(network.weights)
    assert len(set(edges) & set(pairs(network))) < 0.03 * len(edges)


def test_every_network_with_these_degrees_is_equally_likely():
    counts = Counter(tuple(pairs(rewired(gs.load(nx.cycle_graph(6)), s))) for s in range(700))
    assert len(counts) == 70  # 60 rings and 10 pairs of triangles
    assert chisquare(list(counts.values())).pvalue > 0.001


def test_football_is_more_than_chance(run):
    chance = gs.skeleton(gs.sample("football")).chance()
    assert (chance.p_value, round(chance.qs, 4), len(chance.shuffled_qs)) == (0.05, 0.7622, 19)
    assert 0.1 < chance.shuffled_qs.min() < chance.shuffled_qs.max() < 0.4
    assert (chance.curve["low"] <= chance.curve["high"]).all()
    assert chance.curve["high"].max() == pytest.approx(chance.shuffled_qs.max(), abs=0.05)
    assert json.loads(run("cluster", "football", "--chance", "--json")[1])["p_value"] == 0.05
    assert "More than chance" in run("cluster", "football", "--chance", "--similarity", "walk")[1]
    assert run("cluster", "football", "--chance", "--method", "random")[0] == 2


def test_a_large_p_says_what_it_does_not_mean():
    chance = gs.skeleton(gs.sample("dolphins")).chance(39)
    assert chance.p_value == (1 + (chance.shuffled_qs >= chance.qs).sum()) / 40 > 0.05
    assert "does not show that there are no groups" in str(chance)
    assert str(gs.skeleton(gs.sample("ring")).chance(3)).startswith("Too few")


@pytest.mark.parametrize(("similarity", "networks", "most"), [("cosine", 100, 10), ("walk", 30, 3)])
@pytest.mark.measurement
def test_random_networks_are_rarely_called_significant(similarity, networks, most):
    graphs = (nx.gnm_random_graph(60, 180, seed) for seed in range(networks))
    found = np.array([gs.skeleton(each, similarity=similarity).chance().p_value for each in graphs])
    assert (found <= 0.05).sum() <= most
    assert found.min() < 0.3


@pytest.mark.parametrize("graph", [nx.empty_graph(2), nx.path_graph(2), nx.complete_graph(5)])
def test_a_network_that_cannot_be_shuffled_is_no_evidence(graph):
    assert gs.skeleton(graph).chance(2).p_value == 1


@pytest.mark.parametrize("shuffles", [0, -1, 2.5, "19"])
def test_a_bad_count_is_explained(shuffles):
    with pytest.raises(gs.InputError, match="shuffles"):
        gs.skeleton(gs.sample("scan")).chance(shuffles)


@pytest.mark.parametrize(
    "noise",
    [
        lambda seed: gs.from_points(np.random.default_rng(seed).normal(size=(80, 4)), 6),
        lambda seed: projection(seed, people=80),
        complete,
    ],
)
@pytest.mark.measurement
def test_noise_from_a_table_is_rarely_called_significant(noise):
    assert sum(gs.skeleton(noise(seed)).chance().p_value <= 0.05 for seed in range(20)) <= 3


@pytest.mark.parametrize("similarity", ["cosine", "consensus"])
def test_groups_in_weights_points_and_memberships_are_significant(similarity):
    draw = np.random.default_rng(0)
    points = np.repeat(4 * draw.normal(size=(4, 8)), 25, axis=0) + draw.normal(size=(100, 8))
    attends = [(f"p{i}", f"e{i % 4} {x}") for i in range(60) for x in draw.choice(6, 3)]
    for network in (
        complete(0, inside=3),
        gs.from_points(points),
        gs.project_two_mode(attends, "p0"),
    ):
        assert gs.skeleton(network, similarity=similarity).chance().p_value == 0.05


def test_the_consensus_of_a_random_network_is_no_evidence():
    graphs = (nx.gnm_random_graph(40, 120, seed) for seed in range(6))
    assert sum(gs.skeleton(x, similarity="consensus").chance().p_value <= 0.05 for x in graphs) <= 1


@pytest.mark.measurement
def test_with_few_chains_groups_are_found_and_noise_is_not():
    planted = gs.skeleton(gs.generate("planted", groups=20, size=30), similarity="consensus")
    chance = planted.chance()
    assert (planted.network.edge_count > 4000, chance.p_value) == (True, 0.05)
    assert planted.chance(3).shuffled_qs.tolist() == chance.shuffled_qs[:3].tolist()
    graphs = (nx.gnm_random_graph(500, 4100, seed) for seed in range(8))
    found = [gs.skeleton(x, similarity="consensus").chance().p_value for x in graphs]
    assert (sum(x <= 0.05 for x in found) <= 1, min(found) < 0.7) == (True, True)


def test_without_the_table_the_test_does_not_apply(run, tmp_path):
    points = np.random.default_rng(0).normal(size=(40, 30))
    network = gs.from_correlations(np.corrcoef(points))
    (path := tmp_path / "points.gskeleton").write_bytes(project_bytes(Project(network)))
    for each in (network, network.filtered(without=[0]), path):
        chance = gs.skeleton(each).chance()
        assert (np.isnan(chance.p_value), "does not apply" in str(chance)) == (True, True)
    assert json.loads(run("cluster", path, "--chance", "--json")[1])["p_value"] is None
