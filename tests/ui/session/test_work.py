"""Filters, opened clusters, names and projects, without a browser."""

import contextlib
import gc
import io
import json
import os
import weakref
from dataclasses import replace

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

import gskeleton as gs
from gskeleton.graph.filters import Filter
from gskeleton.reading.source import File
from gskeleton.writing.registry import render
from gskeleton_ui.browser.explorer_data import explorer_data
from gskeleton_ui.session.caches.dataset import sample_dataset
from gskeleton_ui.session.caches.files import Upload
from gskeleton_ui.session.state.requests import Request, carry_out
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import as_json
from gskeleton_ui.session.storage.keeper import Keeper
from gskeleton_ui.session.storage.links import apply_link, session_link
from gskeleton_ui.session.storage.projects import saved_project
from gskeleton_ui.session.uploads import open_files
from tests.conftest import ROOT
from tests.engine.reading.examples import zipped
from tests.engine.reading.test_projects import parts
from tests.ui.app_testing import press, state, upload, visit

SAVED = (ROOT / "tests/released/version-1.gskeleton").read_bytes()


def session_on(name):
    return Session(sample_dataset(name))


def opened_project(data):
    keeper = Keeper({}, expects_records=False)
    open_files(keeper, Upload([File("work.gskeleton", data)]))
    return keeper.session


def rename(session, member, name, colour=None):
    node = session.dataset.network.number_of(member)
    edit = Request(
        session.last_edit + 1, session.tree_key, session.partition.eps, node, name, colour
    )
    carry_out(session, [edit])


def name_around(session, member):
    cluster = session.partition.labels[session.dataset.network.number_of(member)]
    return session.naming.texts(session.partition)[cluster]


def test_default_names_are_an_attribute_or_the_best_connected_members():
    assert name_around(session_on("football"), "Iowa") == "Big Ten"
    assert name_around(session_on("lesmis"), "Myriel").startswith("Myriel, ")


def test_a_name_is_found_again_under_other_settings_and_filters():
    session = session_on("football")
    rename(session, "Iowa", "Midwest", 5)
    for change in (
        lambda: session.set_eps(0.45),
        lambda: setattr(session.work, "mu", 5),
        lambda: session.set_similarity("jaccard"),
        lambda: session.set_filter(Filter(without=("Michigan", "Purdue"))),
    ):
        change()
        cluster = session.partition.labels[session.dataset.network.number_of("Iowa")]
        assert session.naming.texts(session.partition).count("Midwest") == 1
        assert name_around(session, "Iowa") == "Midwest"
        assert session.naming.colours(session.partition)[cluster] == 5
    rename(session, "Iowa", "")
    assert (name_around(session, "Iowa"), session.work.names) == ("Big Ten", ())


def test_a_name_stays_text_in_every_export():
    session, name = session_on("football"), "=A1 </script><b>&"
    rename(session, "Iowa", name)
    export = session.export()
    cells = [
        cell
        for row in load_workbook(io.BytesIO(render(export, "xlsx", "all")))["clusters"]
        for cell in row
    ]
    assert [cell.data_type for cell in cells if cell.value == name] == ["s"]
    assert f"'{name}" in set(pd.read_csv(io.BytesIO(render(export, "csv")))["cluster_name"])
    assert name in json.loads(render(export, "json"))["cluster_names"]
    for kind in ("gexf", "graphml", "svg", "html"):
        text = render(export, kind).decode()
        assert "=A1 &lt;/script&gt;&lt;b&gt;&amp;" in text
        assert name not in text


def test_the_trail_leads_back_to_the_view_as_it_was_left():
    session = session_on("lesmis")
    session.set_filter(Filter(min_weight=2))
    session.set_eps(0.3)
    session.select(11, whole=True)
    outer, view = session.partition, replace(session.view)
    session.open_cluster(0)
    part = gs.sample("lesmis").filtered(min_weight=2)
    part = part.filtered(nodes=gs.skeleton(part).at(0.3).communities[0])
    assert session.partition.labels.tolist() == gs.cluster(part).labels.tolist()
    session.set_eps(0.7)
    linked = session_on("lesmis")
    assert apply_link(linked, session_link(session)) == []
    assert linked.partition.labels.tolist() == session.partition.labels.tolist()
    session.go_up(0)
    assert (session.partition, session.view) == (outer, view)
    session.open_cluster(0)
    assert session.view.eps == 0.7


