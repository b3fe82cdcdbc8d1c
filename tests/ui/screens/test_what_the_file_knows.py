"""Direction, signs, papers, merges and node tables in the app."""

import html
import io
import re
from dataclasses import replace

import networkx as nx
import pandas as pd
import pytest

import gskeleton as gs
from gskeleton.graph.filters import Filter
from gskeleton.reading.project import Project
from gskeleton.writing.project import project_bytes
from gskeleton.writing.workbook import workbook_bytes
from gskeleton_ui.controls.result_tables import full_table
from gskeleton_ui.report.page import heat_map_html, report_bytes
from gskeleton_ui.session.caches.dataset import own_dataset, sample_dataset
from gskeleton_ui.session.recipe.code import recipes
from gskeleton_ui.session.state.fitting import fitting_filter
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.storage.links import session_link
from gskeleton_ui.session.storage.projects import saved_project
from tests.conftest import SHARED, needs_shared
from tests.engine.graph.studies import keywords, mail, papers, votes
from tests.engine.reading.examples import zipped
from tests.ui.app_testing import press, state, texts, upload, visit

TEAMS = "id,floor\n" + "".join(f"{x}{i},{ord(x)}\n" for x in "ab" for i in range(6))


def opened(name, text, page="Data"):
    app = visit(page)
    upload(app, name, text)
    return app


def unfolded(app, key):
    app.session_state[key] = True
    return app.run()


def report_text(app):
    page = report_bytes(state(app)).decode()
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page.partition("<body>")[2])).split())


def test_one_switch_overrides_the_direction():
    app = opened("mail.csv", mail())
    assert "It runs from the first to the second." in texts(app)
    app.toggle("option directed").set_value(False).run()
    assert not state(app).dataset.network.directed
    assert "directed=False" in recipes(state(app), "p.gskeleton")[0].python()


def test_the_filter_offers_only_what_the_file_has():
    def controls(app):
        unfolded(app, "filter")
        return {
            x.label for kind in ("checkbox", "number_input", "button_group") for x in app.get(kind)
        }

    plain = controls(opened("plain.csv", "a,b,1\nb,c,2\nc,a,3\n"))
    app = opened("mail.csv", mail())
    assert controls(app) - plain == {
        "Keep only mutual ties",
        "Keep edges by a column",
    }
    next(x for x in app.checkbox if "mutual" in x.label).check()
    unfolded(app, "filter")
    assert "30 of 33 edges" in texts(app)


def test_rare_names_are_left_out_until_that_is_undone():
    app = opened("papers.csv", papers())
    assert "names in at least 2 papers" in texts(app)
    assert state(app).dataset.network.node_count == 16
    press(app, "Undo")
    assert state(app).dataset.network.node_count == keywords().node_count


def test_merges_are_ticked_stored_and_undone():
    app = unfolded(opened("papers.csv", papers()), "merges")
    next(x for x in app.checkbox if "port twins" in x.label).check()
    app.session_state["merges"] = True
    press(app, "Merge the ticked names")
    assert state(app).work.filter.merges == {"port twins": "port twin"}
    again = opened("work.gskeleton", saved_project(state(app)))
    assert state(again).dataset.network.node_count == 15
    unfolded(again, "merges").session_state["merges"] = True
    press(again, "Undo all merges")
    assert state(again).work.filter == Filter(min_count=2)


def test_a_circular_merge_changes_nothing():
    app = opened("mail.csv", mail())
    upload(app, "same.csv", "a0,a1\na1,a0\n", box=2)
    assert "circle" in app.error[0].value
    assert state(app).work.filter == Filter()


def test_many_merges_stay_out_of_the_address():
    session = state(visit(network="football"))
    names = session.root.network.names
    session.merge({name: f"{name} and all its friends" for name in names})
    assert session_link(session)["merges"] == "stored"


def test_a_kind_is_set_and_the_known_groups_are_a_category():
    network = gs.generate("ring")
    codes = "id,x\n" + "".join(f"{i},{i * 7 % 40}\n" for i in range(150))
    app = opened("ring.gskeleton", project_bytes(Project(replace(network, attributes={}))))
    upload(app, "codes.csv", codes, box=1)
    assert (state(app).work.groups, bool(state(app).dataset.attribute_colours("x").ticks)) == (
        None,
        True,
    )
    app.selectbox("groups").set_value("x").run()
    assert not state(app).dataset.attribute_colours("x").ticks
    unfolded(app, "kinds").selectbox("kind x").set_value("ignore").run()
    assert state(app).dataset.attributes() == []
    assert "types={'x': 'ignore'}" in recipes(state(app), "p.gskeleton")[0].python()


