import json

import openpyxl
import pandas as pd
import pytest

import gskeleton as gs
from gskeleton.graph.merge_suggestions import as_merges, merge_suggestions
from tests.conftest import SHARED, needs_shared
from tests.engine.graph.studies import keywords, loaded, mail, papers
from tests.engine.reading.examples import named, named_edges, notes


def test_each_paper_has_its_topic_and_the_profile_its_journal(tmp_path):
    result = gs.cluster(keywords().filtered(min_count=2), similarity="consensus")
    rows = result.rows()
    assert (list(rows), len(rows)) == (["Title", "Year", "Journal", "Keywords", "cluster"], 91)
    assert rows.head(90).groupby("Journal")["cluster"].nunique().tolist() == [1, 1, 1]
    assert rows["cluster"].iloc[-1] == -1
    sentence = "Journal: The ship for 100% of its papers, against 0% of the other papers."
    assert sentence in result.profile()["sentence"].tolist()
    result.save(tmp_path / "all.xlsx", "all")
    assert openpyxl.load_workbook(tmp_path / "all.xlsx")["papers"].max_row == 92
    result.save(tmp_path / "rows.csv", "rows")
    assert pd.read_csv(tmp_path / "rows.csv")["cluster"].tolist() == rows["cluster"].tolist()


def test_a_paper_with_both_names_counts_once():
    network = keywords().merged({"port twins": "port twin"})
    count = gs.cluster(network).node_table().set_index("name").loc["port twin", "count"]
    assert count == sum("port twin" in line for line in papers().splitlines())
    assert network.filters == ('merged "port twins" into "port twin"',)


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ({"a": "b", "b": "c"}, {("c", "d"): 7}),
        ({"a": "new", "b": "new"}, {("d", "new"): 3, ("c", "d"): 4}),
        ({"a": "x", "x": "b", "c": ""}, {("b", "d"): 3}),
        ({"A": "B", "c": "c", "unknown": "d"}, {("b", "d"): 3, ("c", "d"): 4}),
    ],
)
def test_chains_new_names_and_removal(names, expected):
    network = gs.load([("a", "d", 1), ("b", "d", 2), ("c", "d", 4), ("a", "b", 9)])
    assert named_edges(network.merged(names)) == expected


def test_merged_nodes_keep_their_attributes_and_labels():
    teams = gs.sample("football").merged({"Navy": "Army", "Ohio": "Ohio U."})
    assert (teams.node_count, "Ohio U." in teams.names, "Navy" in teams.names) == (114, True, False)
    assert teams.attribute("conference")[teams.number_of("Ohio U.")] == "Mid-American"


@pytest.mark.parametrize(
    "text",
    [
        "label\treplace by\nport twins\tport twin\nsmart, ports\t\n",
        "port twins,port twin\n",
        "old;new\r\nport twins;port twin\r\n",
    ],
)
def test_a_thesaurus(text):
    expected = named_edges(keywords().merged({"port twins": "port twin"}))
    assert named_edges(keywords().merged(named("thesaurus.txt", text))) == expected


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ({"a0": "a1", "a1": "a2", "a2": "a0"}, 'circle: "a0" → "a1" → "a2" → "a0"'),
        ({"nobody": "a1"}, 'no node "nobody"'),
        ({}, "No name is given"),
        (named("t.csv", "a0,a1\na0,a2\n"), "Keep one of them"),
        (named("t.csv", "a0,a1,a2\n"), "two columns"),
        (3, "as a dict"),
    ],
)
def test_a_merge_that_cannot_be_made(names, message):
    with pytest.raises(gs.InputError, match=message):
        loaded(mail()).merged(names)


def test_suggestions():
    groups = {
        "case, plural": ["Smart city", "smart cities", "smart city"],
        "hyphen": ["real time", "real-time"],
        "plural": ["process", "processes"],
        "spelling": ["harbour optimisation", "harbor optimization"],
        "plural, spelling": ["data centres", "data center"],
        "spacing": ["colour blind", "colourblind"],
        "case": ["LOCALISATION", "localisation"],
        "initials": ["Internet of Things", "IoT"],
    }
    apart = [
        "bus",
        "bu",
        "GPS",
        "GP",
        "5-6",
        "56",
        "Wang Y.",
        "Wang Y.L.",
        "Wang Y.H.",
        "four",
        "for",
    ]
    people = ["Smith J.", "Smith J.A."]
    names = [*(name for group in groups.values() for name in group), *apart, *people]
    network = gs.load([(name, "hub") for name in names])
    found = merge_suggestions(network)
    assert sorted((x.reason, sorted(network.names[[x.stays, *x.others]])) for x in found) == sorted(
        [*((reason, sorted(group)) for reason, group in groups.items()), ("initials", people)]
    )
    assert network.merged(as_merges(network, found)).node_count == network.node_count - 10


def test_the_command_line(run, tmp_path):
    (file := tmp_path / "papers.csv").write_text(papers())
    (thesaurus := tmp_path / "same.csv").write_text("port twins,port twin\n")
    lists = "--format", "lists", "--source", "Keywords"
    for merge in (thesaurus, "port twins=port twin"):
        facts = run("info", file, *lists, "--merge", merge, "--min-count", "2", "--json")[1]
        assert json.loads(facts)["nodes"] == 15
    (file := tmp_path / "mail.csv").write_text(mail())
    out = tmp_path / "out.graphml"
    assert run("cluster", file, "--edges-where", "kind=advice", "--original", "-o", out)[0] == 0
    assert (gs.load(out).directed, gs.load(out).edge_count) == (True, 32)
    assert json.loads(run("info", file, "--mutual", "--json")[1])["edges"] == 30
    assert "no direction" in run("info", file, "--no-directed", "--mutual")[2]
    assert ".gexf or .graphml" in run("cluster", file, "--original", "-o", tmp_path / "x.csv")[2]


@needs_shared
def test_the_seaports():
    path = SHARED / "studies/seaports-scopus.csv"
    network = gs.load(path, format="lists", source_column="Author Keywords")
    assert [network.filtered(min_count=x).node_count for x in (1, 2, 3)] == [2055, 232, 96]
    result = gs.cluster(network.filtered(min_count=2), similarity="consensus")
    assert (result.cluster_count, len(result.rows())) == (12, 591)
    assert "look alike" not in notes(network.merged({"digital twins": "digital twin"}))


def test_the_workbook_gives_each_paper_the_family_of_its_cluster(tmp_path):
    lists = [";".join(f"w{ring}-{x}" for x in range(5)) for ring in range(20)]
    lists += [f"w{ring}-0;w{(ring + 1) % 20}-1" for ring in range(20)]
    text = "Title,Keywords\n" + "".join(f"Paper {i},{x}\n" for i, x in enumerate(lists))
    gs.cluster(loaded(text, format="lists", source_column="Keywords")).save(
        tmp_path / "a.xlsx", table="all"
    )
    sheets = pd.read_excel(tmp_path / "a.xlsx", None)
    families, papers = sheets["clusters"].set_index("cluster")["family"], sheets["rows"][:20]
    assert 1 < families.nunique() < len(families)
    assert papers["family"].tolist() == families[papers["cluster"]].tolist()
