"""The Python interface of release 0.1 (commit 1298a72). Later releases may only add to it."""

import inspect
import io
import json
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gskeleton as gs

LABELS = json.loads((Path(__file__).parent / "labels.json").read_text())
REQUIRED = inspect.Parameter.empty
READING = "format encoding delimiter decimal header sheet source_column target_column weight_column"

# For each callable: the parameters that may be given by position, and those given by name only.
SIGNATURES = {
    "load": ({"source": REQUIRED}, {"weighted": True} | dict.fromkeys(["nodes", *READING.split()])),
    "sample": ({"name": REQUIRED}, {}),
    "generate": ({"model": REQUIRED}, {}),
    "skeleton": ({"network": REQUIRED, "mu": 3}, {"similarity": "cosine", "weighted": True}),
    "cluster": ({"network": REQUIRED, "method": "gskeletonclu"}, {}),
    "Skeleton.best": ({}, {}),
    "Skeleton.at": ({"eps": REQUIRED}, {}),
    "Skeleton.knee": ({"k": None}, {}),
    "Skeleton.explain": ({"node": REQUIRED, "eps": None}, {}),
    "Skeleton.linkage": ({}, {}),
    "Skeleton.hierarchy_table": ({}, {}),
    "Skeleton.stable_ranges": ({"count": 4}, {}),
    "Skeleton.warnings": ({}, {}),
    "Skeleton.format_eps": ({"eps": REQUIRED}, {}),
    "Clustering.to_frame": ({}, {}),
    "Clustering.cluster_table": ({"truth": None}, {}),
    "Clustering.hub_table": ({}, {}),
    "Clustering.measures": ({"truth": None}, {}),
    "Clustering.assigned": ({}, {}),
    "Clustering.overlapping": ({}, {}),
    "Clustering.describe": ({}, {}),
    "Clustering.save": ({"path": REQUIRED, "table": "nodes"}, {}),
    "Network.attribute": ({"name": REQUIRED}, {}),
    "Network.describe": ({}, {}),
}
SCAN = {"mu": 4, "eps": 0.5, "similarity": "jaccard"}
METHOD_SETTINGS = {
    "gskeletonclu": SCAN | {"divisive": True, "b": 0.5, "e": 0.05},
    "scan": SCAN,
    **{name: {"mu": 4, "similarity": "scaled"} for name in ("branches", "refined")},
    **{name: {"similarity": "boosted"} for name in ("dhscan", "ahscan", "shrink-h", "shrink-g")},
    "spectral": {"density": 2},
    "cnm": {},
    **{name: {"seed": 1} for name in ("louvain", "leiden", "infomap", "annealing")},
    "random": {"clusters": 3, "seed": 1},
}
GENERATOR_DEFAULTS = {
    "lfr": {"nodes": 1000, "mixing": 0.3, "degree": 20, "max_degree": 50}
    | {"min_size": 20, "max_size": 100},
    "planted": {"groups": 4, "size": 32, "degree": 16, "z_out": 2, "hubs": 2, "outliers": 2}
    | {f"{kind}_weight": 0.5 for kind in ("inner", "outer", "hub", "outlier")},
    "preferential": {"nodes": 300, "links": 4, "weights": False},
    "power-law": {"nodes": 300, "degree": 8, "steps": 50, "weights": False},
    "ring": {"groups": 30, "size": 5},
    "pairwise": {"size": 20, "small": 5},
    "dumbbell": {"size": 5, "path": 5},
}
SAMPLE_SIZES = {"football": 115, "polbooks": 105, "karate": 34, "dolphins": 62, "lesmis": 77}
SAMPLE_SIZES |= {"netscience": 1589, "scan": 14, "ring": 150, "pairwise": 50, "dumbbell": 15}
MEASURES = {"qs", "qs_all_pairs", "modularity", "performance", "conductance", "clustered"}
SCORES = {"nmi", "ami", "ari", "precision", "recall", "f", "scored"}


@pytest.fixture(scope="module")
def skeleton():
    return gs.skeleton(gs.sample("football"))


def begins_with(table, columns):
    return list(table)[: len(columns.split())] == columns.split()


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_call_keeps_its_parameters_and_defaults(name):
    owner, _, member = name.partition(".")
    function = getattr(getattr(gs, owner), member) if member else getattr(gs, owner)
    parameters = list(inspect.signature(function).parameters.values())[bool(member) :]
    by_position, by_name = SIGNATURES[name]
    leading = parameters[: len(by_position)]
    assert [(each.name, each.default) for each in leading] == list(by_position.items())
    assert all(each.kind is each.POSITIONAL_OR_KEYWORD for each in leading)
    later = {p.name: p.default for p in parameters[len(leading) :] if p.kind is not p.VAR_KEYWORD}
    assert by_name.items() <= later.items()
    assert REQUIRED not in later.values()


def test_the_exported_names(skeleton):
    assert {name.partition(".")[0] for name in SIGNATURES} | {"InputError"} <= set(gs.__all__)
    assert isinstance(skeleton, gs.Skeleton)
    assert isinstance(skeleton.network, gs.Network)
    assert isinstance(skeleton.best(), gs.Clustering)
    assert issubclass(gs.InputError, ValueError)


