"""Known networks written as matrices and as adjacency lists, and tables that only resemble them."""

import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gskeleton as gs
from gskeleton.support.errors import QuestionError
from tests.engine.reading.examples import notes, read
from tests.engine.reading.test_any_spelling import IDS, WORDS, as_file, edges_of


def some_graph(rng):
    n, seed = rng.choice([6, 10, 16, 40, 70]), rng.randrange(1000)
    kinds = nx.random_regular_graph(3, n, seed), nx.barabasi_albert_graph(n, 2, seed)
    return rng.choice([*kinds, nx.gnm_random_graph(n, 2 * n, seed)])


def written_matrix(rng):
    graph, delimiter = some_graph(rng), rng.choice(",;\t")
    layout = rng.choice(["both", "corner", "above", "beside", "none", "R", "numbered"])
    name = str if layout == "none" else rng.choice(IDS if layout in ("both", "R") else IDS[:4])
    n, weights = len(graph), rng.choice([[1], range(1, 10), [0.25, 1.5, 2, 12.75]])
    edges = {tuple(sorted(edge)): rng.choice(weights) for edge in graph.edges}
    gap = "0" if layout in ("none", "above") else rng.choice(["0", "0", "", "NA"])
    diagonal, is_half = (
        rng.choice([gap, gap, "1", "-"]),
        layout != "numbered" and rng.random() < 0.3,
    )

    def cell(i, j):
        weight = edges.get((i, j) if is_half else (min(i, j), max(i, j)))
        number = weight and f"{weight:g}".replace(".", "," if delimiter == ";" else ".")
        return diagonal if i == j else number or gap

    names = list(map(name, range(n)))
    has_side = layout not in ("none", "above")
    rows = [[names[i]] * has_side + [cell(i, j) for j in range(n)] for i in range(n)]
    headers = {
        "both": ["", *names],
        "corner": ["from/to", *names],
        "above": names,
        "R": names,
        "numbered": ["", *range(1, n + 1)],
    }
    expected = {tuple(sorted(map(name, edge))): weight for edge, weight in edges.items()}
    return as_file(rng, headers.get(layout), rows, delimiter), expected


def written_neighbours(rng):
    graph, name, is_once = some_graph(rng), rng.choice(IDS[:1] + IDS[3:]), rng.random() < 0.3
    rows = [[u, *(v for v in sorted(graph[u]) if v > u or not is_once)] for u in sorted(graph)]
    rows = [list(map(name, row)) for row in rows]
    if rng.random() < 0.3:  # as a spreadsheet saves it
        rows = [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]
    expected = {tuple(sorted(map(name, edge))): 1 for edge in graph.edges}
    return as_file(rng, None, rows, rng.choice(",;\t")), expected


@pytest.mark.parametrize("written", [written_matrix, written_neighbours])
def test_a_shape_is_read_rightly_in_any_layout(written):
    wrong = []
    for seed in range(200):
        file, expected = written(random.Random(seed))
        try:
            found = {pair: weight or 1 for pair, weight in edges_of(gs.load(file)).items()}
        except gs.InputError as error:
            found = error
        if found != expected:
            wrong.append((seed, file.getvalue()[:150]))
    assert wrong == []


def test_a_symmetric_matrix_with_other_names_above_says_so():
    names = WORDS[:10]
    frame = nx.to_pandas_adjacency(nx.petersen_graph()).set_axis(names).add_prefix("Q")
    network = read(frame.to_csv())
    assert (sorted(network.names), network.edge_count) == (sorted(names), 15)
    assert "since the matrix is symmetric" in notes(network)
    assert read(frame.to_csv(), format="two-mode").node_count == 20


def full_table(numbers):
    height, width = numbers.shape
    return pd.DataFrame(numbers, WORDS[:height], [f"{x} score" for x in WORDS[-width:]])


def test_a_full_table_of_counts_gets_a_question():
    text = full_table(np.random.default_rng(0).integers(1, 8, (20, 6))).to_csv()
    with pytest.raises(QuestionError) as asked:
        read(text)
    formats = [x.options.get("format") for x in asked.value.choices]
    assert {"measurements", "matrix"} <= {*formats}
    assert [read(text, format=x).node_count for x in ("measurements", "matrix")] == [20, 26]
    assert read(text, format="two-mode").node_count == 26


@pytest.mark.parametrize(
    "frame",
    [
        full_table(np.random.default_rng(0).lognormal(np.arange(12), 0.3, (12, 12)).round(2)),
        full_table(np.random.default_rng(0).normal(size=(6, 4)).round(2)),
        full_table(np.random.default_rng(0).integers(1, 900, (12, 11))).assign(region="North"),
    ],
    ids=["as many rows as columns", "negative numbers", "a column of words"],
)
def test_measurements_under_an_empty_corner_are_no_matrix(frame):
    assert read(frame.to_csv()).node_count == len(frame)


def test_counts_with_blanks_are_two_mode_even_if_the_rows_are_numbered():
    frame = full_table(np.random.default_rng(0).integers(-4, 5, (12, 6))).set_axis(range(1, 13))
    network = read(frame.where(frame > 0).to_csv())
    assert network.edge_count == (frame > 0).to_numpy().sum()


def test_a_few_ratings_get_a_question():
    frame = full_table(np.random.default_rng(0).integers(1, 6, (100, 3)))
    with pytest.raises(QuestionError, match="100 rows are measurements"):
        read(frame.to_csv(index=False))


def test_nearest_neighbours_by_number_are_no_weights():
    rows = [[i, *((i + step) % 20 for step in (1, 3, 7))] for i in range(20)]
    assert read(" / ".join(" ".join(map(str, row)) for row in rows)).edge_count == 60
