"""Which node attributes say something, and reading one as numbers."""

from numbers import Real

import numpy as np

from gskeleton.graph.network import Network
from gskeleton.support.arrays import Array, Floats

_LARGEST = 1e150  # Sums and squares of smaller numbers cannot overflow.
_RESULT_COLUMNS = ("cluster", "role", "core_similarity", "bridges")


def has_saved_result(network: Network) -> bool:
    """Whether the attributes come from one of our own exports."""
    return all(name in network.attributes for name in _RESULT_COLUMNS[:3])


def own_attributes(network: Network) -> dict[str, Array]:
    """All but a label that only repeats the names, and the result that an export holds."""
    saved = _RESULT_COLUMNS if has_saved_result(network) else ()
    return {
        name: values
        for name, values in network.attributes.items()
        if name not in saved
        and (name != "label" or list(map(str, values)) != network.names.tolist())
    }


def numeric_values(values: Array) -> Floats | None:
    """(n,) floats, with NaN for a missing or infinite value. None if any value is no number."""
    if values.dtype.kind not in "iuf":
        listed = values.tolist()
        kinds = set(map(type, listed)) - {type(None)}
        if bool in kinds or not all(issubclass(kind, Real) for kind in kinds):
            return None
        values = np.array([x if x is not None and abs(x) < _LARGEST else np.nan for x in listed])
    numbers = values.astype(np.float64)
    numbers[np.abs(numbers) >= _LARGEST] = np.nan
    return None if np.isnan(numbers).all() else numbers
