import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist, pdist

import gskeleton as gs
from benchmarks.layout import together
from gskeleton.core.cuts import cut_tree
from gskeleton.drawing import layout
from gskeleton.drawing.components import find_components
from gskeleton.drawing.file_layout import file_layout
from gskeleton.drawing.sizes import node_sizes
from gskeleton.drawing.spacing import _close_pairs
from gskeleton.graph.connected import component_labels
from gskeleton.quality.known_groups import known_groups
from gskeleton.support import kernels
from tests.conftest import SHARED, needs_shared
from tests.strategies import tree_for

SHAPES = {
    "star": nx.star_graph(400),
    "clique": nx.complete_graph(60),
    "path": nx.path_graph(300),
    "pairs": nx.Graph([(i, i + 1) for i in range(0, 200, 2)]),
    "no edges": nx.empty_graph(50),
    "two-mode": nx.complete_bipartite_graph(3, 200),
    "preferential": nx.barabasi_albert_graph(3000, 2, seed=0),
}


def edge_list(network):
    ends = network.ids[network.sources], network.ids[network.targets]
    return list(zip(*ends, network.weights, strict=True))


@pytest.mark.parametrize("coarsened_above", [30_000, 20])
def test_row_order_unit_and_threads_change_nothing(monkeypatch, coarsened_above):
    monkeypatch.setattr(layout, "_COARSENED_ABOVE", coarsened_above)
    edges = edge_list(gs.sample("lesmis"))
    expected = gs.layout(edges)
    for unit in (1e-7, 0.3, 1e9):
        assert (gs.layout([(b, a, w * unit) for a, b, w in edges[::-1]]) == expected).all()
    monkeypatch.setattr(kernels, "ITEMS_PER_TASK", 100)
    assert (gs.layout(edges) == expected).all()


@pytest.mark.parametrize("name", ["football", "lesmis", "netscience", "ring", *SHAPES])
def test_marks_do_not_overlap(name):
    network = gs.load(SHAPES[name]) if name in SHAPES else gs.sample(name)
    radii = node_sizes(cut_tree(tree_for(network))).radii
    u, v = np.triu_indices(network.node_count, 1)
    assert (pdist(gs.layout(network)) >= 0.99 * (radii[u] + radii[v])).all()


def test_known_groups_stand_apart_and_imagined_ones_do_not():
    football = gs.sample("football")
    assert together(gs.layout(football), known_groups(football, "conference").labels) > 0.7
    groupless = gs.generate("preferential")
    assert together(gs.layout(groupless), gs.cluster(groupless).labels) <= 0.45


def test_groups_stand_apart_when_a_smaller_copy_gives_the_start(monkeypatch):
    monkeypatch.setattr(layout, "_COARSENED_ABOVE", 500)
    network = gs.generate("lfr", nodes=3000)
    assert together(gs.layout(network), known_groups(network, "group").labels) > 0.9


def test_weights_alone_can_part_two_groups():
    sides = np.arange(40) % 2
    edges = [(u, v, 20 if sides[u] == sides[v] else 1) for u, v in nx.complete_graph(40).edges]
    assert together(gs.layout(edges), sides) > 0.9


def test_the_ring_is_a_ring():
    network = gs.sample("ring")
    positions, groups = gs.layout(network), known_groups(network, "clique").labels
    centres = pd.DataFrame(positions).groupby(groups).mean().to_numpy() @ (1, 1j)
    turns = np.angle(np.roll(centres, 1) / centres)
    assert abs(np.sign(turns).sum()) == len(centres)
    assert abs(centres).min() > 0.5 * abs(centres).max()


def test_the_largest_component_gets_most_of_the_room():
    network = gs.sample("netscience")
    positions, giant = gs.layout(network), find_components(network).labels == 0
    assert positions[giant, 0].max() < positions[~giant, 0].min()
    assert np.ptp(positions[giant], axis=0).prod() > 0.5 * np.ptp(positions, axis=0).prod()


def crossings(positions, edges):
    starts, ends = positions[edges.sources] @ (1, 1j), positions[edges.targets] @ (1, 1j)
    sides = [((each - starts[:, None]) / (ends - starts)[:, None]).imag for each in (starts, ends)]
    straddles = sides[0] * sides[1] < -1e-9
    return (straddles & straddles.T).sum() // 2


def test_the_trees_edges_rarely_cross_in_its_own_layout():
    tree = tree_for(gs.sample("football"))
    own, shared = layout.tree_layout(tree), gs.layout(tree.network)
    assert crossings(own, tree.ccmst) < crossings(shared, tree.ccmst) / 5


CORNERS = [(0, 0), (4, 0), (4, 3)]
UP, DOWN = [list(each) for each in CORNERS], [[x, -y] for x, y in CORNERS]


def each_node(pattern):
    return "".join(pattern.format(i=i, x=x, y=y) for i, (x, y) in enumerate(CORNERS, 1))


