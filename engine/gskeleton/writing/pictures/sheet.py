"""Drawing on a matplotlib figure, in points from its lower left corner."""

import re
from typing import Any, NamedTuple

import numpy as np

from gskeleton.core.roles import Role
from gskeleton.support.arrays import Array, Floats
from gskeleton.writing.export import printable
from gskeleton.writing.pictures.fonts import Fonts

INK, MUTED, PAPER = "#20242c", "#5c6373", "#ffffff"
EDGE_COLOUR = "#7f8798"
TEXT_SIZE = 8.5
_HALO = 2.4
# The corners of the shapes in `web/canvas/paint.js`, for the radius 1.
_CORNERS: dict[Role, list[tuple[float, float]]] = {
    Role.HUB: [(0, 1.35), (1.2, 0), (0, -1.35), (-1.2, 0), (0, 1.35)],
    Role.OUTLIER: [(0, 1.1), (1, -0.75), (-1, -0.75), (0, 1.1)],
}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def holds(self, points: Floats) -> Array:
        return np.asarray(((points >= self[:2]) & (points <= self[2:])).all(axis=1))


class Sheet:
    """What is drawn later lies on top."""

    def __init__(self, kind: str, fonts: Fonts) -> None:
        from matplotlib.figure import Figure

        self.kind, self.families = kind, [*fonts.families, "sans-serif"]
        self.figure = Figure(dpi=72)
        self.axes: Any = self.figure.add_axes((0, 0, 1, 1))
        self.axes.set_axis_off()
        self._layers = 0

    def resize(self, width: float, height: float) -> None:
        self.figure.set_size_inches(width / 72, height / 72)
        self.axes.set(xlim=(0, width), ylim=(0, height))

    def width(self, text: str, size: float = TEXT_SIZE, *, bold: bool = False) -> float:
        from matplotlib.textpath import text_to_path

        font = self._font(size, bold)
        return float(text_to_path.get_text_width_height_descent(one_line(text), font, False)[0])

    def text(
        self,
        place: tuple[float, float],
        text: str,
        size: float = TEXT_SIZE,
        colour: str = INK,
        *,
        bold: bool = False,
        halo: bool = False,
    ) -> None:
        """`place` is the left end of the text's middle line."""
        from matplotlib.patheffects import withStroke

        arguments = place[0], place[1] - 0.35 * size, one_line(text)
        style: dict[str, Any] = {"fontproperties": self._font(size, bold)}
        if halo and self.kind == "svg":  # A path effect would turn the text into outlines.
            layer = self._next_layer()
            self.axes.text(*arguments, color=PAPER, gid=f"halo-{layer}", zorder=layer, **style)
        elif halo:
            style["path_effects"] = [withStroke(linewidth=_HALO, foreground=PAPER)]
        self.axes.text(*arguments, color=colour, zorder=self._next_layer(), **style)

    def marks(self, role: Role, points: Floats, radii: Floats, colours: Any) -> Any:
        """Marks in the shape of a role. Very small ones get no outline."""
        from matplotlib.path import Path

        hollow, corners = role in (Role.BORDER, Role.OUTLIER), _CORNERS.get(role)
        reach = np.abs(corners).max() if corners else 0.78 if role == Role.BORDER else 1
        outline = np.where(radii >= (1.5 if role == Role.HUB else 3), 0.5, 0)
        widths = {Role.BORDER: 0.45 * radii, Role.OUTLIER: np.maximum(0.4, 0.22 * radii)}
        return self.axes.scatter(
            *points.T,
            s=(2 * reach * radii) ** 2,
            marker=Path(corners, closed=True) if corners else "o",
            facecolors=PAPER if hollow else colours,
            edgecolors=colours if hollow else PAPER,
            linewidths=widths.get(role, outline),
            zorder=self._next_layer(),
        )

    def lines(self, segments: Floats, width: float, colour: Any, alpha: float = 1) -> Any:
        """`segments` is (count, 2, 2)."""
        from matplotlib.collections import LineCollection

        lines = LineCollection(list(segments), colors=colour, linewidths=width, alpha=alpha)
        lines.set_zorder(self._next_layer())
        return self.axes.add_collection(lines, autolim=False)

    def clip(self, artist: Any, box: Box) -> None:
        from matplotlib.transforms import Bbox, TransformedBbox

        artist.set_clip_box(TransformedBbox(Bbox.from_extents(*box), self.axes.transData))

    def _font(self, size: float, bold: bool) -> Any:
        from matplotlib.font_manager import FontProperties

        return FontProperties(family=self.families, size=size, weight="bold" if bold else "normal")

    def _next_layer(self) -> int:
        self._layers += 1
        return self._layers


def one_line(text: str) -> str:
    return re.sub(r"\s", " ", printable(text))


def finished_svg(svg: str, width: int, height: int) -> str:
    """Give the file its size in pixels, and each halo its outline."""
    svg = re.sub(
        r'width="\S+pt" height="\S+pt"', f'width="{width}" height="{height}"', svg, count=1
    )
    outline = f'stroke="{PAPER}" stroke-width="{_HALO}" stroke-linejoin="round" aria-hidden="true"'
    return re.sub(r'<g id="halo-\d+"', rf"\g<0> {outline}", svg)
