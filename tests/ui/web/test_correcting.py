"""Correcting a result, and the families, in the browser."""

import pytest
from playwright.sync_api import expect

import gskeleton as gs
from benchmarks.chromium import settled
from gskeleton.api.clusterings import partition_of
from gskeleton.drawing.colours import cluster_colours
from gskeleton.quality.matching import differing
from tests.ui.chromium import (
    FOOTBALL,
    click_in_table,
    downloaded,
    inside,
    mark_at,
    names,
    summary,
    tool,
    type_eps,
)

BEST = gs.cluster(gs.sample("football"))


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def shows(page, result):
    expect(summary(page)).to_have_text(result.describe())
    settled(page)
    assert inside(page, "[...explorer.yours.cut.labels]") == result.labels.tolist()


def test_split_join_move_undo_and_back_to_the_version(explore):
    page, keys = explore, explore.keyboard
    page.get_by_test_id("cluster-key").get_by_role("button").first.press("Enter")
    button(page, "Correct").press("Enter")
    expect(page.get_by_test_id("parts")).to_contain_text("Akron” (7) and “Mid-American")
    button(page, "Split").press("Enter")
    shows(page, result := BEST.split(0))
    expect(page.get_by_label("The cluster to join it with")).to_have_value("11")
    page.get_by_label("The cluster to join it with").select_option("2")
    button(page, "Join").press("Enter")
    shows(page, result := result.join(9, 2))

    page.get_by_placeholder("Find a node").fill("Navy")
    keys.press("Enter")
    button(page, "Move it").press("Enter")
    page.get_by_label("Move to").select_option("1")
    button(page, "Move").press("Enter")
    shows(page, moved := result.move("Navy", to=1))
    expect(page.get_by_test_id("explanation")).to_contain_text("moved by hand from no cluster")
    nmi = f"{moved.measures('conference')['nmi']:.3f}"
    for rows in (page.get_by_test_id("versions"), page.get_by_role("row", name="Yours")):
        expect(rows).to_contain_text(f"{moved.qs:.4f}")
        expect(rows).to_contain_text(nmi)
    expect(page.get_by_test_id("differing")).to_have_text(
        f" ({differing(moved.labels, BEST.labels).sum()} nodes)"
    )
    expect(page.get_by_test_id("chance")).to_be_hidden()

    keys.press("Control+z")
    shows(page, result)
    keys.press("Control+Shift+z")
    shows(page, moved)
    type_eps(page, 0.6)
    shows(page, gs.cluster(BEST.network, eps=0.6))
    button(page, "Show your version").click()
    shows(page, moved)
    page.reload()
    shows(page, moved)
    assert b"corrected by hand" in downloaded(page, "Explorer", "Your work").read_bytes()


def test_a_lasso_and_a_table_move_several_nodes(explore):
    page = explore
    settled(page)
    x, y = mark_at(page, 3)
    page.keyboard.down("Shift")
    page.mouse.move(x - 50, y - 50)
    page.mouse.down()
    for across, down in ((50, -50), (50, 50), (-50, 50)):
        page.mouse.move(x + across, y + down, steps=2)
    page.mouse.up()
    page.keyboard.up("Shift")
    near = [
        n for n in range(115) if max(map(abs, map(float.__sub__, mark_at(page, n), (x, y)))) < 50
    ]
    assert sorted(inside(page, "explorer.several")) == near
    page.get_by_placeholder("Add or remove a node").fill("Ohio")
    page.keyboard.press("Enter")
    page.get_by_label("Move to").select_option("new")
    button(page, "Move").click()
    shows(page, result := BEST.move([*BEST.nodes[near], "Ohio"], to="new"))

    page.get_by_role("tab", name="Nodes").click()
    expect(page.get_by_text("Tick rows to move")).to_be_visible()
    for row in (1, 2):
        click_in_table(page.get_by_test_id("stDataFrame").last, 14, 22 + 28 * row)
    box = page.get_by_role("combobox", name="Move the 2 ticked nodes to")
    box.scroll_into_view_if_needed()  # Scrolling would close its list.
    settled(page)
    box.click()
    page.get_by_role("option", name="a new cluster").click()
    page.get_by_test_id("stButton").get_by_role("button", name="Move").click()
    ticked = result.node_table().sort_values("bridging", ascending=False, kind="stable")["node"]
    shows(page, result.move(ticked.head(2), to="new"))


