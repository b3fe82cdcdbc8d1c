import re

import networkx as nx
from playwright.sync_api import expect

import gskeleton as gs
from tests.ui.chromium import (
    FOOTBALL,
    choose,
    click_in_table,
    downloaded,
    inside,
    open_export,
    summary,
    tool,
    upload,
)

NETWORK = gs.sample("football")


def test_one_switch_leads_to_the_consensus_and_its_stops(explore):
    expect(explore.get_by_test_id("trust")).to_have_text("11 of 11 clusters are solid")
    explore.get_by_role("button", name="Consensus", exact=True).click()
    table, tree = (
        gs.scales(NETWORK, similarity="consensus"),
        gs.skeleton(NETWORK, similarity="consensus"),
    )
    stops = explore.get_by_test_id("stops").get_by_role("button")
    expect(stops).to_have_text(list(map(str, table["clusters"][::-1])))
    expect(summary(explore)).to_have_text(tree.best().describe())
    expect(explore.get_by_test_id("curve")).to_contain_text("Score at every ε")
    tool(explore, "curve", "What the curve shows").select_option("Qs")
    expect(explore.get_by_test_id("curve")).to_contain_text("automatic pick, by the score")
    stops.last.click()
    expected = tree.at(table["eps"][0])
    assert inside(explore, "[...explorer.yours.cut.labels]") == expected.labels.tolist()
    expect(stops.last).to_have_attribute("aria-pressed", "true")
    expect(explore.get_by_test_id("trust")).to_have_text(str(expected.certainty()))
    between = (expected.certainty().clusters["verdict"] == "between").sum()
    expect(explore.get_by_test_id("cluster-key").locator(".gs-between")).to_have_count(int(between))
    explore.get_by_label("Colour by").select_option("certainty")
    expect(explore.get_by_test_id("attribute-key")).to_contain_text("certainty")
    explore.get_by_role("button", name="Cosine").click()
    expect(summary(explore)).to_have_text(FOOTBALL)


def test_a_typed_number_gives_that_many_clusters_until_eps_is_moved(explore):
    explore.get_by_label("Number of clusters").fill("7")
    explore.keyboard.press("Enter")
    expected = gs.cluster(NETWORK, clusters=7)
    expect(summary(explore)).to_have_text(expected.describe())
    assert inside(explore, "[...explorer.yours.cut.labels]") == expected.labels.tolist()
    expect(explore.get_by_test_id("by-eye")).to_contain_text(f"{expected.qs:.4f}")
    expect(explore).to_have_url(re.compile("clusters=7"))
    explore.get_by_label("Number of clusters").fill("99")
    explore.keyboard.press("Enter")
    expect(explore.get_by_test_id("trust")).to_contain_text("No ε gives 99 clusters.")
    explore.get_by_role("button", name="Automatic").click()
    expect(summary(explore)).to_have_text(FOOTBALL)
    expect(explore.get_by_label("Number of clusters")).to_have_value("")


def test_the_verdict_and_the_band_arrive_by_themselves(explore):
    expect(explore.get_by_test_id("chance")).to_have_text(str(gs.skeleton(NETWORK).chance()))
    expect(explore.locator(".gs-curve .js-fill")).to_have_count(1)
    choose(explore, "Network", "Dolphins")
    expect(explore.get_by_test_id("chance")).to_contain_text("does not show that there are no")


def test_an_own_file_opens_on_the_consensus_which_a_poor_fit_also_offers(explore):
    graph = nx.grid_2d_graph(8, 8)
    upload(explore, "grid.txt", "\n".join(f"{a}_{b} {c}_{d}" for (a, b), (c, d) in graph.edges))
    expect(explore).to_have_url(re.compile("similarity=consensus"))
    expect(explore.get_by_test_id("stops")).to_be_visible()
    explore.get_by_role("button", name="Cosine").click()
    explore.get_by_role("button", name="Use the consensus").click()
    expect(explore).to_have_url(re.compile("similarity=consensus"))
    expect(explore.get_by_text("few triangles")).to_be_hidden()


