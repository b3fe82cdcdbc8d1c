"""One position for each node, from the edges and their weights alone.

No clustering goes into it, so the picture is evidence against which a clustering can be held.
"""

from collections.abc import Callable

import numpy as np

from gskeleton.core.tree import Tree
from gskeleton.drawing.coarsening import coarsened
from gskeleton.drawing.components import Components, centred, find_components, pack_components
from gskeleton.drawing.embedding import embed
from gskeleton.drawing.file_layout import file_layout
from gskeleton.drawing.pivot_mds import coarse_positions
from gskeleton.drawing.sizes import mark_radii
from gskeleton.drawing.spacing import make_room
from gskeleton.graph.adjacency import Adjacency, build_adjacency
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Floats, places_of, read_only

Progress = Callable[[float], object]

_COARSENED_ABOVE = 30_000  # nodes
_START_SHARE = 0.3  # of the time, where a smaller copy is laid out first


def compute_layout(network: Network, progress: Progress | None = None) -> Floats:
    """(n, 2) positions around the origin, with y upward. The unit is a typical mark's radius.

    `progress` is called with the share of the embedding that is done.
    """
    if not network.node_count:
        return read_only(np.zeros((0, 2)))
    adjacency, components = build_adjacency(network), find_components(network)
    radii = mark_radii(adjacency.degrees)
    points, progress = np.zeros((network.node_count, 2)), progress or (lambda _: None)
    if (is_linked := adjacency.degrees > 0).all():
        points = _embedded(network, adjacency, components, progress)
    elif is_linked.any():  # A node table that adds isolated nodes must not rearrange the others.
        places = places_of(is_linked).astype(np.int32)
        ends = places[network.sources], places[network.targets]
        part = Network(network.ids[is_linked], *ends, network.weights)
        points[is_linked] = _embedded(part, build_adjacency(part), find_components(part), progress)
    points = pack_components(make_room(network, points, radii, components), radii, components)
    return read_only(centred(points).round(3))


def _embedded(
    network: Network,
    adjacency: Adjacency,
    components: Components,
    progress: Progress,
    *,
    rough: bool = False,
) -> Floats:
    if np.count_nonzero(adjacency.degrees) <= _COARSENED_ABOVE:
        start = coarse_positions(adjacency, components)
        return embed(network, adjacency, components, start, progress, rough=rough)

    def early(share: float) -> None:
        progress(_START_SHARE * share)

    def late(share: float) -> None:
        progress(_START_SHARE + (1 - _START_SHARE) * share)

    copy, merged = coarsened(network)
    start = _embedded(copy, build_adjacency(copy), find_components(copy), early, rough=True)[merged]
    start = 1.3 * start + np.random.default_rng(0).uniform(-0.3, 0.3, start.shape)
    return embed(network, adjacency, components, start, late, rough=rough)


def default_layout(network: Network) -> Floats:
    """The file's own positions if it has any, in the same unit as the computed ones."""
    given = file_layout(network)
    return compute_layout(network) if given is None else given


def tree_layout(tree: Tree, progress: Progress | None = None) -> Floats:
    """Positions that show the CCMST as a tree: the layout of its edges alone."""
    ccmst = tree.ccmst
    order = np.lexsort((ccmst.targets, ccmst.sources))
    branches = Network(tree.network.ids, ccmst.sources[order], ccmst.targets[order])
    return compute_layout(branches, progress)
