"""Arrows, negative ties, papers and merges on the Explore page."""

import networkx as nx
from playwright.sync_api import expect

import gskeleton as gs
from gskeleton.quality.items import item_homes
from tests.engine.graph.studies import keywords, mail, papers, votes
from tests.ui.chromium import downloaded, inside, summary, upload

SCENE = "explorer.pictures.left.drawn.scene"


def find(page, name):
    page.get_by_placeholder("Find a node").fill(name)
    page.keyboard.press("Enter")


def test_direction(explore):
    upload(explore, "mail.csv", mail())
    expect(summary(explore)).to_contain_text("2 clusters")
    assert inside(explore, "explorer.pictures.left.backdrop.hasArrows")
    find(explore, "a5")
    expect(explore.get_by_test_id("direction")).to_have_text(
        "It mainly sends: a weight of 30 goes out to 5 nodes, and 15 comes in from 5."
    )
    explore.get_by_test_id("linked").get_by_role("button").first.click()
    explore.get_by_test_id("nearest").get_by_role("button").click()
    expect(explore.get_by_test_id("link")).to_contain_text(
        "A weight of 7 runs from cluster 0 to cluster 1, and 1 the other way."
    )
    rows = explore.get_by_test_id("card").get_by_role("row").filter(has_text="a").all_inner_texts()
    flows = [row.split()[-2:] for row in rows if row.split()[1] == "0"]
    assert [sum(map(int, column)) for column in zip(*flows, strict=True)] == [7, 1]
    explore.keyboard.press("Escape")
    explore.get_by_role("combobox", name="What is drawn").select_option("Map of groups")
    assert inside(explore, f"{SCENE}.links.filter(x => x.lane).map(x => x.width).sort()") == [1, 6]
    graph = nx.read_gexf(downloaded(explore, "GEXF", "Network"))
    assert (graph.is_directed(), graph.number_of_edges()) == (True, 63)


def test_signs(explore):
    upload(explore, "votes.csv", votes())
    expect(summary(explore)).to_contain_text("2 clusters")
    find(explore, "m0")
    expect(explore.locator(".gs-inspector")).to_contain_text("8 negative ties")
    assert inside(explore, f"{SCENE}.strokes.find(x => x.dashed).only.length") == 8
    explore.get_by_test_id("linked").get_by_role("button").click()
    explore.get_by_test_id("opposed").get_by_role("button").click()
    expect(explore.get_by_test_id("link")).to_have_text(
        "They oppose each other: their negative ties weigh 37.8. No positive edge runs between "
        "them."
    )
    opposing = explore.get_by_test_id("card").get_by_role("table").first
    expect(opposing).to_contain_text("Members with negative ties")
    expect(opposing.get_by_role("button")).to_have_count(16)


def test_papers_and_a_merge_from_a_card(explore):
    upload(explore, "papers.csv", papers())
    expect(summary(explore)).to_contain_text("3 clusters")
    result = gs.cluster(keywords().filtered(min_count=2), similarity="consensus")
    explore.get_by_test_id("cluster-key").get_by_role("button").first.click()
    first = item_homes(result.network.rows, result.labels).of(0)[:5]
    expected = [f"Paper no. {x} ({2019 + x % 5})" for x in first]
    expect(explore.get_by_test_id("items").get_by_role("listitem")).to_have_text(expected)

    find(explore, "port twins")
    expect(explore.get_by_test_id("items")).to_contain_text("10 papers")
    explore.get_by_text("Merge it into another node").click()
    explore.get_by_placeholder("Find the node to merge it into").fill("port twin")
    explore.keyboard.press("Enter")
    both = sum("port twin" in line for line in papers().splitlines())
    expect(explore.get_by_test_id("items")).to_contain_text(f"{both} papers")
    explore.reload()
    expect(explore.get_by_text('merged "port twins" into "port twin"')).to_be_visible()
    explore.get_by_role("button", name="Undo").click()
    expect(explore.get_by_text("16 of 106 nodes")).to_be_visible()
