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
    assert {*NAMES, "1 hub (between clusters)"} <= texts
    assert any(re.fullmatch(r"0: (007|7), .*", text or "") for text in texts)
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


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
def test_attributes_do_not_take_over_gephis_drawing(kind, tmp_path):
    graph = nx.complete_graph(3)
    for name in ("r", "g", "b", "z", "size"):
        nx.set_node_attributes(graph, 7, name)
    nx.set_node_attributes(graph, {0: True, 1: False}, "member")
    gs.cluster(graph).save(path := tmp_path / f"out.{kind}")
    node = getattr(nx, f"read_{kind}")(path).nodes["0"]
    assert [node[f"original_{name}"] for name in ("r", "g", "b", "z", "size")] == [7] * 5
    assert not node.keys() & set("rgbz")
    assert node["member"] is True
    assert not re.search("True|False", path.read_text())


@pytest.mark.parametrize("text", ["abcdefg" * 10_000, "a🙂" * 15_000], ids=["letters", "emoji"])
def test_text_beyond_a_cell_goes_on_in_the_next(text, tmp_path):
    graph = nx.complete_graph(3)
    graph.nodes[0]["story"] = text
    with pytest.warns(UserWarning, match="32,767"):
        gs.cluster(graph).save(tmp_path / "out.xlsx")
    names, first, *_ = load_workbook(tmp_path / "out.xlsx").worksheets[0].values
    cells = [cell for name, cell in zip(names, first, strict=True) if name.startswith("story")]
    assert "".join(cells) == text
    assert max(len(cell.encode("utf-16-le")) // 2 for cell in cells) <= 32_767


@pytest.mark.parametrize("kind", ["gexf", "graphml", "csv", "xlsx"])
def test_a_reopened_export_has_one_clustering(kind, tmp_path):
    football = gs.sample("football")
    gs.cluster(football).save(path := tmp_path / f"out.{kind}")
    network = gs.load(path) if kind[0] == "g" else gs.load(football, nodes=path)
    again = gs.cluster(network)
    assert again.measures("cluster")["scored"] == 115 - 8
    again.save(tmp_path / "again.csv")
    assert [name for name in csv_rows(tmp_path / "again.csv")[0] if "cluster" in name] == [
        "cluster"
    ]
