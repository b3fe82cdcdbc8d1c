"""The CCMST between the clusters and the map of groups, and what a figure can leave out."""

import re
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest

import gskeleton as gs
from gskeleton.api.clusterings import partition_of
from gskeleton.drawing.branches import dendrogram, find_branches
from gskeleton.drawing.group_map import bend_of, group_map
from gskeleton.writing.export import Export, Selection
from gskeleton.writing.page import Page
from gskeleton.writing.pictures.figure import figure_bytes
from gskeleton.writing.pictures.groups import _Marks

FOOTBALL = gs.cluster(gs.sample("football"))


def svg(result, selection=None, **page):
    export = Export(partition_of(result), page=Page(**page), selection=selection)
    return figure_bytes(export, "svg").decode()


def texts(drawing):
    return " ".join(re.findall(r">([^<>]+)</text>", drawing))


@pytest.mark.parametrize("similarity", ["cosine", "consensus", "walk", "jaccard"])
@pytest.mark.parametrize("name", ["lesmis", "netscience"])
def test_rows_meet_where_the_slider_joins_them(name, similarity):
    skeleton = gs.skeleton(gs.sample(name), similarity=similarity)
    partition = partition_of(best := skeleton.best())
    branches = find_branches(partition, partition.tree, 14)

    def are_together(nodes, eps):
        labels = skeleton.at(min(1, eps)).labels[nodes]
        return labels[0] == labels[1] >= 0

    for (one, other), level in zip(pairwise(branches.rows), branches.meets[1:], strict=True):
        nodes = [one.nodes[0], other.nodes[0]]
        assert are_together(nodes, max(0, level)) == (level >= 0)
        assert not are_together(nodes, max(0, level) + 1e-9)
    leaders = [np.flatnonzero(best.labels == x)[0] for x in range(best.cluster_count)]
    next_join = branches.meets[1:][np.diff([row.cluster for row in branches.rows]) != 0].max()
    counts = [len(set(skeleton.at(next_join + x).labels[leaders])) for x in (1e-9, 0)]
    assert counts[0] == best.cluster_count > counts[1]
    _, forks = dendrogram(branches, range(len(branches.rows)))
    assert sorted(fork.level for fork in forks) == sorted(branches.meets[branches.meets >= 0])


def test_the_cluster_that_splits_next_is_opened_into_the_parts_of_a_split():
    partition = partition_of(FOOTBALL)
    rows = find_branches(partition, partition.tree, 12).rows
    parts = {frozenset(FOOTBALL.nodes[row.nodes]) for row in rows if row.cluster == 0}
    assert (len(rows), len(parts)) == (12, 2)
    assert parts <= set(map(frozenset, FOOTBALL.split(0).communities))


def test_a_link_bends_around_a_disc_in_its_way_and_stays_in_the_picture():
    points, radii = np.array([(-10.0, 0), (10, 0), (0, 0.5)]), np.array([1.0, 1, 2])
    assert bend_of(points, radii, 0, 1, np.array([20, 20])) == 0.12
    assert bend_of(points, radii, 0, 2, np.array([20, 20])) == 0
    assert bend_of(points, radii, 0, 1, np.array([20, 1])) == 0


def test_the_discs_do_not_overlap_and_the_links_are_the_tables():
    groups = group_map(partition_of(FOOTBALL), gs.layout(FOOTBALL.network))
    assert (groups.clusters, len(groups.hubs)) == (11, 8)
    for p, q in combinations(range(19), 2):
        assert np.hypot(*groups.points[p] - groups.points[q]) > groups.radii[[p, q]].sum()
    columns = ["source", "target", "edges"]
    drawn = set(map(tuple, groups.links.query("target < 11")[columns].to_numpy().tolist()))
    table = FOOTBALL.cluster_links()[columns]
    assert drawn < set(map(tuple, table.to_numpy().tolist()))
    for cluster in range(11):
        heaviest = table[(table[columns[:2]] == cluster).any(axis=1)]["edges"].max()
        assert any(cluster in link[:2] and link[2] == heaviest for link in drawn)


