import pytest
from playwright.sync_api import expect

from benchmarks import chromium, serving
from tests.ui.app_testing import visit
from tests.ui.chromium import FOOTBALL, summary


@pytest.fixture
def app():
    return visit()


@pytest.fixture(scope="session")
def browser():
    with chromium.browser() as opened:
        yield opened


@pytest.fixture(scope="session")
def address():
    with serving.server() as (served, _):
        yield served


@pytest.fixture
def page(browser):
    """A page that fails its test on a script error, or on a request that leaves the machine."""
    opened, faults = browser.new_page(viewport={"width": 1440, "height": 900}), []

    def watch(request):
        if request.url.startswith("http") and not request.url.startswith("http://127.0.0.1:"):
            faults.append(request.url)

    opened.on("pageerror", faults.append)
    opened.on("request", watch)
    yield opened
    faults += opened.get_by_test_id("stException").all_inner_texts()
    opened.close()
    assert not faults


@pytest.fixture
def explore(page, address):
    page.goto(address)
    expect(summary(page)).to_have_text(FOOTBALL, timeout=90_000)
    expect(page.locator(".gs-dial .main-svg").first).to_be_visible()
    return page
