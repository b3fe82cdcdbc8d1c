"""Helpers for the tests that drive the app in Chromium."""

from contextlib import contextmanager

from playwright.sync_api import expect

from benchmarks import serving

expect.set_options(timeout=30_000)
FOOTBALL = "11 clusters · 8 hubs · 0 outliers"


@contextmanager
def own_server(page, *arguments, **options):
    """A fresh server. The page leaves before it stops, so that no request is cut off."""
    with serving.server(*arguments, **options) as (served, _):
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
    data = text if isinstance(text, bytes) else text.encode()
    file = {"name": name, "mimeType": "text/plain", "buffer": data}
    page.locator("input[type=file]").first.set_input_files(file)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()


def settled(page):
    page.wait_for_timeout(400)
    page.wait_for_selector("[data-testid=stApp][data-test-script-state=notRunning]")


def labels(page):
    """The texts on the picture of the network."""
    return set(inside(page, "explorer.pictures.left.labels.map(label => label.text)"))


def downloaded(page, button):
    settled(page)
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()