GML = each_node("node [ id {i} graphics [ x {x} y {y} ] ] ") + "edge [ source 1 target 2 ] ]"
EDGE = '<edge source="1" target="2"/>'
DRAWN = {
    "gml": (f"graph [ {GML}", DOWN),
    "gml from Gephi": (f'graph [ Creator "Gephi" {GML}', UP),
    "pajek": ("*Vertices 3\n" + each_node('{i} "n {i}" {x} {y} 0.5\n') + "*Edges\n1 2\n", DOWN),
    "gexf": (
        "<gexf><graph><nodes>"
        + each_node('<node id="{i}"><viz:position x="{x}" y="{y}"/></node>')
        + f"</nodes><edges>{EDGE}</edges></graph></gexf>",
        UP,
    ),
    "graphml": (
        "<graphml><graph>"
        + each_node('<node id="{i}"><data key="x">{x}</data><data key="y">{y}</data></node>')
        + f"{EDGE}</graph></graphml>",
        UP,
    ),
    "yEd": (
        "<graphml><graph>"
        + each_node(
            '<node id="{i}"><data key="d"><y:Geometry x="{x}" y="{y}" width="2" height="4"/>'
            "</data></node>"
        )
        + f"{EDGE}</graph></graphml>",
        [[x + 1, y - 2] for x, y in DOWN],
    ),
    "cytoscape": (
        "["
        + each_node('{{"data": {{"id": "{i}"}}, "position": {{"x": {x}, "y": {y}}}}},')
        + '{"data": {"source": "1", "target": "2"}}]',
        DOWN,
    ),
}


@pytest.mark.parametrize("name", DRAWN)
def test_a_files_own_positions_are_used(name):
    text, expected = DRAWN[name]
    network = gs.load(io.StringIO(text))
    assert gs.layout(network).tolist() == expected
    assert gs.layout(network, from_file=False).tolist() != expected


def test_a_node_table_gives_positions_or_keeps_the_files():
    def with_table(text):
        return gs.layout(gs.load(io.StringIO(DRAWN["gml"][0]), nodes=io.StringIO(text)))

    assert with_table("Id,X,Y\n" + each_node("{i},{x},{y}\n")).tolist() == UP
    assert with_table("Id,age\n1,30\n2,40\n4,50")[:3].tolist() == DOWN
    on_the_map = with_table("id,Latitude,Longitude\n1,59,10\n2,60,12\n3,61,10")
    assert on_the_map == pytest.approx(np.array([[5, 59], [6, 60], [5, 61]]))


def test_networkx_positions_are_used_and_their_gaps_filled():
    graph = nx.Graph([(0, 1), (1, 2), (3, 0), (3, 1)])
    graph.add_node(4)
    nx.set_node_attributes(graph, dict(enumerate(CORNERS)), "pos")
    positions = gs.layout(graph)
    assert positions[:3].tolist() == UP
    assert positions[3] == pytest.approx((2, 0), abs=0.25)
    assert positions[4, 1] < 0


@pytest.mark.parametrize("values", [[0.5] * 4, ["a", "b", "c", "d"], [1, None, None, None]])
def test_placeholders_and_text_are_no_positions(values):
    table = pd.DataFrame({"id": range(4), "x": values, "y": values})
    assert file_layout(gs.load(nx.path_graph(4), nodes=table)) is None


@needs_shared
@pytest.mark.parametrize(
    "name", ["cytoscape_galFiltered.gml", "lesmis_gephi.gexf", "yed_UC01.graphml"]
)
def test_real_drawings_keep_their_shape(name):
    network = gs.load(SHARED / "formats" / name)
    assert np.corrcoef(pdist(file_layout(network)), pdist(network.positions))[0, 1] > 0.9999


@pytest.mark.parametrize("seed", range(20))
def test_components_are_those_of_scipy(seed):
    ends = np.random.default_rng(seed).integers(60, size=(2, 4 * seed))
    links = coo_array((np.ones(4 * seed), tuple(ends)), (60, 60))
    assert component_labels(60, *ends).tolist() == connected_components(links, False)[1].tolist()


@pytest.mark.parametrize("side", [0.1, 20, 300])
def test_the_grid_finds_every_pair_of_overlapping_discs_once(side):
    rng = np.random.default_rng(0)
    points, reach = rng.uniform(-side, side, (300, 2)), rng.uniform(0.5, 4, 300)
    labels = rng.integers(3, size=300)
    overlap = (cdist(points, points) < reach + reach[:, None]) & (labels == labels[:, None])
    found = np.sort(_close_pairs(points, reach, labels), axis=1)
    assert sorted(found.tolist()) == np.argwhere(np.triu(overlap, 1)).tolist()


def test_isolated_nodes_do_not_rearrange_the_others():
    graph = nx.relabel_nodes(nx.planted_partition_graph(5, 20, 0.4, 0.02, seed=1), lambda x: 2 * x)
    before = np.asarray(gs.layout(graph))
    graph.add_nodes_from([1, 3, 51])
    after = np.asarray(gs.layout(graph))[gs.load(graph).ids % 2 == 0]
    assert np.corrcoef(*(np.linalg.norm(x - x[0], axis=1) for x in (before, after)))[0, 1] > 0.99
