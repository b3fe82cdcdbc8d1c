"""From whatever holds a network to a `Network`. The public `load` documents the options."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from gskeleton.graph.network import Network
from gskeleton.reading.files import read
from gskeleton.reading.node_table import add_nodes, key_column, read_node_table
from gskeleton.reading.python_objects import read_object
from gskeleton.reading.source import Options
from gskeleton.support.arrays import objects
from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted


def load_network(source: Any, options: Options, nodes: Any = None) -> Network:
    if isinstance(source, Network):
        drop_weights = source.weighted and not options.weighted
        network = replace(source, weights=None) if drop_weights else source
    elif _is_file(source):
        network = read(*file_contents(source), options)
    else:
        network = read_object(source, options)
    return network if nodes is None else _with_nodes(network, nodes, options.encoding)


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
