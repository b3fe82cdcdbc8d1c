"""Files that are not text: a table in Parquet, a matrix from SciPy's save_npz, or a project."""

import io
from dataclasses import replace
from typing import Any

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.reading import limits
from gskeleton.reading.objects.arrays import read_matrix
from gskeleton.reading.objects.frames import read_frame
from gskeleton.reading.parquet import parquet_frame
from gskeleton.reading.project import read_project
from gskeleton.reading.source import Source
from gskeleton.support.errors import InputError


def read_parquet(source: Source) -> Network:
    return read_frame(source, parquet_frame(source.data))


def read_project_network(source: Source) -> Network:
    source.report.format, network = "project", read_project(source.data).network
    return network if source.options.weighted else replace(network, weights=None)


def read_npz(source: Source) -> Network:
    source.report.format = source.options.format or "matrix"
    return read_matrix(source, _sparse_matrix(source.data))


def _sparse_matrix(data: bytes) -> Any:
    from scipy.sparse import load_npz

    try:
        with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
            shape = arrays["shape"].tolist() if {"format", "shape"} <= set(arrays) else None
        if shape is None:
            raise InputError(
                "This .npz holds no sparse matrix from SciPy's save_npz. Open it with numpy.load, "
                "and pass the array of edges or the matrix to gs.load."
            )
        if (nodes := sum(set(shape))) > limits.DECLARED_NODES:
            raise InputError(
                f"The matrix has {nodes:,} nodes, and the limit is {limits.DECLARED_NODES:,}."
            )
        matrix = load_npz(io.BytesIO(data))
        if hasattr(matrix, "check_format"):  # SciPy's own code trusts the indices.
            matrix.check_format(full_check=True)
    except InputError:
        raise
    except Exception as error:  # zipfile, NumPy and SciPy each have their own errors.
        raise InputError("The .npz file is cut off or damaged. Save it again.") from error
    return matrix
