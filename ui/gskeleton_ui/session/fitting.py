"""Making a view fit a network: after a filter, in an opened cluster, or when it was stored."""

from dataclasses import replace

from gskeleton.drawing.appearance import Appearance
from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.work import View

_FARTHEST, _MOST_LABELS = 1e9, 1000


def fitted(view: View, dataset: Dataset) -> View:
    """The view without the nodes and the attributes that this network lacks."""
    nodes, look, window = range(dataset.network.node_count), view.appearance, view.window
    look = Appearance(
        look.size if look.size == "degree" or look.size in dataset.size_measures() else "degree",
        look.label if look.label in dataset.attributes() else None,
        None if look.label_count is None else min(max(look.label_count, 0), _MOST_LABELS),
        tuple(node for node in look.pinned if node in nodes),
        min(max(look.edge_opacity, 0.0), 1.0),
        look.from_file,
        tuple(m for m in look.moved if m.node in nodes and abs(m.x) + abs(m.y) < _FARTHEST),
    )
    has_area = window and window[0] < window[2] and window[1] < window[3]
    return replace(
        view,
        node=view.node if view.node is not None and view.node in nodes else None,
        colour=view.colour if view.colour in dataset.attributes() else None,
        appearance=look,
        window=window if window and has_area and max(map(abs, window)) < _FARTHEST else None,
    )


def carried_over(view: View, before: Dataset, after: Dataset) -> View:
    """The same view of other nodes. A network with other nodes or edges has another layout."""
    old, new = before.network, after.network
    if (old.node_count, old.edge_count) == (new.node_count, new.edge_count):
        if old.ids.tolist() == new.ids.tolist():
            return fitted(view, after)
    keys = [str(old.ids[node]) for node in view.appearance.pinned]
    pinned = tuple(after.numbers()[key] for key in keys if key in after.numbers())
    look = replace(view.appearance, pinned=pinned, moved=())
    return fitted(replace(view, node=None, whole=False, window=None, appearance=look), after)
