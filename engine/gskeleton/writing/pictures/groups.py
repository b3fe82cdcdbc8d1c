"""The map of groups: its discs, their links and their names."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import pandas as pd

from gskeleton.core.labels import cluster_members
from gskeleton.core.roles import Role
from gskeleton.drawing import rules
from gskeleton.drawing.name_places import name_lines
from gskeleton.drawing.palette import CLUSTER_COLOURS, HUB_COLOUR
from gskeleton.support.arrays import Bools, Floats
from gskeleton.writing.export import Export
from gskeleton.writing.pictures.drawing import Drawing, shown_part
from gskeleton.writing.pictures.names import LABEL_SIZE, label_places, overlaps, shortened
from gskeleton.writing.pictures.sheet import INK, PIXEL, Sheet

_DIMMED = 0.16
_STEPS = np.linspace(0, 1, 21)[:, None]  # along a link


def about_groups(drawing: Drawing) -> str:
    groups, count = drawing.export.group_map, drawing.export.partition.cluster_count
    some = (
        f"one of the {groups.clusters:,} largest clusters"
        if groups.clusters < count
        else "a cluster"
    )
    sentences = [f"Each disc is {some}, and its area grows with its nodes."]
    if groups.clusters:
        sentences.append("Where its name has no room, a disc may have its cluster's number.")
    if len(groups.hubs):
        sentences.append("Diamonds are the hubs that link them the most.")
    links = groups.links
    if len(links):
        sentences.append("The strongest links of each are drawn, the wider the heavier.")
    if "forward" in links and len(links):
        sentences.append("A strong one has an arrow for each direction.")
    if (links.get("negative", 0) > links["weight"]).any():
        sentences.append("On a dashed red link, the negative ties outweigh the positive ones.")
    return " ".join(sentences)


def draw_groups(sheet: Sheet, drawing: Drawing) -> None:
    """The links lie over the discs, so that none seems to end at one that it crosses."""
    export, groups, box = drawing.export, drawing.export.group_map, drawing.box
    scale = float((box.sides / shown_part(export).sides).min())
    points = np.reshape(box, (2, 2)).mean(axis=0) + scale * groups.points
    radii, lit = np.maximum(2 * PIXEL, scale * groups.radii), np.zeros(len(points) + 1, bool)
    lit[groups.mark_of[drawing.lit]] = True
    is_hub, inks = np.arange(len(points)) >= groups.clusters, np.array(_inks(export))
    for role, some in ((Role.CORE, ~is_hub), (Role.HUB, is_hub)):
        for own, alpha in ((some & ~lit[:-1], _DIMMED), (some & lit[:-1], 1)):
            if own.any():
                sheet.marks(role, points[own], radii[own], inks[own]).set_alpha(alpha)
    links = groups.links.assign(is_lit=lit[groups.links["source"]] & lit[groups.links["target"]])
    _draw_links(sheet, links.reset_index(drop=True), points, radii)
    _write_names(sheet, drawing, points, radii, lit)


def _write_names(sheet: Sheet, drawing: Drawing, points: Floats, radii: Floats, lit: Bools) -> None:
    """A disc whose name finds no room gets its cluster's number, if that fits on it."""
    export, groups, box = drawing.export, drawing.export.group_map, drawing.box
    texts = [name_lines(name.text) for name in export.cluster_names[: groups.clusters]]
    hubs = export.partition.network.names[groups.hubs]
    texts += [[shortened(name, rules.LONGEST_LABEL)] for name in hubs]
    leading = range(groups.clusters, min(len(texts), groups.clusters + rules.LEADING_HUBS))
    first = range(min(groups.clusters, rules.FEWEST_LABELS))
    marks, written = _Marks(points, radii, groups.clusters), np.zeros((0, 4))
    for mark in filter(lit.__getitem__, dict.fromkeys((*first, *leading, *range(len(texts))))):
        bold, point = mark in first, points[mark]
        for lines in (texts[mark], [str(mark)])[: 1 + (mark < groups.clusters)]:
            width = max(sheet.fonts.width(line, LABEL_SIZE, bold=bold) for line in lines)
            half = np.array((width, LABEL_SIZE * rules.LINE_HEIGHT * len(lines))) / 2
            options, reaches, costs = marks.places(mark, half, is_sure=bold or mark in leading)
            fits = box.holds(options[:, :2]) & box.holds(options[:, 2:]) & np.isfinite(costs)
            fits &= ~overlaps(options, written).any(axis=1)
            ends = point.clip(options[:, :2] - 1, options[:, 2:] + 1)  # of the lines to the labels
            spans = np.hstack((np.minimum(point, ends) - 0.1, np.maximum(point, ends) + 0.1))
            fits &= (reaches <= 0) | ~overlaps(spans, written).any(axis=1)
            fits &= (lines is texts[mark]) | (reaches < 0)
            if not fits.any():
                continue
            best = np.flatnonzero(fits)[costs[fits].argmin()]
            if reaches[best] > 0:
                way = ends[best] - point
                rim = point + way * radii[mark] / np.hypot(*way)
                sheet.lines(np.array([(rim, point + way)]), 0.8 * PIXEL, INK, 1)
            sheet.text(tuple(options[best, :2] + half), lines, LABEL_SIZE, bold=bold, halo=True)
            written = np.vstack((written, options[best] + np.array((-2, -0.5, 2, 0.5))))
            break


