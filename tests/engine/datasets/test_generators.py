import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from gskeleton.datasets.generators import MODELS
from tests.engine.reading.examples import named_edges


def as_networkx(network):
    return nx.Graph(zip(network.sources.tolist(), network.targets.tolist(), strict=True))


def leaving(network):
    groups = network.attribute("group")
    return (groups[network.sources] != groups[network.targets]).mean()


@pytest.mark.parametrize("model", MODELS)
def test_a_seed_gives_one_network(model):
    first, again, other = (named_edges(gs.generate(model, seed=seed)) for seed in (1, 1, 2))
    assert first == again
    assert (first == other) == (model in ("ring", "pairwise", "dumbbell"))


@pytest.mark.parametrize("model", ["ring", "pairwise", "dumbbell"])
def test_the_default_cliques_score_like_the_samples(model):
    assert gs.cluster(gs.generate(model)).qs == gs.cluster(gs.sample(model)).qs


def test_lfr_has_the_mixing_and_degree_asked_for():
    network = gs.generate("lfr", nodes=3000, mixing=0.3)
    assert leaving(network) == pytest.approx(0.3, abs=0.03)
    assert 2 * network.edge_count / 3000 == pytest.approx(20, abs=1.5)


def test_planted_has_its_degrees_special_nodes_and_four_weights():
    weights = {"inner_weight": 0.8, "outer_weight": 0.5, "hub_weight": 0.2, "outlier_weight": 0.1}
    network = gs.generate("planted", size=500, z_out=4, **weights)
    values, counts = np.unique(network.weights, return_counts=True)
    assert (values.tolist(), counts[:2].tolist()) == ([0.1, 0.2, 0.5, 0.8], [2, 8])
    assert counts[2:] / 1000 == pytest.approx([4, 12], rel=0.05)
    result = gs.cluster(gs.generate("planted", z_out=1))
    assert (result.hubs, result.outliers) == ({128, 129}, {130, 131})


@pytest.mark.parametrize("model", ["preferential", "power-law"])
def test_power_laws_have_a_long_tail_and_the_thesis_weights(model):
    network = gs.generate(model, weights=True)
    graph = as_networkx(network)
    assert max(degree for _, degree in graph.degree) > 25
    coefficient = {node: count / graph.degree[node] for node, count in nx.triangles(graph).items()}
    pairs = zip(network.sources, network.targets, strict=True)
    expected = np.array([max(coefficient[u], coefficient[v]) for u, v in pairs])
    assert network.weights == pytest.approx(expected / expected.max(), abs=2e-6)


@pytest.mark.parametrize(
    ("model", "settings", "words"),
    [
        ("lattice", {}, "no generator"),
        ("ring", {"nodes": 5}, "no setting"),
        ("ring", {"size": 10**6}, "The most is"),
        ("lfr", {"mixing": 1.5}, "from 0 to 1"),
        ("lfr", {"max_size": 20}, "Raise max_size"),
        ("lfr", {"degree": 2}, "average degree"),
        ("planted", {"z_out": 17}, "cannot have"),
        ("preferential", {"nodes": 4}, "cannot link"),
    ],
)
def test_impossible_settings(model, settings, words):
    with pytest.raises(gs.InputError, match=words):
        gs.generate(model, **settings)


def test_settings_on_which_networkit_never_returns():
    sizes = {"nodes": 10, "degree": 2, "max_degree": 4, "min_size": 2, "max_size": 5}
    with pytest.raises(gs.InputError, match="did not finish"):
        gs.generate("lfr", mixing=0.1, seed=31, **sizes)


@pytest.mark.parametrize("failure", ["ModuleNotFoundError", "ValueError"])
def test_lfr_says_so_if_networkit_is_missing_or_broken(failure, tmp_path):
    (tmp_path / "networkit.py").write_text(f"raise {failure}('no good')")
    command = [sys.executable, "-c", "import gskeleton as gs; gs.generate('lfr')"]
    env = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    assert "InputError: LFR networks need the package NetworKit" in done.stderr
    assert "no good" in done.stderr


@pytest.mark.parametrize("mixing", [0.1, 0.5, 0.8])
@pytest.mark.parametrize("share", [0, 0.2, 0.5, 0.9])
def test_weighted_lfr_reaches_its_mixing_and_its_strengths(mixing, share):
    network = gs.generate("lfr", mixing=mixing, weight_mixing=share)
    groups, weights = network.attributes["group"], network.weights
    leaving = groups[network.sources] != groups[network.targets]
    strength, degree = network.strengths(weights), network.strengths(np.ones(len(weights)))
    assert weights.min() > 0
    assert weights[leaving].sum() / weights.sum() == pytest.approx(share, abs=0.02)
    assert np.mean(network.strengths(weights * leaving) / strength) == pytest.approx(
        share, abs=0.02
    )
    assert np.polyfit(np.log(degree), np.log(strength), 1)[0] == pytest.approx(1.5, abs=0.1)


def test_weights_leave_the_edges_of_lfr_alone_and_an_impossible_share_is_refused():
    plain, weighted = gs.generate("lfr"), gs.generate("lfr", strength_exponent=1)
    assert (plain.weighted, plain.targets.tolist()) == (False, weighted.targets.tolist())
    degrees = plain.strengths(np.ones(plain.edge_count))
    assert weighted.strengths(weighted.weights) == pytest.approx(degrees, rel=0.01)
    with pytest.raises(gs.InputError, match=r"weight_mixing cannot be 0\.3"):
        gs.generate("lfr", mixing=0, weight_mixing=0.3)
