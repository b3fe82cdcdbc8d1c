"""Regions, names and the choice of edges."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from benchmarks.names import in_plot
from gskeleton.core.cuts import cut_tree
from gskeleton.drawing import rules
from gskeleton.drawing.cluster_names import default_names
from gskeleton.drawing.edges import drawn_count, edge_order
from gskeleton.drawing.name_places import name_height, name_lines
from gskeleton.drawing.regions import find_regions, region_opacity
from tests.conftest import SHARED, needs_shared
from tests.strategies import tree_for


def test_each_clustered_node_lies_in_its_own_region():
    network = gs.sample("football")
    labels, positions = gs.cluster(network).labels, gs.layout(network)
    owners = find_regions(labels, positions).owners(positions)
    assert (owners == labels)[labels >= 0].mean() > 0.97


def test_clusters_that_are_mixed_up_have_no_region():
    positions = np.column_stack(np.divmod(np.arange(1600), 40)).astype(float)
    regions = find_regions(positions.sum(axis=1).astype(int) % 2, positions)
    assert regions.outlines(0) == regions.outlines(1) == []


def test_regions_fade_on_zooming_in():
    opacities = [region_opacity(1, zoom) for zoom in (1, 2, 5, 9, 20)]
    assert opacities[0] > opacities[1] > opacities[2] > opacities[3] == opacities[4] == 0


@pytest.mark.parametrize(
    "name", ["a", "", "Jon Snow, Samwell Tarly", "word " * 30 + "end", "x" * 80]
)
def test_a_name_stays_whole(name):
    assert " ".join(name_lines(name)) == name
    assert len(name_lines(name)) <= rules.NAME_LINES


def test_a_larger_cluster_has_a_larger_name():
    assert (np.diff([name_height(size, 500, 2000, 800) for size in (3, 30, 300, 500)]) > 0).all()


@needs_shared
@pytest.mark.parametrize("file", ["labelled/citeseer", "varied/us_airports"])
def test_names_lie_on_their_clusters_in_a_plot(file):
    found = list(in_plot(gs.load(SHARED / f"{file}.gml.gz"), "consensus"))
    assert (len(found) >= 6, np.mean(found) >= 0.9) == (True, True)


def test_the_strongest_edges_come_first():
    lesmis = gs.sample("lesmis")
    assert (np.diff(lesmis.weights[edge_order(lesmis)]) <= 0).all()
    barbell = gs.load(nx.barbell_graph(5, 0))
    weakest = edge_order(barbell)[-1]
    assert (barbell.sources[weakest], barbell.targets[weakest]) == (4, 5)


def test_more_edges_are_drawn_on_zooming_in():
    covers = np.full(10_000, rules.EDGE_COVER / 1000.1)
    assert [drawn_count(covers, zoom) for zoom in (1, 2, 4)] == [1000, 4000, 10_000]
    assert drawn_count(100 * covers, 1) == rules.FEWEST_EDGES


def test_names_that_hold_commas_are_parted_by_a_semicolon():
    people = ["Barabasi, A", "Jeong, H", "Oltvai, Z"]
    (name,) = default_names(cut_tree(tree_for(list(combinations(people, 2)))), [])
    assert name_lines(name.text) == ["Barabasi, A;", "Jeong, H"]
