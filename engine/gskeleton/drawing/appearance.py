"""What the user has chosen about the look of a picture."""

from dataclasses import dataclass
from typing import NamedTuple

from gskeleton.support.arrays import Floats


class Move(NamedTuple):
    """A node that was dragged, in the file's layout or in ours."""

    node: int
    x: float
    y: float
    from_file: bool


@dataclass(frozen=True)
class Appearance:
    """`Appearance` in `web/types.js` has the same fields.

    Attributes:
        size: what the marks' sizes follow. It is one of `sizes.size_measures`.
        label: the attribute that gives the labels. None gives the nodes' names.
        label_count: how many nodes get a label. None lets it depend on the nodes in view.
        pinned: the nodes that always get one.
        edge_opacity: from 0 for hidden edges to 1 for solid ones.
        from_file: whether the file's own positions are used, if it has any.
    """

    size: str = "degree"
    label: str | None = None
    label_count: int | None = None
    pinned: tuple[int, ...] = ()
    edge_opacity: float = 0.5
    from_file: bool = True
    moved: tuple[Move, ...] = ()

    def with_moves(self, positions: Floats) -> Floats:
        """The positions, with the dragged nodes where they were put."""
        positions = positions.copy()
        for node, x, y, from_file in self.moved:
            if from_file == self.from_file:
                positions[node] = x, y
        return positions
