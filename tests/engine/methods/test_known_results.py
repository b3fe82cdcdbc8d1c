import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from gskeleton.datasets.lfr import PRESETS
from tests.conftest import SHARED, needs_shared

FOOTBALL = gs.sample("football")


def counts(result):
    return len(result.communities), len(result.hubs), len(result.outliers)


def test_the_scan_family_on_football():
    dhscan, ahscan = gs.cluster(FOOTBALL, "dhscan"), gs.cluster(FOOTBALL, "ahscan")
    assert (round(dhscan.eps, 6), counts(dhscan)) == (0.502519, (13, 4, 0))
    assert (round(ahscan.eps, 4), counts(ahscan)) == (0.4264, (10, 1, 0))
    assert round(ahscan.measures()["modularity"], 4) == 0.5813
    assert gs.cluster(FOOTBALL, "scan").eps == gs.skeleton(FOOTBALL).knee()
    assert "no clear knee" in gs.cluster(gs.sample("polbooks"), "scan", mu=4).notes[0]
    assert counts(gs.cluster(gs.sample("polbooks"), "scan", mu=2, eps=0.35))[0] == 1


def test_the_shortcut_finds_the_pick_or_stops_short_of_it():
    best = gs.cluster(FOOTBALL).eps
    assert gs.cluster(FOOTBALL, b=0.5, e=0.05).eps == best
    assert gs.cluster(FOOTBALL, b=0.5, e=0.05, divisive=True).eps == best
    assert gs.cluster(FOOTBALL, b=0.97).eps < best
    assert gs.cluster(FOOTBALL, e=0, divisive=True).eps < best


@pytest.mark.parametrize("method", ["shrink-h", "shrink-g"])
def test_shrink(method):
    karate, football = gs.cluster(gs.sample("karate"), method), gs.cluster(FOOTBALL, method)
    assert karate.communities == gs.cluster(gs.sample("karate")).communities
    assert (karate.hubs, karate.outliers) == ({10, 20}, {12, 15, 16, 19, 21, 23})
    assert counts(gs.cluster(gs.sample("ring"), method)) == (30, 0, 0)
    assert counts(gs.cluster(gs.sample("pairwise"), method)) == (4, 0, 0)
    assert (counts(football), round(football.measures("conference")["nmi"], 3)) == (
        (12, 0, 0),
        0.927,
    )


def test_spectral():
    assert round(gs.cluster(FOOTBALL, "spectral").measures("conference")["nmi"], 2) == 0.91
    assert counts(gs.cluster(gs.sample("ring"), "spectral")) == (30, 0, 0)
    assert len(gs.cluster(FOOTBALL, "spectral", density=8).communities) < 10
    with pytest.raises(gs.InputError, match="at most 5,000 nodes"):
        gs.cluster(nx.path_graph(5001), "spectral")


def test_branches_on_football():
    result = gs.cluster(FOOTBALL, "branches")
    assert round(result.qs, 4) == 0.7906
    skeleton = gs.skeleton(FOOTBALL)
    for cluster, eps in zip(result.communities, result.cluster_table().eps, strict=True):
        assert cluster in skeleton.at(eps).communities


@pytest.mark.parametrize(("mixing", "least"), [(0.5, 0.99), (0.6, 0.97), (0.7, 0.99)])
def test_refined_on_lfr(mixing, least):
    networks = (gs.generate("lfr", mixing=mixing, seed=s, **PRESETS["10000B"]) for s in range(3))
    assert np.mean([gs.cluster(n, "refined").measures("group")["nmi"] for n in networks]) >= least


@needs_shared
def test_refined_on_email():
    folder = SHARED / "networks"
    network = gs.load(
        folder / "email-Eu-core.txt", nodes=folder / "email-Eu-core-department-labels.txt"
    )
    assert gs.cluster(network, "refined").measures("label")["ari"] >= 0.5


def test_refined_keeps_the_role_of_a_node_that_the_cut_left_out():
    result = gs.cluster(gs.sample("scan"), "refined")
    assert 13 in result.outliers
    assert (result.labels >= 0).all()


def test_a_hub_is_assigned_to_the_cluster_with_the_most_similarity():
    skeleton = gs.skeleton(FOOTBALL)
    before, after = skeleton.best(), skeleton.best().assigned()
    for hub in before.hubs:
        around = skeleton.explain(hub).neighbours.query("cluster >= 0")
        best = before.communities[around.groupby("cluster").sigma.sum().idxmax()]
        assert best < after.communities[after.labels[hub]]


def test_scan_takes_the_automatic_pick_where_there_is_no_clear_knee():
    network = gs.generate("lfr", mixing=0.5)
    result = gs.cluster(network, "scan")
    assert gs.skeleton(network).knee() is None
    assert (result.eps, result.communities) == (
        (best := gs.cluster(network)).eps,
        best.communities,
    )
    assert result.measures("group")["ari"] > 0.3
    assert "automatic pick" in result.notes[0]


def test_spectral_says_when_one_cluster_takes_nearly_all():
    assert not gs.cluster(FOOTBALL, "spectral").notes
    assert "115 of the 115 nodes" in gs.cluster(FOOTBALL, "spectral", density=100).notes[0]


@needs_shared
def test_spectral_on_email_gains_from_the_density_that_its_note_names():
    network = gs.load(SHARED / "labelled" / "eu-core.gml.gz")
    assert "such as 0.3," in gs.cluster(network, "spectral").notes[-1]
    assert round(gs.cluster(network, "spectral", density=0.3).measures("gt")["ari"], 2) == 0.46
