import csv
import errno
import json
import os
import re
from itertools import combinations
from xml.etree import ElementTree

import igraph
import matplotlib.style
import networkx as nx
import pytest
from openpyxl import load_workbook
from PIL import Image

import gskeleton as gs

NAMES = ["=1+1", "<b>x</b>", "a href", "007", "NA", "</script>", "Zoë $x$", "7"]


@pytest.fixture(scope="module")
def result():
    graph = nx.Graph([*combinations(NAMES[:4], 2), *combinations(NAMES[4:], 2)])
    graph.add_edges_from([("hub", "007"), ("hub", "7")])
    nx.set_edge_attributes(graph, 1.25, "weight")
    graph.nodes["NA"].update(cluster="mine", note="@SUM(A1)", age=3)
    return gs.skeleton(graph).at(0.7)


@pytest.fixture
def saved(result, tmp_path):
    def save(name, table="nodes"):
        result.save(tmp_path / name, table)
        return tmp_path / name

    return save


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_node_table_as_csv(saved):
    rows = {row["name"]: row for row in csv_rows(saved("out.csv"))}
    assert set(rows) == {"'=1+1", *NAMES[1:], "hub"}
    assert [rows["hub"][key] for key in ("cluster", "role", "bridges")] == ["-1", "hub", "0 1"]
    assert (rows["NA"]["original_cluster"], rows["NA"]["note"]) == ("mine", "'@SUM(A1)")


def test_node_table_as_xlsx(saved):
    sheet = load_workbook(saved("out.xlsx")).active
    assert {(cell.value, cell.data_type) for cell in sheet["A"][1:]} == {
        (name, "s") for name in [*NAMES, "hub"]
    }


def test_tree_curve_and_json(saved, result):
    assert len(csv_rows(saved("tree.csv", "tree"))) == 8
    assert list(csv_rows(saved("curve.csv", "curve"))[0]) == list(gs.skeleton(result.network).curve)
    summary = json.loads(saved("out.json").read_text())
    assert summary["settings"] == {"mu": 3, "similarity": "cosine", "weighted": True}
    assert (set(summary["clusters"][0]), summary["eps"]) == (set(NAMES[:4]), 0.7)


@pytest.mark.parametrize(
    ("name", "read"), [("o.gexf", nx.read_gexf), ("o.graphml", nx.read_graphml)]
)
def test_graph_files_come_back_whole(saved, result, name, read):
    graph = read(saved(name))
    assert (set(graph), graph.size("weight")) == ({*NAMES, "hub"}, 14 * 1.25)
    assert (graph.nodes["hub"]["role"], graph.nodes["NA"]["age"]) == ("hub", 3)
    assert {"cluster", "color", "x", "y"} <= set(graph.nodes["007"])
    assert (gs.skeleton(saved(name)).at(0.7).labels == result.labels).all()


def test_igraph_reads_the_graphml(saved):
    graph = igraph.Graph.Read_GraphML(str(saved("out.graphml")))
    assert (set(graph.vs["label"]), graph.ecount()) == ({*NAMES, "hub"}, 14)


def test_pictures(saved):
    texts = {element.text for element in ElementTree.parse(saved("out.svg")).iter()}
    assert {*NAMES, "Cluster 0 (4)", "Hub (1)"} <= texts
    width, height = Image.open(saved("out.png")).size
    assert width == 2400 > 1.5 * height  # A flat network gets a flat picture.


def test_the_page_links_to_nothing(saved):
    page = saved("out.html").read_text()
    assert not re.search(r"<(script|link)[^>]*(src|href)=", page)
    assert "<b>x</b>" not in page


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_full_disk_or_ctrl_c_leaves_the_old_file(run, tmp_path, monkeypatch, failure):
    def fail(_):
        raise failure

    (tmp_path / "out.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    status, _, error = run("cluster", "scan", "-o", tmp_path / "out.csv")
    assert (status, True) in ((2, "No space left" in error), (130, "Stopped" in error))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("style", ["dark_background", {"text.usetex": True, "font.size": 30}])
@pytest.mark.parametrize("name", ["out.svg", "out.png"])
def test_the_callers_matplotlib_style_neither_shows_nor_changes(saved, name, style):
    plain = saved(name).read_bytes()
    with matplotlib.style.context(style):
        before = dict(matplotlib.rcParams.copy())
        assert saved(name).read_bytes() == plain
        assert dict(matplotlib.rcParams.copy()) == before
