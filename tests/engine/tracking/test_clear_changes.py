"""A change that each period shows by itself is reported, and what is said of it is true."""

import re

import networkx as nx
import pandas as pd
import pytest

import gskeleton as gs
from benchmarks.changes_grid import TIMES, Case, is_doubted, is_reported, shows_alone
from benchmarks.tracking import ours
from gskeleton.tracking.joining import joined
from gskeleton.tracking.summary import comparison, group_names, no_event_sentence
from gskeleton.tracking.tracks import find_tracks, tracks_across
from gskeleton.writing.alluvial import alluvial, group_colours
from tests.conftest import SHARED, needs_shared
from tests.engine.tracking.test_tracking import A, B, C, cliques


@pytest.mark.parametrize("time", TIMES)
@pytest.mark.parametrize("groups", [(5, 10, 0.0), (15, 12, 0.2), (50, 6, 0.0), (50, 14, 0.3)])
def test_a_planted_merge_or_split_is_reported_in_its_period(groups, time):
    for seed in range(2):
        case = Case(*groups, *time, seed)
        assert is_reported(case, *ours(case.network()))


@pytest.mark.parametrize("periods", [2, 3, 7])
def test_fixed_groups_have_no_event(periods):
    assert not any(ours(Case(50, 6, 0.2, periods, 0, seed).network())[1] for seed in range(4))


def test_a_group_with_new_members_has_not_stayed_the_same():
    networks = cliques(A, B, C), cliques(A, B, [*C[:5], *range(40, 45)])
    tracks = tracks_across(list(map(gs.load, networks)), ["x", "y"], None, 3)
    assert comparison(tracks, "ABC")[1:] == [
        "Stayed about the same: “A” and “B”.",
        "Changed members: “C” (keeps 5 of its 10, and now has 10).",
    ]


def test_a_group_has_at_least_mu_nodes():
    frame = gs.track([cliques(A, B, C), cliques(A, B, C[:3])], mu=4).to_frame()
    assert frame.query("group >= 0").groupby(["period", "group"]).size().min() == 10


def test_files_with_one_name_get_different_titles(tmp_path):
    paths = [tmp_path / year / "edges.csv" for year in ("2019", "2020")]
    for path in paths:
        path.parent.mkdir()
        nx.write_edgelist(cliques(A, B), path, data=False, delimiter=",")
    for files, titles in (
        (paths, ["2019/edges.csv", "2020/edges.csv"]),
        (paths[:1] * 2, ["edges.csv (1)", "edges.csv (2)"]),
    ):
        assert gs.track(files).to_frame()["period_name"].unique().tolist() == titles


@pytest.mark.parametrize(
    ("column", "words", "asked"),
    [
        ("when", ("before", "after"), False),
        ("survey", ("Pre", "Post"), False),
        ("wave", ("wave 9", "wave 10"), False),
        ("quarter", ("Q4 2019", "Q1 2020"), False),
        ("stage", ("first", "second"), True),
    ],
)
def test_a_column_of_words_serves_as_periods(tmp_path, column, words, asked):
    graphs = cliques(A, B, C), cliques([*A, *B], C)
    rows = [
        (f"n{a}", f"n{b}", x)
        for x, graph in zip(words, graphs, strict=True)
        for a, b in graph.edges
    ]
    table = pd.DataFrame(rows[::-1], columns=["source", "target", column])
    table.to_csv(path := tmp_path / "edges.csv", index=False)
    for source in (path, table):
        network = gs.load(source, **{"time_column": column} if asked else {})
        events = gs.track(network).events[["period_name", "kind"]]
        assert events.values.tolist() == [[words[1], "merge"]]


def test_other_words_are_no_periods():
    rows = [(*edge, ("old", "new")[sum(edge) % 2]) for edge in cliques(A).edges]
    assert gs.load(pd.DataFrame(rows, columns=["source", "target", "kind"])).timeline is None


@pytest.mark.parametrize(
    "rules", [{"min_weight": 3}, {"min_degree": 5}, {"min_weight": 5, "largest_component": True}]
)
def test_joined_networks_are_filtered_each_by_itself(rules):
    whole = gs.sample("lesmis")
    networks = whole, whole.filtered(without=["Valjean", "Gavroche"])
    both = joined(networks, ["x", "y"])[0].filtered(**rules)
    for time, network in enumerate(networks):
        ours, alone = (
            {
                frozenset(x.ids[[a, b]]): w
                for a, b, w in zip(x.sources, x.targets, x.weights, strict=True)
            }
            for x in (both.filtered(period=(time, time)), network.filtered(**rules))
        )
        assert ours == pytest.approx(alone)


@needs_shared
def test_the_diagram_has_each_large_groups_whole_name_once():
    tracks = find_tracks(gs.load(SHARED / "timed" / "ice-and-fire.csv"), None, 3)
    names = group_names(tracks)
    svg = alluvial(tracks, names, group_colours(tracks)).svg
    text = " ".join(re.findall(r'"stroke">([^<]*)', svg))
    assert "…" not in text
    for group in (-tracks.sizes.sum(axis=0)).argsort()[:12]:
        assert text.count(names[group]) == 1


@pytest.mark.parametrize(
    "case",
    [
        Case(5, 4, 0.1, 3, 1, 9),  # One part has just three nodes in both periods.
        Case(5, 4, 0.1, 7, 1, 4),  # The six later periods, when pooled, hide the split.
        Case(5, 10, 0.2, 7, 1, 4),  # The third period, by chance, has the two as one again.
        Case(15, 5, 0.2, 2, 1, 11),  # Both periods have small clusters that are only noise.
    ],
)
def test_a_change_that_noisy_periods_show_is_reported_in_its_period(case):
    network = case.network()
    assert shows_alone(case, network)
    assert is_reported(case, *ours(network))


def test_a_change_on_too_few_edges_is_named_as_uncertain_and_not_denied():
    case = Case(5, 4, 0.2, 2, 1, 16)
    tracks = find_tracks(case.network(), None, 3)
    assert shows_alone(case, case.network())
    assert (tracks.events, is_doubted(case, tracks)) == ([], True)
    assert no_event_sentence(tracks) == "No group clearly appeared, ended, merged or split."
    names = group_names(tracks)
    assert not any(names[x] in "".join(comparison(tracks, names)) for x in tracks.doubts[0].after)
    assert "may have split apart in “period 1”." in gs.track(case.network()).notes[-1]


def test_a_split_that_only_the_next_periods_clustering_shows_is_put_where_the_edges_have_it():
    events = gs.track(gs.generate("changing", seed=16)).events
    assert events[["period", "kind"]].values.tolist() == [[2, "merge"], [5, "split"]]


def test_clear_groups_have_no_uncertain_change():
    for networks in ([cliques(A, B, C)] * 2, [cliques(A, B, C), cliques([*A, *B], C)]):
        assert not tracks_across(list(map(gs.load, networks)), ["x", "y"], None, 3).doubts
