"""From nodes and edges as a source lists them to a `Network`.

Every reader ends here, so the rules for direction, self-loops, repeats and weights exist once.
"""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from gskeleton.graph.network import Network, Sides
from gskeleton.graph.timeline import Timeline
from gskeleton.support.arrays import Array, Floats, Ints, inverse_order, objects
from gskeleton.support.kernels import looked_up
from gskeleton.support.wording import counted


def network_from_edges(
    ids: Array,
    sources: Ints,
    targets: Ints,
    weights: Floats | None = None,
    *,
    attributes: Mapping[str, Array] | None = None,
    positions: Floats | None = None,
    sides: Sides | None = None,
    directed: int = 0,
    notes: Iterable[str] = (),
    timeline: Timeline | None = None,
) -> Network:
    """Build the network, with a note for each step that changes the input.

    Args:
        ids: (n,) distinct ids in any order. `attributes`, `positions` and `sides` follow them.
        sources, targets: (r,) positions in `ids`, one pair for each edge record.
        weights: (r,) weights that have passed `weights.parse_weights`.
        directed: how many of the records the source marks as directed.
        timeline: its `edges` are places among the r records.
    """
    notes = list(notes)
    order = sorted_id_order(ids)
    number = inverse_order(order)
    sources, targets = looked_up(number, sources), looked_up(number, targets)

    if directed:
        notes.append(f"Dropped the direction of {counted(directed, 'edge')}.")
    keep = sources != targets
    if loops := len(keep) - int(keep.sum()):
        notes.append(f"Dropped {counted(loops, 'self-loop')}.")
    if weights is not None and (zeros := int((keep & (weights == 0)).sum())):
        notes.append(f"Dropped {counted(zeros, 'zero-weight edge')}.")
        keep &= weights != 0
    if not keep.all():
        sources, targets = sources[keep], targets[keep]
        weights = None if weights is None else weights[keep]

    keys, merged = _merge_repeats(sources, targets, weights, notes)
    if timeline is not None:
        pairs = np.minimum(sources, targets).astype(np.int64) << 32 | np.maximum(sources, targets)
        edge_of, shares = np.full(len(keep), -1), np.ones(len(keep))
        edge_of[keep] = edges = np.unique(pairs, return_inverse=True)[1]
        if weights is not None:
            shares[keep] = weights / np.bincount(edges, weights)[edges]
        timeline = timeline.carried(edge_of, None if weights is None else shares)
    del sources, targets, keep
    keys >>= 1
    higher = keys.astype(np.int32)  # the lower half of the bits
    keys >>= 32
    return Network(
        ids=ids[order],
        sources=keys.astype(np.int32),
        targets=higher,
        weights=merged,
        attributes={name: values[order] for name, values in (attributes or {}).items()},
        notes=tuple(notes),
        positions=None if positions is None else positions[order],
        sides=None if sides is None else sides._replace(second=sides.second[order]),
        timeline=timeline,
    )


def sorted_id_order(ids: Array) -> Ints:
    """The permutation that sorts ids. Among mixed kinds: numbers, text, tuples, the rest."""
    if ids.dtype != object:
        return np.argsort(ids, kind="stable")
    keys = ids.tolist()
    if set(map(type, keys)) not in ({str}, {int}):
        keys = [_sort_key(key) for key in keys]
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int64)


def _sort_key(node: Any) -> tuple[int, Any]:
    if isinstance(node, Real):
        return 0, node
    if isinstance(node, str):
        return 1, node
    if isinstance(node, tuple):
        return 2, [_sort_key(part) for part in node]
    if isinstance(node, frozenset):
        return 3, sorted(_sort_key(part) for part in node)
    return 4, repr(node)


def attribute_columns(rows: list[dict[str, Any]]) -> dict[str, Array]:
    """Turn one dictionary a node into one array an attribute, with None in the gaps."""
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: objects([row.get(name) for row in rows]) for name in names}


def _merge_repeats(
    sources: Ints, targets: Ints, weights: Floats | None, notes: list[str]
) -> tuple[Ints, Floats | None]:
    """One sorted key for each distinct pair, and its weight.

    A key packs the lower end, the higher end, and in its last bit the listed direction.
    """
    keys = np.minimum(sources, targets, dtype=np.int64)
    keys <<= 32
    keys |= np.maximum(sources, targets)
    keys <<= 1
    keys |= sources > targets
    if weights is None:
        keys.sort()
    else:
        order = np.argsort(keys)
        keys, weights = keys[order], weights[order]

    is_new = np.ones(len(keys), bool)
    is_new[1:] = (keys[1:] ^ keys[:-1]) > 1
    pair_count = int(np.count_nonzero(is_new))
    repeats = len(keys) - pair_count
    if not repeats:
        return keys, weights
    merged = f"Merged {counted(repeats, 'repeated edge')}"
    if weights is None:
        notes.append(f"{merged}: a pair counts once, in either direction.")
        return keys[is_new], None

    arcs = _run_starts(keys)
    if len(arcs) < len(keys):
        # Rounding depends on the order of a sum, and the order of the rows must not show.
        weights = weights[np.lexsort((weights, keys))]
    totals = np.add.reduceat(weights, arcs)
    if len(arcs) == 2 * pair_count and np.allclose(totals[::2], totals[1::2], rtol=1e-9, atol=0):
        notes.append(f"{merged}: every edge is listed both ways with one weight, and counts once.")
        return keys[is_new], np.maximum(totals[::2], totals[1::2])
    notes.append(f"{merged} by adding up the weights.")
    return keys[is_new], np.add.reduceat(totals, _run_starts(keys[arcs] >> 1))


def _run_starts(values: Ints) -> Ints:
    """Where each run of equal values begins."""
    first = np.ones(len(values), bool)
    first[1:] = values[1:] != values[:-1]
    return np.flatnonzero(first)
