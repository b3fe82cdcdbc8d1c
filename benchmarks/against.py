"""What a person waits for, against another checkout. The two take turns.

python -m benchmarks.against CHECKOUT [LARGE_FILE]
"""

import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser

import gskeleton as gs
from benchmarks import chromium, serving
from benchmarks.browser import first_picture, started, step_times, wait_for_jobs
from benchmarks.classroom import slow_action_seconds
from benchmarks.earlier import ROOT, call_with_engine, environment_of
from benchmarks.networks import edge_array, lfr, write_text
from benchmarks.report import heading, medians, print_hardware, row

_ROUNDS = 5
_UPLOADED_NODES = (500, 2000, 10_000)  # Each has ten times as many edges.
_SHOWS_CONSENSUS = """nodes => {
  const data = document.querySelector(".gs-explorer")?.explorer.data;
  return data?.graph?.names.length === nodes && data.similarity === "consensus"
    && !data.awaitsConsensus;
}"""


def compare(name: str, sides: Sequence[Callable[[], float]], rounds: int = _ROUNDS) -> None:
    times = [[measure() for measure in sides] for _ in range(rounds)]
    ours, theirs = map(median, zip(*times, strict=True))
    row(name, ours, theirs, ours / theirs)


def cosine_seconds(path: Path) -> float:
    network = gs.load(path)
    return medians({"": lambda: gs.cluster(network).roles})[""]


def upload_seconds(browser: Browser, address: str, nodes: int, seeds: list[int]) -> float:
    """Each upload is another network, so that no server has its result already."""
    edges = edge_array(gs.generate("lfr", nodes=nodes, mixing=0.3, seed=seeds.pop()))
    text = "".join(f"n{u},n{v}\n" for u, v in edges.tolist())
    file = {"name": "edges.csv", "mimeType": "text/csv", "buffer": f"from,to\n{text}".encode()}
    with chromium.watched(browser.new_context()) as context:
        page = context.new_page()
        page.goto(address)
        wait_for_jobs(page)
        chromium.settled(page)
        start = time.perf_counter()
        page.locator("input[type=file]").first.set_input_files(file)  # type: ignore[arg-type]
        page.wait_for_function(_SHOWS_CONSENSUS, arg=nodes, timeout=180_000)
        seconds = time.perf_counter() - start
        # The test against chance follows, and would take the cores from the next measurement.
        chromium.settled(page)
        wait_for_jobs(page)
    return seconds


def uploads(browser: Browser, checkouts: Sequence[Path]) -> None:
    ours, theirs = (serving.server(env=environment_of(each)) for each in checkouts)
    with ours as (one, _), theirs as (other, _):
        for address in (one, other):  # The first upload loads the kernels.
            upload_seconds(browser, address, 300, [0])
        for nodes in _UPLOADED_NODES:
            sides = [
                partial(upload_seconds, browser, address, nodes, list(range(_ROUNDS)))
                for address in (one, other)
            ]
            compare(f"from an upload of {10 * nodes:,} edges to the consensus's picture", sides)


def step_seconds(browser: Browser, file: str, checkout: Path) -> float:
    with started(browser, file, env=environment_of(checkout)) as (page, _):
        return median(step_times(page)) / 1000


def main(checkout: Path, *files: str) -> None:
    print_hardware()
    checkouts = ROOT, checkout
    heading("seconds", "ours", "the other's", "ours ÷ the other's")
    with tempfile.TemporaryDirectory() as folder:
        write_text(edge_array(lfr("100000S")), path := Path(folder, "edges.txt"))
        function = "benchmarks.against:cosine_seconds"
        sides = [partial(call_with_engine, each, function, path) for each in checkouts]
        compare("the cosine, on 2 million edges", sides, 3)
    sides = [partial(slow_action_seconds, environment_of(each)) for each in checkouts]
    compare("the 95th percentile of a class's actions", sides)
    with chromium.browser() as browser:
        sides = [partial(first_picture, browser, env=environment_of(x)) for x in checkouts]
        compare("from the command to football's picture", sides)
        uploads(browser, checkouts)
        for file in files:
            sides = [
                partial(first_picture, browser, file, env=environment_of(x)) for x in checkouts
            ]
            compare(f"from the command to the picture of {Path(file).name}", sides)
            sides = [partial(step_seconds, browser, file, each) for each in checkouts]
            compare(f"a step of ε on {Path(file).name}", sides, 3)


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