def test_the_members_of_a_network():
    network = gs.load([("b", "a", 2), ("b", "c", 3), ("c", "c", 1)])
    assert (network.ids.tolist(), network.names.tolist()) == (list("abc"), list("abc"))
    assert (network.node_count, network.edge_count, network.weighted) == (3, 2, True)
    edges = network.sources.tolist(), network.targets.tolist(), network.weights.tolist()
    assert edges == ([0, 1], [1, 2], [2, 3])
    assert (dict(network.attributes), network.notes) == ({}, ("Dropped 1 self-loop.",))


def test_every_kind_of_source(tmp_path):
    graph = nx.complete_graph(4)
    pairs = list(graph.edges)
    (path := tmp_path / "edges.txt").write_text("".join(f"{u} {v}\n" for u, v in pairs))
    sources = [path, str(path), graph, igraph.Graph(pairs), nx.to_scipy_sparse_array(graph)]
    sources += [pd.DataFrame(pairs), np.array(pairs), np.c_[pairs, np.ones(6)], pairs]
    for source in sources:
        assert gs.load(source).edge_count == 6
        assert gs.skeleton(source).best().communities == [{0, 1, 2, 3}]
        assert gs.cluster(source).communities == [{0, 1, 2, 3}]
    assert gs.load(io.BytesIO(path.read_bytes())).edge_count == 6


def test_the_members_of_a_skeleton(skeleton):
    assert begins_with(skeleton.tree, "source target ccs")
    assert begins_with(skeleton.curve, "eps qs clusters unassigned candidate")
    assert begins_with(skeleton.hierarchy_table(), "branch parent leader size appears_at merges_at")
    assert begins_with(skeleton.stable_ranges(), "above up_to eps qs clusters")
    assert skeleton.linkage().shape == (114, 4)
    assert (skeleton.mu, skeleton.core_similarity.shape) == (3, (115,))
    assert skeleton.format_eps(skeleton.knee(k=3)) == "0.6092"
    assert skeleton.warnings() == []
    warnings = gs.skeleton(nx.grid_2d_graph(4, 4)).warnings()
    assert "few triangles" in json.loads(json.dumps(warnings))[0]


def test_the_members_of_an_explanation(skeleton):
    navy = skeleton.explain("Navy", eps=0.53)
    assert (navy.name, navy.role, navy.cluster, navy.joins_at) == ("Navy", "hub", -1, 0.5)
    assert (round(navy.core_similarity, 4), str(navy)) == (0.4352, navy.text)
    assert begins_with(navy.neighbours, "node name sigma cluster role")
    assert begins_with(navy.roles, "above up_to role")


def test_the_members_of_a_clustering(skeleton):
    result = gs.cluster(skeleton.network)
    assert (result.method, result.notes, result.network) == ("gskeletonclu", (), skeleton.network)
    assert result.settings == {"mu": 3, "similarity": "cosine", "weighted": False}
    assert (round(result.eps, 4), round(result.qs, 4), result.cluster_count) == (0.5222, 0.7622, 11)
    assert result.nodes.shape == result.labels.shape == result.roles.shape == (115,)
    assert set(gs.cluster(gs.sample("lesmis")).roles) == {"core", "border", "hub", "outlier"}
    assert (len(result.communities[0]), len(result.hubs), result.outliers) == (13, 8, set())
    assert (len(result.levels), result.levels[result.levels.chosen].eps) == (35, result.eps)
    assert (result.assigned().labels.min(), len(result.overlapping())) == (0, 11)
    assert set(result.measures()) >= MEASURES
    assert set(result.measures(truth="conference")) >= MEASURES | SCORES
    assert begins_with(result.to_frame(), "node name cluster role core_similarity")
    assert begins_with(result.hub_table(), "name bridges clusters degree core_similarity")
    assert begins_with(result.cluster_table(), "cluster size conductance best_connected")
    assert {"commonest_group", "group_share"} <= set(result.cluster_table(truth="conference"))
    assert "eps" in gs.cluster(skeleton.network, "branches").cluster_table()
    louvain = gs.cluster(skeleton.network, "louvain")
    assert (louvain.eps, set(louvain.roles)) == (None, {"member"})


@pytest.mark.parametrize("method", METHOD_SETTINGS)
def test_a_method_keeps_its_settings(method):
    settings = METHOD_SETTINGS[method] | {"weighted": False}
    result = gs.cluster(gs.sample("scan"), method=method, **settings)
    assert result.method == method
    assert result.eps == settings.pop("eps", result.eps)
    assert settings.items() <= result.settings.items()


@pytest.mark.parametrize("model", GENERATOR_DEFAULTS)
def test_a_generator_keeps_its_settings_and_defaults(model):
    plain, spelled = gs.generate(model), gs.generate(model, seed=0, **GENERATOR_DEFAULTS[model])
    assert plain.sources.tolist() == spelled.sources.tolist()
    assert plain.targets.tolist() == spelled.targets.tolist()
    assert ("group" in plain.attributes) == (model not in ("preferential", "power-law"))


def test_the_samples():
    assert {name: gs.sample(name).node_count for name in SAMPLE_SIZES} == SAMPLE_SIZES


@pytest.mark.parametrize("case", LABELS)
def test_our_own_methods_keep_their_labels_and_roles(case):
    sample, method = case.split()
    result = gs.cluster(gs.sample(sample), method)
    found = [f"{role[0]}{label}" for role, label in zip(result.roles, result.labels, strict=True)]
    assert " ".join(found) == LABELS[case]
