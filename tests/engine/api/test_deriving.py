import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist
from sklearn import datasets

import gskeleton as gs
from tests.engine.reading.examples import named_edges, notes

DAVIS = nx.davis_southern_women_graph()
POINTS = np.random.default_rng(0).normal(size=(60, 4)) * [1, 10, 100, 5] + [0, 0, 1e4, 0]


def pairs(network):
    return set(zip(network.sources.tolist(), network.targets.tolist(), strict=True))


@pytest.mark.parametrize(
    ("side", "key"),
    [(0, "top"), (1, "bottom"), ("E3", "bottom"), ("left", "top"), (DAVIS.graph["top"], "top")],
)
def test_a_projection_is_that_of_networkx(side, key):
    expected = nx.bipartite.weighted_projected_graph(DAVIS, DAVIS.graph[key])
    assert named_edges(gs.project_two_mode(DAVIS, side=side)) == named_edges(gs.load(expected))


def test_the_columns_decide_the_sides_in_every_component():
    people = gs.project_two_mode([("m", "a"), ("n", "a"), ("b", "z"), ("c", "z"), ("d", "y")])
    assert people.names.tolist() == ["b", "c", "d", "m", "n"]


def test_one_huge_event_meets_a_limit_with_a_way_out():
    visits = [(f"p{i}", "fair") for i in range(10_000)] + [("p1", "tea"), ("p2", "tea")]
    with pytest.raises(gs.InputError, match=r'limit.*"fair".*largest'):
        gs.project_two_mode(visits)
    assert named_edges(gs.project_two_mode(visits, largest=100)) == {("p1", "p2"): 1}


@pytest.mark.parametrize("side", [2, "nobody", None, ["E1"], [[1]]], ids=str)
def test_a_bad_side_is_refused(side):
    with pytest.raises(gs.InputError, match="side"):
        gs.project_two_mode(DAVIS, side)


def test_a_network_with_a_triangle_cannot_be_projected():
    with pytest.raises(gs.InputError, match="not two-mode"):
        gs.project_two_mode(gs.sample("karate"))


@pytest.mark.parametrize("distance", ["euclidean", "manhattan", "cosine", "correlation"])
@pytest.mark.parametrize("scaling", ["standard", "range", "none"])
def test_each_row_is_linked_to_its_nearest(distance, scaling):
    scaled = {
        "standard": (POINTS - POINTS.mean(axis=0)) / POINTS.std(axis=0),
        "range": (POINTS - POINTS.min(axis=0)) / np.ptp(POINTS, axis=0),
        "none": POINTS,
    }[scaling]
    apart = cdist(scaled, scaled, distance.replace("manhattan", "cityblock"))
    np.fill_diagonal(apart, np.inf)
    nearest = apart.argsort(axis=1)[:, :3].tolist()
    expected = {(min(u, v), max(u, v)) for u, row in enumerate(nearest) for v in row}
    assert pairs(gs.from_points(POINTS, 3, scaling=scaling, distance=distance)) == expected


@pytest.mark.parametrize("options", [{}, {"sep": ";", "decimal": ",", "na_rep": "NA"}])
def test_measurements_as_a_file_and_as_a_dataframe(options):
    frame = pd.DataFrame(POINTS, columns=list("abcd")).assign(kind=["x", "y"] * 30, target=1)
    frame.insert(0, "name", [f"row {number}" for number in range(60)])
    frame.loc[[3, 9], "b"] = np.nan
    network = gs.from_points(frame)
    assert (network.node_count, list(network.attributes)) == (58, ["kind", "target", *"abcd"])
    assert "row 3" not in network.names
    assert "Left out 2 rows" in notes(network)
    from_file = gs.from_points(io.StringIO(frame.to_csv(index=False, **options)))
    assert (named_edges(from_file), from_file.notes) == (named_edges(network), network.notes)
    narrow = gs.from_points(frame, columns=["a", "c"])
    assert (narrow.node_count, list(narrow.attributes)) == (
        60,
        ["b", "d", "kind", "target", "a", "c"],
    )


def test_the_walk_finds_the_digits():
    network = gs.from_points(datasets.load_digits(as_frame=True).frame)
    assert gs.cluster(network, similarity="walk").measures("target")["ari"] >= 0.75


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (POINTS, {"neighbours": 0}),
        (POINTS, {"scaling": "log"}),
        (POINTS, {"distance": None}),
        (POINTS, {"columns": ["height"]}),
        (POINTS[:1], {}),
        (pd.DataFrame({"a": ["x", "y"]}), {}),
        (pd.DataFrame(), {}),
        ([[1, 2], [3]], {}),
        (DAVIS, {}),
    ],
)
def test_bad_measurements_are_refused(table, options):
    with pytest.raises(gs.InputError):
        gs.from_points(table, **options)


@pytest.mark.parametrize("negative", ["drop", "absolute"])
def test_each_variable_keeps_its_strongest_correlations(negative):
    matrix = datasets.load_wine(as_frame=True).data.corr()
    strength = matrix.abs() if negative == "absolute" else matrix
    expected = {
        tuple(sorted((name, other))): pytest.approx(value)
        for name in matrix
        for other, value in strength[name].drop(name).nlargest(3).items()
        if value > 0
    }
    lower = matrix.where(np.tril(np.ones(matrix.shape, bool)))
    for form in (matrix, matrix.iloc[:, ::-1], lower):
        for source in (form, io.StringIO(form.to_csv())):
            assert named_edges(gs.from_correlations(source, 3, negative=negative)) == expected


def test_a_correlation_matrix_is_recognised():
    matrix = datasets.load_wine(as_frame=True).data.corr()
    for source in (matrix, matrix.to_numpy(), io.StringIO(matrix.to_csv())):
        with pytest.raises(gs.InputError, match="from_correlations"):
            gs.load(source)
    assert "from_correlations" in notes(gs.load(matrix.abs()))


@pytest.mark.parametrize("matrix", [[[1, 2], [2, 1]], [[1, 0.5], [0.1, 1]], [[1, 0.5, 0.2]]])
def test_bad_correlations_are_refused(matrix):
    with pytest.raises(gs.InputError):
        gs.from_correlations(matrix)
