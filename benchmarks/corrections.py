"""How soon a correction shows, and what a drag costs against another checkout.

python -m benchmarks.corrections CHECKOUT
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks import chromium, serving
from benchmarks.browser import step_times
from benchmarks.earlier import ROOT, environment_of
from benchmarks.report import heading, print_hardware, row

_ROUNDS = 7
_NETWORKS = {
    "football": "network=football",
    "LFR, 2,000 nodes": "generator=lfr&nodes=2000",
    "LFR, 10,000 nodes": "generator=lfr&nodes=10000",
    "the same, consensus": "generator=lfr&nodes=10000&similarity=consensus",
}
# From the request until the frame after the corrected clustering is drawn.
_CORRECT = """async (kind) => {
  const { explorer } = document.querySelector(".gs-explorer");
  const before = explorer.yours.given;
  const [node, other] = explorer.yours.cut.leaders;
  const start = performance.now();
  explorer.ask({ kind, node, other, nodes: [node] });
  do await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  while (explorer.requests.pending.length);
  return explorer.yours.given === before ? null : performance.now() - start;
}"""


@contextmanager
def _tab(browser: Browser, checkout: Path) -> Iterator[tuple[Page, str]]:
    with serving.server(env=environment_of(checkout)) as (address, _):
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        yield page, address
        page.close()


def corrections(page: Page, address: str) -> None:
    heading("at 10,000 nodes, ms", "median", "longest")
    for similarity in ("cosine", "consensus"):
        page.goto(f"{address}?{_NETWORKS['LFR, 10,000 nodes']}&similarity={similarity}")
        step_times(page)
        page.get_by_role("button", name="Automatic", exact=True).click()
        page.get_by_test_id("cluster-key").get_by_role("button").first.click()
        times = defaultdict(list)
        for kind in ("join", "split", "move", "undo") * _ROUNDS:
            page.wait_for_timeout(1200)
            if (taken := page.evaluate(_CORRECT, kind)) is not None:
                times[kind].append(taken)
        page.keyboard.press("Escape")  # The card would stay open, and cover the list.
        page.wait_for_timeout(1200)
        for kind, own in times.items():
            row(f"{kind}, {similarity}", median(own), max(own))


def main(checkout: Path) -> None:
    print_hardware()
    with chromium.browser() as browser, _tab(browser, ROOT) as ours:
        with _tab(browser, checkout) as theirs:
            heading("a step of a drag, ms", "ours", "the other's", "ours ÷ the other's")
            for name, link in _NETWORKS.items():
                times: list[list[float]] = [[], []]
                for _ in range(_ROUNDS):
                    for own, (page, address) in zip(times, (ours, theirs), strict=True):
                        page.goto(f"{address}?{link}")
                        own.append(median(step_times(page)))
                        page.goto("about:blank")
                row(name, median(times[0]), median(times[1]), median(times[0]) / median(times[1]))
        corrections(*ours)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
