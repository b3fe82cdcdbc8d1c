"""The Changes page, the period filter and the report's section on time."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from benchmarks.changes_grid import Case
from benchmarks.networks import edge_array
from gskeleton.drawing.chosen_names import ChosenName, by_group
from gskeleton.graph.filters import Filter
from gskeleton.reading.project import read_project
from gskeleton.reading.source import Options
from gskeleton.tracking.identities import ABSENT
from gskeleton_ui.paths import page_file
from gskeleton_ui.report.page import report_bytes
from gskeleton_ui.screens.learn.networks import firm
from gskeleton_ui.session.state.requests import Request, carry_out
from gskeleton_ui.session.storage.projects import project_dataset, saved_project
from gskeleton_ui.session.uploads import open_files
from tests.ui.app_testing import press, state, texts, upload, visit


def cliques(*groups, time=""):
    return "".join(f"n{a},n{b}{time}\n" for group in groups for a, b in combinations(group, 2))


A, B, C = (range(start, start + 8) for start in (0, 8, 16))
DATED = (
    "source,target,date\n"
    + cliques(A, B, time=",01/02/2020")
    + cliques(A, B, C, time=",01/03/2020")
)


def test_without_times_it_offers_an_example():
    app = visit("Changes")
    assert "needs edges with a time" in texts(app)
    press(app, "Show a generated example")
    assert "7 periods · 7 groups · 2 events" in texts(app)
    assert b"splits off from" in report_bytes(state(app))
    app.selectbox("periods").set_value(2).run()
    assert "The two share 300 nodes" in texts(app)
    assert "only one period" in visit("Changes", generator="changing", periods="1").info[0].value


def test_it_asks_about_day_and_month_and_the_filter_has_the_period():
    app = visit("Changes")
    upload(app, "calls.csv", DATED, box=-1)
    press(app, "The day")
    assert "2 periods · 3 groups · 1 event" in texts(app)
    assert "2020-03-01" in texts(app).replace("\\", "")
    app.session_state["filter"] = True
    app.run().select_slider[0].set_value((0, 0))
    app.session_state["filter"] = True
    press(app, "Apply")
    assert state(app).dataset.network.node_count == 16


def test_a_later_network_is_compared_with_the_open_one():
    app = visit("Changes")
    upload(app, "before.csv", cliques(A, B), box=-1)
    upload(app, "after.csv", cliques([*A, *C], B))
    assert "The two share 16 nodes" in texts(app)
    assert "Grew" in texts(app)
    assert set(app.dataframe[0].value["change"]) == {"arrived"}


def upload_later(app, **files):
    given = [(f"{name}.csv", text.encode(), "text/plain") for name, text in files.items()]
    app.file_uploader[0].set_value(given).run()


def test_a_later_file_gets_the_first_ones_roles_filter_and_names():
    def table(*groups):
        return "source,target,weight\n" + cliques(*groups, time=",7")

    app = visit("Changes")
    upload(app, "edges.csv", table(A, B, C), box=-1)
    open_files(
        app.session_state["keeper"],
        replace(state(app).root.upload, options=Options(weighted=False)),
    )
    session = state(app)
    session.set_filter(Filter(without=("n0",), min_degree=2))
    carry_out(session, [Request(1, session.tree_key, session.partition.eps, 3, "Choir", None)])
    nodes = "id,team\n" + "".join(f"n{i},team {i // 8}\n" for i in range(24))
    upload_later(app.run(), edges=table(A, B, C) + "n1,new,7\n", people=nodes)
    network = state(app).dataset.network
    assert network.timeline.titles == ("edges.csv (1)", "edges.csv (2)")
    assert (network.weighted, network.node_count, list(network.attributes)) == (False, 23, ["team"])
    assert state(app).level.filter == Filter(without=("n0",), min_degree=2)
    assert "Choir" in texts(app)
    assert "No node moved, arrived or left" in texts(app)
    assert not project_dataset(read_project(saved_project(state(app))), "").roles.weighted
    upload_later(app, third=table(A, B))
    assert not state(app).dataset.network.weighted


def test_two_files_with_dates_can_be_compared():
    app = visit("Changes")
    upload(app, "2020.csv", DATED.replace("01/0", "21/0"), box=-1)
    upload_later(app, later="source,target,date\n" + cliques([*A, *B], C, time=",2021-01-05"))
    assert "The two share 24 nodes" in texts(app)
    assert "merge" in texts(app)


def test_the_groups_follow_the_scale_of_explore():
    edges = zip(firm().network.sources, firm().network.targets, strict=True)
    rows = "".join(f"n{a},n{b},{year}\n" for a, b in edges for year in (2020, 2021))
    app = visit("Changes")
    upload(app, "firm.csv", "source,target,year\n" + rows, box=-1)
    for count in (4, 16):
        state(app).set_eps(None, count)
        assert f"2 periods · {count} groups · 0 events" in texts(app.run())
        assert "follow the scale that you chose" in texts(app)


@pytest.mark.parametrize("step", ["5D", "7h"])
def test_the_period_filter_applies_the_end_that_it_shows(step):
    times = pd.date_range("2020-01-01", periods=190, freq=step)
    app = visit()
    upload(
        app,
        "log.csv",
        "from,to,date\n" + "".join(f"a{i % 9},b{i},{x}\n" for i, x in enumerate(times)),
    )
    app.session_state["filter"] = True
    shown = app.run().select_slider[0].options
    app.select_slider[0].set_value((3, 10))
    app.session_state["filter"] = True
    press(app, "Apply")
    assert state(app).work.filter.period == (shown[3], shown[10])
    assert (
        state(app).dataset.network.edge_count == ((times >= shown[3]) & (times <= shown[10])).sum()
    )


def test_a_chosen_scale_does_not_hide_a_split():
    ring = "n0,n14\nn15,n26\nn27,n1\n"
    others = cliques(range(14, 26), range(26, 36))
    app = visit("Changes")
    upload(app, "before.csv", cliques(range(14)) + others + ring, box=-1)
    state(app).set_eps(None, 3)
    upload_later(app.run(), after=cliques(range(7), range(7, 14)) + "n2,n9\n" + others + ring)
    assert "splits off from" in texts(app)
    assert "neither has any other" in texts(app)


def test_it_says_if_a_later_value_replaces_one_and_if_a_filter_leaves_no_edge():
    def teams(split):
        return "id,team\n" + "".join(f"n{i},team {i < split}\n" for i in range(16))

    app, edges = visit("Changes"), "source,target,weight\n" + cliques(A, B, time=",3")
    files = [
        ("edges.csv", edges.encode(), "text/csv"),
        ("nodes.csv", teams(8).encode(), "text/csv"),
    ]
    app.file_uploader[-1].set_value(files).run()
    upload_later(app, later=edges, people=teams(6))
    assert state(app).title == "edges.csv and later.csv"
    assert "give 2 nodes different values" in " ".join(each.value for each in app.info)
    state(app).set_filter(Filter(min_weight=5))
    assert "No edge with a time is left" in app.run().info[0].value


def test_an_uncertain_split_is_named_at_the_top_and_explained_under_the_events(app):
    network, rows = Case(5, 4, 0.2, 2, 1, 16).network(), ["from,to,year"]
    for time in (0, 1):
        part = network.filtered(period=(time, time))
        rows += [f"{a},{b},{2020 + time}" for a, b in part.ids[edge_array(part)]]
    upload(app, "ties.csv", "\n".join(rows))
    app.switch_page(str(page_file("Changes"))).run()
    texts = [each.value for each in app.markdown]
    assert any("may have split apart in “2021”" in text for text in texts)
    assert "No group clearly appeared, ended, merged or split." in texts
    assert any("too uncertain to count as an event" in each.value for each in app.caption)


def test_a_name_does_not_go_to_a_large_group_that_once_held_a_few_of_its_members():
    named = ChosenName("Small", None, tuple("01234567"), 8)
    numbers = {str(node): node for node in range(40)}
    early = np.where(np.arange(40) < 3, 0, ABSENT)
    assert by_group(np.stack((early, np.zeros(40, int))), [named], numbers) == {}
    assert by_group(np.stack((early, 1 * (np.arange(40) < 9))), [named], numbers) == {1: named}
