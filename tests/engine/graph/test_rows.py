"""A network keeps its rows through every way of deriving another from it."""

import io
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gskeleton as gs
from gskeleton.reading import limits
from gskeleton.reading.project import Project
from gskeleton.tracking.joining import joined
from gskeleton.writing.project import project_bytes
from tests.engine.graph.studies import keywords, loaded, mail, random_authors, votes
from tests.engine.reading.examples import named, named_edges, notes

NAMES = st.sampled_from("abcdef")
EDGES = st.lists(
    st.tuples(NAMES, NAMES, st.integers(-2, 3), st.sampled_from("xy"), st.integers(1, 2)),
    min_size=1,
)
PAPERS = st.lists(st.tuples(st.sets(NAMES, min_size=1), st.sampled_from("xy")), min_size=1)


def reopened(network):
    return gs.load(named("work.gskeleton", project_bytes(Project(network))))


@given(EDGES)
def test_edges_are_made_again_from_the_rows(rows):
    rows = [("a", "b", 1, "x", 1), ("a", "c", 1, "y", 2), *rows, ("a", "z", 1, "x", 1)]
    frame = pd.DataFrame(rows, columns=["source", "target", "weight", "kind", "year"])
    network = reopened(gs.load(frame, directed=True).merged({"b": "a"}))
    expected = Counter()
    for *ends, weight, kind, year in rows:
        pair = tuple(sorted(x.replace("b", "a") for x in ends))
        if kind == "x" and year == 1 and weight > 0 and pair[0] != pair[1]:
            expected[pair] += weight
    part = network.filtered(edges_where={"kind": "x"}, period=(1, 1))
    assert (named_edges(part), part.directed) == (expected, True)


@given(PAPERS)
def test_shared_papers_are_counted_again(rows):
    rows = [({"a", "b", "z"}, "x"), ({"a", "z"}, "x"), *rows]
    text = "names,kind\n" + "".join(f"{'; '.join(names)},{kind}\n" for names, kind in rows)
    network = reopened(loaded(text, format="lists", source_column="names").merged({"b": "a"}))
    kept = [{x.replace("b", "a") for x in names} for names, kind in rows if kind == "x"]
    counts = Counter(name for names in kept for name in names)
    common = [sorted(x for x in names if counts[x] > 1) for names in kept]
    part = network.filtered(edges_where={"kind": "x"}, min_count=2)
    assert named_edges(part) == Counter(pair for x in common for pair in combinations(x, 2))
    table = gs.cluster(part).node_table()
    assert dict(zip(table["name"], table["count"], strict=True)) == {
        name: count for name, count in counts.items() if count > 1
    }


def test_a_reply_in_a_later_year_keeps_its_weight():
    network = loaded("source,target,weight,year\na,b,2,2020\nb,a,2,2021\n")
    assert [network.filtered(period=(x, x)).weights.tolist() for x in (2020, 2021)] == [[2], [2]]
    same_year = loaded("source,target,weight,year\na,b,2,1\nb,a,2,1\nb,c,3,2\nc,b,3,2\n")
    assert (same_year.weights.tolist(), same_year.directed) == ([2, 3], False)
    assert same_year.filtered(period=(2, 2)).weights.tolist() == [3]


def test_a_later_filter_does_not_bring_back_light_edges():
    strong = keywords().filtered(min_weight=5)
    assert named_edges(strong.filtered(period=(2019, 2021))).keys() <= named_edges(strong).keys()
    halved = strong.filtered(rescale_weights=True)
    assert named_edges(halved.filtered(period=(2019, 2023))) == named_edges(halved)


@pytest.mark.parametrize(
    "derive",
    [
        lambda x, _: joined([x, random_authors(99)], ["a", "b"])[0],
        lambda x, _: gs.load(x, nodes=pd.DataFrame({"id": x.names, "age": 1})),
        lambda x, _: x.merged({"A1": "A2"}),
        lambda x, _: x.filtered(period=(2000, 2000), largest_component=True),
        lambda x, _: x.filtered(min_weight=2),
        lambda x, _: reopened(x.filtered(min_count=4)),
        lambda _, points: reopened(points.filtered(nodes=range(0, 120, 2))),
    ],
    ids=["join", "node table", "merge", "period", "weight", "project", "measurements"],
)
@pytest.mark.measurement
def test_noise_from_a_table_is_tested_and_does_not_pass(derive):
    def p_value(seed):
        points = gs.from_points(np.random.default_rng(seed).normal(size=(120, 3)))
        return gs.skeleton(derive(random_authors(seed), points)).chance().p_value

    p_values = np.array([p_value(seed) for seed in range(6)])
    assert (np.isnan(p_values).any(), (p_values <= 0.05).sum() <= 1) == (False, True)


def test_a_projection_keeps_its_times_and_its_items():
    visits = "person,event,year\nA,ball,1\nB,ball,1\nA,play,2\nB,play,2\nC,play,2\nC,fair,1\n"
    people = gs.project_two_mode(loaded(visits), "person")
    assert named_edges(people.filtered(period=(1, 1))) == {("A", "B"): 1}
    assert gs.cluster(people).rows().values.tolist() == [
        ["ball", 1, 0],
        ["fair", 1, 0],
        ["play", 2, 0],
    ]


def test_a_survey_has_waves_and_its_questions():
    text = "name,advice,friend,wave\nA,B,C,1\nB,C,A,1\nC,A,,1\nA,C,,2\nB,C,,2\n"
    survey = loaded(text, source_column="name", target_column=["advice", "friend"])
    assert survey.directed
    assert named_edges(survey.filtered(period=(2, 2))).keys() == {("A", "C"), ("B", "C")}
    friends = survey.filtered(edges_where={"named in": "friend"})
    assert named_edges(friends).keys() == {("A", "C"), ("A", "B")}


