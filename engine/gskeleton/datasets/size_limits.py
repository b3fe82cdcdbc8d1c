"""The largest network that a generator may make."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from gskeleton.support.errors import InputError

MOST_NODES = 5_000_000
_caps = ContextVar("caps", default=(MOST_NODES, 50_000_000))


@contextmanager
def capped(nodes: int, edges: int) -> Iterator[None]:
    """Lower the caps within this block and this thread, as a shared server must."""
    token = _caps.set((nodes, edges))
    try:
        yield
    finally:
        _caps.reset(token)


def check_size(nodes: float, edges: float, cost: int = 1) -> None:
    """`cost` is how many times slower than the others a model makes an edge."""
    most_nodes, most_edges = _caps.get()
    if nodes > most_nodes or edges > most_edges // cost:
        raise InputError(
            f"That would be {nodes:,.0f} nodes and about {edges:,.0f} edges. "
            f"The most is {most_nodes:,} nodes and {most_edges // cost:,} edges."
        )