def test_a_filter_is_previewed_applied_shown_and_undone():
    app = visit(network="lesmis")
    app.session_state["filter"] = True
    app.run()
    app.session_state["filter"] = True
    next(box for box in app.number_input if "weight" in box.label).set_value(3).run()
    assert any("107 of 254 edges" in text.value for text in app.sidebar.markdown)
    assert state(app).dataset.network.edge_count == 254
    app.session_state["filter"] = True
    press(app, "Apply")
    assert state(app).dataset.network.edge_count == 107
    assert any("weight at least 3" in text.value for text in app.main.markdown)
    press(app, "Undo")
    assert state(app).dataset is sample_dataset("lesmis")


def test_one_click_rescales_the_weights(app):
    upload(app, "calls.csv", "from,to,weight\na,b,300\nb,c,500\nc,a,700\n")
    app.selectbox("similarity").set_value("cosine").run()
    assert "far from 1" in app.sidebar.warning[0].value
    press(app, "Rescale the weights")
    assert sorted(state(app).dataset.network.weights) == [0.6, 1, 1.4]
    assert not app.sidebar.warning


def test_an_upload_that_is_too_large_to_store_says_so(app, monkeypatch):
    monkeypatch.setattr("gskeleton_ui.session.storage.records.STORED_UP_TO", 10)
    upload(app, "large.csv", "a,b\nb,c\nc,a\n")
    assert "a reload loses it" in app.sidebar.warning[0].value
    assert app.session_state["keeper"].records[state(app).root.identity].edition is None


def test_a_project_is_saved_again_as_it_was_opened():
    first = opened_project(SAVED)
    second = opened_project(saved_project(first))
    assert as_json(first.levels[0].work) == as_json(second.levels[0].work)
    assert first.dataset.positions().tolist() == second.dataset.positions().tolist()


def test_a_damaged_project_leaves_the_open_work_alone(app):
    rename(state(app), "Iowa", "Midwest")
    upload(app, "work.gskeleton", SAVED[:-40])
    assert "damaged" in app.sidebar.error[0].value
    assert name_around(state(app), "Iowa") == "Midwest"


def places_in(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(len(value), 4)):
            yield from places_in(value[key], (*path, key))


MANIFEST = parts(SAVED)["gskeleton.json"]
ODD = [None, True, -1, 0, 5, 10**30, 0.5, -1e300, "", "x", [], [[]], [-1], {}, {"x": []}]


@settings(max_examples=int(os.environ.get("MUTATIONS", "50")))
@given(st.sampled_from(list(places_in(json.loads(MANIFEST)))[1:]), st.sampled_from(ODD))
def test_mutated_work_opens_or_gives_the_one_error(path, value):
    manifest = inner = json.loads(MANIFEST)
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = value
    session = session_on("karate")
    with contextlib.suppress(gs.InputError):
        data = zipped(parts(SAVED) | {"gskeleton.json": json.dumps(manifest)})
        session = opened_project(data)
    for depth in (1, 0):
        session.go_up(depth)
        export = session.export()
        assert len(export.colours) == len(export.positions) == session.dataset.network.node_count
        assert render(export, "gexf")
        assert session_link(session)
    session.undo_filter()


def test_an_upload_that_is_dropped_is_freed_without_the_garbage_collector():
    keeper, kept = Keeper({}, expects_records=False), []
    gc.disable()
    try:
        for number in range(8):
            rows = "".join(f"n{number}{a},n{number}{b}\n" for a in range(6) for b in range(a))
            open_files(keeper, Upload([File(f"{number}.csv", rows.encode())]))
            explorer_data(keeper.session)
            kept.append(weakref.ref(keeper.session.root))
        assert [each() is not None for each in kept] == [False] * 4 + [True] * 4
    finally:
        gc.enable()
