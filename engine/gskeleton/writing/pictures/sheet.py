"""Drawing on matplotlib axes, in points from their lower left corner."""

import re
from typing import Any, NamedTuple

import numpy as np

from gskeleton.core.roles import Role
from gskeleton.drawing import rules
from gskeleton.support.arrays import Array, Floats
from gskeleton.writing.export import printable
from gskeleton.writing.pictures.fonts import Fonts

INK, MUTED, PAPER = "#20242c", "#5c6373", "#ffffff"
TEXT_SIZE = 8.5
_HALO = 2.4
_CORNERS = {Role.HUB: rules.HUB_CORNERS, Role.OUTLIER: rules.OUTLIER_CORNERS}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def holds(self, points: Floats) -> Array:
        return np.asarray(((points >= self[:2]) & (points <= self[2:])).all(axis=1))


class Sheet:
    """What is drawn later lies on top.

    The axes' own coordinates have their zero at `origin`, and their unit is `unit` points long.
    """

    def __init__(
        self, axes: Any, kind: str, fonts: Fonts, origin: Any = (0, 0), unit: float = 1
    ) -> None:
        self.axes, self.kind, self.families = axes, kind, [*fonts.families, "sans-serif"]
        self._origin, self._unit, self._layers = origin, unit, 0

    def span(self, width: float, height: float) -> None:
        """Make the axes show a sheet of this size."""
        across, up = self._on_axes([(0, 0), (width, height)]).T
        self.axes.set(xlim=across, ylim=up)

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

        arguments = *self._on_axes((place[0], place[1] - 0.35 * size)), one_line(text)
        # A name with dollar signs is no formula.
        style: dict[str, Any] = {"parse_math": False, "usetex": False}
        style["fontproperties"] = self._font(size, bold)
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
        reach = (
            np.abs(corners).max() if corners else rules.BORDER_RADIUS if role == Role.BORDER else 1
        )
        outline = np.where(radii >= (1.5 if role == Role.HUB else 3), 0.5, 0)
        widths = {
            Role.BORDER: rules.BORDER_LINE * radii,
            Role.OUTLIER: np.maximum(0.4, rules.OUTLIER_LINE * radii),
        }
        return self.axes.scatter(
            *self._on_axes(points).T,
            s=(2 * reach * radii) ** 2,
            marker=Path([*corners, corners[0]], closed=True) if corners else "o",
            facecolors=PAPER if hollow else colours,
            edgecolors=colours if hollow else PAPER,
            linewidths=widths.get(role, outline),
            zorder=self._next_layer(),
        )

    def lines(self, segments: Floats, width: float, colour: Any, alpha: float = 1) -> Any:
        """`segments` is (count, 2, 2)."""
        from matplotlib.collections import LineCollection

        segments = self._on_axes(segments)
        lines = LineCollection(list(segments), colors=colour, linewidths=width, alpha=alpha)
        lines.set_zorder(self._next_layer())
        return self.axes.add_collection(lines, autolim=False)

    def clip(self, artist: Any, box: Box) -> None:
        from matplotlib.transforms import Bbox, TransformedBbox

        corners = Bbox(self._on_axes(np.reshape(box, (2, 2))))
        artist.set_clip_box(TransformedBbox(corners, self.axes.transData))

    def _on_axes(self, points: Any) -> Floats:
        return np.asarray(np.subtract(points, self._origin) / self._unit)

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
