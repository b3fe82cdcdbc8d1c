import re

import networkx as nx
from playwright.sync_api import expect

import gskeleton as gs
from tests.ui.chromium import FOOTBALL, choose, inside, settled, summary, upload

NETWORK = gs.sample("football")


def test_the_strip_offers_the_librarys_scales_and_one_click_switches(explore):
    table, chips = gs.scales(NETWORK), explore.locator(".gs-scale-chips button")
    expect(chips).to_have_count(1 + len(table))
    expect(chips.first).to_have_text("Cosine 11 clusters, 7% left out")
    expect(chips.nth(1)).to_have_text("Walk 4 recommended 12 clusters, 0% left out")
    expect(summary(explore)).to_have_text(FOOTBALL)
    chips.last.click()
    reach = int(table["reach"].iloc[-1])
    expected = gs.cluster(NETWORK, similarity="walk", reach=reach)
    expect(summary(explore)).to_have_text(expected.describe())
    assert inside(explore, "[...explorer.yours.cut.labels]") == expected.labels.tolist()
    expect(explore).to_have_url(re.compile(f"similarity=walk&reach={reach}"))
    expect(chips.last).to_have_attribute("aria-pressed", "true")
    chips.first.click()
    expect(summary(explore)).to_have_text(FOOTBALL)


def test_the_verdict_and_the_band_arrive_by_themselves(explore):
    expect(explore.get_by_test_id("chance")).to_have_text(str(gs.skeleton(NETWORK).chance()))
    expect(explore.locator(".gs-curve .js-fill")).to_have_count(1)
    choose(explore, "Network", "Dolphins")
    expect(explore.get_by_test_id("chance")).to_contain_text("does not show that there are no")


def test_a_poor_fit_offers_the_walk(explore):
    graph = nx.grid_2d_graph(8, 8)
    upload(explore, "grid.txt", "\n".join(f"{a}_{b} {c}_{d}" for (a, b), (c, d) in graph.edges))
    explore.get_by_role("button", name="Use the walk similarity").click()
    expect(explore).to_have_url(re.compile("similarity=walk&reach="))
    expect(explore.get_by_text("few triangles")).to_be_hidden()


def test_a_large_network_is_tested_on_request_and_can_be_stopped(page, address):
    page.goto(f"{address}/?generator=planted&groups=10&size=200&degree=160&z_out=20")
    chance = page.get_by_test_id("chance")
    chance.get_by_role("button", name="Test against chance").click(timeout=90_000)
    page.wait_for_function("document.querySelector('.gs-choices progress')?.value > 0")
    chance.get_by_role("button", name="Stop").click()
    chance.get_by_role("button", name="Test against chance").click()
    expect(chance).to_contain_text("More than chance", timeout=90_000)


def pick_first_row(page, table):
    table.scroll_into_view_if_needed()
    page.wait_for_timeout(500)
    box = table.bounding_box()
    page.mouse.click(box["x"] + 40, box["y"] + 48)


def test_the_node_table_selects_and_the_inspector_tells_more(explore):
    explore.get_by_role("tab", name="Nodes").click()
    expect(explore.locator("th", has_text="Bridging")).to_be_attached()
    settled(explore)
    pick_first_row(explore, explore.get_by_test_id("stDataFrame").last)
    inspector = explore.get_by_test_id("inspector")
    expect(inspector).to_contain_text("conference Independents")
    expect(inspector.get_by_test_id("linked").get_by_role("button")).to_have_count(6)

    explore.get_by_text("Appearance", exact=True).click()
    explore.locator(".gs-menu").get_by_label("Size by").select_option("bridging")
    expect(explore.get_by_test_id("size-key")).to_contain_text("bridging")
    assert inside(explore, "explorer.data.marks.ranked[0]") == NETWORK.number_of("Navy")


def test_leidens_result_can_be_explored(page, address):
    page.goto(f"{address}/compare?network=lesmis")
    expect(page.get_by_test_id("right")).to_contain_text("leiden", timeout=90_000)
    labels = "document.querySelector('.gs-pair').pair.sides[1].view.labels.map(each => each.text)"
    assert "Valjean" in page.evaluate(labels)
    page.get_by_placeholder("Find a node").fill("Javert")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("selected")).to_contain_text(re.compile("Javert.*Right: member of"))
    page.get_by_role("tab", name="Right nodes").click()
    expect(page.locator("th", has_text="Bridging")).to_be_attached()
    settled(page)
    pick_first_row(page, page.get_by_test_id("stDataFrame").filter(has_text="Bridging"))
    expect(page.get_by_test_id("selected")).to_contain_text("Valjean")
