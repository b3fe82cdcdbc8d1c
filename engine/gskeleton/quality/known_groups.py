"""The groups against which a clustering is scored, from whatever form the caller has them in."""

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from gskeleton.core.labels import first_members
from gskeleton.graph.network import Network
from gskeleton.quality.attributes import has_saved_result
from gskeleton.support.arrays import Array, Ints, objects
from gskeleton.support.errors import InputError
from gskeleton.support.wording import counted, listed, quoted

# A node attribute's name, one value for each node, or a mapping from nodes to their groups.
Truth: TypeAlias = "str | Sequence[Any] | Array | pd.Series[Any] | Mapping[Any, Any]"


class KnownGroups(NamedTuple):
    labels: Ints  # (n,) a number for each distinct value; -1 where a node has none
    names: list[str]  # the value that each number stands for


def known_groups(network: Network, truth: Truth) -> KnownGroups:
    """Number the groups. None, NaN, empty text and our own exports' -1 mean "no known group"."""
    values = _value_by_node(network, truth)
    if has_saved_result(network) and values is network.attributes["cluster"]:
        values = objects([None if str(value) == "-1" else value for value in values])
    labels = pd.factorize(objects([_hashable(value) for value in values]))[0]
    if not (labels >= 0).any():
        source = f"for {quoted(truth)}" if isinstance(truth, str) else "in truth"
        raise InputError(f"No node has a value {source}.")
    return KnownGroups(labels, [str(value) for value in values[first_members(labels)]])


def _hashable(value: Any) -> Any:
    if isinstance(value, list | dict | set | np.ndarray):
        return repr(value)
    return None if isinstance(value, str) and not value else value


def _value_by_node(network: Network, truth: Any) -> Array:
    n = network.node_count
    if isinstance(truth, pd.Series):
        # pandas numbers the rows from 0 when nobody names them, as in `to_frame()`.
        unnamed = isinstance(truth.index, pd.RangeIndex) and truth.index.equals(pd.RangeIndex(n))
        if unnamed:
            return objects(truth.tolist())
        if not truth.index.is_unique:
            raise InputError("The index of truth names a node twice.")
        truth = truth.to_dict()
    if isinstance(truth, Mapping):
        return _looked_up(network, truth)
    if isinstance(truth, str | Real):
        return network.attribute(str(truth))
    is_flat = isinstance(truth, list | tuple | range) or getattr(truth, "ndim", None) == 1
    if not is_flat:
        raise InputError(
            "truth must be the name of a node attribute, a list or an array with one value for "
            f"each node, or a dict or a Series by node. This is a {type(truth).__name__}."
        )
    if len(truth) != n:
        raise InputError(
            f"truth has {counted(len(truth), 'value')}, and the network has {counted(n, 'node')}. "
            "Give one value for each node, in the order of `nodes`, or a dict by node."
        )
    return objects(list(truth))


def _looked_up(network: Network, groups: Mapping[Any, Any]) -> Array:
    """The keys are the ids or the names, whichever they match more of."""
    by_text = {str(key): value for key, value in groups.items()}
    ids = network.ids.tolist()
    readings = [(ids, groups), (list(map(str, ids)), by_text), (network.names.tolist(), by_text)]
    nodes, table = max(readings, key=lambda pair: sum(node in pair[1] for node in pair[0]))
    if not any(node in table for node in nodes):
        raise InputError(f"truth names none of the nodes, which are {listed(network.names, 3)}.")
    return objects([table.get(node) for node in nodes])
