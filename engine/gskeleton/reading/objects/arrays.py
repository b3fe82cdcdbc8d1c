"""NumPy's arrays, nested lists and SciPy's sparse matrices."""

from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.graph.from_distances import MAY_BE_DISTANCES, are_distances, network_from_distances
from gskeleton.graph.from_matrix import (
    missing_entries_note,
    network_from_entries,
    network_from_unnamed_rectangle,
)
from gskeleton.graph.network import Network
from gskeleton.graph.strongest import network_from_correlations, notice_correlations
from gskeleton.graph.weights import parse_weights
from gskeleton.reading.formats.measurements import network_from_measurements
from gskeleton.reading.objects.edge_lists import read_columns
from gskeleton.reading.source import Source
from gskeleton.reading.tables.grid import is_small_matrix, note_small_table
from gskeleton.support.arrays import Array
from gskeleton.support.errors import InputError

MATRICES = "matrix", "correlations", "distances"


def is_nested_matrix(rows: list[Any]) -> bool:
    """Square, and all numbers. Three tuples of three are edges, and so are two rows of two."""
    kinds = (list, np.ndarray) if len(rows) == 3 else (list, np.ndarray, tuple)
    return (
        len(rows) > 2
        and all(isinstance(row, kinds) and len(row) == len(rows) for row in rows)
        and all(x is None or isinstance(x, Real | np.bool_) for row in rows for x in row)
    )


def read_array(source: Source, array: Array) -> Network:
    asked = source.options.format
    if asked == "measurements":
        if array.ndim not in (1, 2):
            raise InputError(f"A table has rows and columns, not the shape {array.shape}.")
        return network_from_measurements(source, pd.DataFrame(array).infer_objects())
    square = array.ndim == 2 and array.shape[0] == array.shape[1]
    is_matrix = asked in MATRICES or (square and len(array) > 3)
    if asked is None and array.shape == (3, 3) and (numbers := _as_numbers(array)) is not None:
        is_matrix = is_small_matrix(numbers)
        note_small_table(numbers, is_matrix, source.notes)
    if is_matrix:
        return read_matrix(source, array)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise InputError(
            f"An array of edges has the shape (m, 2) or (m, 3), not {array.shape}. For rows of "
            'measurements use gs.from_points, and for a two-mode matrix give format="matrix".'
        )
    a, b = array[:, 0], array[:, 1]
    if asked is None and array.dtype.kind == "f" and len(array) > 3:
        if (np.nan_to_num(a, posinf=0, neginf=0) % 1).any() and not np.isin(a, b).any():
            raise InputError(
                "This is a table of measurements, not of edges. To link each row to its nearest "
                'rows, use gs.from_points. If it does list edges, give format="edges".'
            )
    return read_columns(source, a, b, array[:, 2] if array.shape[1] == 3 else None)


def read_matrix(source: Source, matrix: Any, ids: Array | None = None) -> Network:
    """Dense or sparse. NaN and None mean that there is no edge."""
    from scipy.sparse import coo_array, issparse

    options, notes, shape = source.options, source.notes, matrix.shape
    square = len(shape) == 2 and shape[0] == shape[1]
    if len(shape) != 2 or (options.format in MATRICES[1:] and not square):
        raise InputError(f"The matrix must be square, and this has the shape {shape}.")
    if not issparse(matrix) and (matrix.dtype.kind not in "biufc" or matrix.dtype == np.float16):
        matrix = _as_numbers(matrix)
    if matrix is None or matrix.dtype.kind not in "biuf":
        raise InputError("An adjacency matrix holds only real numbers.")
    ids = np.arange(shape[0]) if ids is None else ids
    if square and options.format is None and not issparse(matrix):
        notes += [MAY_BE_DISTANCES] * are_distances(np.array(matrix[:60, :60], np.float64))
    if options.format in MATRICES[1:]:
        dense = np.array(matrix.toarray() if issparse(matrix) else matrix, np.float64)
        if options.format == "distances":
            return network_from_distances(ids, dense, options.neighbours, notes)
        return network_from_correlations(ids, dense, options.neighbours, options.negative, notes)

    entries = coo_array(matrix, copy=True).tocsr().tocoo()
    missing = np.isnan(entries.data)
    if gaps := int((missing & ((entries.row != entries.col) | (not square))).sum()):
        notes.append(missing_entries_note(gaps))
    links = (entries.data != 0) & ~missing
    rows, columns, values = entries.row[links], entries.col[links], entries.data[links]
    if square and values.dtype.kind == "f":
        notice_correlations(len(ids), (rows, columns), values, options.weighted, notes)
    weights = None
    if options.weighted:
        weights = parse_weights(values, lambda i: f"Entry ({rows[i]}, {columns[i]})", notes)
    if not square:
        return network_from_unnamed_rectangle(shape, rows, columns, weights, notes)
    return network_from_entries(ids, rows, columns, weights, notes)


def _as_numbers(array: Array) -> Array | None:
    if array.dtype.kind not in "biufO":
        return None
    try:
        return np.where(pd.isna(array), np.nan, array).astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        return None
