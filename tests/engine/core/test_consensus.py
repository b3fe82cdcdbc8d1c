"""The similarity `consensus`: its parts against their definitions, and what it finds."""

import json
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from benchmarks.chance import complete
from benchmarks.consensus import ari, by_consensus, renumbered
from benchmarks.networks import with_strays
from gskeleton.core.consensus import runs
from gskeleton.core.consensus.joining import LEVELS, join_by_share
from gskeleton.core.consensus.scoring import score_levels
from gskeleton.core.labels import adjusted_rand
from gskeleton.quality.known_groups import known_groups
from tests.conftest import SHARED, needs_shared


def skeleton(network, **settings):
    return gs.skeleton(network, similarity="consensus", **settings)


def test_nested_partitions_are_joined_at_the_share_that_keeps_two_nodes_together():
    network, nodes = gs.load(nx.path_graph(16)), np.arange(16, dtype=np.int32)
    hierarchy = join_by_share(network, np.column_stack([nodes // size for size in (2, 4, 4, 8)]))
    counts = {
        level: hierarchy.cut(level, 1).max() + 1 for level in (1000, 751, 750, 251, 250, 1, 0)
    }
    assert list(counts.values()) == [8, 8, 4, 4, 2, 2, 1]


def test_one_wavering_node_does_not_fuse_two_groups():
    labels = np.array([[0] * 4] * 5 + [[0, 0, 1, 1]] + [[1] * 4] * 5, np.int32)
    hierarchy = join_by_share(gs.load(nx.path_graph(11)), labels)
    assert hierarchy.cut(LEVELS // 4, 3).max() == 1


def test_the_score_is_modularity_times_the_best_mean_ari():
    made = runs.runs_of(gs.sample("dolphins"), False).finished()
    network, hierarchy = made.network, join_by_share(made.network, made.labels)
    graph = nx.Graph(zip(network.sources.tolist(), network.targets.tolist(), strict=True))
    scores = score_levels(made, hierarchy).score
    for level in range(50, LEVELS, 130):
        labels = hierarchy.cut(level, 1)
        groups = [np.flatnonzero(labels == each).tolist() for each in range(labels.max() + 1)]
        inside, modularity = (nx.community.modularity(graph, groups, resolution=x) for x in (0, 1))
        modularity /= (1 - inside + modularity) ** (62 / (2 * 159))
        fits = [adjusted_rand(labels, each) for each in made.labels.T]
        stability = np.convolve(fits, np.ones(made.window(2)), "valid").max() / made.window(2)
        assert scores[level] == pytest.approx(modularity * stability)


@pytest.mark.parametrize(
    ("network", "truth", "least"),
    [
        (lambda: gs.sample("football"), "conference", 0.88),
        (lambda: gs.sample("ring"), "clique", 1),
        *(
            (lambda x=x: gs.generate("lfr", nodes=3000, mixing=x), "group", 0.95)
            for x in (0.3, 0.6)
        ),
    ],
)
def test_it_finds_known_groups(network, truth, least):
    assert by_consensus(network()).measures(truth)["ari"] >= least


@needs_shared
@pytest.mark.parametrize("folder", ["labelled", "varied"])
@pytest.mark.measurement
def test_it_beats_leiden_on_the_real_networks(folder):
    found = []
    for network in map(gs.load, sorted((SHARED / folder).glob("*.gml.gz"))):
        groups, tree = known_groups(network, "gt").labels, skeleton(network)
        best = max(ari(tree.at(eps).labels, groups) for eps in np.linspace(0.02, 1, 50))
        given = by_consensus(network, clusters=int(groups.max()) + 1).assigned()
        results = tree.best(), given, gs.cluster(network, "leiden")
        found.append(
            [best, *(ari(x.labels, groups) for x in results), (results[0].labels < 0).mean()]
        )
    best, picked, given, leiden, loose = np.mean(found, axis=0)
    assert (np.array([picked, best, given]) >= np.array([1.1, 1.25, 1.05]) * leiden).all()
    assert 0.02 <= loose <= 0.1


def test_stray_nodes_are_left_out_and_no_others():
    network = with_strays(gs.generate("lfr", nodes=3000, mixing=0.5), 150, seed=0)
    loose = by_consensus(network).labels < 0
    assert loose[3000:].mean() >= 0.8
    assert loose[:3000].mean() <= 0.02


@pytest.mark.parametrize("name", ["karate", "lesmis", "polbooks", "football"])
def test_the_slider_runs_from_few_to_many_and_every_tenth_does_something(name):
    tree = skeleton(gs.sample(name))
    cuts = [tree.at(eps) for eps in np.linspace(0.001, 1, 11)]
    assert cuts[0].cluster_count <= 2 < cuts[6].cluster_count
    assert all((cuts[i].labels != cuts[i + 1].labels).any() for i in range(10))


def test_the_stops_are_clusterings_from_fine_to_coarse(run):
    network = gs.sample("football")
    table, tree = gs.scales(network, similarity="consensus"), skeleton(network)
    assert table.columns.tolist() == gs.scales(network).columns.tolist()
    assert [tree.at(eps).cluster_count for eps in table["eps"]] == table["clusters"].tolist()
    assert len(table) > 2
    assert (np.diff(table["clusters"]) < 0).all()
    assert table.loc[table["recommended"], "eps"].tolist() == [tree.best().eps]
    printed = json.loads(run("scales", "football", "--similarity", "consensus", "--json")[1])
    assert [row["eps"] for row in printed["scales"]] == table["eps"].tolist()


def test_neither_the_unit_nor_the_ids_nor_the_threads_matter(monkeypatch):
    network = gs.sample("lesmis")
    expected = skeleton(network).tree
    for unit in (1e-9, 3.7, 1e12):
        assert skeleton(replace(network, weights=network.weights * unit)).tree.equals(expected)
    assert renumbered(gs.sample("football"), "gskeletonclu", similarity="consensus") == 1
    monkeypatch.setattr("gskeleton.support.kernels.ITEMS_PER_TASK", 10)
    assert skeleton(replace(network)).tree.equals(expected)


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (nx.empty_graph(3), "0 clusters · 0 hubs · 3 outliers"),
        (nx.path_graph(2), "0 clusters · 0 hubs · 2 outliers"),
        (nx.path_graph(3), "1 cluster · 0 hubs · 0 outliers"),
        (nx.complete_graph(3), "1 cluster · 0 hubs · 0 outliers"),
        (nx.complete_graph(9), "1 cluster · 0 hubs · 0 outliers"),
        (nx.star_graph(9), "1 cluster · 0 hubs · 0 outliers"),
        (
            nx.disjoint_union_all(map(nx.complete_graph, (5, 4, 1, 1))),
            "2 clusters · 0 hubs · 2 outliers",
        ),
        (complete(0, inside=3), "4 clusters · 0 hubs · 0 outliers"),
    ],
)
def test_small_and_odd_networks(graph, expected):
    assert by_consensus(graph).describe() == expected


def test_small_components_do_not_make_the_large_one_look_like_one_group():
    network = gs.sample("netscience")
    alone = by_consensus(network.filtered(largest_component=True))
    assert len(by_consensus(network).communities[0]) <= 1.5 * len(alone.communities[0])
    dust = [pair for at in range(200, 800, 3) for pair in combinations(range(at, at + 3), 2)]
    football = gs.sample("football")
    edges = [*zip(football.sources.tolist(), football.targets.tolist(), strict=True), *dust]
    assert len(by_consensus(edges).communities[0]) < 20


def test_a_role_is_explained_in_its_terms():
    tree = skeleton(gs.sample("lesmis"))
    assert all(
        "repeated clustering runs" in str(tree.explain(x)).lower()
        for x in ("Myriel", *tree.best().hubs)
    )


def test_runs_that_were_interrupted_start_again(monkeypatch):
    network, expected = replace(gs.sample("karate")), by_consensus(gs.sample("karate"))
    with monkeypatch.context() as patch:
        patch.setattr(runs, "run_chains", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            by_consensus(network)
    assert by_consensus(network).labels.tolist() == expected.labels.tolist()


@pytest.mark.parametrize(
    "settings", [{"reach": 4}, {"b": 0.1}, {"eps": 1.5}, {"eps": 0.5, "clusters": 2}]
)
def test_a_setting_that_does_not_apply_is_refused(settings):
    with pytest.raises(gs.InputError):
        by_consensus(gs.sample("karate"), **settings)
