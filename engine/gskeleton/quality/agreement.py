"""How well a clustering agrees with known groups.

A node in no cluster counts as a cluster of its own. Nodes with no known group are left out.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from gskeleton.arrays import Ints, objects
from gskeleton.errors import InputError
from gskeleton.network import Network
from gskeleton.wording import quoted


class Agreement(NamedTuple):
    nmi: float  # mutual information over the mean of the two entropies
    ari: float  # the adjusted Rand index
    scored: int  # how many nodes have a known group


def known_groups(network: Network, attribute: str) -> Ints:
    """(n,) a number for each distinct value of an attribute; -1 where a node has none."""
    values = [
        repr(value) if isinstance(value, list | dict | set | np.ndarray) else value
        for value in network.attribute(attribute)
    ]
    groups = pd.factorize(objects([None if value == "" else value for value in values]))[0]
    if not (groups >= 0).any():
        raise InputError(f"No node has a value for {quoted(attribute)}.")
    return groups


def agreement(labels: Ints, groups: Ints) -> Agreement:
    """Score cluster labels against `known_groups`.

    >>> agreement(np.array([0, 0, 1, 1, -1]), np.array([1, 1, 0, 0, -1]))
    Agreement(nmi=1.0, ari=1.0, scored=4)
    """
    labels = np.where(labels >= 0, labels, len(labels) + np.arange(len(labels)))[groups >= 0]
    groups = groups[groups >= 0]
    rows, columns, cells = (
        np.unique(values, return_counts=True)[1].astype(np.float64)
        for values in (labels, groups, labels * (groups.max() + 1) + groups)
    )
    n = len(labels)
    if len(rows) == len(columns) == len(cells):  # The same partition; both formulas may be 0/0.
        return Agreement(1.0, 1.0, n)

    h_rows, h_columns, h_cells = (-(c / n) @ np.log(c / n) for c in (rows, columns, cells))
    nmi = max(0.0, float(2 * (h_rows + h_columns - h_cells) / (h_rows + h_columns)))

    p_rows, p_columns, p_cells = (c @ (c - 1) for c in (rows, columns, cells))
    expected = p_rows * p_columns / (n * (n - 1))
    ari = (p_cells - expected) / ((p_rows + p_columns) / 2 - expected)
    return Agreement(nmi, float(ari), n)
