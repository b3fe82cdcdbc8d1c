from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import gskeleton as gs
from gskeleton.core.cuts import cut_tree
from gskeleton.drawing.colours import PALETTE, cluster_colours
from gskeleton.drawing.layout import layout
from tests.engine.drawing.colour_vision import VISIONS, lab
from tests.strategies import tree_for


@pytest.mark.parametrize("name", ["football", "lesmis", "netscience", "ring"])
def test_the_layout_repeats_and_keeps_nodes_and_clusters_apart(name):
    network = gs.sample(name)
    positions, labels = layout(network), gs.cluster(network).labels
    assert (positions == layout(gs.sample(name))).all()
    distances, nearest = KDTree(positions).query(positions, 2)
    assert distances[:, 1].min() > 1.6
    assert (labels[nearest[:, 1]] == labels)[labels >= 0].mean() > 0.98


@pytest.mark.parametrize("name", ["football", "polbooks", "lesmis"])
def test_a_cluster_has_the_colour_of_its_largest_part(name):
    tree = tree_for(gs.sample(name))
    positions = layout(tree.network)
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
