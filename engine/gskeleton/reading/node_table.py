"""A second file, one row a node, that adds labels, attributes and isolated nodes."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gskeleton.graph.from_edges import network_from_edges
from gskeleton.graph.network import Network
from gskeleton.graph.positions import NOWHERE, attribute_positions
from gskeleton.reading.opening import open_source, source_table
from gskeleton.reading.parquet import parquet_frame
from gskeleton.reading.source import File, Options, Report, Source
from gskeleton.reading.spelling import cell_text, is_number, typed_ids, typed_values, whole_number
from gskeleton.reading.tables.attributes import attribute_values
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.column_names import KEY_NAMES, hints, is_edge_header, normalised
from gskeleton.reading.tables.columns import DescribedTable
from gskeleton.reading.tables.totals import without_totals
from gskeleton.support.arrays import Array, Bools, objects
from gskeleton.support.errors import InputError
from gskeleton.support.wording import counted, listed


class NodeTable(NamedTuple):
    keys: Array  # for each row, the id or the name of its node
    columns: dict[str, Array]
    notes: list[str]
    lists_edges: bool = False  # whether its header is that of an edge table

    def added_to(self, network: Network) -> Network:
        return _add_nodes(network, self.keys, self.columns, self.notes)


def read_node_table(network: Network, file: File, options: Options) -> NodeTable:
    try:
        source = open_source(file, options, Report())
        is_parquet = source.binary == "parquet"
        table = parquet_frame(source.data) if is_parquet else source_table(source, edges=False)
    except InputError as error:
        raise InputError(f"In the node table: {error}") from error
    if isinstance(table, pd.DataFrame):
        return frame_node_table(network, table)
    return _from_cells(network, source, table)


def fitting_node_table(
    network: Network, file: File, options: Options, least: float = 0.5
) -> NodeTable | None:
    """The file as a node table, if it has one row each for this share of the network's nodes."""
    with suppress(InputError):
        table = read_node_table(network, file, options)
        keys = [str(key) for key in table.keys.tolist() if key]
        covered = len(_known(network).intersection(map(str, table.keys.tolist())))
        once_each = len(set(keys)) >= 0.95 * len(keys)
        if once_each and covered >= least * network.node_count and not table.lists_edges:
            return table
    return None


def frame_node_table(network: Network, nodes: pd.DataFrame) -> NodeTable:
    numbered = isinstance(nodes.index, pd.RangeIndex) and nodes.index.name is None
    frame = nodes if numbered else nodes.reset_index(allow_duplicates=True)
    frame = frame.astype(object).where(frame.notna(), None)
    columns = {str(name): objects(values.tolist()) for name, values in frame.items()}
    lists_edges = is_edge_header(list(columns))
    known = _known(network)
    keys = columns.pop(_key_column(network, columns))
    return NodeTable(objects([_as_known(key, known) for key in keys]), columns, [], lists_edges)


def _known(network: Network) -> set[str]:
    return {*map(str, network.ids.tolist()), *network.names}


def _from_cells(network: Network, source: Source, cells: Table) -> NodeTable:
    known = _known(network)
    spellings = {f"{node}.0" for node in known} if network.ids.dtype != object else set()
    table = DescribedTable(source, without_totals(source, cells), frozenset(known | spellings))
    body, titles = table.body, table.titles
    codes = [body.column(i) for i in range(int(body.widths.max(initial=0)))]
    texts = list(map(body.strings, codes))
    given = (titles or []) + [""] * len(codes)
    names = [given[i] or f"column {i + 1}" for i in range(len(codes))]
    values = [attribute_values(source, body, each) for each in codes]
    if titles is None and len(names) > 1:
        if not all(texts[-1]) and all(is_number(x) for column in texts[1:] for x in column if x):
            # LFR lists each of an overlapping node's communities.
            texts[1:] = [[" ".join(body.row(i)[1:]) for i in range(len(body))]]
            names, values = names[:2], list(map(typed_values, texts))
        distinct = len(set(texts[1])) == len(texts[1]) and not all(map(is_number, texts[1]))
        names[1] = "label" if distinct else "community"
    columns = {name: column for name, column in zip(names, texts, strict=True) if any(column)}
    key = _key_column(network, columns)
    keys = objects([_as_known(text, known) for text in columns[key]])
    attributes, gaps = {}, []
    for name, column, typed in zip(names, texts, values, strict=True):
        if name in columns and name != key:
            is_label = normalised(name) == "label"
            attributes[name] = objects([x or None for x in column]) if is_label else typed
            gaps += [
                x for x, value in zip(column, attributes[name], strict=True) if x and value is None
            ]
    if gaps:
        source.notes.append(
            f"Read {listed(dict.fromkeys(gaps), 3)} as a gap in {counted(len(gaps), 'cell')} of "
            "the node table."
        )
    return NodeTable(keys, attributes, source.notes, is_edge_header(names))


