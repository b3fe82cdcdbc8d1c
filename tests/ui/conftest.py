import pytest
from playwright.sync_api import expect

from benchmarks import chromium, serving
from gskeleton_ui.internals import skip_search_for_components
from tests.ui.app_testing import visit
from tests.ui.chromium import FOOTBALL, summary

_CLEAR_STORAGE = """() => new Promise((done) => {
  localStorage.clear();
  sessionStorage.clear();
  indexedDB.deleteDatabase("gskeleton").onsuccess = () => done();
})"""


@pytest.fixture(scope="session", autouse=True)
def no_search_for_components():
    """Each AppTest would make that search again, which takes longer than a page."""
    skip_search_for_components()


@pytest.fixture
def app():
    return visit()


@pytest.fixture(scope="session")
def browser():
    with chromium.browser(*chromium.THRIFTY) as opened:
        yield opened


@pytest.fixture(scope="session")
def address():
    with serving.server() as (served, _):
        yield served


@pytest.fixture(scope="session")
def tab(browser):
    """All tests share it, because the scripts load four times as fast once they are compiled."""
    return chromium.watched(browser.new_context()).new_page()


@pytest.fixture
def page(tab, address):
    """A page with nothing stored. A script error or a request to the outside fails its test."""
    faults = []

    def watch(request):
        if request.url.startswith("http") and not request.url.startswith("http://127.0.0.1:"):
            faults.append(request.url)

    def fail(error):
        faults.append(error)

    tab.set_viewport_size({"width": 1440, "height": 900})
    tab.on("pageerror", fail)
    tab.on("request", watch)
    yield tab
    faults += tab.get_by_test_id("stException").all_inner_texts()
    tab.remove_listener("pageerror", fail)
    tab.remove_listener("request", watch)
    tab.goto(f"{address}/_stcore/health")
    tab.evaluate(_CLEAR_STORAGE)
    tab.context.clear_cookies()
    assert not faults


@pytest.fixture
def explore(page, address):
    page.goto(address)
    expect(summary(page)).to_have_text(FOOTBALL, timeout=90_000)
    expect(page.locator(".gs-dial .main-svg").first).to_be_visible()
    return page
