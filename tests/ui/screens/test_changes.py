"""The Changes page, the period filter and the report's section on time."""

from itertools import combinations

from gskeleton_ui.report.page import report_bytes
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
