import csv
import gzip
import io
import zipfile

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gskeleton as gs
from tests.conftest import SHARED, needs_shared
from tests.engine.reading.examples import EDGES, FILES, TEXTS, UNWEIGHTED, named, named_edges


def check(name, network):
    letters = dict(zip("12345", "abcde", strict=True))
    edges = {tuple(letters.get(n, n) for n in e): w for e, w in named_edges(network).items()}
    assert edges == (dict.fromkeys(EDGES) if name in UNWEIGHTED else EDGES)
    assert network.node_count == 5


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


@pytest.mark.parametrize("name", FILES)
def test_each_format_plain_and_packed(name):
    data = FILES[name]
    check(name, gs.load(named(name, data)))
    check(name, gs.load(named(f"{name}.gz", gzip.compress(data))))
    check(name, gs.load(named("all.zip", zipped({"README.txt": "About this.", f"d/{name}": data}))))


@pytest.mark.parametrize("name", sorted(set(FILES) - {"list.adjlist", "net.sif", "net.graph"}))
def test_the_content_decides_when_the_extension_lies(name):
    check(name, gs.load(named("net.txt", FILES[name])))
    check(name, gs.load(named("net.graphml", FILES[name])))


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("name", TEXTS)
def test_encodings_and_line_ends(name, encoding, line_end):
    check(name, gs.load(named(name, TEXTS[name].replace("\n", line_end).encode(encoding))))


def shared_files():
    if not SHARED.is_dir():
        return []
    with (SHARED / "formats" / "expected.tsv").open() as file:
        return [row[:3] for row in csv.reader(file, delimiter="\t")][1:]


@needs_shared
@pytest.mark.parametrize(("name", "nodes", "edges"), shared_files())
def test_real_files(name, nodes, edges):
    network = gs.load(SHARED / "formats" / name)
    assert (network.node_count, network.edge_count) == (int(nodes), int(edges))


@needs_shared
def test_real_node_tables():
    formats, networks = SHARED / "formats", SHARED / "networks"
    lfr = gs.load(formats / "lfr_network.dat", nodes=formats / "companions" / "lfr_community.dat")
    assert None not in lfr.attribute("community")
    thrones = gs.load(formats / "got-edges.csv", nodes=formats / "companions" / "got-nodes.csv")
    assert thrones.node_count == 107
    email = gs.load(
        networks / "email-Eu-core.txt", nodes=networks / "email-Eu-core-department-labels.txt"
    )
    assert (email.node_count, email.edge_count) == (1005, 16064)
    assert len(set(email.attribute("label"))) == 42


def test_python_objects_give_one_network():
    graph = nx.karate_club_graph()
    rows = np.array(list(graph.edges(data="weight")))
    frame = pd.DataFrame(rows, columns=["source", "target", "weight"])
    sources = rows, rows.astype(float), frame, nx.to_scipy_sparse_array(graph), graph.to_directed()
    for source in (*sources, rows.tolist(), igraph.Graph.from_networkx(graph)):
        assert named_edges(gs.load(source)) == named_edges(gs.load(graph))
    assert not gs.load(rows[:, :2]).weighted


@pytest.mark.parametrize("source", [None, 3, {}, np.zeros((2, 5)), [(1,)], [(1, 2, -1)]], ids=str)
def test_other_objects_are_refused(source):
    with pytest.raises(gs.InputError):
        gs.load(source)
