"""The network with its legend as SVG or PNG, for a paper or a slide."""

import io
import threading
import warnings
from typing import Any

import numpy as np

from gskeleton.core.labels import cluster_sizes
from gskeleton.core.roles import Role
from gskeleton.drawing.colours import HUB_COLOUR, OUTLIER_COLOUR, PALETTE
from gskeleton.support.wording import counted
from gskeleton.writing.export import Export, printable

_SIDE = 8.0  # inches, for the square that holds the network
_EDGES, _LABELS, _LISTED = 60_000, 150, 12
_VECTOR_NODES = 20_000
_LABEL_POINTS = 6.5
_MARKERS = {Role.HUB: "D", Role.OUTLIER: "^"}
_INK = "#20242c"
# Text stays text in the SVG, and a name with dollar signs is no formula.
_STYLE = {"svg.fonttype": "none", "svg.hashsalt": "gskeleton", "text.parse_math": False}
_STYLE_LOCK = threading.Lock()  # matplotlib's settings belong to the whole process.


def figure_bytes(export: Export, kind: str) -> bytes:
    import matplotlib as mpl
    from matplotlib.figure import Figure

    file = io.BytesIO()
    with _STYLE_LOCK, mpl.rc_context(), warnings.catch_warnings():
        mpl.rcdefaults()  # The caller's own style must not show. Leaving the context restores it.
        mpl.rcParams.update(_STYLE)  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(_SIDE, _SIDE), dpi=72)
        axes = figure.add_axes((0, 0, 1, 1))
        axes.set(xlim=(0, 72 * _SIDE), ylim=(0, 72 * _SIDE))
        axes.set_axis_off()
        _draw_legend(axes, export, _draw_network(axes, export))
        figure.savefig(file, format=kind, dpi=240, bbox_inches="tight", metadata={"Date": None})
    return file.getvalue()


def _draw_network(axes: Any, export: Export) -> list[str]:
    """Draw in points. Returns what the legend must say was left out."""
    from matplotlib.collections import LineCollection

    partition, network = export.partition, export.partition.network
    scale = 72 * _SIDE / 2 / (1.1 * np.abs(export.positions).max(initial=0) + 2)
    points = export.positions * scale + 72 * _SIDE / 2
    radius = float(np.clip(0.8 * scale, 0.5, 8))
    raster = network.node_count > _VECTOR_NODES

    edges = np.argsort(-partition.similarities.sigma, kind="stable")[:_EDGES]
    segments = np.stack((points[network.sources[edges]], points[network.targets[edges]]), axis=1)
    faint = float(np.clip(12 / np.sqrt(len(edges) + 1), 0.06, 0.5))
    lines = LineCollection(list(segments), colors="#737b8c", linewidths=0.5, alpha=faint, zorder=1)
    lines.set_rasterized(raster)
    axes.add_collection(lines)

    colours = np.array(export.colours)
    for role in Role:
        nodes = partition.role_codes == role
        style = _style(role, colours[nodes], radius)
        axes.scatter(
            *points[nodes].T, zorder=2 if role in _MARKERS else 3, rasterized=raster, **style
        )
    _draw_labels(axes, export, points, radius)
    # A flat network gets a flat picture, at the same scale.
    height = min(72 * _SIDE, 2 * scale * np.abs(export.positions[:, 1]).max(initial=0) + 60)
    axes.set_ylim(36 * _SIDE - height / 2, 36 * _SIDE + height / 2)
    axes.figure.set_figheight(height / 72)
    if len(edges) < network.edge_count:
        return [f"The {len(edges):,} most similar edges are drawn."]
    return []


def _style(role: Role, colours: Any, radius: float) -> dict[str, Any]:
    hollow = role in (Role.BORDER, Role.OUTLIER)
    return {
        "marker": _MARKERS.get(role, "o"),
        "s": (radius * (1.6 if role == Role.BORDER else 2)) ** 2,
        "facecolors": "white" if hollow else colours,
        "edgecolors": colours if hollow else "white",
        "linewidths": radius * (0.42 if role == Role.BORDER else 0.25 if hollow else 0.1),
    }


def _draw_labels(axes: Any, export: Export, points: Any, radius: float) -> None:
    """Hubs first and then by degree, each where it covers no other label and no node."""
    partition = export.partition
    degrees = partition.similarities.adjacency.degrees
    order = np.lexsort((-degrees, partition.role_codes != Role.HUB))[:_LABELS]
    order = order[:20] if len(points) > 2000 else order
    covered = points if len(points) <= 2000 else points[order]
    boxes = np.hstack((covered - radius, covered + radius))
    for node in order.tolist():
        name = printable(partition.network.names[node])[:40].replace("\n", " ")
        text = axes.text(0, 0, name, size=_LABEL_POINTS, color=_INK, va="bottom", zorder=4)
        width, height = text.get_window_extent().size
        gap = radius + 1.5
        sides = (gap, -height / 2), (-gap - width, -height / 2)
        for offset in (*sides, (-width / 2, gap), (-width / 2, -gap - height)):
            low = points[node] + offset
            high = low + np.array((width, height))
            if not ((boxes[:, :2] < high) & (boxes[:, 2:] > low)).all(axis=1).any():
                text.set_position(low)
                boxes = np.vstack((boxes, (*low, *high)))
                break
        else:
            text.remove()


def _draw_legend(axes: Any, export: Export, remarks: list[str]) -> None:
    partition = export.partition
    sizes = cluster_sizes(partition.labels).tolist()
    for number, size in enumerate(sizes[:_LISTED]):
        colour = PALETTE[export.cluster_colours[number]]
        axes.scatter([], [], marker="s", color=colour, label=f"Cluster {number} ({size:,})")
    if len(sizes) > _LISTED:
        axes.scatter([], [], s=0, label=f"and {counted(len(sizes) - _LISTED, 'more cluster')}")
    counts = np.bincount(partition.role_codes, minlength=len(Role)).tolist()
    for role in Role:
        if counts[role]:
            label = f"{role.name.title()} ({counts[role]:,})"
            colour = HUB_COLOUR if role == Role.HUB else OUTLIER_COLOUR
            axes.scatter([], [], label=label, **_style(role, colour, 3.5))
    title = [partition.method, *partition.settings_in_words(), f"Qs = {partition.qs:.4f}"]
    axes.legend(
        title="\n".join([*title, *remarks, ""]),
        loc="center left",
        bbox_to_anchor=(1.02, 0.5),
        frameon=False,
        alignment="left",
    )
