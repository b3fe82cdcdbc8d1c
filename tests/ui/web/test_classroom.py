from playwright.sync_api import expect

from tests.ui.chromium import choose, click_in_table, inside, own_server, settled, summary, type_eps


def test_the_lesson_on_a_projector(page, address):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto(f"{address}/data")
    page.get_by_role("link", name="Learn").click()
    expect(page.get_by_text("1. Similarity")).to_be_visible()
    expect(page.locator(".gs-board")).to_contain_text("in both")
    settled(page)
    frame = "document.querySelector('.gs-slides').slides.view.drawn.frame"
    x, y = page.evaluate(f"['x', 'y'].map(a => ({frame}[a][9] + {frame}[a][13]) / 2)")
    page.locator(".gs-board canvas").last.click(position={"x": x, "y": y})
    expect(page.locator(".katex-html")).to_contain_text("0.632")

    caption = page.get_by_test_id("caption")
    for title in ("2. Cores", "3. CCS", "4. The tree", "5. Cutting", "6. Roles"):
        page.get_by_role("button", name="Next").press("Enter")
        expect(page.get_by_text(title)).to_be_visible()
        settled(page)
        for part in (page.get_by_text("Try it."), page.get_by_role("button", name="Undo edits")):
            expect(part).to_be_in_viewport(ratio=1)
        if title == "4. The tree":
            page.get_by_role("button", name="Step forward").press("Enter")
            expect(caption).to_contain_text("Edge 1 of 13")
        if title == "5. Cutting":
            page.get_by_role("button", name="Play").click()
            expect(caption).to_contain_text("ε = 0.6708: 1 cluster")
            expect(page.locator(".gs-growing .point")).to_have_count(5)

    expect(caption).to_have_text("2 clusters · 1 hub · 1 outlier")
    page.get_by_role("combobox", name="u", exact=True).click()
    page.get_by_role("option", name="2", exact=True).click()
    page.get_by_role("button", name="Add edge").click()
    expect(caption).to_have_text("2 clusters · 2 hubs · 0 outliers")


def test_the_guessing_game(page, address):
    page.goto(f"{address}/learn?part=guess&game=7")
    expect(page.get_by_text("Hidden until you answer")).to_be_visible()
    expect(summary(page)).to_contain_text("1 cluster ·")
    pick = f"{inside(page, 'explorer.data.skeleton.automatic'):.6f}"
    assert pick[:5] not in page.inner_text("body")
    type_eps(page, pick[:-1])
    settled(page)
    page.get_by_role("button", name="Take this ε").click()
    expect(page.get_by_text("100 points.")).to_be_visible()
    expect(page.get_by_test_id("by-eye")).to_contain_text("Yours is the automatic pick")
    page.get_by_role("button", name="Next network").click()
    expect(summary(page)).to_contain_text("1 cluster ·")


def test_a_link_holds_the_part_and_the_step_and_the_theme_outlasts_the_page(explore, address):
    page, dark = explore, "rgb(14, 17, 23)"
    page.get_by_test_id("stMainMenuButton").click()
    page.get_by_role("menuitemradio", name="Dark").click()
    page.keyboard.press("Escape")
    page.get_by_role("link", name="Learn").click()
    page.get_by_role("button", name="Next").click()
    page.wait_for_url("**step=2*")
    expect(page.get_by_test_id("stApp")).to_have_css("background-color", dark)
    page.reload()
    expect(page.get_by_text("2. Cores")).to_be_visible()
    expect(page.get_by_test_id("stApp")).to_have_css("background-color", dark)
    page.get_by_text("Chaining").click()
    page.wait_for_url("**part=chaining*")
    page.goto(f"{address}/learn?part=nothing&step=5")
    expect(page.get_by_text("5. Cutting")).to_be_visible()
    expect(page.get_by_text("which this page does not have")).to_be_visible()


def test_a_copied_link_is_the_first_request_to_a_fresh_server(explore, address):
    choose(explore, "Network", "Political books")
    expect(summary(explore)).to_have_text("3 clusters · 3 hubs · 1 outlier")
    type_eps(explore, 0.4376)
    explore.wait_for_url("**eps=0.4376*")
    link = explore.url.removeprefix(address)
    with own_server(explore) as fresh:
        explore.goto(fresh + link)
        expect(summary(explore)).to_have_text("3 clusters · 7 hubs · 2 outliers")


def test_a_sweep_can_be_stopped_and_a_claim_opened(page, address):
    page.goto(f"{address}/experiments?part=mixing")
    expect(page.get_by_text(" of 80 runs")).to_be_visible(timeout=90_000)
    page.get_by_role("button", name="Stop").last.click()
    expect(page.get_by_text("Stopped after")).to_be_visible()
    page.get_by_text("Published results").click()
    expect(page.get_by_text("claims agree")).to_be_visible()
    click_in_table(page.get_by_test_id("stDataFrame"), 200, 78)
    expect(summary(page)).to_have_text("13 clusters · 9 hubs · 0 outliers")
