"""Takes the pictures of the README and the tutorial: `python -m docs.pictures.take`."""

from pathlib import Path

from playwright.sync_api import Page, expect

from benchmarks import chromium, serving

HERE = Path(__file__).parent


def take(page: Page, name: str) -> None:
    page.get_by_text("shuffled networks").wait_for()
    page.get_by_test_id("trust").filter(has_text="solid").wait_for()
    page.mouse.move(0, 0)
    page.wait_for_timeout(2000)
    page.screenshot(path=HERE / f"{name}.png")


def main() -> None:
    with chromium.browser() as browser, serving.server() as (address, _):
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.set_default_timeout(120_000)
        page.goto(address)
        take(page, "explore")

        page.locator("input[type=file]").set_input_files(HERE.parents[1] / "sample_data/lesmis.csv")
        expect(page.get_by_test_id("stops")).to_be_visible(timeout=120_000)
        take(page, "opened")

        page.get_by_placeholder("Find a node").fill("Valjean")
        page.keyboard.press("Enter")
        take(page, "why")

        page.keyboard.press("Escape")
        page.locator("[data-testid=cluster-key] button", has_text="Gavroche").click()
        page.get_by_placeholder("Type a name of your own").fill("The barricade")
        page.keyboard.press("Enter")
        page.keyboard.press("Escape")
        page.get_by_test_id("network-view").hover()
        page.get_by_role("button", name="Fit").first.click()
        take(page, "named")

        page.get_by_role("button", name="Export").click()
        page.get_by_role("textbox", name="Title").fill("Who meets whom in Les Misérables")
        page.keyboard.press("Enter")
        page.wait_for_timeout(1000)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download").click()
        download.value.save_as(HERE / "figure.png")


if __name__ == "__main__":
    main()
