"""The app in Chromium with no GPU: `python -m benchmarks.browser SMALL_FILE [LARGE_FILE]`."""

import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Browser, Page

from benchmarks import chromium, serving
from benchmarks.report import heading, medians, print_hardware, row

_PICTURE, _TEXT = ".gs-network canvas", "[data-testid=stMarkdown]"
_INSTALLING = sys.executable, "-m", "gskeleton_ui.server.compiling"  # as in the Makefile
# From the start of a frame, which is when a browser delivers a drag, until all four views are
# drawn. The steps cover the whole range of ε.
_STEPS = """async () => {
  const slider = document.querySelector("[data-testid=eps-slider]");
  const { left, right } = document.querySelector(".gs-explorer").explorer.pictures;
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  while (left.backdrop.job || right.backdrop.job) await frame();
  const times = [];
  for (let step = 0; step < 60; step++) {
    let start;
    requestAnimationFrame(() => (start = performance.now()));
    slider.value = 0.05 + step * 0.012;
    slider.dispatchEvent(new Event("input"));
    await frame();
    times.push(performance.now() - start);
  }
  return times.sort((p, q) => p - q);
}"""


@contextmanager
def started(
    browser: Browser, *arguments: str, sign: str = _PICTURE, **options: Any
) -> Iterator[tuple[Page, float]]:
    """The page, and the seconds from the command to the first picture."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    start = time.perf_counter()
    with serving.server(*arguments, **options) as (address, _):
        page.goto(address, wait_until="commit")
        page.wait_for_function(f"document.querySelector('{sign}')", timeout=180_000)
        yield page, time.perf_counter() - start
    page.close()


def steps(name: str, page: Page) -> None:
    times = step_times(page)
    row(name, median(times), times[int(0.95 * len(times))])


def wait_for_jobs(page: Page) -> None:
    """Until the picture is drawn, and the work in the background is done."""
    page.locator(".gs-knee .main-svg").first.wait_for(timeout=180_000)
    page.get_by_test_id("trust").filter(has_text="solid").wait_for(timeout=180_000)
    page.locator(".gs-choices progress").first.wait_for(state="detached", timeout=180_000)
    page.wait_for_selector("[data-test-script-state=notRunning]")


def step_times(page: Page) -> list[float]:
    """In milliseconds and sorted, once the page has come to rest."""
    wait_for_jobs(page)
    page.wait_for_timeout(1500)  # The server loads its kernels, and would take the cores.
    times: list[float] = page.evaluate(_STEPS)
    return times


def change_of_mu(page: Page) -> float:
    """Seconds until the new clustering is drawn. It reuses the similarities and the layout."""
    page.locator(".gs-knee .main-svg").first.wait_for(timeout=180_000)
    page.wait_for_selector("[data-test-script-state=notRunning]")
    page.get_by_role("spinbutton", name="μ").fill("4")
    start = time.perf_counter()
    page.keyboard.press("Enter")
    page.wait_for_function("document.querySelector('.gs-explorer').explorer.data.skeleton.mu === 4")
    return time.perf_counter() - start


def first_picture(browser: Browser, *arguments: str, **options: Any) -> float:
    with started(browser, *arguments, **options) as (_, seconds):
        return seconds


def bare_streamlit(browser: Browser, folder: Path) -> float:
    """The seconds from the command to the text of an app with one line."""
    (folder / "bare.py").write_text('__import__("streamlit").write("Hello")')
    options = "--server.headless=true --server.address=127.0.0.1 --browser.gatherUsageStats=false"
    command = [sys.executable, "-m", "streamlit", "run", "bare.py", *options.split()]
    return first_picture(browser, sign=_TEXT, command=[*command, "--server.port"], cwd=folder)


def start_up(browser: Browser, file: str) -> None:
    seconds: dict[str, list[float]] = defaultdict(list)
    first_picture(browser, file)
    for lap in range(7):
        with tempfile.TemporaryDirectory() as empty:
            seconds["bare"].append(bare_streamlit(browser, Path(empty)))
            seconds["football"].append(first_picture(browser))
            seconds["the file"].append(first_picture(browser, file))
            if lap == 3:
                fresh = os.environ | {"NUMBA_CACHE_DIR": f"{empty}/installed"}
                subprocess.run(_INSTALLING, env=fresh, check=True)
                name = "the file, on the first start after `make run` has installed"
                seconds[name].append(first_picture(browser, file, env=fresh))
                for name, arguments in (("football", ()), ("the file", (file,))):
                    fresh = os.environ | {"NUMBA_CACHE_DIR": f"{empty}/{name}"}
                    seconds[f"{name}, on the first start after `pip install`"].append(
                        first_picture(browser, *arguments, env=fresh)
                    )
    bare = median(seconds.pop("bare"))
    heading("from the command to the first picture", "ours, s", "bare Streamlit, s", "÷ bare")
    for name, values in seconds.items():
        row(name, median(values), bare, median(values) / bare)


def main() -> None:
    print_hardware()
    with chromium.browser() as browser:
        start_up(browser, sys.argv[1])
        heading("from the command to", "seconds")
        for file in sys.argv[2:]:
            with started(browser, file) as (page, seconds):
                row(f"the first picture of {Path(file).name}", seconds)
                row("the picture at another μ, once that is open", change_of_mu(page))
        command = [serving.GSKELETON, "--help"]
        row("the end of --help", *medians({"": lambda: subprocess.check_output(command)}).values())

        heading("a step of ε", "median, ms", "95th percentile, ms")
        with started(browser) as (page, _):
            steps("football", page)
            for nodes in (2000, 10_000):
                page.goto(f"{page.url.partition('?')[0]}?generator=lfr&nodes={nodes}")
                steps(f"LFR, {nodes:,} nodes", page)
        for file in sys.argv[2:]:
            with started(browser, file) as (page, _):
                steps(Path(file).name, page)


if __name__ == "__main__":
    main()