def test_an_attribute_becomes_the_clusters(explore):
    explore.get_by_role("combobox", name="Colour by").select_option("conference")
    button(explore, "Use these groups as the clusters").click()
    shows(explore, gs.as_clustering(BEST.network, "conference"))
    expect(explore.get_by_test_id("own-version")).to_contain_text("The groups of conference")
    assert "Big Ten" in names(explore)
    button(explore, "Drop this version").click()
    expect(summary(explore)).to_have_text(FOOTBALL)


def test_a_kept_row_is_a_whole_result(explore):
    four = gs.cluster(BEST.network, clusters=4)
    explore.get_by_label("Number of clusters").fill("4")
    explore.keyboard.press("Enter")
    shows(explore, four)
    button(explore, "Keep").click()
    button(explore, "Automatic").click()
    expect(summary(explore)).to_have_text(FOOTBALL)
    nmi = four.measures("conference")["nmi"]
    cells = f"{four.qs:.4f}4{len(four.hubs)}{len(four.outliers)}{nmi:.3f}"
    expect(explore.get_by_test_id("kept")).to_contain_text(cells)
    explore.get_by_role("spinbutton", name="μ").fill("6")
    explore.keyboard.press("Enter")
    explore.get_by_test_id("kept").get_by_role("button", name="4 clusters").click()
    shows(explore, four)


@pytest.mark.parametrize("similarity", ["cosine", "consensus"])
def test_the_previews_families_and_colours_equal_pythons(page, address, similarity):
    page.goto(f"{address}/?network=netscience&similarity={similarity}")
    skeleton = gs.skeleton(network := gs.sample("netscience"), similarity=similarity)
    expect(summary(page)).to_have_text(skeleton.best().describe(), timeout=90_000)
    levels = skeleton.curve.eps.iloc[:: len(skeleton.curve) // 12].tolist()
    script = "arg.map(e => (explorer.choose(e), [...explorer.pictures.subject.cut.colours]))"
    positions = gs.layout(network)
    expected = [cluster_colours(partition_of(skeleton.at(e)), positions).tolist() for e in levels]
    assert inside(page, script, levels) == expected


def test_families_are_named_from_afar_and_clusters_from_near(page, address):
    page.goto(f"{address}/?network=ring")
    expect(page.get_by_text("30 clusters in 12 families")).to_be_visible(timeout=90_000)
    key = page.get_by_test_id("cluster-key")
    expect(key.get_by_role("button")).to_have_count(30)
    key.get_by_role("link").first.press("Enter")
    page.get_by_label("The family's name").fill("North")
    page.keyboard.press("Enter")
    settled(page)
    page.reload()
    expect(key.get_by_role("link").first).to_contain_text("North")
    assert ("North" in names(page), len(names(page))) == (True, 12)
    tool(page, "network-view", "Zoom in").click()
    settled(page)
    assert {name.split()[0] for name in names(page)} == {"clique"}


def test_a_cluster_and_then_its_family_move_to_another_family(page, address):
    def move(to):
        page.get_by_label("The family to move it to").select_option(index=to)
        page.locator(".gs-choice:visible").get_by_role("button", name="Move", exact=True).click()
        settled(page)
        return inside(page, "explorer.yours.cut.families.clusters.map(x => x.length)")

    page.goto(f"{address}/?network=ring")
    expect(page.get_by_text("30 clusters in 12 families")).to_be_visible(timeout=90_000)
    before = inside(page, "explorer.yours.cut.families.clusters.map(x => x.length)")
    page.get_by_test_id("cluster-key").get_by_role("button").first.click()
    button(page, "Correct").click()
    after = move(1)
    assert (after[0], len(after), sum(after)) == (before[1] + 1, 12, 30)
    page.get_by_test_id("card").get_by_role("button").first.click()
    expect(page.locator(".gs-inspector header")).to_contain_text("Family")
    expect(button(page, "Split")).to_be_hidden()
    assert move(1)[0] == after[0] + after[1]
    expect(page.get_by_test_id("own-version")).to_contain_text("Made the family")
