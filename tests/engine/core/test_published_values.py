import math

import pytest

import gskeleton as gs
from tests.conftest import SHARED, needs_shared

ROWS = [
    # sample, weighted, μ, given ε, automatic ε, Qs, clusters, hubs, outliers
    ("football", True, 3, None, 0.522233, 0.7622, 11, 8, 0),
    ("football", True, 3, 0.5466, None, 0.7231, 13, 9, 0),
    ("polbooks", True, 4, None, 0.374634, 0.5645, 3, 3, 1),
    ("polbooks", True, 4, 0.4376, None, 0.5532, 3, 7, 2),
    ("polbooks", True, 3, None, 0.447214, 0.5612, 4, 7, 2),
    ("karate", True, 3, None, 0.527046, 0.4777, 4, 2, 6),
    ("dolphins", True, 3, None, 0.530330, 0.4507, 5, 5, 16),
    ("lesmis", True, 3, None, 0.607398, 0.5519, 6, 4, 27),
    ("lesmis", False, 3, None, 0.559017, 0.5926, 7, 3, 21),
    ("netscience", True, 3, None, 0.288889, 0.8219, 190, 0, 370),
    ("scan", True, 3, None, 0.730297, None, 2, 1, 1),
    *[("ring", True, mu, None, None, 0.9392, 30, 0, 0) for mu in range(2, 6)],
    *[("pairwise", True, mu, None, None, None, 4, 0, 0) for mu in range(2, 6)],
    ("dumbbell", True, 2, None, None, 0.6028, 3, 0, 0),
    *[("dumbbell", True, mu, None, None, 0.4673, 2, 0, 5) for mu in (4, 5)],
]


def check(network, weighted, mu, given, eps, qs, *counts):
    result = gs.cluster(network, mu=mu, eps=given, weighted=weighted)
    assert (len(result.communities), len(result.hubs), len(result.outliers)) == counts
    assert eps is None or round(result.eps, 6) == eps
    assert qs is None or round(result.qs, 4) == qs


@pytest.mark.parametrize("row", ROWS, ids=str)
def test_sample(row):
    check(gs.sample(row[0]), *row[1:])


@needs_shared
@pytest.mark.parametrize("row", ROWS[:10], ids=str)
def test_original_gml_file(row):
    check(gs.load(SHARED / "networks" / f"{row[0]}.gml"), *row[1:])


def test_the_special_nodes_by_name():
    football = gs.cluster(gs.sample("football")).to_frame()
    assert set(football.name[football.role == "hub"]) == {
        *("CentralFlorida", "Connecticut", "Navy", "NotreDame", "LouisianaTech"),
        *("LouisianaMonroe", "LouisianaLafayette", "MiddleTennesseeState"),
    }
    karate, scan = gs.cluster(gs.sample("karate")), gs.cluster(gs.sample("scan"))
    assert (karate.hubs, karate.outliers) == ({10, 20}, {12, 15, 16, 19, 21, 23})
    assert (scan.hubs, scan.outliers) == ({6}, {13})


def test_similarity_on_a_path_and_a_triangle():
    path = gs.skeleton([("a", "b"), ("b", "c")], 2)
    assert path.tree.ccs.tolist() == [round(2 / math.sqrt(6), 12)] * 2
    assert gs.skeleton([(1, 2), (2, 3), (1, 3)]).tree.ccs.tolist() == [1, 1]


def test_knees():
    assert gs.skeleton(gs.sample("football")).knee() == pytest.approx(0.6093, abs=1e-4)
    assert gs.skeleton(gs.sample("polbooks"), 4).knee() is None