def test_a_large_network_is_tested_on_request_and_can_be_stopped(page, address):
    page.goto(f"{address}/?generator=planted&groups=10&size=200&degree=160&z_out=20")
    chance = page.get_by_test_id("chance")
    chance.get_by_role("button", name="Test against chance").click(timeout=90_000)
    page.wait_for_function("document.querySelector('.gs-choices progress')?.value > 0")
    chance.get_by_role("button", name="Stop").click()
    chance.get_by_role("button", name="Test against chance").click()
    expect(chance).to_contain_text("More than chance", timeout=90_000)


def test_a_long_download_can_be_stopped_and_gives_no_file(page, address):
    page.goto(f"{address}/?generator=planted&groups=10&size=200&degree=160&z_out=20")
    expect(page.get_by_test_id("trust")).to_contain_text("solid", timeout=90_000)
    dialog, names = open_export(page, "Network"), []
    stop, start = (dialog.get_by_role("button", name=x) for x in ("Stop", "Download"))
    expect(stop).to_be_hidden()
    page.add_style_tag(content="* { animation: none !important }")  # So it shows at once.

    def note(download):
        names.append(download.suggested_filename)

    page.on("download", note)
    start.click()
    stop.click()
    expect(stop).to_be_hidden()
    expect(start).to_be_enabled()
    downloaded(page, "Nodes, CSV", "Tables")
    page.remove_listener("download", note)
    assert [name.rpartition(".")[2] for name in names] == ["csv"]


def test_the_node_table_selects_and_the_inspector_tells_more(explore):
    explore.get_by_role("tab", name="Nodes").click()
    expect(explore.locator("th", has_text="Bridging")).to_be_attached()
    click_in_table(explore.get_by_test_id("stDataFrame").last, 40, 48)
    inspector = explore.get_by_test_id("inspector")
    expect(inspector).to_contain_text("conference Independents")
    expect(inspector.get_by_test_id("linked").get_by_role("button")).to_have_count(6)

    explore.get_by_text("Appearance", exact=True).click()
    explore.locator(".gs-menu").get_by_label("Size by").select_option("bridging")
    expect(explore.get_by_test_id("size-key")).to_contain_text("bridging")
    assert inside(explore, "explorer.data.marks.ranked[0]") == NETWORK.number_of("Navy")


def test_leidens_result_can_be_explored(page, address):
    page.goto(f"{address}/compare?network=lesmis")
    expect(page.get_by_test_id("right")).to_contain_text("Leiden", timeout=90_000)
    labels = "document.querySelector('.gs-pair').pair.sides[1].view.labels.map(each => each.text)"
    assert "Valjean" in page.evaluate(labels)
    page.get_by_placeholder("Find a node").fill("Javert")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("selected")).to_contain_text(re.compile("Javert.*Right: member of"))
    page.get_by_role("tab", name="Right nodes").click()
    expect(page.locator("th", has_text="Bridging")).to_be_attached()
    click_in_table(page.get_by_test_id("stDataFrame").filter(has_text="Bridging"), 40, 48)
    expect(page.get_by_test_id("selected")).to_contain_text("Valjean")


def test_a_long_layout_can_be_stopped_and_taken_up_again(page, address):
    page.goto(f"{address}/?generator=planted&groups=1900&size=50&degree=4&z_out=1")
    for _ in range(2):
        expect(page.get_by_text("Laying out the network…")).to_be_visible(timeout=90_000)
        # The button is there at once, and shows only after two seconds.
        page.locator("[class*=st-key-stop-work] button").first.dispatch_event("click")
        expect(page.get_by_text("You stopped this step: Laying out the network.")).to_be_visible()
        page.get_by_role("button", name="Go on").click()
    expect(summary(page)).to_contain_text("clusters", timeout=90_000)


def test_the_verdict_on_chance_says_that_it_is_not_about_another_eps(explore):
    chance = explore.get_by_test_id("chance")
    expect(chance).to_have_text(str(gs.skeleton(NETWORK).chance()))
    inside(explore, "explorer.choose(0.1)")
    expect(chance).to_contain_text("That is about the automatic pick, and not about your ε.")
