import pytest

from gskeleton.experiments.claims import CLAIMS
from gskeleton.methods import branches
from gskeleton.methods.registry import METHODS
from gskeleton_ui.paths import page_file
from gskeleton_ui.screens.learn.pitfalls import PITFALLS
from gskeleton_ui.screens.learn.steps import STEPS
from tests.ui.app_testing import press, state, upload, visit

ODD_FILES = {
    "no edges": "source,target\na,\nb,\n",
    "one edge": "a,b\n",
    "a star": "".join(f"hub,n{i}\n" for i in range(8)),
    "one node": "a,a\n",
}


def texts(app):
    return " ".join(element.value for element in (*app.markdown, *app.caption, *app.subheader))


@pytest.mark.parametrize("name", ODD_FILES)
def test_every_page_takes_an_odd_network(app, name):
    upload(app, "odd.csv", ODD_FILES[name])
    assert state(app).dataset.key == "upload"
    for page in ("Hierarchy", "Compare", "Experiments", "Data", "Learn"):
        assert state(app.switch_page(str(page_file(page))).run()).dataset.key == "upload"
    app.button_group("part").set_value("Guess ε").run()
    press(app, "Reveal")
    assert "No ε gives" in texts(app)


def test_a_stable_range_sets_eps():
    app = visit("Hierarchy")
    press(app, "Use ε = 0.5720")
    assert state(app).partition.describe() == "13 clusters · 9 hubs · 0 outliers"


def test_compare_runs_every_method_and_takes_their_settings():
    app = visit("Compare")
    app.button_group("methods").set_value(list(METHODS)).run()
    app.number_input("scan eps").set_value(0.5466).run()
    table = app.dataframe[0].value.set_index("method")
    assert list(table.index[:-1]) == list(METHODS)
    assert (round(table.qs["scan"], 4), round(table.nmi["gskeletonclu"], 3)) == (0.7231, 0.941)
    assert "They differ on 11 nodes" in texts(app)
    app.slider[0].set_value(1).run()
    assert "They differ on 11 nodes" not in texts(app)
    jaccard = app.selectbox("similarity").set_value("jaccard").run().dataframe[0].value
    assert jaccard.set_index("method").qs["louvain"] != table.qs["louvain"]
    app.toggle("assign").set_value(True).run()
    assert app.dataframe[0].value.clustered.min() == 1


def test_a_method_that_fails_or_is_too_slow_leaves_the_others(monkeypatch):
    monkeypatch.setattr(branches, "branch_cut", lambda built: 1 / 0)
    app = visit("Compare", generator="ring", groups="1200")
    app.button_group("methods").set_value(["gskeletonclu", "branches", "spectral"]).run()
    assert [warning.value.split()[:2] for warning in app.warning] == [
        ["branches", "failed\\:"],
        ["spectral", "takes"],
    ]
    assert app.dataframe[0].value.method[0] == "gskeletonclu"


@pytest.mark.parametrize("network", ["SCAN's two clusters", "Karate club"])
def test_every_step_of_the_lesson(network):
    app = visit("Learn")
    box = app.selectbox("lesson network")
    box.select_index(box.options.index(network)).run()
    for number, title in enumerate(STEPS, start=1):
        assert (app.subheader[0].value, len(app.exception)) == (f"{number}. {title}", 0)
        if number < len(STEPS):
            press(app, "Next")
    assert ("0.7302" if "SCAN" in network else "0.5270") in app.latex[0].value


@pytest.mark.parametrize(
    ("pitfall", "words"),
    list(zip(PITFALLS, ["into 5 outliers", "the 30 cliques", "0.56 and"], strict=True)),
)
def test_pitfalls(pitfall, words):
    app = visit("Learn")
    assert words in texts(app.button_group("part").set_value(pitfall).run())


def test_a_generated_network_opens_and_impossible_settings_do_not():
    app = visit("Experiments")
    app.button_group("model").set_value("planted").run()
    app.number_input("generator planted z_out").set_value(99.0).run()
    press(app, "Generate")
    assert ("cannot have" in app.error[0].value, state(app).dataset.key) == (True, "football")
    app.number_input("generator planted z_out").set_value(1.0).run()
    press(app, "Generate")
    assert state(app).partition.describe() == "4 clusters · 2 hubs · 2 outliers"


def test_the_published_results_are_listed():
    app = visit("Experiments")
    table = app.button_group("experiment").set_value("Published results").run().dataframe[0].value
    assert (len(table), set(table.Agrees)) == (len(CLAIMS), {"✓ yes", "✗ no"})
