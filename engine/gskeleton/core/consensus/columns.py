"""Reads single partitions out of the runs' labels, which lie in memory node by node."""

import numpy as np

from gskeleton.support.arrays import Ints
from gskeleton.support.kernels import kernel
from gskeleton.support.prefetching import AHEAD, prefetch

TOGETHER = 8  # Reading so many of a node's labels costs hardly more than reading one.


@kernel
def copy_columns(labels: Ints, nodes: Ints, wanted: Ints, copies: Ints) -> None:
    """Fill each row of `copies` with these nodes' labels in one of the wanted partitions. O(n).

    Those for which there is no row are left out. The others must be consecutive.
    """
    width, flat, count = labels.shape[1], labels.reshape(-1), min(len(copies), len(wanted))
    for place in range(len(nodes)):
        soon = nodes[min(place + AHEAD, len(nodes) - 1)] * width + wanted[0]
        prefetch(flat, soon)
        prefetch(flat, soon + count - 1)
        first = nodes[place] * width + wanted[0]
        for row in range(count):
            copies[row, place] = flat[np.uint64(first + row)]
