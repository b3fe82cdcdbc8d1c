"""Three whole studies, from the file to the hand-over. docs/guide/tutorial.md has the steps."""

import io
import itertools
import random
import re

import networkx as nx
import pandas as pd
from playwright.sync_api import expect

from benchmarks.chromium import watched
from tests.engine.graph.studies import papers, votes
from tests.ui.chromium import (
    choose,
    downloaded,
    inside,
    more_settings,
    open_export,
    settled,
    summary,
    upload,
)


def upload_both(page, edges, nodes):
    files = {"edges.csv": edges, "nodes.csv": nodes}
    page.locator("input[type=file]").first.set_input_files(
        [{"name": x, "mimeType": "text/plain", "buffer": y.encode()} for x, y in files.items()]
    )


def lines(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def cluster(page, name):
    """Opens its card from the list."""
    page.keyboard.press("Escape")
    page.get_by_test_id("cluster-key").get_by_role("button", name=name).first.click()
    settled(page)
    return page.get_by_test_id("card")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settled(page)


def test_who_writes_to_whom(explore):
    page, draw = explore, random.Random(0)
    people = {f"{team}{i}": team for team in ("sales", "legal", "lab") for i in range(12)}
    rows = [
        (a, b)
        for a, b in itertools.permutations(people, 2)
        if people[a] == people[b] and draw.random() < 0.6
    ]
    rows += [("Broker", f"{team}{i}") for team in ("sales", "legal", "lab") for i in range(4)]
    rows += [(f"sales{i}", f"legal{i}") for i in range(3)]
    upload_both(
        page, lines("sender,receiver", rows), lines("id,dept", [*people.items(), ("Hermit", "lab")])
    )
    expect(summary(page)).to_have_text("3 clusters · 1 hub · 1 outlier")

    more_settings(page)
    choose(page, "Known groups", "dept")
    expect(page.get_by_test_id("by-eye")).to_contain_text(re.compile(r"NMI 0\.9"))
    for tab, listed, name in (
        ("Hubs", "hub-list", "Broker"),
        ("Outliers", "outlier-list", "Hermit"),
    ):
        page.get_by_role("tab", name=tab).click()
        expect(page.get_by_test_id(listed).get_by_role("button").first).to_contain_text(name)
    page.get_by_label("List").get_by_role("tab", name="Clusters").click()
    cluster(page, "sales").get_by_test_id("nearest").get_by_role("button").first.click()
    expect(page.get_by_test_id("link")).to_contain_text(re.compile("3 ties run .* 0 the other way"))

    report = downloaded(page, "Report", "Report").read_text(encoding="utf-8")
    assert all(word in report for word in ("Broker", "Hermit", "sales"))
    graph = nx.read_gexf(downloaded(page, "GEXF", "Network"), relabel=True)
    assert (graph.is_directed(), set(graph.edges)) == (True, set(rows))


def test_modules_with_their_complexes_and_groups_that_oppose_each_other(explore):
    page = explore
    modules = [[f"P{k}{i}" for i in range(8)] for k in range(3)]
    rows = [(a, b, 0.9) for module in modules for a, b in itertools.combinations(module, 2)]
    rows += [("Linker", protein, 0.5) for module in modules for protein in module[:2]]
    tags = [(x, f"complex {k}") for k, module in enumerate(modules) for x in module]
    upload_both(
        page,
        lines("protein1,protein2,weight", rows),
        lines("protein,complex", [*tags, ("P00", "complex 1")]),
    )
    expect(summary(page)).to_have_text("3 clusters · 1 hub · 0 outliers")
    expect(cluster(page, "complex 2").get_by_test_id("profile")).to_contain_text("complex 2")
    page.keyboard.press("Escape")
    page.get_by_role("tab", name="Hubs").click()
    expect(page.get_by_test_id("hub-list").get_by_role("button").first).to_contain_text("Linker")

    tissues = [(f"m{i}", ("liver", "brain")[i // 8]) for i in range(16)]
    upload_both(page, votes(), lines("id,tissue", tissues))
    expect(summary(page)).to_contain_text("2 clusters")
    expect(cluster(page, "liver").get_by_test_id("opposed")).to_contain_text("brain")
    page.keyboard.press("Escape")
    page.get_by_label("What is drawn").select_option("Map of groups")
    open_export(page).get_by_text("A journal's column").click()
    figure = downloaded(page, "SVG").read_text(encoding="utf-8")
    assert all(x in figure for x in ('width="85mm"', "liver", "brain", "stroke-dasharray"))


def test_themes_from_keywords_corrected_and_handed_over(explore, browser, address):
    page, frame = explore, pd.read_csv(io.StringIO(papers()))
    authors = [f"A{i % 7} B.; A{i % 5 + 7} C." for i in range(len(frame))]
    frame = frame.rename(columns={"Journal": "Source title", "Keywords": "Author Keywords"})
    upload(page, "scopus.csv", frame.assign(Authors=authors).to_csv(index=False))
    expect(page.get_by_text("12 nodes")).to_be_visible()
    page.get_by_role("link", name="Data", exact=True).click()
    expect(page.get_by_text('The keywords are in "Author Keywords"').last).to_be_visible()
    choose(page, "Role of column 4", "list of names")
    expect(page.get_by_text("16 of 106 nodes")).to_be_visible()
    page.get_by_text("The same thing under two names").click()
    page.get_by_text(re.compile("← port twins")).click()
    press(page, "Merge the ticked names")
    expect(page.get_by_text("106 names became 105.")).to_be_visible()
    page.get_by_role("link", name="Explore", exact=True).click()
    expect(summary(page)).to_have_text("3 clusters · 0 hubs · 0 outliers")

    expect(cluster(page, "crane").get_by_test_id("items")).to_contain_text("30 papers")
    page.get_by_label("The cluster's name").fill("Lifting")
    page.keyboard.press("Enter")
    for node, to in (("ship load", "Lifting"), ("port load", "Lifting")):
        page.get_by_placeholder("Find a node").fill(node)
        page.keyboard.press("Enter")
        settled(page)
        if not page.get_by_label("Move to").is_visible():
            press(page, "Move it")
        target = page.get_by_label("Move to").locator("option", has_text=to).get_attribute("value")
        page.get_by_label("Move to").select_option(target)
        press(page, "Move")
    expect(page.get_by_test_id("own-version")).to_contain_text("2 corrections")
    labels = inside(page, "[...explorer.yours.cut.labels]")

    book = pd.read_excel(
        downloaded(page, "Workbook, Excel", "Tables"), sheet_name=None, engine="openpyxl"
    )
    assert (len(book["papers"]), (book["nodes"]["cluster_name"] == "Lifting").sum()) == (91, 7)
    project = downloaded(page, "Project", "Your work").read_bytes()
    with watched(browser.new_context()) as context:
        (other := context.new_page()).goto(address)
        expect(summary(other)).to_be_visible(timeout=90_000)
        upload(other, "themes.gskeleton", project)
        expect(other.get_by_test_id("own-version")).to_contain_text("2 corrections")
        assert inside(other, "[...explorer.yours.cut.labels]") == labels
        expect(cluster(other, "Lifting").get_by_test_id("items")).to_contain_text("papers")
