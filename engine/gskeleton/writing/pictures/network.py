"""The edges and the marks, by the rules that the browser's canvas follows."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gskeleton.core.roles import Role
from gskeleton.drawing import rules
from gskeleton.drawing.sizes import edge_opacities, edge_order, edge_widths
from gskeleton.support.arrays import Floats, Ints
from gskeleton.writing.export import Export
from gskeleton.writing.pictures.sheet import Box, Sheet

_MARGIN = 10.0
_SMALLEST_RADIUS, _HUB_RADIUS = 0.3, 1.9  # in points: of any mark, and of the main hubs
_LINE = 0.7  # the width in points of what is one pixel on the screen
_VECTOR_EDGES = 30_000  # More edges go into an SVG as one image, and so do the points of a map.
_STACKING = (Role.OUTLIER, Role.BORDER, Role.CORE, Role.MEMBER, Role.HUB)


def shown_part(export: Export) -> Box:
    """The window that was asked for, or else the box around all marks, in the layout's unit."""
    if export.page.window is not None:
        return Box(*export.page.window)
    if not len(export.positions):
        return Box(-1, -1, 1, 1)
    radii = export.sizes.radii[:, None]
    return Box(*(export.positions - radii).min(axis=0), *(export.positions + radii).max(axis=0))


@dataclass(frozen=True)
class Drawing:
    """The network, fitted into a box on the sheet."""

    export: Export
    box: Box

    @cached_property
    def scale(self) -> float:
        part = np.reshape(shown_part(self.export), (2, 2))
        room = np.ptp(np.reshape(self.box, (2, 2)), axis=0)
        if self.export.page.window is None:
            room = room - 2 * _MARGIN
        return float((room / np.ptp(part, axis=0)).min())

    @cached_property
    def points(self) -> Floats:
        middles = np.reshape((shown_part(self.export), self.box), (2, 2, 2)).mean(axis=1)
        return np.asarray((self.export.positions - middles[0]) * self.scale + middles[1])

    @property
    def radius(self) -> float:
        """That of a typical mark."""
        return min(rules.LARGEST_RADIUS, rules.MARK_SHARE * self.scale)

    @cached_property
    def radii(self) -> Floats:
        radii = np.maximum(_SMALLEST_RADIUS, self.radius * self.export.sizes.radii)
        radii[self.main_hubs] = np.maximum(radii[self.main_hubs], _HUB_RADIUS)
        return np.asarray(radii)

    @cached_property
    def in_view(self) -> Ints:
        """The most important first."""
        ranked = self.export.sizes.ranked
        return np.asarray(ranked[self.box.holds(self.points)[ranked]])

    @cached_property
    def main_hubs(self) -> Ints:
        is_hub = self.export.partition.role_codes[self.in_view] == Role.HUB
        return np.asarray(self.in_view[is_hub][: rules.MAIN_HUBS])

    @property
    def is_map(self) -> bool:
        """So many nodes are in view that each is a point, and no edge is drawn."""
        return len(self.in_view) > rules.POINTS_ABOVE

    @cached_property
    def edges(self) -> Ints:
        """Those that are drawn. In a large network, both ends must be in view."""
        network = self.export.partition.network
        edges = edge_order(network)[: 0 if self.is_map else None]
        here, there = self.points[network.sources[edges]], self.points[network.targets[edges]]
        if network.node_count > rules.POINTS_ABOVE:
            seen = self.box.holds(here) & self.box.holds(there)
        else:
            reach = (np.maximum(here, there) >= self.box[:2]) & (
                np.minimum(here, there) <= self.box[2:]
            )
            seen = np.asarray(reach.all(axis=1))
        return np.asarray(edges[seen][: rules.MOST_EDGES])

    def line_width(self, width: float) -> float:
        """In points. Between small marks, heavy edges are drawn less wide."""
        growth = min(1, max(rules.LEAST_WIDTH_SHARE, self.radius / rules.FULL_WIDTH_FROM))
        return _LINE * (1 + (width - 1) * growth)


def draw_edges(sheet: Sheet, drawing: Drawing) -> None:
    network, edges, box = drawing.export.partition.network, drawing.edges, drawing.box
    ends = drawing.points[network.sources[edges]], drawing.points[network.targets[edges]]
    segments, widths = np.stack(ends, axis=1), edge_widths(network)[edges]
    lengths = np.hypot(*np.ptp(segments.clip(box[:2], box[2:]), axis=1).T)
    area = (box.right - box.left) * (box.top - box.bottom)
    cover = _LINE * float((lengths * widths).sum()) / area
    single, layer = edge_opacities(cover, drawing.export.appearance.edge_opacity)
    # On white paper, a lighter colour does what a layer's opacity does on the screen.
    colour = 1 - layer * (1 - np.array(list(bytes.fromhex(rules.EDGE_COLOUR[1:]))) / 255)
    for width in np.unique(widths).tolist() if layer else []:
        alpha = 1 - (1 - single) ** width
        lines = sheet.lines(segments[widths == width], drawing.line_width(width), [colour], alpha)
        lines.set_rasterized(len(segments) > _VECTOR_EDGES)
        sheet.clip(lines, box)


def draw_marks(sheet: Sheet, drawing: Drawing) -> None:
    export, nodes = drawing.export, drawing.in_view
    roles, colours = export.partition.role_codes, np.array(export.colours)

    def draw(role: Role, some: Ints, alpha: float = 1, enlarged: float = 1) -> None:
        if len(some):
            radii = enlarged * drawing.radii[some]
            marks = sheet.marks(role, drawing.points[some], radii, colours[some])
            marks.set(alpha=alpha, rasterized=drawing.is_map and role != Role.HUB)

    if not drawing.is_map:
        for role in _STACKING:
            draw(role, nodes[roles[nodes] == role])
        return
    # Faint points add up where the network is dense, and the largest clusters lie over them.
    clusters = export.partition.labels[nodes]
    if export.colouring is None:
        draw(Role.CORE, nodes[clusters < 0], alpha=0.2)
        draw(Role.CORE, nodes[clusters >= rules.NAMED_CLUSTERS], alpha=0.4)
        draw(Role.CORE, nodes[(clusters >= 0) & (clusters < rules.NAMED_CLUSTERS)], enlarged=2.5)
    else:
        draw(Role.CORE, nodes[::-1], alpha=0.7)
    draw(Role.HUB, drawing.main_hubs)
