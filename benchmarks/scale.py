"""How time and memory grow: `python -m benchmarks.scale [MILLIONS]`. Linux only.

MILLIONS is the size of the text file for the command line, 35 by default.
"""

import gc
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

import numpy as np

import gskeleton as gs
from benchmarks.networks import CACHE, shuffled_edges, write_text
from benchmarks.report import heading, medians, print_hardware, row
from benchmarks.serving import GSKELETON
from gskeleton.support.arrays import Ints

T = TypeVar("T")


def in_fresh_process(measure: Callable[[], T]) -> T:
    """A peak of memory outlasts its cause, and a command inherits that of its parent."""
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        return fresh.submit(measure).result()


def clustered(network: gs.Network, method: str = "gskeletonclu") -> object:
    return gs.cluster(network, method).roles


def edges_named(shape: str, size: int) -> Ints:
    if shape == "planted":
        return shuffled_edges(size // 10**6)
    others = np.arange(1, size + 1)
    return np.column_stack((others - 1 if shape == "path" else 0 * others, others))


def memory(field: str) -> int:
    found = re.search(rf"{field}:\s*(\d+) kB", Path("/proc/self/status").read_text())
    return 1024 * int(found[1]) if found else 0


def peak_per_edge(shape: str, size: int, work: Callable[[gs.Network], object] = clustered) -> float:
    """Bytes above the interpreter's, the network's own included."""
    work(gs.sample("football"))
    before = memory("VmRSS")
    network = gs.load(edges_named(shape, size))
    gc.collect()
    Path("/proc/self/clear_refs").write_text("5")  # forget the peak of loading
    work(network)
    return (memory("VmHWM") - before) / network.edge_count


def growth(shape: str, size: int, method: str = "gskeletonclu") -> None:
    small, large = (gs.load(edges_named(shape, edges)) for edges in (size // 10, size))
    clustered(gs.sample("football"), method)
    seconds = medians(
        {"small": partial(clustered, small, method), "large": partial(clustered, large, method)}
    )
    peak = ""
    if method == "gskeletonclu":
        peak = f"{in_fresh_process(partial(peak_per_edge, shape, size)):.0f}"
    row(
        f"{shape}, {method}",
        f"{large.edge_count:,}",
        seconds["large"],
        seconds["large"] / seconds["small"],
        peak,
    )


def run_command(path: Path) -> tuple[int, float, float]:
    """The exit status, the seconds and the peak in GiB."""
    start = time.perf_counter()
    process = subprocess.Popen([GSKELETON, "cluster", path], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    return status, time.perf_counter() - start, usage.ru_maxrss / 2**20


def command_line(millions: int) -> None:
    """A file above the generator's cap is made of copies, with their ids interleaved."""
    copies = -(-millions // 40)
    edges, path = shuffled_edges(millions // copies), CACHE / "large.txt"
    write_text(np.concatenate([edges * copies + copy for copy in range(copies)]), path)
    count = len(edges) * copies
    del edges
    figures = in_fresh_process(partial(run_command, path))
    heading("from a text file", "exit status", "seconds", "peak GiB")
    row(f"{count:,} edges", *figures)
    path.unlink()


def main() -> None:
    print_hardware()
    if len(sys.argv) < 2:
        heading("network", "edges", "seconds", "÷ a tenth of it", "peak bytes an edge")
        growth("planted", 20 * 10**6)
        growth("star", 10**6)
        growth("path", 10**6)
        growth("star", 10**6, "shrink-h")
    command_line(int(sys.argv[1]) if sys.argv[1:] else 35)


if __name__ == "__main__":
    main()