def _as_known(key: Any, known: set[str]) -> Any:
    """Undo what writing does to an id: 2.0 for 2, and our apostrophe before a formula."""
    if isinstance(key, float) and str(key) not in known:
        return int(key) if key.is_integer() else key
    if not isinstance(key, str) or key in known:
        return key
    return whole_number(re.sub("^'(?=[=+@-])", "", key))


def _key_column(network: Network, columns: Mapping[str, Any]) -> str:
    """The column that names the most nodes; on a tie, the one with the likeliest name.

    Numbers of rows also look like ids, so they give way to a column that does nearly as well.
    """
    known = _known(network)
    found = {
        name: len(known & {str(_as_known(key, known)) for key in keys})
        for name, keys in columns.items()
    }

    def rank(name: str) -> tuple[float, list[bool]]:
        named = [bool(re.fullmatch(pattern, normalised(name))) for pattern in KEY_NAMES]
        is_id = bool(hints(name) & {"key", "id", "node"})
        numbers = list(map(cell_text, columns[name]))
        is_index = (
            "index" in hints(name)
            and not is_id
            and any(numbers == [str(first + i) for i in range(len(numbers))] for first in (0, 1))
        )
        has_named_rival = any(hints(x) & {"key", "id", "node"} for x in found if found[x])
        return found[name] * (0.8 if is_index and has_named_rival else 1), [*named, is_id]

    best = max(columns, key=rank, default=None)
    if best is None or not found[best]:
        raise InputError(
            "The node table names none of the network's nodes, "
            f"which are {listed(network.names, 3)}."
        )
    return best


def _add_nodes(
    network: Network, keys: Array, columns: Mapping[str, Array], notes: list[str]
) -> Network:
    """Join attribute columns to the nodes whose ids, or else names, are `keys`."""
    spelled = [None if key is None else str(key) for key in keys.tolist()]
    position = max(
        (
            {str(x): i for i, x in enumerate(nodes.tolist())}
            for nodes in (network.ids, network.names)
        ),
        key=lambda position: len(position.keys() & set(spelled)),
    )
    new = {
        text: key for text, key in zip(spelled, keys, strict=True) if text and text not in position
    }
    position |= {text: network.node_count + i for i, text in enumerate(new)}
    ids = _with_new_ids(network.ids, list(new.values()))
    rows = [row for row, text in enumerate(spelled) if text]
    nodes = [position[str(spelled[row])] for row in rows]

    padding = np.full(len(new), None)
    attributes = {k: np.concatenate((v, padding)) for k, v in network.attributes.items()}
    for name, values in columns.items():
        column = attributes.setdefault(
            "label" if normalised(name) == "label" else name, np.full(len(ids), None)
        )
        column[nodes] = values[rows]

    notes = [*network.notes, *notes]
    if new:
        notes.append(f"Added {counted(len(new), 'isolated node')} from the node table.")
    if repeats := sum(count > 1 for count in Counter(nodes).values()):
        notes.append(f"The node table repeats {counted(repeats, 'node')}: kept the last row.")
    if missing := len(ids) - len(set(nodes)):
        notes.append(f"The node table has no row for {counted(missing, 'node')}.")
    edges = network.sources, network.targets, network.weights
    positions = None  # Coordinates in the table take the place of the file's drawing.
    if network.positions is not None and attribute_positions(columns) is None:
        positions = np.vstack((network.positions, np.full((len(new), 2), NOWHERE)))
    sides = network.sides
    if sides is not None:
        sides = sides._replace(second=_on_second_side(sides.second, attributes.values(), len(ids)))
    made = network_from_edges(
        ids,
        *edges,
        attributes=attributes,
        positions=positions,
        sides=sides,
        notes=notes,
        timeline=network.timeline,
    )
    return replace(made, built_from=network.built_from)


def _on_second_side(second: Bools, attributes: Iterable[Array], count: int) -> Bools:
    """A new node goes on the first side, unless an attribute such as "type" says otherwise."""
    for values in attributes:
        kinds = np.array(list(map(str, values.tolist())))
        first, other = (set(kinds[: len(second)][second == side]) for side in (False, True))
        if len(first) == len(other) == 1 and first != other:
            return np.append(second, np.isin(kinds[len(second) :], list(other)))
    return np.append(second, np.zeros(count - len(second), bool))


def _with_new_ids(ids: Array, new: list[Any]) -> Array:
    if not new:
        return ids
    if ids.dtype != object and all(isinstance(key, str) for key in new):
        return typed_ids([*map(str, ids.tolist()), *new])
    return objects([*ids.tolist(), *new])
