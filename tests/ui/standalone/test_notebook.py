import json
import os
import sys

import pytest
from playwright.sync_api import expect

import gskeleton as gs
from benchmarks import serving
from tests.conftest import ROOT
from tests.ui.chromium import FOOTBALL

CELLS = [
    'import gskeleton as gs\nfirst = gs.explore(gs.sample("football"))\nfirst',
    'second = gs.explore(gs.sample("karate"))\nsecond',
    'print("read", first.eps, first.clustering.describe(), round(second.eps, 3))',
    "first.eps = 0.45",
]
# JupyterLab is kept from asking for news, updates and extensions.
LAB = [
    *(sys.executable, "-m", "jupyterlab", "--allow-root", "--no-browser", "--ip=127.0.0.1"),
    *("--IdentityProvider.token=test", "--expose-app-in-browser", "--LabApp.news_url=None"),
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    *("--LabApp.extension_manager=readonly", "--port"),
]


def test_two_explorers_in_jupyterlab_follow_python_and_the_hand(browser, tmp_path):
    empty = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 4,
        "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
        "cells": [empty | {"source": x} for x in CELLS],
    }
    (tmp_path / "two.ipynb").write_text(json.dumps(notebook))
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    env = os.environ | {name: str(tmp_path / name) for name in folders}
    lab = browser.new_page(viewport={"width": 1500, "height": 2100})
    football, karate = (gs.skeleton(gs.sample(name)) for name in ("football", "karate"))

    def run_cell(number):
        lab.locator(".jp-Cell .cm-content").nth(number).click()
        lab.keyboard.press("Control+Enter")

    with serving.server(command=LAB, cwd=tmp_path, env=env) as (address, _):
        lab.goto(f"{address}/lab/tree/two.ipynb?token=test")
        expect(lab.get_by_text("| Idle")).to_be_visible(timeout=90_000)
        first, second = (lab.locator(".gs-explorer").nth(i) for i in (0, 1))
        run_cell(0)
        expect(first.get_by_test_id("summary")).to_have_text(FOOTBALL, timeout=90_000)
        run_cell(1)
        expect(second.get_by_test_id("summary")).to_have_text(karate.best().describe())
        expect(second.locator(".gs-dial .main-svg").first).to_be_visible()

        first.get_by_test_id("eps-slider").fill("0.6")
        first.get_by_role("combobox", name="Find a node").fill("Navy")
        lab.keyboard.press("Enter")
        expect(first.get_by_test_id("explanation")).to_have_text(football.explain("Navy", 0.6).text)
        run_cell(2)
        read = f"read 0.6 {football.at(0.6).describe()} {round(karate.best().eps, 3)}"
        expect(lab.get_by_text(read)).to_be_visible()

        run_cell(3)
        expect(first.get_by_test_id("eps-slider")).to_have_value("0.45")
        second.get_by_test_id("summary").click()
        lab.keyboard.press("ArrowRight")
        expect(second.get_by_test_id("summary")).not_to_have_text(karate.best().describe())
        expect(first.get_by_test_id("summary")).to_have_text(football.at(0.45).describe())
        expect(first.get_by_test_id("chance")).to_have_text(
            f"{football.chance().text} That is about the automatic pick, and not about your ε."
        )
        lab.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
        lab.close()


def test_the_example_runs_from_a_dataframe_to_a_figure(tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    # These take seconds to import, and each process that collects the tests would do so.
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(ROOT / "examples" / "dataframe-to-figure.ipynb", 4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert sum("image/png" in output.get("data", ()) for output in outputs) == 1
    assert {path.suffix for path in tmp_path.iterdir()} == {".png", ".html"}


def test_eps_can_be_observed_and_none_is_the_automatic_pick():
    explorer, seen = gs.explore(gs.sample("football"), eps=0.6), []
    explorer.observe(lambda change: seen.append((change.new, explorer.clustering.eps)), "eps")
    explorer.eps = 0.3
    with pytest.raises(gs.InputError, match="ε must be"):
        explorer.eps = "high"
    explorer.eps = None
    best = gs.cluster(gs.sample("football")).eps
    assert seen == [(0.3, 0.3), (best, best)]


def test_an_explorer_is_saved_as_a_project_too(tmp_path):
    explorer = gs.explore(gs.sample("karate"), mu=4)
    explorer.save(tmp_path / "karate.gskeleton")
    assert gs.load(tmp_path / "karate.gskeleton").edge_count == 78
    with pytest.raises(gs.InputError, match=r"end it in \.html"):
        explorer.save(tmp_path / "karate.csv")


@pytest.mark.parametrize("is_assigned", [False, True])
def test_a_corrected_result_is_shown_as_it_is(is_assigned):
    result = gs.cluster(gs.sample("football")).split(0).join(1, 2)
    result = (result.assigned() if is_assigned else result).move("Navy", to="new")
    explorer = gs.explore(result)
    assert explorer.clustering.labels.tolist() == result.labels.tolist()
    assert explorer.clustering.edits == result.edits
    explorer.eps = 0.6
    assert explorer.clustering.edits == ()
