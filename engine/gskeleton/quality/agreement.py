"""How well a clustering agrees with known groups.

A node in no cluster counts as a cluster of its own. Nodes with no known group are left out.
"""

import math
from typing import NamedTuple

import numpy as np

from gskeleton.core.labels import adjusted_rand, contingency, with_singletons
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.kernels import kernel


class Agreement(NamedTuple):
    nmi: float  # mutual information over the mean of the two entropies
    ari: float  # the adjusted Rand index
    scored: int  # how many nodes have a known group
    ami: float  # NMI, adjusted for chance
    precision: float  # these three are of each group's best-matching cluster
    recall: float
    f: float


class _Sizes(NamedTuple):
    """The distinct sizes of a clustering's clusters, and how many clusters have each."""

    sizes: Ints
    counts: Ints


def agreement(labels: Ints, groups: Ints) -> Agreement:
    """Score cluster labels against the labels of the known groups.

    >>> scores = agreement(np.array([0, 0, 1, 1, -1]), np.array([1, 1, 0, 0, -1]))
    >>> scores.nmi, scores.ari, scores.scored
    (1.0, 1.0, 4)
    """
    ours, theirs = (
        np.unique(values[groups >= 0], return_inverse=True)[1]
        for values in (with_singletons(labels), groups)
    )
    n, rows, columns = len(ours), np.bincount(ours), np.bincount(theirs)
    row_of, column_of, cells = contingency(ours, theirs)
    if len(rows) == len(columns) == len(cells):  # The same partition; the formulas may be 0/0.
        return Agreement(1.0, 1.0, n, 1.0, 1.0, 1.0, 1.0)

    entropy = (_entropy(rows) + _entropy(columns)) / 2
    information = max(0.0, 2 * entropy - _entropy(cells))
    by_chance = _expected_information(rows, columns)
    ami = (information - by_chance) / max(entropy - by_chance, 1e-12)

    ari = adjusted_rand(ours, theirs)

    # Each group's best match is the cluster with the highest F, and it counts by its size.
    f = 2 * cells / (rows[row_of] + columns[column_of])
    order = np.lexsort((cells, f, column_of))
    best = order[np.append(np.diff(column_of[order]) > 0, True)]
    matches = cells[best] / rows[row_of[best]], cells[best] / columns, f[best]
    precision, recall, mean_f = (float(values @ columns / n) for values in matches)
    return Agreement(information / entropy, ari, n, ami, precision, recall, mean_f)


def _entropy(counts: Ints) -> float:
    shares = counts / counts.sum()
    return float(-shares @ np.log(shares))


def _expected_information(rows: Ints, columns: Ints) -> float:
    """The mean mutual information of shuffled labels (Vinh, Epps and Bailey, 2010).

    It depends on the sizes alone, so equal sizes, such as all singletons, are taken together.
    """
    from scipy.special import gammaln

    n = int(rows.sum())
    log_factorials = gammaln(np.arange(n + 1) + 1.0)
    ours, theirs = (_Sizes(*np.unique(sizes, return_counts=True)) for sizes in (rows, columns))
    return float(_sum_hypergeometric(ours, theirs, log_factorials))


@kernel
def _sum_hypergeometric(rows: _Sizes, columns: _Sizes, lf: Floats) -> float:
    """Σ over pairs of sizes, and over their possible overlaps, of chance × information.

    lf: (n + 1,) the logarithms of the factorials.
    """
    row_sizes, row_counts = rows
    column_sizes, column_counts = columns
    n, total = len(lf) - 1, 0.0
    for i, a in enumerate(row_sizes):
        for j, b in enumerate(column_sizes):
            fixed = lf[a] + lf[b] + lf[n - a] + lf[n - b] - lf[n]
            for k in range(max(1, a + b - n), min(a, b) + 1):
                chance = math.exp(fixed - lf[k] - lf[a - k] - lf[b - k] - lf[n - a - b + k])
                total += (
                    row_counts[i] * column_counts[j] * chance * k / n * math.log(n * k / (a * b))
                )
    return total
