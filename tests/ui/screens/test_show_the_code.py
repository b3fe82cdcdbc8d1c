"""The code that the app shows is run, and must give the clustering on screen."""

import shlex

import networkx as nx
import pandas as pd
import pytest

from gskeleton.graph.filters import Filter
from gskeleton_ui.paths import page_file
from gskeleton_ui.session.projects import saved_project
from tests.ui.app_testing import press, state, upload, visit

GRAPH = nx.les_miserables_graph()
EDGES = "from;to;weight\n" + "".join(f"-{u};-{v};{w},5\n" for u, v, w in GRAPH.edges(data="weight"))
NODES = "id,kind,age\n" + "".join(
    f"-{x},it's {'ab'[i % 9 == 0]},{i}\n" for i, x in enumerate(GRAPH)
)


def own_file(folder):
    app = visit("Data")
    for box, (name, text) in enumerate({"my calls.csv": EDGES, "people.csv": NODES}.items()):
        (folder / name).write_text(text)
        upload(app, name, text, box)
    session = state(app)
    rules = Filter(2.5, 1, True, ("-Javert",), {"kind": ("it's a",)}, {"age": (2, None)}, True)
    session.set_filter(rules)
    session.set_eps(0.25)
    session.open_cluster(0)
    session.set_similarity("jaccard")
    session.mu, session.weighted = 2, False
    return app


def pasted(_):
    app = visit("Data")
    app.text_area(key="pasted").set_value(EDGES)
    press(app, "Read these edges")
    state(app).set_filter(Filter(min_degree=2))
    return app


CASES = {
    "a sample": lambda _: visit(network="polbooks", mu="4", eps="0.4376"),
    "the walk": lambda _: visit(network="lesmis", similarity="walk"),
    "a generator": lambda _: visit(generator="planted", seed="3", groups="5"),
    "a filtered file with an opened cluster": own_file,
    "pasted edges": pasted,
}


@pytest.mark.parametrize("case", CASES)
def test_the_code_gives_the_clustering_on_screen(case, tmp_path, monkeypatch, run):
    monkeypatch.chdir(tmp_path)
    app = CASES[case](tmp_path).switch_page(str(page_file("Explore"))).run()
    press(app, "Show the code")
    python, commands, methods = (block.value for block in app.code)
    session, shown = state(app), state(app).partition
    for word in shlex.split(commands):
        if word.endswith(".gskeleton") and not word.startswith("part"):
            assert case in ("a generator", "pasted edges")
            (tmp_path / word).write_bytes(saved_project(session))

    exec(python, variables := {})
    result = variables["result"]
    assert (result.labels.tolist(), result.qs) == (shown.labels.tolist(), shown.qs)
    assert result.network.names.tolist() == shown.network.names.tolist()
    from_python = pd.read_csv("clusters.csv").drop(columns="filters", errors="ignore")
    (tmp_path / "clusters.csv").unlink()
    for line in commands.splitlines():
        assert run(*shlex.split(line)[1:])[0] == 0
    assert pd.read_csv("clusters.csv")[from_python.columns].equals(from_python)
    assert f"Qs = {shown.qs:.4f}" in methods
    assert "Feng (2010)" in methods
