"""Which cluster of one clustering corresponds to which of another."""

import numpy as np

from gskeleton.core.labels import contingency
from gskeleton.support.arrays import Bools, Ints


def match_clusters(labels: Ints, others: Ints) -> Ints:
    """(clusters,) the other cluster that each is matched with, or -1. Largest overlaps first.

    >>> match_clusters(np.array([0, 0, 1, 2]), np.array([1, 1, 1, 0]))
    array([ 1, -1,  0])
    """
    ours, theirs, counts = contingency(labels, others)
    partners, taken = [-1] * (int(labels.max(initial=-1)) + 1), {-1}
    order = np.argsort(-counts, kind="stable")
    for label, other in zip(ours[order].tolist(), theirs[order].tolist(), strict=True):
        if label >= 0 and partners[label] < 0 and other not in taken:
            partners[label] = other
            taken.add(other)
    return np.array(partners, np.int64)


def differing(labels: Ints, others: Ints) -> Bools:
    """(n,) the nodes that lie neither in matched clusters nor outside all clusters in both."""
    partners = match_clusters(labels, others)
    expected = np.append(np.where(partners >= 0, partners, -2), -1)[labels]
    return np.asarray(expected != others)
