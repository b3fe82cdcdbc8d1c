"""Timing contestants in turn, and printing tables."""

import os
import platform
import re
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from statistics import median


def medians(contestants: Mapping[str, Callable[[], object]], runs: int = 5) -> dict[str, float]:
    """Seconds for each. They take turns, so that a busy moment hits all of them alike."""
    seconds: dict[str, list[float]] = {name: [] for name in contestants}
    for _ in range(runs):
        for name, run in contestants.items():
            start = time.perf_counter()
            run()
            seconds[name].append(time.perf_counter() - start)
    return {name: median(values) for name, values in seconds.items()}


def heading(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    """A Markdown table row."""
    texts: Iterable[str] = (f"{c:#.3g}" if isinstance(c, float) else str(c) for c in cells)
    print("| " + " | ".join(text.removesuffix(".") for text in texts) + " |", flush=True)


def print_hardware() -> None:
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", details.read_text()) if details.exists() else None
    processor = named[1] if named else platform.machine()
    print(f"{processor}, {os.cpu_count()} cores, Python {platform.python_version()}")
