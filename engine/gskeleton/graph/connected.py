"""Which nodes are connected."""

import numpy as np

from gskeleton.support.arrays import Ints


def component_labels(n: int, sources: Ints, targets: Ints) -> Ints:
    """(n,) a number for each connected component, in the order of their lowest nodes."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(sources), bool), (sources, targets)), (n, n))
    return np.asarray(connected_components(links, directed=False)[1] if n else np.zeros(0, int))
