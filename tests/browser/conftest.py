from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from benchmarks import chromium, serving

expect.set_options(timeout=30_000)
FOOTBALL = "11 clusters · 8 hubs · 0 outliers"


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


@contextmanager
def own_server(page, **options):
    """A fresh server. The page leaves before it stops, so that no request is cut off."""
    with serving.server(**options) as (served, _):
        yield served
        settled(page)
        assert not page.get_by_test_id("stException").all_inner_texts()
        page.goto("about:blank")


def summary(page):
    return page.get_by_test_id("summary")


def eps(page):
    return float(page.get_by_test_id("eps-box").input_value())


def type_eps(page, value):
    page.get_by_test_id("eps-box").fill(str(value))
    page.keyboard.press("Enter")


def inside(page, expression, argument=None):
    """Evaluate JavaScript in which `explorer` is the running widget and `arg` the argument."""
    widget = "document.querySelector('.gs-explorer').explorer"
    return page.evaluate(f"arg => {{ const explorer = {widget}; return {expression}; }}", argument)


def point_in(locator, across, up):
    box = locator.bounding_box()
    return box["x"] + across * box["width"], box["y"] + (1 - up) * box["height"]


def mark_at(page, mark):
    box = page.locator(".gs-network canvas").first.bounding_box()
    x, y = inside(page, "['x', 'y'].map(a => explorer.pictures.left.drawn.frame[a][arg])", mark)
    return box["x"] + x, box["y"] + y


def upload(page, name, text):
    file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    page.locator("input[type=file]").first.set_input_files(file)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()


def settled(page):
    page.wait_for_timeout(400)
    page.wait_for_selector("[data-testid=stApp][data-test-script-state=notRunning]")
