import html
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import gskeleton as gs
from gskeleton.core.certainty import find_certainties
from gskeleton_ui.report.page import report_bytes
from gskeleton_ui.session.caches.dataset import own_dataset
from gskeleton_ui.session.state.requests import Request, carry_out
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import View, Work

TRAP = "<script>alert(1)</script>{{ 7 * 7 }}"


def report(run, tmp_path, source, *flags):
    if isinstance(source, nx.Graph):
        nx.write_graphml(source, source := tmp_path / "net.graphml")
    status, _, error = run("report", source, "-o", path := tmp_path / "report.html", *flags)
    assert (status, error) == (0, "")
    page = path.read_text(encoding="utf-8")
    body = re.sub(r"<[^>]*>", "", page.partition("<body>")[2])
    return page, " ".join(html.unescape(body).split())


def test_football_at_an_eps_chosen_by_hand(run, tmp_path):
    page, text = report(run, tmp_path, "football", "--eps", 0.42, "--truth", "conference")
    for words in (
        "found 10 clusters",
        "Conference: 100% are Big Ten, against 0% elsewhere.",
        "ε = 0.4200, which was chosen by hand. The automatic pick is ε = 0.5222, with 11 clusters",
        "At the automatic scale, which is not the one shown here, the grouping is stronger than",
        "“conference” divides 115 nodes into 12 known groups",
        "gs.skeleton(network, mu=3).at(0.42)",
        "1 hub and no outlier",
    ):
        assert words in text
    assert not re.search(r"https?:|<script", page)


@pytest.mark.parametrize("width", [390, 1280])
def test_it_opens_from_disk_with_its_pictures_and_fits_the_window(run, tmp_path, browser, width):
    report(run, tmp_path, "football")
    with browser.new_context(offline=True, viewport={"width": width, "height": 800}) as context:
        page, failed = context.new_page(), []
        page.on("requestfailed", failed.append)
        page.goto((tmp_path / "report.html").as_uri())
        assert "Big Ten" in page.locator("body").inner_text()
        pictures = page.locator("img, svg").evaluate_all("all => all.map(x => x.clientWidth)")
        assert (max(pictures) > width / 2, failed) == (True, [])
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_users_text_stays_text(run, tmp_path):
    graph = nx.relabel_nodes(nx.ring_of_cliques(3, 8), lambda node: f"{TRAP}{node}")
    for number, node in enumerate(graph):
        graph.add_node(node, **{TRAP: f"{number // 8}{TRAP}", "age": 30.5 + number})
    page, text = report(run, tmp_path, graph, "--title", TRAP)
    assert "<script" not in page
    assert f"The groups in {TRAP}" in text
    assert "side by side" in text


@pytest.mark.parametrize(
    ("graph", "flags", "words"),
    [
        (nx.empty_graph(4), (), "found no cluster"),
        (nx.complete_graph(5), ("--similarity", "cosine", "--eps", 0.5), "found 1 cluster"),
        (nx.ring_of_cliques(1000, 4), ("--similarity", "cosine", "--eps", 0.7), "964 still"),
        (nx.karate_club_graph(), ("--clusters", 2, "--min-degree", 2), "degree at least 2"),
    ],
)
def test_it_stays_short_and_reads_well(run, tmp_path, graph, flags, words):
    text = report(run, tmp_path, graph, *flags)[1]
    assert words in text
    assert len(text) < 9000
    assert not re.search(r"\b(None|nan)\b(?! of)| \.|\.\.", text)


def test_the_workbook_has_the_profiles(tmp_path):
    result = gs.cluster(gs.sample("football"))
    result.save(path := tmp_path / "all.xlsx", table="all")
    assert (
        pd.read_excel(path, "profiles", engine="openpyxl")["sentence"].tolist()
        == result.profile()["sentence"].tolist()
    )


