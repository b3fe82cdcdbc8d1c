import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gskeleton as gs
from tests.engine.reading.examples import named, named_edges, notes, read

KARATE = nx.karate_club_graph()
NAMED = nx.relabel_nodes(KARATE, lambda node: f"Member {node}")


def through_csv(frame, index=True, **options):
    return pd.read_csv(io.StringIO(frame.to_csv(index=index)), **options)


FORMS = {
    "as it is": lambda frame: frame,
    "index_col=0": lambda frame: through_csv(frame, index_col=0),
    "names in a column": through_csv,
    "reordered": lambda frame: frame.iloc[:, ::-1],
    "reordered, index_col=0": lambda frame: through_csv(frame.iloc[:, ::-1], index_col=0),
    "names above only": lambda frame: through_csv(frame, index=False),
    "names above only, reversed": lambda frame: through_csv(frame.iloc[::-1, ::-1], index=False),
    "names beside only": lambda frame: frame.set_axis(range(34), axis=1),
    "NaN for no edge": lambda frame: frame.replace(0, np.nan),
    "NA for no edge": lambda frame: frame.astype("Int64").replace(0, pd.NA),
    "upper triangle": lambda frame: frame.where(np.triu(np.ones((34, 34), bool))),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("graph", [KARATE, NAMED], ids=["numbers", "names"])
@pytest.mark.parametrize("asked", [None, "matrix"])
def test_a_matrix_in_a_dataframe(form, graph, asked):
    frame, expected = FORMS[form](nx.to_pandas_adjacency(graph)), gs.load(graph)
    network = gs.load(frame, format=asked)
    assert named_edges(network) == named_edges(expected)
    assert network.ids.tolist() == expected.ids.tolist()
    assert gs.load(frame, format=asked, weighted=False).edge_count == 78


@pytest.mark.parametrize("graph", [KARATE, NAMED, nx.davis_southern_women_graph()])
def test_a_table_is_the_same_as_a_file_and_as_a_dataframe(graph):
    edges = nx.to_pandas_edgelist(graph).assign(weight=2)
    expected = named_edges(gs.load(edges))
    for table in (
        2 * pd.crosstab(edges.source, edges.target),
        edges.pivot_table("weight", "source", "target"),
        edges.pivot_table(index="source", columns="target"),
        edges.groupby(["source", "target"]).sum(),
        edges.set_index("source"),
    ):
        assert named_edges(gs.load(table)) == expected
        if table.columns.nlevels == 1:
            assert named_edges(read(table.to_csv())) == expected
            assert named_edges(gs.load(through_csv(table, index_col=0))) == expected
            assert named_edges(gs.load(through_csv(table))) == expected


@pytest.mark.parametrize("index", [[7, 3, 9, 4], list("pqrs"), pd.Index([1, 2, 3, 4], name="no")])
def test_an_index_does_not_turn_edges_into_a_matrix(index):
    rows = [(1, 2, 5), (2, 3, 1), (3, 1, 2), (3, 4, 2)]
    for columns in (None, list("uvw")):
        assert named_edges(gs.load(pd.DataFrame(rows, index, columns))) == named_edges(
            gs.load(rows)
        )


@pytest.mark.parametrize("gap", ["NA", "NaN", "nan", "N/A", "#N/A", "null", "-", ""])
@pytest.mark.parametrize("weighted", [True, False])
def test_a_gap_in_a_matrix_is_no_edge(gap, weighted):
    rows = ["_,2,_,_", "2,_,3,_", "_,3,_,1", "_,_,1,_"]
    beside = [f"{name},{row}" for name, row in zip("0123", rows, strict=True)]
    for lines in ([",0,1,2,3", *beside], ["a,b,c,d", *rows], rows)[: 3 if gap else 1]:
        network = read(" / ".join(lines).replace("_", gap), weighted=weighted)
        assert (network.node_count, network.edge_count) == (4, 3)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c / ,km,km,km / a,0,2,0 / b,2,0,3 / c,0,3,0",
        "name,a,b,c / unit,m,km,mi / a,0,2,0 / b,2,0,3 / c,0,3,0",
        "a,b,c / km,km,km / 0,2,0 / 2,0,3 / 0,3,0",
        ",Xa,b,c / a,0,2,0 / b,2,0,3 / c,0,3,0".replace("Xa", "A."),
    ],
)
def test_units_and_respelled_names_above_a_matrix(text):
    assert named_edges(read(text)) == {("a", "b"): 2, ("b", "c"): 3}


@pytest.mark.parametrize("wrap", [np.array, list, pd.DataFrame])
def test_three_by_three_gets_a_note(wrap):
    matrix = gs.load(wrap([[0, 1, 2], [1, 0, 3], [2, 3, 0]]))
    edges = gs.load(wrap([[1, 2, 1], [1, 3, 5], [2, 3, 6]]))
    assert (matrix.weights.tolist(), edges.weights.tolist()) == ([1, 2, 3], [1, 5, 6])
    assert "as a matrix" in notes(matrix)
    assert "as three weighted edges" in notes(edges)


def test_a_matrix_in_parquet():
    file = named("net.parquet", nx.to_pandas_adjacency(NAMED).to_parquet())
    assert named_edges(gs.load(file)) == named_edges(gs.load(NAMED))
