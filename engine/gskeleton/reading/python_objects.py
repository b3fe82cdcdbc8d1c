"""Networks from Python objects. The caller's object is read and never changed."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.graph.from_edges import attribute_columns, network_from_edges
from gskeleton.graph.from_matrix import network_from_entries
from gskeleton.graph.network import Network
from gskeleton.graph.weights import parse_weights
from gskeleton.reading.source import Options
from gskeleton.reading.tables.cells import HEAD_ROWS
from gskeleton.reading.tables.columns import choose_columns
from gskeleton.support.arrays import Array, Floats, Ints, objects
from gskeleton.support.errors import InputError
from gskeleton.support.wording import counted, quoted


def read_object(source: Any, options: Options) -> Network:
    libraries = {kind.__module__.partition(".")[0] for kind in type(source).__mro__}
    if "networkx" in libraries and hasattr(source, "is_directed"):
        return _from_networkx(source, options)
    if "igraph" in libraries and hasattr(source, "get_edgelist"):
        return _from_igraph(source, options)
    if "scipy" in libraries and hasattr(source, "tocoo"):
        return _from_matrix(source, options)
    if isinstance(source, pd.DataFrame):
        return _from_frame(source, options)
    if isinstance(source, np.ndarray):
        return _from_array(np.asarray(source), options)
    if isinstance(source, Iterable) and not isinstance(source, Mapping):
        return _from_pairs(list(source), options)
    raise InputError(
        f"A {type(source).__name__} is no network. Give a path, a file object, a networkx or "
        "igraph graph, a sparse matrix, a DataFrame, an array or a list of edges."
    )


def _weights(
    values: Array | None, where: Callable[[int], str], options: Options, notes: list[str]
) -> Floats | None:
    if values is None or not options.weighted:
        return None
    return parse_weights(values, where, notes)


def _from_graph(
    ids: Array, ends: Ints, values: list[Any], nodes: list[Any], directed: bool, options: Options
) -> Network:
    def where(record: int) -> str:
        return "The edge " + "–".join(quoted(node) for node in ids[ends[record]])

    if options.weight_column is not None and values and all(v is None for v in values):
        raise InputError(f"The edges have no attribute {quoted(options.weight_column)}.")
    notes: list[str] = []
    weights = _weights(objects(values), where, options, notes)
    attributes = {str(name): column for name, column in attribute_columns(nodes).items()}
    return network_from_edges(
        ids,
        ends[:, 0],
        ends[:, 1],
        weights,
        attributes=attributes,
        directed=len(ends) if directed else 0,
        notes=notes,
    )


def _from_networkx(graph: Any, options: Options) -> Network:
    number = {node: position for position, node in enumerate(graph)}
    edges = list(graph.edges(data=options.weight_column or "weight"))
    ends = np.array([(number[u], number[v]) for u, v, _ in edges], np.int64).reshape(-1, 2)
    nodes = [attributes for _, attributes in graph.nodes(data=True)]
    values = [weight for _, _, weight in edges]
    return _from_graph(objects(number), ends, values, nodes, graph.is_directed(), options)


def _from_igraph(graph: Any, options: Options) -> Network:
    nodes = [vertex.attributes() for vertex in graph.vs]
    names = [node.get("name") for node in nodes]
    distinct = None not in names and len(set(names)) == len(names)
    ids = objects(names) if distinct else np.arange(len(nodes))
    ends = np.array(graph.get_edgelist(), np.int64).reshape(-1, 2)
    key = options.weight_column or "weight"
    values = graph.es[key] if key in graph.es.attributes() else [None] * len(ends)
    return _from_graph(ids, ends, values, nodes, graph.is_directed(), options)


def _from_matrix(matrix: Any, options: Options, ids: Array | None = None) -> Network:
    from scipy.sparse import coo_array

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"An adjacency matrix is square, and this has the shape {matrix.shape}.")
    try:
        entries = coo_array(matrix, copy=True).tocsr().tocoo()
    except (TypeError, ValueError) as error:
        raise InputError("An adjacency matrix holds only numbers.") from error
    entries.eliminate_zeros()
    rows, columns = entries.row, entries.col
    notes: list[str] = []
    weights = _weights(entries.data, lambda i: f"Entry ({rows[i]}, {columns[i]})", options, notes)
    ids = np.arange(matrix.shape[0]) if ids is None else ids
    return network_from_entries(ids, rows, columns, weights, notes)


def _from_frame(frame: pd.DataFrame, options: Options) -> Network:
    labelled = not isinstance(frame.index, pd.RangeIndex) or len(frame) > 3
    if options.format == "matrix" or (labelled and frame.index.equals(frame.columns)):
        if not frame.index.is_unique:
            raise InputError("The matrix names a node twice.")
        return _from_matrix(frame.to_numpy(), options, objects(frame.index.tolist()))
    if frame.shape[1] < 2:
        raise InputError("A DataFrame of edges needs two columns: the source and the target.")
    names = [str(name) for name in frame.columns]
    head = frame.head(HEAD_ROWS).astype(object)
    rows = [list(map(str, row)) for row in head.where(head.notna(), "").to_numpy().tolist()]
    notes: list[str] = []
    named = any(isinstance(name, str) for name in frame.columns)
    columns = choose_columns(names, named, rows, options, notes)
    a, b, weights = (None if i is None else _values(frame.iloc[:, i]) for i in columns)
    assert a is not None
    assert b is not None
    return _from_columns(a, b, weights, options, notes)


def _values(column: "pd.Series[Any]") -> Array:
    """A column as an array, with None for what is missing."""
    if column.dtype.kind in "iufb" and not column.hasnans:
        return np.asarray(column.to_numpy())
    return np.where(column.isna(), None, column.astype(object))  # type: ignore[call-overload,no-any-return]


def _from_array(array: Array, options: Options) -> Network:
    square = array.ndim == 2 and array.shape[0] == array.shape[1]
    if options.format == "matrix" or (square and len(array) > 3):
        return _from_matrix(array, options)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise InputError(f"An array of edges has the shape (m, 2) or (m, 3), not {array.shape}.")
    weights = array[:, 2] if array.shape[1] == 3 else None
    return _from_columns(array[:, 0], array[:, 1], weights, options, [])


def _from_pairs(edges: list[Any], options: Options) -> Network:
    for number, edge in enumerate(edges, 1):
        if not isinstance(edge, tuple | list | np.ndarray) or len(edge) not in (2, 3):
            raise InputError(f"Row {number:,}: {quoted(edge)} is not (u, v) or (u, v, weight).")
    thirds = [edge[2] if len(edge) == 3 else None for edge in edges]
    key = options.weight_column or "weight"
    weights = objects([third.get(key) if isinstance(third, Mapping) else third for third in thirds])
    a, b = (objects([edge[end] for edge in edges]) for end in (0, 1))
    return _from_columns(a, b, weights, options, [])


def _from_columns(
    a: Array, b: Array, values: Array | None, options: Options, notes: list[str]
) -> Network:
    if a.dtype != b.dtype or a.dtype.kind not in "iuf":
        a, b = a.astype(object), b.astype(object)
    try:
        codes, ids = pd.factorize(np.concatenate((a, b)))
    except TypeError as error:
        raise InputError("A node's id must be hashable, like a number or a string.") from error
    # A weight column makes a whole array float, and a gap does that to a column.
    if ids.dtype.kind == "f" and (np.abs(ids) < 2**53).all() and (ids % 1 == 0).all():
        ids = ids.astype(np.int64)
    elif ids.dtype == object and set(map(type, ids)) == {int, float}:
        ids = objects([int(x) if isinstance(x, float) and x.is_integer() else x for x in ids])
    sources, targets = codes[: len(a)], codes[len(a) :]
    rows = np.flatnonzero((sources >= 0) & (targets >= 0))
    if len(rows) < len(a):
        notes.append(f"Found no edge in {counted(len(a) - len(rows), 'row')} with an end missing.")
        sources, targets = sources[rows], targets[rows]
        values = None if values is None else values[rows]
    weights = _weights(values, lambda i: f"Row {rows[i] + 1:,}", options, notes)
    return network_from_edges(np.asarray(ids), sources, targets, weights, notes=notes)
