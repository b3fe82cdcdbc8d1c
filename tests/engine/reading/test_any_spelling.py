"""Known networks, node tables and measurements, each written in many ways."""

import csv
import datetime
import io
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gskeleton as gs
from gskeleton.support.errors import QuestionError
from tests.engine.reading.examples import named, named_edges, notes

GRAPHS = (
    nx.karate_club_graph(),
    nx.convert_node_labels_to_integers(nx.florentine_families_graph()),
    nx.convert_node_labels_to_integers(nx.les_miserables_graph()),
    nx.barabasi_albert_graph(150, 2, seed=1),
)
WORDS = [
    a + b + c
    for a in "BDKLMNRST"
    for b in ("a", "e", "io", "ul")
    for c in ("n", "ra", "s", "th", "vi")
]
IDS = (
    lambda i: WORDS[i],
    lambda i: f"{WORDS[i]} {WORDS[-i]}",
    lambda i: f"{WORDS[i]}, {WORDS[-i][0]}.",
    lambda i: f"P{i:04}",
    lambda i: str(i),
    lambda i: str(i + 1),
    lambda i: str(1100 + 7 * i),
    lambda i: f"{WORDS[i].lower()}@example.org",
)
ENDS = (
    *(("Source", "Target"), ("from", "to"), ("caller", "callee"), ("gene1", "gene2")),
    *(("person", "friend"), ("Absender", "Empfänger"), ("lender", "borrower"), ("i", "j")),
)
START = datetime.datetime(2021, 3, 1)
TIMES = (
    lambda s: str(START + datetime.timedelta(seconds=s)),
    lambda s: f"{START + datetime.timedelta(minutes=s):%d/%m/%Y}",
    lambda s: str(1_600_000_000 + s),
    lambda s: str(2001 + s % 20),
    lambda s: str(20 * s),
)


def as_file(rng, header, rows, delimiter):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator=rng.choice(["\n", "\r\n"]))
    writer.writerows([header, *rows] if header else rows)
    return named("table.txt", text.getvalue())


def written_edges(seed):
    """A file, and its edges with their weights."""
    rng = random.Random(seed)
    name, delimiter, has_header = rng.choice(IDS), rng.choice(",;\t|"), rng.random() < 0.75
    edges = [rng.sample(edge, 2) if seed % 2 else edge for edge in rng.choice(GRAPHS).edges]
    edges = rng.sample(edges, len(edges)) if seed % 3 else edges
    m, weights = len(edges), None
    ends = [(title, [name(edge[i]) for edge in edges]) for i, title in enumerate(rng.choice(ENDS))]
    before, beside = [], []
    if rng.random() < 0.6:
        weights = [rng.randint(1, 9) + (seed % 4 == 0) * rng.choice([0, 0.25, 0.5]) for _ in edges]
        cells = [f"{x:g}".replace(".", "," if delimiter == ";" else ".") for x in weights]
        for row in rng.sample(range(1, m), rng.choice([0, 0, 3])):
            cells[row], weights[row] = rng.choice(["", "NA", "-"]), 1
        beside.append((rng.choice(["weight", "Weight", "count", "updates", "Anzahl"]), cells))
    for _ in range(rng.choice([0, 0, 1, 1, 2]) if has_header else rng.choice([0, 1])):
        times = map(rng.choice(TIMES), sorted(rng.sample(range(90_000), m)))
        titles = ["time", "date", "start"] if not before else ["end"]
        before.append((rng.choice(titles), list(times)))
    if rng.random() < 0.3:
        beside.append(
            (rng.choice(["type", "channel"]), rng.choices(["mail", "call", "visit"], k=m))
        )
    if has_header:
        columns = [*ends, *beside, *before]
        columns = rng.sample(columns, len(columns)) if rng.random() < 0.5 else columns
    else:
        columns = [*before, *ends, *beside] if rng.random() < 0.5 else [*ends, *beside, *before]
    if rng.random() < 0.3:
        title = rng.choice(["", "no", "id", "Zeile"])
        columns.insert(0, (title, [str(row + seed % 2) for row in range(m)]))
    titles, cells = zip(*columns, strict=True)
    file = as_file(rng, titles if has_header else None, zip(*cells, strict=True), delimiter)
    pairs = [tuple(sorted(map(name, edge))) for edge in edges]
    return file, dict(zip(pairs, weights or [None] * m, strict=True))


def test_edges_are_read_rightly_or_get_a_question():
    wrong, asked, count = [], 0, 400
    for seed in range(count):
        file, expected = written_edges(seed)
        try:
            network = gs.load(file)
        except QuestionError as question:
            asked += 1
            found = [
                gs.load(written_edges(seed)[0], **x.options) for x in question.choices if x.options
            ]
            network = max(found, key=lambda each: set(edges_of(each)) == set(expected))
        except gs.InputError as error:
            wrong.append((seed, str(error)))
            continue
        if edges_of(network) != expected:
            wrong.append((seed, file.getvalue()[:150], notes(network)))
    assert (wrong, asked <= 0.05 * count) == ([], True), asked


def edges_of(network):
    return {tuple(sorted(pair)): weight for pair, weight in named_edges(network).items()}


def spelled(rng, delimiter):
    """One way to write numbers with two decimals."""
    marks = str.maketrans(".,", ",.") if delimiter == ";" else {}
    form = rng.choice(["{:.2f}", "{:,.2f}", "${:,.2f}", "{:.2f}%", "{:.6e}", "{:.2f} €"])
    return lambda number: form.format(number).translate(marks)


@pytest.mark.parametrize("seed", range(40))
def test_measurements_and_node_tables_in_any_spelling(seed):
    rng, delimiter = random.Random(seed), ",;\t"[seed % 3]
    numbers = np.round(np.random.default_rng(seed).lognormal([1, 4, 7], 0.6, (30, 3)), 2)
    spellings = [spelled(rng, delimiter) for _ in range(3)]

    def cells(values):
        return [spell(value) for spell, value in zip(spellings, values, strict=True)]

    rows = [[WORDS[i], rng.choice(["north", "south"]), *cells(x)] for i, x in enumerate(numbers)]
    rows[7][3], numbers[7, 1] = rng.choice(["", "NA", "n/a", "-"]), np.nan
    if seed % 2:
        label = rng.choice([["Total", ""], ["Grand Total", ""], ["", "Sum"], ["", ""]])
        rows.append([*label, *cells(np.nansum(numbers, axis=0))])
    header = ["Station", "Region", "Rain", "Cost", "Visitors"]
    expected = gs.from_points(pd.DataFrame(numbers, WORDS[:30]), 4)
    found = gs.from_points(as_file(rng, header, rows, delimiter), 4)
    assert named_edges(found) == named_edges(expected)
    assert gs.load(as_file(rng, header, rows, delimiter)).node_count == 29

    ring = list(zip(WORDS[:30], [*WORDS[1:30], WORDS[0]], strict=True))
    network = gs.load(ring, nodes=as_file(rng, header, rows, delimiter))
    order = [WORDS.index(name) for name in network.names]
    values = np.array([network.attribute(name) for name in header[2:]], float).T
    assert np.allclose(values, numbers[order], equal_nan=True)
