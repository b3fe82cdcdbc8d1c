from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

import gskeleton as gs
from gskeleton.core.cuts import cut_tree
from gskeleton.core.families import family_partition, find_families
from gskeleton.core.labels import first_members
from gskeleton.drawing import palette
from gskeleton.drawing.attribute_colours import CATEGORY_PALETTE, attribute_colours
from gskeleton.drawing.colours import cluster_colours, hues_of, spread_colours
from gskeleton.drawing.layout import compute_layout
from gskeleton.drawing.palette import CLUSTER_COLOURS, NEUTRAL, PALETTE, VISIONS, lab
from gskeleton.graph.islands import island_clusters
from gskeleton.methods.running import run_method
from tests.strategies import tree_for


@pytest.mark.parametrize("name", ["football", "polbooks", "lesmis"])
def test_a_cluster_has_the_colour_of_its_largest_part(name):
    tree = tree_for(gs.sample(name))
    positions = compute_layout(tree.network)
    cuts = [cut_tree(tree, eps) for eps in tree.curve.eps[1:]]
    stayed = []
    for coarse, fine in pairwise(cuts):
        if find_families(coarse) or find_families(fine):
            continue  # A family has the hue then. The tests of the families hold it steady.
        before, after = cluster_colours(fine, positions), cluster_colours(coarse, positions)
        sizes = np.bincount(fine.labels + 1)[1:]
        for cluster in range(coarse.cluster_count):
            parts = np.unique(fine.labels[(coarse.labels == cluster) & (fine.labels >= 0)])
            if len(parts) and NEUTRAL not in (
                largest := before[parts[sizes[parts] == sizes[parts].max()]]
            ):
                stayed.append(after[cluster] in (*largest, NEUTRAL))
    # With twelve colours for more clusters, one may be taken by a larger cluster.
    assert np.mean(stayed) >= (0.97 if name == "football" else 1)


@pytest.mark.parametrize(
    "settings", [{}, {"eps": 0.6}, {"similarity": "consensus"}, {"clusters": 5}]
)
def test_a_hue_means_one_family_and_only_islands_are_neutral(settings):
    network = gs.sample("netscience")
    for result in (run_method(network, "gskeletonclu", **settings), run_method(network, "leiden")):
        hues = hues_of(cluster_colours(result, gs.layout(network)))
        families = family_partition(result).labels[first_members(result.labels)]
        pairs = set(zip(families.tolist(), hues.tolist(), strict=True))
        assert len(pairs) == len(set(families)) == len(set(hues))
        assert (hues == NEUTRAL).tolist() == (families < 0).tolist()
        assert island_clusters(network, result.labels)[hues == NEUTRAL].all()


@pytest.mark.parametrize("vision", VISIONS)
def test_every_reader_sees_a_shade_as_its_own_hue(vision):
    nearest = cdist(lab(CLUSTER_COLOURS[:NEUTRAL], vision), lab(PALETTE, vision)).argmin(axis=1)
    assert nearest.tolist() == 3 * list(range(12))
    assert len(set(CLUSTER_COLOURS)) == len(CLUSTER_COLOURS)


def test_neighbours_on_the_map_get_colours_that_look_unlike():
    labels = np.repeat(np.arange(12), 5)
    colours = spread_colours(labels, np.column_stack((np.arange(60.0), np.zeros(60))))
    distances = palette.colour_distances(PALETTE)
    assert distances[colours[:-1], colours[1:]].min() > 2 * distances[distances > 0].min()


def test_a_name_is_darkened_or_lightened_only_if_it_cannot_be_read():
    assert palette.text_shade("#0072b2", "#ffffff") == "#0072b2"
    for paper in (palette.LIGHT_PAPER, palette.DARK_PAPER):
        shades = [palette.text_shade(colour, paper) for colour in CLUSTER_COLOURS]
        assert np.abs(lab(shades, "typical")[:, 0] - lab([paper], "typical")[0, 0]).min() > 45


@pytest.mark.parametrize("vision", VISIONS)
def test_the_palette_stays_apart_for_colour_blind_readers(vision):
    assert pdist(lab(PALETTE, vision)).min() > 12
    assert pdist(lab(CATEGORY_PALETTE, vision)).min() > 20


def test_categories_look_unlike_each_other_and_unlike_the_clusters():
    categories = lab(CATEGORY_PALETTE, "typical")
    assert pdist(categories).min() > 20
    assert cdist(categories, lab(PALETTE, "typical")).min() > 15


def coloured(name, values):
    graph = nx.path_graph(len(values))
    nx.set_node_attributes(graph, dict(enumerate(values)), name)
    return attribute_colours(gs.load(graph), name)


def test_the_commonest_categories_get_a_colour_each():
    colouring = coloured("town", [*"abcdefghijklmnopqr", "r", None])
    key = [entry[:2] for entry in colouring.key()]
    assert key == [
        *((x, 1) for x in "abcdefghijk"),
        ("r", 2),
        ("6 other values", 6),
        ("no value", 1),
    ]
    assert len(set(colouring.node_colours())) == len(CATEGORY_PALETTE) + 2


@pytest.mark.parametrize(
    "values",
    [
        [-3, 2, 10],
        ["2A", "2B", "10A"],
        ["Low", "Medium", "High"],
        ["Jan", "Apr", "Dec"],
        ["a", "B", "c"],
    ],
)
def test_categories_are_in_their_natural_order(values):
    assert coloured("kind", [values[2], *values[::-1]]).labels == list(map(str, values))


@pytest.mark.parametrize(
    ("name", "values", "ticks"),
    [
        ("age", [*range(20, 61), None], ("20", "40", "60")),
        ("score", [-1.5, 0.25, 1.5, float("inf")], ("-1.5", "0", "1.5")),
        ("year", list(range(1990, 2011)), ("1990", "2000", "2010")),
        ("floor", [1, 2, 3, 1], ()),
        ("department", list(range(40)), ()),
        ("paid", [True, False], ()),
    ],
)
def test_a_measure_gets_a_scale_and_group_numbers_do_not(name, values, ticks):
    colouring = coloured(name, values)
    assert colouring.ticks == ticks
    if ticks:
        assert (np.diff(colouring.colours) >= 0).all()
        assert colouring.colours[[0, -1]].tolist() == [0, len(colouring.inks) - 2]


def test_a_node_with_several_tags_has_the_colour_of_the_commonest():
    graph = nx.path_graph(12)
    tags = ["red"] * 5 + ["red; blue"] * 2 + ["blue"] * 3 + ["green; blue", ""]
    nx.set_node_attributes(graph, dict(enumerate(tags)), "tags")
    key = attribute_colours(gs.load(graph), "tags").key()
    assert [entry[:2] for entry in key] == [("blue (4 of its 6)", 4), ("red", 7), ("no value", 1)]