def test_it_leads_with_the_connected_part_and_says_why_the_outliers_are_out(run, tmp_path):
    pieces = [
        nx.ring_of_cliques(8, 5),
        *[nx.complete_graph(6)] * 3,
        nx.path_graph(2),
        nx.empty_graph(1),
    ]
    text = report(run, tmp_path, nx.disjoint_union_all(pieces))[1]
    for words in (
        "found 8 clusters of closely linked nodes in the connected part",
        "All 8 are solid.",
        "3 clusters with 18 nodes lie on small islands",
        "On small islands (2): #58, #59",
        "With no edge (1): #60",
        "These members do so the most.",
    ):
        assert words in text
    assert "6 nodes ·" not in text


def test_it_says_so_if_fewer_clusters_are_to_be_had(run, tmp_path):
    most = gs.cluster(gs.sample("karate"), clusters=99).cluster_count
    text = report(run, tmp_path, "karate", "--clusters", 99)[1]
    assert f"99 clusters were asked for, but no ε gives more than {most}." in text
    assert "asked for, but" not in report(run, tmp_path, "karate", "--clusters", 2)[1]


def session_with(graph, **work):
    return Session(own_dataset(gs.load(graph), "mine"), Work(**work))


@pytest.mark.parametrize(
    ("support", "words"),
    [
        ([0.9], "This one is solid."),
        ([0.6], "This one is fairly solid."),
        ([0.3], "This one is shaky."),
        ([0.9, 0.9], "Both are solid."),
        ([0.3, 0.6], "Neither is solid."),
        ([0.3, 0.9, 0.6], "1 of the 3 is solid."),
        ([0.9, 0.9, 0.6], "2 of the 3 are solid."),
        ([0.9, 0.9, 0.9], "All 3 are solid."),
        ([0.3, 0.3, 0.3], "None of the 3 is solid."),
    ],
)
def test_the_sentence_on_how_many_are_solid(monkeypatch, support, words):
    def with_support(partition):
        return find_certainties(partition)._replace(support=np.array(support))

    monkeypatch.setattr("gskeleton_ui.report.contents.find_certainties", with_support)
    session = session_with(nx.ring_of_cliques(3, 8), view=View(clusters=len(support)))
    text = " ".join(report_bytes(session).decode().split())
    assert f"is found again when the network is clustered many times over. {words}" in text


def test_a_cluster_that_the_user_named_has_a_card():
    session = session_with(nx.ring_of_cliques(20, 6))
    node = int(np.flatnonzero(session.partition.labels == 19)[0])
    carry_out(session, [Request(1, session.tree_key, session.partition.eps, node, "Choir", None)])
    page = report_bytes(session).decode()
    assert "<h3>19: Choir</h3>" in page
    assert page.partition("The smaller clusters")[2].partition("</table>")[0].count("<tr><td>") == 7


def test_names_are_short_and_keep_their_sentence_in_order(run, tmp_path):
    names = ["דנה לוי", "\u202eturned", "long" * 100]
    graph = nx.relabel_nodes(nx.ring_of_cliques(3, 8), lambda x: f"{names[x // 8]} {x}")
    page, text = report(run, tmp_path, graph)
    assert text.count("דנה לוי") == text.count("\u2068דנה לוי\u2069") > 0
    assert "\u202e" not in page
    assert "long" * 16 not in text


@pytest.mark.parametrize("source", ["football", nx.ring_of_cliques(3, 8), nx.path_graph(9)])
def test_the_grey_band_is_told_of_only_where_it_is_drawn(run, tmp_path, source):
    page, text = report(run, tmp_path, source, "--similarity", "consensus")
    assert ("grey band" in text) == bool(re.search(r'<polygon points="\d[^>]*stroke-width', page))


def test_flows_get_the_map_of_groups_and_a_hub_its_known_group(run, tmp_path):
    graph = nx.disjoint_union(*[nx.complete_graph(6, nx.DiGraph)] * 2)
    graph.add_edges_from([(0, 6), (12, 1), (12, 7)])
    nx.set_node_attributes(
        graph, {node: ("east", "west", "staff")[node // 6] for node in graph}, "team"
    )
    page, text = report(run, tmp_path, graph, "--similarity", "cosine", "--truth", "team")
    assert page.count('<img class="map"') == 2
    assert "adjusted Rand index of 1.00" in text
    assert "<td>#12</td><td>staff</td>" in page
    assert report(run, tmp_path, graph.to_undirected())[0].count('<img class="map"') == 1
