from playwright.sync_api import expect

from tests.ui.chromium import settled


def test_playing_and_tracing_are_kept_through_a_reload(page, address):
    page.goto(f"{address}/changes?generator=changing")
    period, path = page.locator(".gs-period").first, page.get_by_test_id("path")
    expect(period).to_contain_text("2011", timeout=90_000)
    expect(page.locator(".gs-diagram svg")).to_contain_text("2017")
    page.get_by_role("button", name="Play").click()
    expect(period).to_contain_text("5 groups")
    page.get_by_role("button", name="Pause").click()
    page.get_by_role("slider", name="Period").press("End")
    page.get_by_placeholder("Trace a node").fill("299")
    page.keyboard.press("Enter")
    expect(path).to_contain_text("(2011 – 2015), then in")
    settled(page)
    page.reload()
    expect(path).to_contain_text("299 is in")
    expect(period).to_contain_text("2017")
