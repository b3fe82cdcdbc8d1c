"""From a method's raw groups to a `Clustering`, and from its merges to levels."""

from collections.abc import Callable, Sequence
from typing import Any, overload

import numpy as np

from gskeleton.arrays import Ints
from gskeleton.clustering import Clustering, Role
from gskeleton.quality.modularity import qs_of
from gskeleton.structure.cores import core_similarity
from gskeleton.structure.roles import roles_of
from gskeleton.structure.similarity import Similarities


def ranked(groups: Ints, least: int = 1) -> Ints:
    """Number groups by size and then by lowest node. Those under `least` nodes become -1."""
    values, lowest, inverse, sizes = np.unique(groups, True, True, True)
    kept = np.flatnonzero((values >= 0) & (sizes >= least))
    numbers = np.full(len(values), -1, np.int64)
    numbers[kept[np.lexsort((lowest[kept], -sizes[kept]))]] = np.arange(len(kept))
    return np.asarray(numbers[inverse])


def result_of(
    similarities: Similarities,
    groups: Ints,
    method: str,
    settings: dict[str, Any],
    least: int = 2,
) -> Clustering:
    """The result of a method without cores: a node that is left alone is a hub or an outlier."""
    labels = ranked(groups, least)
    roles = roles_of(similarities.adjacency, labels, labels >= 0)
    roles[labels >= 0] = Role.MEMBER
    return Clustering(
        network=similarities.network,
        method=method,
        settings=settings | {"weighted": similarities.weighted},
        labels=labels,
        eps=None,
        qs=qs_of(similarities, labels),
        _role_codes=roles,
        _core_similarity=core_similarity(similarities, 3),
        _similarities=similarities,
    )


def groups_after(n: int, merged: Ints) -> Ints:
    """(n,) the groups that these (k, 2) pairs of nodes make."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(merged), bool), (merged[:, 0], merged[:, 1])), (n, n))
    return np.asarray(connected_components(links, directed=False)[1] if n else np.zeros(0, int))


class Levels(Sequence[Clustering]):
    """A hierarchy's clusterings from fine to coarse, each made only when it is asked for.

    Attributes:
        chosen: the index of the method's own result.
    """

    def __init__(self, count: int, make: Callable[[int], Clustering], chosen: int = -1) -> None:
        self._count, self._make, self.chosen = count, make, chosen % max(1, count)

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> Clustering: ...
    @overload
    def __getitem__(self, index: slice) -> list[Clustering]: ...
    def __getitem__(self, index: int | slice) -> Clustering | list[Clustering]:
        places = range(self._count)[index]
        return self._make(places) if isinstance(places, int) else list(map(self._make, places))

    def __repr__(self) -> str:
        return f"<Levels: {self._count}>"
