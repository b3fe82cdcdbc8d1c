"""From the non-zero entries of a matrix to a network, for files and arrays alike."""

from dataclasses import replace

import numpy as np

from gskeleton.graph.from_edges import network_from_edges
from gskeleton.graph.network import Network, Sides
from gskeleton.support.arrays import Array, Floats, Ints, objects
from gskeleton.support.wording import counted


def network_from_entries(
    ids: Array, rows: Ints, columns: Ints, values: Floats | None, notes: list[str]
) -> Network:
    """A matrix of zeros and ones is unweighted, and one that is not symmetric is directed."""
    if values is not None and (values == 1).all():
        values = None
    upper, lower = rows < columns, rows > columns
    if upper.any() and lower.any():
        above, below = (
            network_from_edges(
                ids, rows[half], columns[half], None if values is None else values[half]
            )
            for half in (upper, lower)
        )
        if not _same_edges(above, below):
            return network_from_edges(ids, rows, columns, values, directed=len(rows), notes=notes)
        loops = ~(upper | lower)
        about_loops = network_from_edges(ids, rows[loops], columns[loops]).notes
        return replace(above, notes=(*notes, *about_loops, *above.notes))
    return network_from_edges(ids, rows, columns, values, notes=notes)


def network_from_rectangle(
    ids: Array, sides: Sides, ends: tuple[Ints, Ints], values: Floats | None, notes: list[str]
) -> Network:
    """A matrix whose rows and columns are different nodes. `ends` are positions in `ids`."""
    weights = None if values is None or (values == 1).all() else values
    return network_from_edges(ids, *ends, weights, sides=sides, notes=notes)


def network_from_unnamed_rectangle(
    shape: tuple[int, int], rows: Ints, columns: Ints, values: Floats | None, notes: list[str]
) -> Network:
    notes.append("The matrix is not square: named rows R1, R2… and columns C1, C2…")
    ids = [f"{side}{i + 1}" for side, count in zip("RC", shape, strict=True) for i in range(count)]
    sides = Sides(np.arange(len(ids)) >= shape[0], ("rows", "columns"))
    return network_from_rectangle(objects(ids), sides, (rows, columns + shape[0]), values, notes)


def missing_entries_note(count: int) -> str:
    return f"Read {counted(count, 'missing entry', 'missing entries')}, such as NA, as no edge."


def _same_edges(a: Network, b: Network) -> bool:
    return (
        np.array_equal(a.sources, b.sources)
        and np.array_equal(a.targets, b.targets)
        and (a.weights is None or b.weights is None or np.allclose(a.weights, b.weights, 1e-9, 0))
    )
