"""`load`: from whatever holds a network to a `Network`."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from gskeleton.arrays import objects
from gskeleton.errors import InputError
from gskeleton.files.node_table import add_nodes, key_column, read_node_table
from gskeleton.files.reading import read
from gskeleton.files.source import Column, Options
from gskeleton.graphs import network_of_object
from gskeleton.network import Network
from gskeleton.wording import quoted


def load(
    source: Any,
    *,
    weighted: bool = True,
    nodes: Any = None,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    sheet: Column | None = None,
    source_column: Column | None = None,
    target_column: Column | None = None,
    weight_column: Column | None = None,
) -> Network:
    """Read a network. What is left at None is guessed, and `notes` tells what was changed.

    Args:
        source: a path, a file object, a networkx or igraph graph, a SciPy sparse matrix,
            a DataFrame, an (m, 2) or (m, 3) array, a list of edges, or a `Network`.
        weighted: False leaves the weights out, unchecked.
        nodes: a node table (path, file object or DataFrame) to add.
        format: "edges", "matrix", "adjacency-list", "sif", "gml", "graphml", "gexf", "pajek",
            "matrix-market", "metis" or "json".
        encoding: such as "cp1250".
        delimiter: one character, or "tab", "comma", "semicolon", "pipe" or "space".
        decimal: the decimal mark, "." or ",".
        header: whether a table's first row holds the names of its columns.
        sheet: a workbook's sheet, by name or by number from 1.
        source_column, target_column, weight_column: by name or by number from 1. In a graph
            or a graph format, `weight_column` names the edge attribute.

    >>> network = load([("a", "b"), ("b", "a"), ("b", "c")])
    >>> network, network.notes
    (<Network: 3 nodes · 2 edges · unweighted>, ('Merged 1 repeated edge: a pair counts once, in either direction.',))
    """  # noqa: E501
    options = Options(
        *(format, encoding, delimiter, decimal, header, sheet),
        *(source_column, target_column, weight_column, weighted),
    )
    if isinstance(source, Network):
        network = replace(source, weights=None) if source.weighted and not weighted else source
    elif _is_file(source):
        network = read(*file_contents(source), options)
    else:
        network = network_of_object(source, options)
    return network if nodes is None else _with_nodes(network, nodes, encoding)


def file_contents(file: Any) -> tuple[str, bytes]:
    """The name and the bytes of a path or a file object."""
    try:
        if isinstance(file, str | os.PathLike):
            path = Path(file).expanduser()
            return path.name, path.read_bytes()
        data = file if isinstance(file, bytes) else file.read()
    except (OSError, ValueError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {quoted(file, 200)}: {reason}.") from error
    name = Path(str(getattr(file, "name", ""))).name
    return name, data.encode(errors="replace") if isinstance(data, str) else data


def _is_file(source: Any) -> bool:
    return isinstance(source, str | bytes | os.PathLike) or callable(getattr(source, "read", None))


def _with_nodes(network: Network, nodes: Any, encoding: str | None) -> Network:
    if _is_file(nodes):
        return read_node_table(network, *file_contents(nodes), encoding)
    if not isinstance(nodes, pd.DataFrame):
        raise InputError("A node table is a path, a file object or a DataFrame.")
    frame = nodes if isinstance(nodes.index, pd.RangeIndex) else nodes.reset_index()
    frame = frame.astype(object).where(frame.notna(), None)
    columns = {str(name): objects(values.tolist()) for name, values in frame.items()}
    return add_nodes(network, columns.pop(key_column(network, columns)), columns, [])
