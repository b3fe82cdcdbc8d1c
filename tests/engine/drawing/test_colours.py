from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

import gskeleton as gs
from gskeleton.core.cuts import cut_tree
from gskeleton.drawing.attribute_colours import CATEGORY_PALETTE, attribute_colours
from gskeleton.drawing.colours import PALETTE, cluster_colours
from gskeleton.drawing.layout import compute_layout
from tests.engine.drawing.colour_vision import VISIONS, lab
from tests.strategies import tree_for


@pytest.mark.parametrize("name", ["football", "polbooks", "lesmis"])
def test_a_cluster_has_the_colour_of_its_largest_part(name):
    tree = tree_for(gs.sample(name))
    positions = compute_layout(tree.network)
    cuts = [cut_tree(tree, eps) for eps in tree.curve.eps[1:]]
    for coarse, fine in pairwise(cuts):
        before, after = cluster_colours(fine, positions), cluster_colours(coarse, positions)
        sizes = np.bincount(fine.labels + 1)[1:]
        for cluster in range(coarse.cluster_count):
            parts = np.unique(fine.labels[(coarse.labels == cluster) & (fine.labels >= 0)])
            if len(parts):
                assert after[cluster] in before[parts[sizes[parts] == sizes[parts].max()]]


@pytest.mark.parametrize("vision", VISIONS)
def test_the_palette_stays_apart_for_colour_blind_readers(vision):
    assert pdist(lab(PALETTE, vision)).min() > 12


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
    assert (colouring.labels[0], colouring.ticks) == ("r", ())
    colours = colouring.node_colours()
    assert colours[17] == CATEGORY_PALETTE[0]
    assert len(set(colours)) == len(CATEGORY_PALETTE) + 2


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
