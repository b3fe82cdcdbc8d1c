import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from scipy.cluster.hierarchy import fcluster, is_monotonic, is_valid_linkage

import gskeleton as gs
from gskeleton.core.labels import number_by_size
from gskeleton.quality.matching import differing
from tests.conftest import SHARED, needs_shared
from tests.strategies import graphs, mus


@given(graphs(), mus)
def test_scipy_cuts_the_linkage_into_the_same_clusters(graph, mu):
    assume(len(graph) > 1)
    skeleton = gs.skeleton(graph, mu)
    linkage = skeleton.linkage()
    assert is_valid_linkage(linkage)
    assert is_monotonic(linkage)
    for eps in skeleton.curve.eps:
        groups = fcluster(linkage, 1 - eps, "distance")
        assert (number_by_size(groups, least=mu) == skeleton.at(eps).labels).all()


@given(graphs(), mus)
def test_the_living_branches_are_the_clusters_at_each_eps(graph, mu):
    skeleton = gs.skeleton(graph, mu)
    table = skeleton.hierarchy_table()
    for eps in skeleton.curve.eps:
        result, living = skeleton.at(eps), table.query("merges_at < @eps <= appears_at")
        assert sorted(result.labels[living.leader.tolist()]) == list(range(result.cluster_count))
    for branch in table.itertuples():
        before, after = (skeleton.at(branch.merges_at + nudge).labels for nudge in (1e-11, 0))
        assert (before == before[branch.leader]).sum() == branch.size
        assert (branch.parent < 0) == (branch.merges_at == 0)
        assert branch.parent < 0 or after[table.leader[branch.parent]] == after[branch.leader]


@pytest.mark.parametrize("name", ["football", "polbooks", "netscience", "ring"])
def test_within_a_stable_range_few_nodes_change(name):
    skeleton = gs.skeleton(gs.sample(name))
    ranges = skeleton.stable_ranges()
    assert (ranges.up_to - ranges.above).is_monotonic_decreasing
    ordered = ranges.sort_values("above")
    assert len(ranges) > 0
    assert (ordered.up_to.to_numpy()[:-1] <= ordered.above.to_numpy()[1:]).all()
    for row in ranges.itertuples():
        ends = skeleton.at(row.above + 1e-11).labels, skeleton.at(row.up_to).labels
        assert differing(*ends).mean() <= 0.05
        assert row.above < row.eps <= row.up_to
        assert skeleton.at(row.eps).qs == row.qs


def test_warnings():
    assert gs.skeleton(gs.sample("football")).warnings() == []
    for graph, kind, words in (
        (nx.grid_2d_graph(8, 8), "few-triangles", "few triangles"),
        (nx.empty_graph(3), "no-edges", "no edges"),
        (nx.complete_graph(6), "weak-qs", "Qs is only"),
    ):
        warning = gs.skeleton(graph).warnings()[0]
        assert (warning.kind, words in warning) == (kind, True)


@needs_shared
def test_the_warning_when_most_nodes_are_unassigned():
    skeleton = gs.skeleton(SHARED / "networks" / "socfb-Northwestern25.edges.gz")
    assert "60% of the nodes are in no cluster" in skeleton.warnings()[0]
    assert skeleton.warnings()[0].kind == "mostly-unassigned"
    assert np.isfinite(skeleton.linkage()).all()
