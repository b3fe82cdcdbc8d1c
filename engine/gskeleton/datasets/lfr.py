"""Lancichinetti, Fortunato and Radicchi's benchmark, from NetworKit.

networkx's generator is not used, as it misses the mixing and the degree that it is asked for.
"""

from gskeleton.datasets.lfr_weights import with_lfr_weights
from gskeleton.datasets.numbered import numbered_network
from gskeleton.datasets.size_limits import check_size
from gskeleton.graph.network import Network
from gskeleton.support.errors import InputError
from gskeleton.support.workers import call_in_worker

_SECONDS_AN_EDGE = 5e-5  # many times what it takes when it works
_STRENGTH_EXPONENT = 1.5

# The networks of the SHRINK and gSkeletonClu papers: S has small groups and B big ones. Of SHRINK's
# only the node counts are in our copy, so 5000 and 50000 take the rest from 10000 and 100000.
PRESETS = {
    name: dict(zip(("nodes", "degree", "max_degree", "min_size", "max_size"), values, strict=True))
    for name, values in {
        "5000S": (5000, 20, 50, 10, 50),
        "5000B": (5000, 20, 50, 20, 100),
        "10000S": (10_000, 20, 50, 10, 50),
        "10000B": (10_000, 20, 50, 20, 100),
        "50000S": (50_000, 40, 100, 50, 100),
        "50000B": (50_000, 40, 100, 100, 200),
        "100000S": (100_000, 40, 100, 50, 100),
        "100000B": (100_000, 40, 100, 100, 200),
    }.items()
}


def lfr(
    *,
    nodes: int = 1000,
    mixing: float = 0.3,
    degree: int = 20,
    max_degree: int = 50,
    min_size: int = 20,
    max_size: int = 100,
    weight_mixing: float | None = None,
    strength_exponent: float | None = None,
    seed: int = 0,
) -> Network:
    """Degrees follow a power law with the exponent 2, and group sizes one with the exponent 1.

    The network has weights if `weight_mixing` or `strength_exponent` is given. Its edges are the
    same either way.
    """
    check_size(nodes, nodes * degree / 2)
    _check_possible(nodes, mixing, degree, max_degree, min_size, max_size)
    job = nodes, mixing, (degree, max_degree), (min_size, max_size), seed
    try:
        limit = 4 + nodes * degree * _SECONDS_AN_EDGE
        edges, groups = call_in_worker(f"{__package__}.networkit_calls", *job, seconds=limit)
    except ImportError as error:
        raise InputError(
            f"LFR networks need the package NetworKit, which cannot be imported here: {error}. "
            "Install it with `pip install networkit`, which may need a compiler, or use the "
            'generator "planted".'
        ) from error
    except ChildProcessError as error:
        raise InputError(
            f"NetworKit cannot build this network: {error}. "
            "Try more nodes, larger groups, a lower max_degree or another seed."
        ) from error
    network = numbered_network(nodes, edges, group=groups)
    if weight_mixing is None and strength_exponent is None:
        return network
    return with_lfr_weights(
        network,
        groups[network.sources] != groups[network.targets],
        mixing if weight_mixing is None else weight_mixing,
        _STRENGTH_EXPONENT if strength_exponent is None else strength_exponent,
    )


def _check_possible(
    nodes: int, mixing: float, degree: int, max_degree: int, min_size: int, max_size: int
) -> None:
    if not degree < max_degree < nodes:
        raise InputError("max_degree must lie above degree and below the number of nodes.")
    if not min_size <= max_size <= nodes / 2:
        raise InputError("max_size must lie between min_size and half the number of nodes.")
    if (inside := (1 - mixing) * max_degree) > max_size:
        raise InputError(
            f"A node would have {inside:.0f} neighbours in a group of at most {max_size}. "
            "Raise max_size or mixing, or lower max_degree."
        )
    if mixing * max_degree > (nodes - max_size) / 2:
        raise InputError("There are too few nodes outside a group for so many edges to leave it.")
