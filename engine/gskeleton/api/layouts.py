"""`layout`: where a network's nodes are drawn."""

from typing import Any

from gskeleton.api.loading import load
from gskeleton.drawing.file_layout import file_positions
from gskeleton.drawing.layout import compute_layout
from gskeleton.support.arrays import Floats
from gskeleton.support.settings import checked_switch


def layout(network: Any, *, from_file: bool = True) -> Floats:
    """Find a position for each node, as the app and the exported pictures show it.

    The layout is made from the edges and their weights alone. No clustering goes into it, so a
    group that stands apart in the picture is evidence of a real group. It is a neighbour
    embedding (Böhm, Berens and Kobak, 2022), spread out until the marks do not overlap. The same
    network always gets the same positions.

    Args:
        network: a `Network`, or anything that `load` accepts.
        from_file: if the input has positions of its own, return those, in their own unit. They
            may be a file's drawing, or the node attributes x and y, or longitude and latitude.
            False computes the layout in any case.

    Returns:
        An (n, 2) array of x and y, aligned with the network's `ids`, with y upward. In a computed
        layout, the mark of a node with the mean degree has the radius 1.

    Raises:
        InputError: if the network cannot be read.

    Examples:
        >>> import gskeleton as gs
        >>> network = gs.sample("karate")
        >>> positions = gs.layout(network)
        >>> positions.shape
        (34, 2)
        >>> by_node = dict(zip(network.ids, positions))  # as networkx's `draw` takes them
    """
    loaded = load(network)
    given = file_positions(loaded) if checked_switch("from_file", from_file) else None
    return (compute_layout(loaded) if given is None else given).copy()
