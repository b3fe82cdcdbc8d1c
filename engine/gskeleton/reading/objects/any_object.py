"""Tells what kind of Python object holds the network, and calls its reader."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.graph.network import Network
from gskeleton.reading.objects.arrays import MATRICES, is_nested_matrix, read_array, read_matrix
from gskeleton.reading.objects.edge_lists import read_edges
from gskeleton.reading.objects.frames import as_frame, read_frame
from gskeleton.reading.objects.graphs import read_igraph, read_networkx
from gskeleton.reading.source import Source
from gskeleton.support.errors import InputError


def read_object(source: Source, thing: Any) -> Network:
    libraries = {kind.__module__.partition(".")[0] for kind in type(thing).__mro__}
    asked = source.options.format
    if (frame := as_frame(thing)) is not None:
        return read_frame(source, frame)
    if "scipy" in libraries and hasattr(thing, "tocoo"):
        return (
            read_array(source, thing.toarray())
            if asked == "measurements"
            else read_matrix(source, thing)
        )
    if isinstance(thing, np.ndarray):
        if np.ma.is_masked(thing):  # A masked cell is a gap.
            gap: Any = np.nan if thing.dtype.kind in "biuf" else None
            thing = np.where(np.ma.getmaskarray(thing), gap, np.asarray(thing))
        return read_array(source, np.asarray(thing))
    if asked in ("measurements", *MATRICES[1:]) and not isinstance(thing, list | tuple):
        raise InputError(
            f"A {type(thing).__name__} is no table of {asked}. Give a path, a file object, "
            "a DataFrame or an array."
        )
    if "networkx" in libraries and hasattr(thing, "is_directed"):
        return read_networkx(source, thing)
    if "networkx" in libraries and type(thing).__name__.endswith("EdgeView"):
        return read_edges(source, list(thing.data()))
    if "igraph" in libraries and hasattr(thing, "get_edgelist"):
        return read_igraph(source, thing)
    if isinstance(thing, Iterable) and not isinstance(thing, Mapping):
        rows = list(thing)
        if asked == "lists":  # Each row is a list of names, or one text that holds them.
            return read_frame(source, pd.DataFrame({"names": rows}))
        if asked in ("measurements", *MATRICES) or is_nested_matrix(rows):
            return read_array(source, _as_array(rows))
        return read_edges(source, rows)
    raise InputError(
        f"A {type(thing).__name__} is no network. Give a path, a file object, a networkx or "
        "igraph graph, a sparse matrix, a DataFrame, an array or a list of edges."
    )


def _as_array(rows: list[Any]) -> Any:
    array = np.array(rows, object)
    if array.ndim != 2:
        raise InputError("A table as nested lists needs rows that are all of one length.")
    return array
