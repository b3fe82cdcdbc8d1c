import json

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

import gskeleton as gs
from tests.engine.reading.examples import named_edges

GRAPH = nx.les_miserables_graph()
for place, node in enumerate(GRAPH):
    GRAPH.nodes[node].update(side="abc"[place % 3], **({"age": place} if place % 7 else {}))
NETWORK = gs.load(GRAPH)


def literal(weight, degree, largest, without, sides, ages):
    """The same steps with networkx."""
    graph = GRAPH.copy()
    graph.remove_nodes_from(without)
    for node, values in list(graph.nodes(data=True)):
        in_range = ages is None or ages[0] <= values.get("age", -1) <= ages[1]
        if not in_range or values["side"] not in sides:
            graph.remove_node(node)
    graph.remove_edges_from([(u, v) for u, v, w in graph.edges(data="weight") if w < weight])
    graph.remove_nodes_from([node for node, count in graph.degree if count < degree])
    parts = list(nx.connected_components(graph))
    return graph.subgraph(max(parts, key=len)) if largest and parts else graph


@settings(max_examples=150)
@given(
    st.integers(0, 6),
    st.integers(0, 4),
    st.booleans(),
    st.lists(st.sampled_from(list(GRAPH)), max_size=3),
    st.sampled_from(["abc", "ab", "c"]),
    st.none() | st.tuples(st.integers(0, 30), st.integers(30, 80)),
)
def test_the_filters_do_what_networkx_does(weight, degree, largest, without, sides, ages):
    expected = literal(weight, degree, largest, without, sides, ages)
    rules = {"min_weight": weight, "min_degree": degree, "largest_component": largest}
    rules |= {"without": without, "where": {"side": list(sides)}, "between": ages and {"age": ages}}
    if not expected:
        with pytest.raises(gs.InputError, match="No node is left"):
            NETWORK.filtered(**rules)
        return
    part = NETWORK.filtered(**rules)
    assert (part.node_count, NETWORK.node_count) == (len(expected), 77)
    if not largest:  # Two components can tie for the largest.
        assert named_edges(part) == named_edges(gs.load(nx.Graph(expected)))
    assert part.attribute("side").tolist() == [GRAPH.nodes[x]["side"] for x in part.ids]


def test_rescaled_weights_give_the_same_clusters_in_any_unit():
    edges = list(GRAPH.edges(data="weight"))
    small, large = (gs.load([(u, v, unit * w) for u, v, w in edges]) for unit in (1 / 1024, 4096))
    assert "far from 1" in " ".join(gs.cluster(large).notes)
    one, other = (gs.cluster(each.filtered(rescale_weights=True)) for each in (small, large))
    assert one.labels.tolist() == other.labels.tolist()
    assert "far from 1" not in " ".join(other.notes)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"min_weight": "heavy"}, "min_weight"),
        ({"min_degree": -1}, "min_degree"),
        ({"without": ["Nobody"]}, 'no node "Nobody"'),
        ({"where": {"colour": "red"}}, "colour"),
        ({"where": {"side": "z"}}, "Its values are"),
        ({"where": "side"}, "must be a dict"),
        ({"between": {"side": (1, 2)}}, "not a number"),
        ({"between": {"age": 3}}, "lowest and a highest"),
    ],
)
def test_a_filter_that_cannot_be_used(rules, message):
    with pytest.raises(gs.InputError, match=message):
        NETWORK.filtered(**rules)


def test_the_flags_do_the_same(run):
    flags = "--min-weight", 2, "--min-degree", 2, "--largest-component", "--without", "Javert"
    summary = json.loads(run("cluster", "lesmis", *flags, "--json")[1])
    part = gs.sample("lesmis").filtered(
        min_weight=2, min_degree=2, largest_component=True, without=["Javert"]
    )
    assert (summary["qs"], summary["filters"]) == (gs.cluster(part).qs, list(part.filters))


@pytest.mark.parametrize("kind", ["csv", "json", "gexf", "graphml", "svg", "html"])
def test_every_export_records_the_filters(kind, tmp_path):
    gs.cluster(NETWORK.filtered(min_weight=2)).save(path := tmp_path / f"out.{kind}")
    assert "weight at least 2" in path.read_text(encoding="utf-8")


def test_the_workbook(tmp_path):
    result = gs.cluster(NETWORK.filtered(min_weight=2))
    result.save(tmp_path / "all.xlsx", "all")
    result.save(tmp_path / "nodes.xlsx")
    book = {sheet.title: list(sheet.values) for sheet in load_workbook(tmp_path / "all.xlsx")}
    plain = next(load_workbook(tmp_path / "nodes.xlsx").active.values)
    assert list(book) == ["nodes", "clusters", "links", "curve", "settings", "profiles"]
    assert {*plain, *result.node_table().columns} - {"node"} <= set(
        book["nodes"][0]
    )  # The id is the name.
    assert [row[2] for row in book["clusters"][1:]] == list(map(len, result.communities))
    ends = result.labels[result.network.sources], result.labels[result.network.targets]
    between = (ends[0] != ends[1]) & (ends[0] >= 0) & (ends[1] >= 0)
    assert sum(row[4] for row in book["links"][1:]) == between.sum() > 0
    assert {("filter", "weight at least 2"), ("mu", 3)} <= set(book["settings"])
    assert any(name == "note" and "Filtered" in value for name, value in book["settings"])