@pytest.mark.parametrize("kind", ["gexf", "graphml"])
@pytest.mark.parametrize("text", [mail(), votes(), "a,b,2\nb,a,2\nb,c,1\nc,b,1\n"], ids=range(3))
def test_the_original_edges_come_back_from_an_export(kind, text, tmp_path):
    result, path = gs.cluster(loaded(text)), tmp_path / f"out.{kind}"
    result.save(path, original=True)
    again = gs.cluster(path)
    assert named_edges(again.network) == named_edges(result.network)
    pd.testing.assert_frame_equal(again.cluster_links(), result.cluster_links())
    assert getattr(nx, f"read_{kind}")(path).is_directed() == result.network.directed
    if result.network.directed:
        rules = {"period": (2021, 2021), "edges_where": {"kind": "advice"}}
        assert named_edges(again.network.filtered(**rules)) == named_edges(
            result.network.filtered(**rules)
        )


@pytest.mark.parametrize("original", [False, True])
def test_gexf_keeps_dates_and_the_times_of_papers(original, tmp_path):
    dated = loaded("a,b,date,type\nx,y,01.02.2020,p\ny,z,13.02.2020 10:30,q\nx,y,14.02.2020,p\n")
    for network, period in ((dated, ("2020-02-13", "2020-02-13")), (keywords(), (2020, 2020))):
        gs.cluster(network).save(path := tmp_path / "out.gexf", original=original)
        ours, again = (named_edges(x.filtered(period=period)) for x in (network, gs.load(path)))
        assert again == ours if original else again.keys() == ours.keys()


def test_plain_graphml_lists_the_times(tmp_path):
    gs.cluster(loaded(mail())).save(tmp_path / "out.graphml")
    assert nx.read_graphml(tmp_path / "out.graphml").edges["a0", "b1"]["times"] == "2021"


def test_the_original_graph_has_every_row():
    graph = gs.cluster(loaded(mail() + "a0,b0,7,advice,2021\n")).to_networkx(original=True)
    assert (type(graph), graph.number_of_edges()) == (nx.MultiDiGraph, 64)
    assert graph.edges["a0", "b0", 1] == {"weight": 7, "year": 2021, "kind": "advice"}
    nx.write_gml(graph, io.BytesIO())


def test_columns_past_the_limit_get_a_note(monkeypatch):
    monkeypatch.setattr(limits, "KEPT_COLUMNS", 1)
    network = loaded(mail())
    assert "Kept 1 of the 2 other columns" in notes(network)
    assert list(gs.cluster(network).rows())[3:] == [
        "kind",
        "year",
        "source_cluster",
        "target_cluster",
    ]


@pytest.mark.parametrize("make", [lambda: loaded(mail()), lambda: loaded(votes()), keywords])
def test_a_project_has_the_rows(make):
    ours, again = (gs.cluster(x) for x in (make(), reopened(make())))
    for table in ("rows", "cluster_links", "node_table", "profile"):
        pd.testing.assert_frame_equal(getattr(again, table)(), getattr(ours, table)())


def test_joined_networks_keep_each_ones_weights():
    both_ways, plain = loaded("a,b,2\nb,a,2\nb,c,4\nc,b,4\n"), gs.load([("a", "b"), ("b", "a")])
    networks = both_ways, plain, loaded(mail()), keywords().filtered(min_weight=3)
    together = joined(networks, list("wxyz"))[0]
    for time, network in enumerate(networks):
        expected = {pair: weight or 1 for pair, weight in named_edges(network).items()}
        assert named_edges(together.filtered(period=(time, time))) == pytest.approx(expected)


REPLIES = "a,b,advice\nb,a,friend\nb,c,advice\nc,b,friend\na,c,advice\nc,a,boss\n"


@pytest.mark.parametrize(
    ("ends", "directed"), [("sender,receiver", True), ("source,target", False)]
)
def test_replies_of_another_kind_are_no_mere_mirror(ends, directed):
    network = loaded(f"{ends},kind\n{REPLIES}")
    graph = gs.cluster(network).to_networkx(original=True)
    assert (network.directed, network.edge_count) == (directed, 3)
    assert sorted(",".join(edge) for edge in graph.edges(data="kind")) == sorted(REPLIES.split())


@pytest.mark.parametrize("signs", [("positive", "negative", "neutral"), ("1", "-1", "0")])
def test_a_neutral_row_does_not_turn_foes_into_ties(signs):
    network = loaded(
        "source,target,weight,sign\na,b,2,{0}\nb,c,4,{1}\nc,d,3,{2}\nd,a,1,{0}\n".format(*signs)
    )
    assert network.weights.tolist() == [2, 1]
    assert "Took the sign" in notes(network)
    assert "not used as weights" not in notes(network)


def test_signs_that_cannot_be_read_get_a_note():
    network = loaded("source,target,sign\na,b,positive\nb,c,negative\nc,d,mixed\n")
    assert network.edge_count == 3
    assert "negative rows count as ties too" in notes(network)


def test_an_edge_keeps_its_label_in_gexf(tmp_path):
    result = gs.cluster(loaded("source,target,label\na,b,one\nb,c,two\nc,a,one\n"))
    result.save(tmp_path / "a.gexf", original=True)
    assert sorted(gs.cluster(tmp_path / "a.gexf").rows()["label"]) == ["one", "one", "two"]
