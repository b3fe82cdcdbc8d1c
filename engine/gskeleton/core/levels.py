"""A hierarchical method's clusterings, each made only when it is asked for."""

from collections.abc import Callable, Sequence
from typing import TypeVar, overload

_T = TypeVar("_T")


class Levels(Sequence[_T]):
    """The clusterings of a hierarchy, from fine to coarse. `Clustering.levels` gives one.

    It works like a list that cannot be changed: use `len`, an index, a slice or a loop. Each
    clustering is computed when it is asked for, so even a long hierarchy takes little memory.

    Attributes:
        chosen: the index of the level that the method itself returned.

    Examples:
        >>> import gskeleton as gs
        >>> levels = gs.cluster(gs.sample("football")).levels
        >>> len(levels), levels[-1].cluster_count, levels[levels.chosen].cluster_count
        (35, 1, 11)
    """

    def __init__(self, count: int, make: Callable[[int], _T], chosen: int = -1) -> None:
        # `make` is a function of a module, or a partial of one. A lambda could not be pickled.
        self._count, self._make, self.chosen = count, make, chosen % max(1, count)

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> _T: ...
    @overload
    def __getitem__(self, index: slice) -> list[_T]: ...
    def __getitem__(self, index: int | slice) -> _T | list[_T]:
        places = range(self._count)[index]
        return self._make(places) if isinstance(places, int) else list(map(self._make, places))

    def __repr__(self) -> str:
        return f"<Levels: {self._count}>"
