"""The benchmarks' networks. The slow ones to make are kept in `.benchmarks/`."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

import gskeleton as gs
from gskeleton.datasets.lfr import PRESETS
from gskeleton.support.arrays import Ints

CACHE = Path(__file__).parents[1] / ".benchmarks"


def lfr(preset: str) -> gs.Network:
    return gs.load(
        _cached(preset, lambda: edge_array(gs.generate("lfr", mixing=0.4, **PRESETS[preset])))
    )


def star_heavy() -> gs.Network:
    """Two million edges whose ends are drawn by a power law with the exponent 2.1."""
    chances = np.arange(1, 400_001) ** (-1 / 1.1)
    rng = np.random.default_rng(0)
    ends = rng.choice(len(chances), (2_200_000, 2), p=chances / chances.sum())
    return gs.load(rng.permutation(len(chances))[ends])


def shuffled_edges(millions: int) -> Ints:
    """(m, 2) groups of 75 at degree 40 and mixing 0.4, like LFR 100000S, with shuffled ids.

    A planted partition, because NetworKit needs many minutes for an LFR network of this size.
    """

    def make() -> Ints:
        sizes = {"groups": millions * 50_000 // 75, "size": 75, "degree": 40, "z_out": 16}
        network = gs.generate("planted", **sizes)
        ids = np.random.default_rng(0).permutation(network.node_count).astype(np.int32)
        return ids[edge_array(network)]

    return _cached(f"planted-{millions}", make)


def with_weights(network: gs.Network) -> gs.Network:
    return replace(network, weights=np.random.default_rng(0).uniform(0.5, 2, network.edge_count))


def edge_array(network: gs.Network) -> Ints:
    return np.column_stack((network.sources, network.targets))


def write_text(edges: Any, path: Path) -> None:
    import pyarrow as pa
    from pyarrow import csv

    options = csv.WriteOptions(include_header=False, delimiter="\t", quoting_style="none")
    csv.write_csv(pa.table({"a": edges[:, 0], "b": edges[:, 1]}), path, options)


def _cached(name: str, make: Callable[[], Ints]) -> Ints:
    path = CACHE / f"{name}.npy"
    if not path.exists():
        CACHE.mkdir(exist_ok=True)
        np.save(path, make())
    return np.asarray(np.load(path))


def with_strays(network: gs.Network, count: int, seed: int) -> gs.Network:
    """The network with more nodes, whose degrees are typical and whose edges go anywhere."""
    rng, edges, n = np.random.default_rng(seed), edge_array(network), network.node_count
    degrees = rng.choice(np.bincount(edges.ravel()), count)
    added = np.column_stack(
        (np.repeat(n + np.arange(count), degrees), rng.choice(n, degrees.sum()))
    )
    return gs.load(np.vstack((edges, added)))
