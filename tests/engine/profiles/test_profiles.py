import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import gskeleton as gs
from gskeleton.drawing.cluster_names import categories_for_names, default_names
from gskeleton.methods.running import run_method
from gskeleton.profiles.findings import profile_of

GROUPS = np.repeat(np.arange(6), 40)


def planted(columns, seed=0):
    graph = nx.planted_partition_graph(6, 40, 0.5, 0.01, seed=seed)
    return gs.load(list(graph.edges), nodes=pd.DataFrame({"id": range(240)} | columns))


def names_of(network):
    result = run_method(network, "louvain")
    names = default_names(result, categories_for_names(network))
    return [names[label].text for label in result.labels[::40]]


@pytest.mark.parametrize("column", ["Degree", "AverageShortestPathLength", "Radiality", "Stress"])
def test_a_measure_of_the_network_itself_names_no_cluster(column):
    values = np.random.default_rng(0).normal(size=240) + 9 * (np.arange(240) < 40)
    assert "higher" in names_of(planted({"mood": values}))[0]
    assert "higher" not in names_of(planted({"Radiality": values[::-1]} | {column: values}))[0]


@pytest.mark.parametrize(("seed", "method"), list(enumerate(["gskeletonclu", "leiden", "cnm"] * 2)))
def test_what_is_planted_is_found_and_noise_is_not(seed, method):
    rng = np.random.default_rng(seed)
    columns = {f"noise {i}": rng.normal(size=240) for i in range(10)}
    columns |= {f"noise {i}": rng.choice(list("abcd"), 240) for i in range(10, 20)}
    columns["kind"] = np.where(
        (GROUPS == 0) & (rng.random(240) < 0.8),
        "red",
        rng.choice(["red", "blue", "green", "grey"], 240),
    )
    columns["score"] = np.where(
        rng.random(240) < 0.1, np.nan, rng.normal(size=240) + 1.5 * (GROUPS == 1)
    )
    tags = [
        [*rng.choice(list("uvwxyz"), 2, False), *["ice"] * int(rng.random() < 0.1 + 0.6 * (x == 2))]
        for x in GROUPS
    ]
    columns["tags"] = list(map("; ".join, tags))
    days = rng.integers(0, 300, 240) + 400 * (GROUPS == 3)
    columns["joined"] = (pd.Timestamp("2020-01-01") + pd.to_timedelta(days, "D")).strftime(
        "%d/%m/%Y"
    )
    columns |= {"member_id": 1000 + 3 * np.arange(240), "remark": [f"Text {i}" for i in range(240)]}
    result = gs.cluster(planted(columns, seed), method).assigned()
    profile = result.profile()
    for group, finding in enumerate(
        [("kind", "red"), ("score", "higher"), ("tags", "ice"), ("joined", "later")]
    ):
        own = profile[profile["cluster"] == result.labels[40 * group]]
        assert tuple(own.iloc[0][["attribute", "value"]]) == finding
    assert profile["attribute"].str.startswith("noise").sum() <= 2
    assert not profile["attribute"].isin(["member_id", "remark"]).any()


def test_the_numbers_are_scipys():
    rng = np.random.default_rng(0)
    numbers, kinds = (rng.normal(size=240) * 4 + 3 * GROUPS).round(), rng.integers(0, 2 + GROUPS)
    result = run_method(planted({"height": numbers, "kind": kinds}), "louvain")
    p, expected = [], {}
    for cluster in range(6):
        inside = result.labels == cluster
        test = stats.mannwhitneyu(numbers[inside], numbers[~inside], method="asymptotic")
        quartiles = [
            np.percentile(numbers[side], (25, 50, 75)).tolist() for side in (inside, ~inside)
        ]
        expected[cluster, "height", 0] = len(p), *quartiles
        p.append(test.pvalue)
        for code, kind in enumerate(pd.unique(kinds)):
            table = [
                [(side & (kinds == kind)).sum(), (side & (kinds != kind)).sum()]
                for side in (inside, ~inside)
            ]
            expected[cluster, "kind", code] = len(p), *([a / (a + b)] for a, b in table)
            p.append(stats.fisher_exact(table, "greater").pvalue)
    q, findings = stats.false_discovery_control(p), profile_of(result).all()
    assert len(findings) == (q <= 0.05).sum() > 5
    for each in findings:
        place, inside, outside = expected[each.cluster, each.trait.attribute, each.code]
        assert [each.q, *each.inside, *each.outside] == pytest.approx([q[place], *inside, *outside])


def test_clusters_that_share_a_value_get_a_second_word():
    rng = np.random.default_rng(0)
    species = np.array(["Gentoo", "Gentoo", "Adelie", "Adelie", "Emperor", "Emperor"])[GROUPS]
    mass = rng.normal(4000, 200, 240) + 900 * (GROUPS == 0)
    sex = np.where(
        GROUPS == 2, "male", np.where(GROUPS == 3, "female", rng.choice(["male", "female"], 240))
    )
    names = names_of(planted({"species": species, "body_mass_g": mass, "sex": sex}))
    assert names[:4] == ["Gentoo, heavier", "Gentoo, lighter", "Adelie, male", "Adelie, female"]
    assert names[4].startswith("Emperor, #")
    assert names[4] != names[5]


def test_without_attributes_the_name_and_the_table_agree():
    result = run_method(network := gs.sample("lesmis"), "gskeletonclu")
    table = gs.cluster(network).cluster_table()
    for name, members in zip(default_names(result, []), table["best_connected"], strict=True):
        assert members.startswith(name.text)
    assert gs.cluster(network).profile().empty


def test_a_measured_column_is_no_evidence_also_after_a_filter_and_in_a_project(run, tmp_path):
    frame = pd.DataFrame(
        {
            "mass (kg)": np.random.default_rng(0).normal(9 * GROUPS),
            "site": GROUPS.astype(str).astype(object) + "x",
        }
    )
    frame.to_csv(table := tmp_path / "table.csv", index=False)
    flags = "--format", "measurements", "--clusters", 2, "--extract", 0
    run(
        "cluster",
        table,
        "--similarity",
        "consensus",
        *flags,
        "-o",
        part := tmp_path / "a.gskeleton",
    )
    for network in (gs.from_points(frame).filtered(min_degree=11), gs.load(part)):
        profile = gs.cluster(network, "leiden").profile()
        assert set(profile.groupby(["attribute", "by_construction"]).groups) <= {
            ("mass (kg)", True),
            ("site", False),
        }
        assert profile["sentence"].str.match(r"Heavier: median [\d.]+ kg, against").any()


def test_links_against_the_degrees():
    graph = nx.les_miserables_graph()
    result = gs.cluster(graph, "leiden")
    links, groups = result.cluster_links(), result.communities
    assert links["weight"].is_monotonic_decreasing
    assert len(links) == nx.quotient_graph(graph, groups).number_of_edges()
    for source, target, edges, weight, expected in links.itertuples(index=False):
        a, b = groups[source], groups[target]
        volumes = nx.volume(graph, a, "weight") * nx.volume(graph, b, "weight")
        assert (edges, weight) == (nx.cut_size(graph, a, b), nx.cut_size(graph, a, b, "weight"))
        assert expected == pytest.approx(volumes / (2 * graph.size("weight")))
    nothing = gs.cluster(nx.empty_graph(3))
    assert (nothing.cluster_links().shape, nothing.profile().shape) == ((0, 5), (0, 9))