@pytest.mark.parametrize("way", ["added", "together", "zip", "project"])
def test_a_node_table_is_removed(way):
    files = {"edges.csv": mail(), "teams.csv": TEAMS}
    app = visit("Data")
    if way == "together":
        app.file_uploader[0].set_value(
            [(k, x.encode(), "text/csv") for k, x in files.items()]
        ).run()
    elif way == "zip":
        upload(app, "both.zip", zipped(files))
    else:
        bare = project_bytes(Project(gs.load(nx.complete_graph([f"a{i}" for i in range(6)]))))
        upload(app, *(("edges.csv", mail()) if way == "added" else ("bare.gskeleton", bare)))
        upload(app, "teams.csv", TEAMS, box=1)
    assert state(app).root.attributes() == ["floor"]
    app = opened("saved.gskeleton", saved_project(state(app)))
    press(app, "Remove")
    assert state(app).root.attributes() == []
    assert state(app).root.network.node_count == (6 if way == "project" else 12)


def test_a_table_that_hardly_matches_gets_a_question():
    app = visit("Data")
    upload(app, "other.csv", "name,size\nNavy,s\nOxford,m\nBologna,l\n", box=1)
    assert "only 1 of the 115 nodes, and would add 2 nodes" in app.warning[0].value
    assert state(app).root.network.node_count == 115
    press(app, "Add it anyway")
    assert state(app).root.network.node_count == 117


def test_the_report_has_flows_opponents_and_papers():
    assert re.search(
        r"First to second Second to first .* 3 8 7 1 ", report_text(opened("m.csv", mail()))
    )
    signed = report_text(opened("v.csv", votes()))
    assert "No positive edge runs" in signed
    assert re.search(r"Clusters that oppose each other .* Negative Positive .* 37.8 0 ", signed)
    assert "30 papers , starting with those that name the most" in report_text(
        opened("p.csv", papers())
    )


@needs_shared
def test_a_project_of_version_1_gets_its_rows_from_its_files():
    data = (SHARED / "released/ice-and-fire.gskeleton").read_bytes()
    network, file = (
        state(opened("old.gskeleton", data)).root.network,
        SHARED / "timed/ice-and-fire.csv",
    )
    assert network.rows.records.count == 3909
    for each in (network, gs.load(SHARED / "released/ice-and-fire.gskeleton")):
        ours, expected = (x.filtered(period=(2, 3)).weights for x in (each, gs.load(file)))
        assert ours == pytest.approx(expected)


def test_merges_that_no_longer_fit_are_left_out():
    rules = Filter(min_degree=1, merges={"nobody": "no one"})
    fitting, why = fitting_filter(rules, sample_dataset("karate"))
    assert fitting == Filter(min_degree=1)
    assert "nobody" in why
    rules = Filter(min_count=2, merges={"Valjean": "Jean"}, without=("Jean",))
    fitting, _ = fitting_filter(rules, sample_dataset("lesmis"))
    assert fitting == replace(rules, min_count=None)


def test_after_a_merge_the_note_names_only_the_look_alikes_that_are_still_separate():
    app = opened("x.csv", "from,to\nPort,sea\nport,sea\nShip,sea\nship,sea\n")
    state(app).merge({"port": "Port"})
    (note,) = (x.fact for x in state(app).reading_notes if "look alike" in x.fact)
    assert ("Ship" in note, "Port" in note) == (True, False)


def test_merging_all_takes_the_ticked_initials_too_and_the_rest_of_the_app_follows():
    names = "Port", "port", "ships", "ship", "Internet of Things", "IoT"
    app = unfolded(opened("x.csv", "from,to\n" + "".join(f"{x},sea\n" for x in names)), "merges")
    assert "look alike" in texts(app)
    next(x for x in app.checkbox if "IoT" in x.label).check()
    app.session_state["merges"] = True
    press(app, next(x.label for x in app.button if x.label.startswith("Merge all 2")))
    assert (state(app).dataset.network.node_count, "look alike" in texts(app)) == (4, False)
    book = pd.read_excel(
        io.BytesIO(workbook_bytes(state(app).export())), "merges", engine="openpyxl"
    )
    assert sorted(book.to_numpy().ravel()) == sorted(names)
    press(app, "Undo 3 merges")
    assert state(app).dataset.network.node_count == 7


def test_the_table_of_clusters_says_which_tags_each_holds():
    graph = nx.ring_of_cliques(4, 12)
    nx.set_node_attributes(graph, {x: f"complex {x // 6}; all" for x in graph}, "complex")
    session = Session(own_dataset(gs.load(graph), "proteins"))
    found = full_table(session, session.partition, "clusters")["stands_out_by"]
    assert "complex 0 (6); complex 1 (6)" in found.tolist()
    assert "no room for 5 further findings" in heat_map_html(
        session.naming, session.partition, 4, 3
    )
