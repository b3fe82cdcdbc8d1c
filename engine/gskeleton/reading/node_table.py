"""A second file, one row a node, that adds labels, attributes and isolated nodes."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from gskeleton.graph.from_edges import network_from_edges
from gskeleton.graph.network import Network
from gskeleton.graph.positions import NOWHERE, attribute_positions
from gskeleton.reading.opening import open_source, source_table
from gskeleton.reading.parquet import parquet_frame
from gskeleton.reading.source import File, Options, Report, Source
from gskeleton.reading.spelling import is_number, typed_ids, typed_values
from gskeleton.reading.tables.cells import Table
from gskeleton.reading.tables.column_names import KEY_NAMES, is_edge_header, normalised
from gskeleton.reading.tables.header import TITLE_ROWS
from gskeleton.reading.tables.splitting import commented_header
from gskeleton.support.arrays import Array, objects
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
    return NodeTable(columns.pop(_key_column(network, columns)), columns, [], lists_edges)


def _known(network: Network) -> set[str]:
    return {*map(str, network.ids.tolist()), *network.names}


def _from_cells(network: Network, source: Source, table: Table) -> NodeTable:
    known = _known(network)
    first = _header_row(table.head, known)
    body = table if first is None else table.below(first + 1)
    texts = [body.strings(body.column(i)) for i in range(int(table.widths.max()))]
    names = [f"column {i + 1}" for i in range(len(texts))]
    if first is not None:
        names = [a or b for a, b in zip(table.head[first] + [""] * len(names), names, strict=False)]
    elif len(commented := commented_header(source, table)) == len(names) and _is_key(commented[0]):
        names = commented
    elif len(names) > 1:
        if not all(texts[-1]) and all(is_number(x) for column in texts[1:] for x in column if x):
            # LFR lists each of an overlapping node's communities.
            texts, names = (
                [texts[0], [" ".join(body.row(i)[1:]) for i in range(len(body))]],
                names[:2],
            )
        distinct = len(set(texts[1])) == len(texts[1]) and not all(map(is_number, texts[1]))
        names[1] = "label" if distinct else "community"
    columns = {name: values for name, values in zip(names, texts, strict=True) if any(values)}

    key = _key_column(network, columns)
    # Our own CSV files put an apostrophe before a name that a spreadsheet would run.
    keys = objects([t if t in known else re.sub("^'(?=[=+@-])", "", t) for t in columns.pop(key)])
    attributes = {
        name: objects([v or None for v in values])
        if normalised(name) == "label"
        else typed_values(values)
        for name, values in columns.items()
    }
    return NodeTable(keys, attributes, source.notes, is_edge_header(names))


def _is_key(name: str) -> bool:
    return bool(re.fullmatch("|".join((*KEY_NAMES, "index")), normalised(name)))


def _header_row(rows: list[list[str]], known: set[str]) -> int | None:
    """The header is the row that names the key, or else the last before the known nodes."""
    for index, row in enumerate(rows[:TITLE_ROWS]):
        if known & set(row[:1]):
            break
        names_key = any(re.fullmatch("|".join(KEY_NAMES), normalised(cell)) for cell in row)
        if names_key and len(row) <= max(map(len, rows[index + 1 :]), default=0) + 1:
            return index
    start = next((i for i, row in enumerate(rows) if known & set(row)), 0)
    if not 0 < start <= TITLE_ROWS or any(map(is_number, rows[start - 1])):
        return None
    # An isolated node in a group that comes up again is no header.
    later = {cell for row in rows[start:] for cell in row}
    return None if later & set(rows[start - 1]) - {""} else start - 1


def _key_column(network: Network, columns: Mapping[str, Any]) -> str:
    """The column that names the most nodes; on a tie, the one with the likeliest name."""
    known = _known(network)

    def rank(name: str) -> tuple[int, list[bool]]:
        named = [bool(re.fullmatch(pattern, normalised(name))) for pattern in KEY_NAMES]
        return len(known & set(map(str, columns[name]))), named

    best = max(columns, key=rank, default=None)
    if best is None or not rank(best)[0]:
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
    if sides is not None:  # Nothing tells an isolated node's side, so it goes on the first.
        sides = sides._replace(second=np.append(sides.second, np.zeros(len(new), bool)))
    return network_from_edges(
        ids, *edges, attributes=attributes, positions=positions, sides=sides, notes=notes
    )


def _with_new_ids(ids: Array, new: list[Any]) -> Array:
    if not new:
        return ids
    if ids.dtype != object and all(isinstance(key, str) for key in new):
        return typed_ids([*map(str, ids.tolist()), *new])
    return objects([*ids.tolist(), *new])
