"""What must last: work after the browser is restarted, and the app once Streamlit has changed."""

import re
import sys

from playwright.sync_api import expect

import gskeleton as gs
from benchmarks import chromium, serving
from tests.ui.chromium import FOOTBALL, settled, summary, type_eps, upload
from tests.ui.web.test_keeping import CALLS, name_cluster

WITHOUT_THE_NAMES = """
import sys
from gskeleton_ui import internals
internals.CONNECTION_STATE, internals.THEME_KEY = ("data-gone", "CONNECTED"), "gone-{}"
from gskeleton.cli.arguments import main
sys.exit(main(["app", "--no-browser", "--port", sys.argv[1]]))
"""


def test_work_is_there_after_the_browser_is_restarted(browser, address, tmp_path):
    def started():
        path = chromium.find(browser.browser_type)
        arguments = ["--no-sandbox", *chromium.QUIET, *chromium.THRIFTY]
        launch = browser.browser_type.launch_persistent_context
        return chromium.watched(launch(tmp_path, executable_path=path, args=arguments))

    with started() as context:
        (page := context.new_page()).goto(address)
        expect(summary(page)).to_have_text(FOOTBALL, timeout=90_000)
        upload(page, "calls.csv", CALLS)
        expect(page.get_by_text("77 nodes")).to_be_visible()
        expect(summary(page)).not_to_have_text(FOOTBALL)
        name_cluster(page, re.compile("^0: "), "The inn")
        settled(page)
        page.evaluate("document.querySelector('.gs-keeper').keeper.queue")
        link, shown = page.url, summary(page).inner_text()
    with started() as context:
        (page := context.new_page()).goto(link)
        expect(summary(page)).to_have_text(shown, timeout=90_000)
        expect(page.get_by_test_id("cluster-key")).to_contain_text("The inn")


def test_without_streamlits_private_names_a_change_still_reaches_a_restarted_server(page, tmp_path):
    command, port = [sys.executable, "-c", WITHOUT_THE_NAMES], serving.free_port()
    with (
        (log := tmp_path / "log").open("w") as errors,
        serving.server(command=command, port=port, stderr=errors) as (address, _),
    ):
        page.goto(address)
        expect(page.get_by_test_id("chance")).to_contain_text("More than", timeout=90_000)
        settled(page)
    assert log.read_text().count("has moved") == 2
    type_eps(page, 0.6)
    page.wait_for_event("requestfailed", lambda request: "health" in request.url)
    with serving.server(command=command, port=port):
        page.wait_for_url("**eps=0.6*", timeout=90_000)
        expect(summary(page)).to_have_text(gs.cluster(gs.sample("football"), eps=0.6).describe())
        settled(page)
        page.goto("about:blank")
