"""Base paths, host names and origins. Every request here goes to our own server on 127.0.0.1."""

import http.client
import socket
import sys

import pytest
from playwright.sync_api import expect
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from benchmarks import serving
from tests.conftest import ROOT
from tests.ui.chromium import FOOTBALL, settled, summary, upload


@pytest.fixture(scope="module")
def proxied():
    flags = "--base-path", "/gskeleton/", "--allow-host", "Class.test:443"
    with serving.server(*flags) as (served, _):
        yield served


def port(address):
    return int(address.rpartition(":")[2])


def get(address, path, host):
    connection = http.client.HTTPConnection("127.0.0.1", port(address))
    connection.request("GET", path, headers={"Host": host})
    with connection.getresponse() as response:
        return response.status, response.read().decode()


def opens_socket(address, host, origin, base=""):
    with socket.create_connection(("127.0.0.1", port(address))) as line:
        try:
            with connect(f"ws://{host}{base}/_stcore/stream", sock=line, origin=origin, proxy=None):
                return True
        except InvalidStatus:
            return False


@pytest.mark.parametrize("host", ["localhost:8501", "127.0.0.1", "[::1]:80", "LOCALHOST."])
def test_loopback_names_are_accepted(address, host):
    assert get(address, "/gskeleton/web/main.js", host)[0] == 200


@pytest.mark.parametrize("path", ["/", "/gskeleton/web/main.js", "/_stcore/health"])
@pytest.mark.parametrize("host", ["other.test", "127.0.0.1.other.test", "a@localhost", "[", ""])
def test_another_name_is_refused_with_the_option_that_allows_it(address, host, path):
    status, text = get(address, path, host)
    assert (status, "--allow-host" in text) == (403, True)


def test_only_our_own_page_opens_a_connection(address):
    assert opens_socket(address, "localhost:1", "http://localhost:1")
    assert not opens_socket(address, "other.test", "http://other.test")
    assert not opens_socket(address, "localhost:1", "http://other.test")
    assert not opens_socket(address, "localhost:1", "null")


def test_a_proxys_name_can_be_allowed(proxied):
    assert get(proxied, "/gskeleton/", "class.test")[0] == 200
    assert get(proxied, "/gskeleton/", "other.test")[0] == 403
    for host in ("class.test", "127.0.0.1:1"):  # A proxy may pass its own name on, or not.
        assert opens_socket(proxied, host, "https://class.test", "/gskeleton")


def test_pictures_jobs_and_stored_work_come_through_a_base_path(page, proxied):
    page.goto(f"{proxied}/gskeleton")
    expect(summary(page)).to_have_text(FOOTBALL, timeout=90_000)
    expect(page.locator(".gs-dial .main-svg").first).to_be_visible()
    expect(page.get_by_test_id("trust")).to_contain_text("solid")
    upload(page, "own.csv", "a,b\nb,c\nc,a\n")
    expect(summary(page)).to_have_text("1 cluster · 0 hubs · 0 outliers")
    settled(page)
    page.reload()
    expect(summary(page)).to_have_text("1 cluster · 0 hubs · 0 outliers")


def test_streamlit_run_with_its_own_options_and_a_deep_link_as_the_first_request(page):
    options = "--server.baseUrlPath=a/b", "--server.allowedHosts=*", "--server.headless=true"
    command = [sys.executable, "-m", "streamlit", "run", "app.py", *options, "--server.port"]
    with serving.server(command=command, cwd=ROOT) as (address, _):
        page.goto(f"{address}/a/b/data")
        expect(page.get_by_text("Degree distribution")).to_be_visible(timeout=90_000)
        expect(page.locator(".gs-figure .main-svg").first).to_be_attached()
        expect(page.get_by_text("Page not found")).to_have_count(0)
        assert get(address, "/a/b/", "class.test")[0] == 200
        page.goto("about:blank")


def test_a_script_that_does_not_load_leaves_a_message(page, address):
    for script, words in (("main.js", "scripts did not load"), ("plotly.min.js", "chart's script")):
        page.route(f"**/gskeleton/web/{script}", lambda route: route.abort())
        page.goto(address)
        in_chart = page.locator(f'[data-failure*="{words}"]')
        expect(page.get_by_text(words).or_(in_chart).last).to_be_visible(timeout=90_000)
        page.unroute_all()


@pytest.mark.parametrize(
    "flags", [("--base-path", "a b"), ("--base-path", "../a"), ("--allow-host", "")]
)
def test_a_malformed_path_or_name_is_refused(run, flags):
    status, _, error = run(*flags)
    assert (status, error.startswith(f"gskeleton: {flags[0]} needs")) == (2, True)