class _Marks(NamedTuple):
    """The first `discs` of them are the clusters, and the others are hubs."""

    points: Floats
    radii: Floats
    discs: int

    def places(self, mark: int, half: Floats, *, is_sure: bool) -> tuple[Floats, Floats, Floats]:
        """Boxes for its label, their distances from it (-1 is on it), and what each would hide.

        The cost is infinite where the label would seem to be that of another disc. A label that
        `is_sure` may lie farther away, at the end of a line, and may hide small marks.
        """
        point, radius = self.points[mark], self.radii[mark]
        reaches = PIXEL * np.array(rules.LABEL_REACHES if is_sure else [0])
        options = np.vstack([label_places(point, radius + x, *2 * half) for x in reaches])
        reaches = reaches.repeat(len(rules.LABEL_SIDES))
        is_disc = np.arange(len(self.radii)) < self.discs
        if is_disc[mark] and radius > rules.NAMED_DISC * 2 * half[1]:
            options = np.vstack(((*point - half, *point + half), options))
            reaches = np.append(-1, reaches)
        nearest = self.points.clip(options[:, None, :2] - 1, options[:, None, 2:] + 1)
        gaps = np.linalg.norm(nearest - self.points, axis=2) - self.radii
        gaps[:, mark] = np.inf
        costs = (gaps < 0) @ np.where(is_disc, rules.DISC_COST, 1.0)
        is_large = is_disc & (self.radii > rules.NAMED_DISC * LABEL_SIZE * rules.LINE_HEIGHT)
        is_on_another = (gaps[:, is_large] < 0).any(axis=1)
        is_near_another = (gaps[:, is_disc] < PIXEL * rules.DISC_CLEARANCE).any(axis=1)
        misleads = is_on_another | (is_near_another & (reaches == 0) & is_disc[mark])
        costs[misleads | ((costs > 0) & (not is_sure))] = np.inf
        return options, reaches, costs


def _inks(export: Export) -> list[str]:
    """By mark. In the colours of an attribute, that of its median or its commonest category."""
    groups, colouring = export.group_map, export.colouring
    if colouring is None:
        own = [CLUSTER_COLOURS[x] for x in export.cluster_colours[: groups.clusters]]
        return own + [HUB_COLOUR] * len(groups.hubs)
    inks = []
    for members in cluster_members(groups.mark_of):
        known = members[colouring.codes[members] >= 0]
        known = known[np.argsort(colouring.codes[known], kind="stable")] if len(known) else members
        some = known[(len(known) - 1) // 2 :][:1] if colouring.ticks else known
        inks.append(Counter(export.colours[node] for node in some).most_common(1)[0][0])
    return inks


def _draw_links(sheet: Sheet, links: pd.DataFrame, points: Floats, radii: Floats) -> None:
    largest, widest = links["size"].max(), 6 if len(links) > 100 else 11
    flow = links[["forward", "backward"]].to_numpy().max(initial=0) if "forward" in links else None
    for rank, link in reversed(list(enumerate(links.to_dict("records")))):
        p, q, bend = link["source"], link["target"], link["bend"]
        is_opposed = link.get("negative", 0) > link["weight"]
        lanes = [(p, q, bend, link["size"] / largest * (is_opposed or flow is None))]
        is_arrow = (
            flow is not None
            and not is_opposed
            and (
                rank < rules.ARROWS_AT_LEAST
                or max(link["forward"], link["backward"]) >= rules.SMALLEST_ARROW * flow
            )
        )
        if is_arrow:
            both = (p, q, bend, link["forward"] / flow), (q, p, -bend, link["backward"] / flow)
            lanes = [lane for lane in both if lane[-1]]
        is_plain = not (is_arrow or is_opposed)
        ink = rules.EDGE_COLOUR if is_plain else rules.NEGATIVE_COLOUR if is_opposed else INK
        for start, end, turn, share in lanes:
            width = max(1, round((widest if is_plain else 6) * share**0.8))
            alpha = (
                min(0.55, (0.16 if is_plain else 0.35) + 0.07 * width) if link["is_lit"] else 0.08
            )
            side, head = PIXEL * is_arrow * np.array((width / 2 + 1.2, 6 + 1.7 * width))
            curve = _curve(points[[start, end]], radii[[start, end]] + (0, head), turn, side)
            lines = sheet.lines(curve[None], PIXEL * width, ink, alpha)
            lines.set_linestyle((0, (3 / width, 3 / width)) if is_opposed else "-")
            if is_arrow:
                sheet.arrow_head(curve[-2], curve[-1], head, ink, alpha)


def _curve(ends: Floats, radii: Floats, bend: float, side: float) -> Floats:
    """Points from one rim to the other, `side` points to the right of the link's middle."""
    way = ends[1] - ends[0]
    length = float(np.hypot(*way))
    start, short = radii / (length * np.hypot(1, 4 * bend))
    start = min(0.95, start)
    steps = start + _STEPS * max(1e-3, 1 - short - start)
    right = 4 * bend * steps * (1 - steps) + side / length
    return np.asarray(ends[0] + steps * way + right * np.array((way[1], -way[0])))