@pytest.mark.parametrize(
    ("picture", "words"),
    [("groups", "Each disc is a cluster"), ("branches", "its part with Akron")],
)
def test_each_picture_names_the_clusters_and_says_what_it_is(picture, words):
    found = texts(svg(FOOTBALL, picture=picture, with_legend=False))
    assert ("Sun Belt" in found, words in found) == (True, True)
    assert "corrected by hand" in texts(svg(FOOTBALL.join(0, 5), picture=picture))


@pytest.mark.parametrize("picture", ["network", "groups", "branches", "tree"])
def test_a_forest_and_a_single_cluster_can_be_drawn(picture):
    for graph in (nx.complete_graph(4), nx.disjoint_union_all([nx.complete_graph(4)] * 3)):
        result = gs.cluster(graph, eps=0.5)
        assert result.describe().partition(" · ")[0] in texts(svg(result, picture=picture))


def test_the_legend_the_regions_and_the_caption_can_be_left_out():
    whole = svg(FOOTBALL)
    assert ("8 hubs" in whole, "gSkeletonClu" in whole) == (True, True)
    assert "8 hubs" not in svg(FOOTBALL, with_legend=False)
    assert "gSkeletonClu" not in svg(FOOTBALL, with_caption=False)
    assert whole.count('id="patch_') - svg(FOOTBALL, with_regions=False).count('id="patch_') == 11


def test_larger_text_is_larger_on_the_same_paper():
    def legend_millimetres(text_size):
        drawing = svg(FOOTBALL, size="page", text_size=text_size)
        assert 'width="178mm"' in drawing
        return 7.5 * 178 / float(re.search(r'viewBox="0 0 (\S+)', drawing)[1])

    assert legend_millimetres(1.5) == pytest.approx(1.5 * legend_millimetres(1), rel=0.01)


def test_a_selection_keeps_only_its_own_names():
    selection = Selection("cluster 3", FOOTBALL.labels == 3, (3,))
    found = texts(svg(FOOTBALL, selection, with_legend=False))
    assert ("Big Ten" in found, "Highlighted: cluster 3." in found) == (True, True)
    assert "Sun Belt" not in found


def test_a_hubs_negative_ties_do_not_hide_those_between_the_clusters():
    graph = nx.complete_graph(18)
    for a, b, edge in graph.edges(data=True):
        edge["weight"] = 1 if a // 6 == b // 6 else -1
    graph.add_weighted_edges_from([(18, 0, 1), (18, 6, 1), (18, 12, -1)])
    network = gs.load(graph)
    groups = group_map(partition_of(gs.cluster(network)), np.asarray(gs.layout(network)))
    opposed = groups.links[groups.links["negative"] > 0]
    assert (len(groups.hubs), len(opposed), opposed["target"].max()) == (1, 3, 2)


def test_a_name_never_lies_on_another_large_disc_and_a_number_takes_its_place():
    marks = _Marks(np.array([(0.0, 0.0), (30.0, 0.0)]), np.array([10.0, 10.0]), 2)
    boxes, _, costs = marks.places(0, np.array([40.0, 4.0]), is_sure=True)
    on_the_other = (np.array([30, 0]).clip(boxes[:, :2], boxes[:, 2:]) == (30, 0)).all(axis=1)
    assert (np.isinf(costs[on_the_other]).all(), on_the_other.any(), costs.min()) == (True, True, 0)

    graph = nx.relabel_nodes(nx.ring_of_cliques(40, 6), "a rather long name of node {}".format)
    drawn = svg(gs.cluster(graph), picture="groups", size="column", with_legend=False)
    assert sum(word.isdigit() for word in re.findall(r">([^<>]+)</text>", drawn)) > 10
