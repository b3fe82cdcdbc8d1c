"""Girvan and Newman's planted partition, with the special nodes and weights of the 2012 thesis."""

import numpy as np

from gskeleton.datasets.numbered import numbered_network
from gskeleton.datasets.size_limits import check_size
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Ints
from gskeleton.support.errors import InputError


def planted(
    *,
    groups: int = 4,
    size: int = 32,
    degree: int = 16,
    z_out: float = 2.0,
    hubs: int = 2,
    outliers: int = 2,
    inner_weight: float = 0.5,
    outer_weight: float = 0.5,
    hub_weight: float = 0.5,
    outlier_weight: float = 0.5,
    seed: int = 0,
) -> Network:
    """The attribute "kind" is "member", "hub" or "outlier". Special nodes have no group.

    The thesis shows their edges only in a lost figure. Here a hub is linked to one random
    member of each group, and an outlier to one random member.
    """
    n = groups * size
    check_size(n + hubs + outliers, n * degree / 2 + hubs * groups)
    if not 0 <= degree - z_out <= size - 1 or z_out > n - size:
        raise InputError(
            f"A node cannot have {degree - z_out:g} neighbours in its own group of {size} and "
            f"{z_out:g} among the other {n - size:,} nodes. Change degree, z_out or size."
        )
    rng = np.random.default_rng(seed)
    u, v = _cells(rng, n, size, (degree - z_out) / (size - 1))
    v += u // size * size
    inner = np.column_stack((u, v))[u < v]
    u, v = _cells(rng, n, n, z_out / (n - size))
    outer = np.column_stack((u, v))[u // size < v // size]
    reached = size * np.arange(groups) + rng.integers(size, size=(hubs, groups))
    spokes = np.column_stack((n + np.repeat(np.arange(hubs), groups), reached.ravel()))
    tails = np.column_stack((n + hubs + np.arange(outliers), rng.integers(n, size=outliers)))

    classes = inner, outer, spokes, tails
    weights = inner_weight, outer_weight, hub_weight, outlier_weight
    return numbered_network(
        n + hubs + outliers,
        np.concatenate(classes),
        np.repeat(weights, [len(edges) for edges in classes]),
        group=np.append(np.arange(n) // size, np.full(hubs + outliers, -1)),
        kind=np.repeat(("member", "hub", "outlier"), (n, hubs, outliers)),
    )


def _cells(rng: np.random.Generator, rows: int, columns: int, chance: float) -> tuple[Ints, Ints]:
    """Each cell of a grid with this chance, without visiting the others."""
    cells = rng.choice(rows * columns, rng.binomial(rows * columns, chance), replace=False)
    return cells // columns, cells % columns
