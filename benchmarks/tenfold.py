"""Each public operation on ten times the input: `python -m benchmarks.tenfold [WORDS...]`.

With words, it times only the operations whose names hold one of them. For an operation that takes
more than twelve times as long, a profile names the function that adds the most to that.
"""

import cProfile
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from operator import attrgetter, methodcaller
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import gskeleton as gs
from benchmarks.networks import edge_array
from benchmarks.report import heading, print_hardware, row
from gskeleton.datasets.changing import planted_periods
from gskeleton.methods.registry import METHODS

_NODES, _FEWER = 100_000, 20_000  # of the larger input, with ten edges for each
_FOR_SLOW_METHODS = {
    "cnm": 10_000,
    "spectral": 3000,
    "ksc": 3000,
    "ah-ksc": 3000,
    "annealing": 1000,
}
_ENOUGH_SECONDS, _MOST_RUNS, _LIMIT = 3, 7, 12


class Operation(NamedTuple):
    name: str
    prepare: Callable[[int], Any]  # makes an input with so many nodes, of which nothing is cached
    run: Callable[[Any], object]
    nodes: int = _NODES


def generated(nodes: int) -> gs.Network:
    return gs.generate("planted", groups=nodes // 50, size=50, degree=20, z_out=6)


@cache
def _shuffled(nodes: int) -> gs.Network:
    planted = generated(nodes)
    ids = np.random.default_rng(0).permutation(planted.node_count)
    groups = planted.attribute("group")[np.argsort(ids)]
    return replace(gs.load(ids[edge_array(planted)]), attributes={"group": groups})


def network(nodes: int) -> gs.Network:
    return replace(_shuffled(nodes))


def skeleton(nodes: int) -> gs.Skeleton:
    return gs.skeleton(network(nodes))


def clustering(nodes: int) -> gs.Clustering:
    return skeleton(nodes).best()


def frame(nodes: int) -> pd.DataFrame:
    return "node " + pd.DataFrame(edge_array(network(nodes)), columns=["from", "to"]).astype(str)


def lists(nodes: int) -> pd.DataFrame:
    names = np.random.default_rng(0).integers(nodes, size=(nodes, 4)).tolist()
    return pd.DataFrame({"authors": ["; ".join(f"Name {x}" for x in each) for each in names]})


def two_mode(nodes: int) -> gs.Network:
    ends = np.random.default_rng(0).integers(nodes, size=(4 * nodes, 2))
    return gs.load(pd.DataFrame(ends + np.array((0, nodes))), format="two-mode")


def points(rows: int) -> Any:
    return np.random.default_rng(0).normal(size=(rows, 20))


def correlations(nodes: int) -> Any:
    """It has a hundred cells for each of the nodes."""
    return np.corrcoef(points(round(10 * nodes**0.5)))


def timed(nodes: int) -> gs.Network:
    return planted_periods(np.tile(np.arange(nodes) // 50, (5, 1)), 10, 0.2, 0)


def operations(folder: Path) -> Iterator[Operation]:
    def saved(ending: str, nodes: int) -> Path:
        if not (path := folder / f"{nodes}.{ending}").exists():
            if ending == "csv":
                frame(nodes).to_csv(path, index=False)
            else:
                gs.cluster(network(nodes), "random").save(path)
        return path

    yield Operation("generate", int, generated)
    yield Operation("load .csv", partial(saved, "csv"), gs.load)
    yield Operation("load .gexf", partial(saved, "gexf"), gs.load, _FEWER)
    yield Operation("load a DataFrame", frame, gs.load)
    yield Operation("load lists of names", lists, gs.load)
    yield Operation("project_two_mode", two_mode, gs.project_two_mode)
    yield Operation("from_points", points, gs.from_points)
    yield Operation("from_correlations", correlations, gs.from_correlations)
    yield Operation("filtered", network, methodcaller("filtered", min_degree=15))
    yield Operation("layout", network, gs.layout)
    yield Operation("scales", network, gs.scales)
    yield Operation("track", timed, gs.track, _FEWER)
    for name in ("cosine", "consensus", "walk"):
        yield Operation(f"skeleton, {name}", network, partial(gs.skeleton, similarity=name))
    yield Operation("cluster into 7", network, partial(gs.cluster, clusters=7))
    for name in METHODS:
        by_method = partial(gs.cluster, method=name)
        yield Operation(f"cluster, {name}", network, by_method, _FOR_SLOW_METHODS.get(name, _NODES))

    for name in ("best", "knee", "linkage", "hierarchy_table", "stable_ranges", "warnings"):
        yield Operation(name, skeleton, methodcaller(name))
    for name, argument in (("at", 0.3), ("explain", 0), ("chance", 3)):
        yield Operation(name, skeleton, methodcaller(name, argument))
    for name, prepare in (("tree", skeleton), ("curve", skeleton), ("communities", clustering)):
        yield Operation(name, prepare, attrgetter(name))
    tables = "to_frame", "cluster_table", "node_table", "hub_table", "cluster_links", "profile"
    for name in (*tables, "certainty", "assigned", "overlapping", "to_networkx"):
        yield Operation(name, clustering, methodcaller(name))
    yield Operation("measures", clustering, methodcaller("measures", "group"))
    yield Operation("plot", clustering, lambda result: result.plot(Figure().add_subplot()), _FEWER)
    for ending in ("csv", "json", "xlsx", "gexf", "graphml", "png"):
        save = methodcaller("save", folder / f"result.{ending}")
        yield Operation(f"save .{ending}", clustering, save, _FEWER)
    page = methodcaller("save", folder / "page.html")
    yield Operation("explore and save", network, lambda each: page(gs.explore(each)), _FEWER)


def seconds(operation: Operation, nodes: int) -> float:
    given, start = operation.prepare(nodes), time.perf_counter()
    operation.run(given)
    return time.perf_counter() - start


def own_seconds(operation: Operation, nodes: int) -> dict[str, float]:
    """By function, the time that this thread spends in it and not in those that it calls."""
    given, found = operation.prepare(nodes), defaultdict[str, float](float)
    with cProfile.Profile() as profile:
        operation.run(given)
    for entry in profile.getstats():
        code = entry.code
        name = code if isinstance(code, str) else f"{Path(code.co_filename).stem}.{code.co_name}"
        found[name] += entry.inlinetime
    return found


def cause(operation: Operation) -> str:
    small, large = (own_seconds(operation, operation.nodes // part) for part in (10, 1))
    total = sum(large.values())
    name = max(large, key=lambda x: (large[x] > 0.05 * total, large[x] - 10 * small[x]))
    share, growth = large[name] / total, large[name] / max(small[name], 1e-6)
    return f"{name}: {share:.0%} of the time, {growth:.0f} times as long"


def main() -> None:
    print_hardware()
    heading("operation", "nodes", "seconds", "÷ a tenth of it", "what grows")
    with tempfile.TemporaryDirectory() as folder:
        for each in operations(Path(folder)):
            if not sys.argv[1:] or any(word in each.name for word in sys.argv[1:]):
                seconds(each, max(100, each.nodes // 100))  # It loads the kernels.
                laps: list[list[float]] = []
                end = time.monotonic() + _ENOUGH_SECONDS
                while len(laps) < _MOST_RUNS and time.monotonic() < end:
                    laps.append([seconds(each, each.nodes // part) for part in (10, 1)])
                small, large = map(median, zip(*laps, strict=True))
                why = cause(each) if large > _LIMIT * small else ""
                row(each.name, f"{each.nodes:,}", large, large / small, why)


if __name__ == "__main__":
    main()
