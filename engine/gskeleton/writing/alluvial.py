"""The groups through time as an alluvial diagram, in SVG. The app and the report show the same one.

All periods have the groups in one order, so a group's own band crosses no other's. Groups that
exchange many nodes lie side by side.
"""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import product
from textwrap import TextWrapper
from typing import NamedTuple
from unicodedata import east_asian_width

import numpy as np

from gskeleton.core.labels import contingency
from gskeleton.drawing.colours import distinct_colours
from gskeleton.drawing.palette import CLUSTER_COLOURS, HUES, NEUTRAL
from gskeleton.support.arrays import Bools, Floats, Ints
from gskeleton.support.wording import shortened
from gskeleton.tracking.identities import ABSENT
from gskeleton.tracking.tracks import Tracks
from gskeleton.writing.export import printable

_WIDTH = 600  # of the chart, in pixels like those below
_HEIGHT = 600  # of the chart
_TOP = 38  # the room for the periods' names
_MARGIN = 4  # at the left and the right
_GAP = 5  # between two bars of a period
_LANES = 30  # So many of the largest groups have a lane of their own.
_LETTER = 7.0  # the width of an ordinary letter
_LINE = 15  # the height of a line of text
_ROW = 20  # letters in a row of text
_MOST_ROWS = 4  # A longer text is cut short.
_WRAPPER = TextWrapper(_ROW, break_on_hyphens=False, break_long_words=False)
_SHIFTS = 0, -1, 1  # A name stands at the middle, the top or the bottom of its block.
_NO_GROUP = "#c3c7d1"


class Alluvial(NamedTuple):
    svg: str
    x: list[float]  # by period, the middle of its blocks
    y: list[list[float]]  # by period and then by group, and last for no group


def group_colours(tracks: Tracks, wishes: Sequence[int] = ()) -> Ints:
    """(groups,) places in `CLUSTER_COLOURS`. The twelve largest over all periods get one."""
    totals = tracks.sizes.sum(axis=0)
    largest, colours = np.argsort(-totals, kind="stable")[:HUES], np.full(len(totals), NEUTRAL)
    wished = np.array(wishes, int)[largest] if len(wishes) else np.full(len(largest), NEUTRAL)
    colours[largest] = distinct_colours(wished)
    return colours


def alluvial(tracks: Tracks, names: Sequence[str], colours: Ints) -> Alluvial:
    groups = _ordered(tracks)
    lane_of = np.full(len(names) + 2, len(groups))  # The smaller groups share a lane.
    lane_of[groups], lane_of[-1], lane_of[ABSENT] = np.arange(len(groups)), len(groups) + 1, -1
    lanes = lane_of[tracks.groups]
    titles = [*(names[x] for x in groups), "smaller groups", "no group"]
    inks = [*(CLUSTER_COLOURS[colours[x]] for x in groups), CLUSTER_COLOURS[NEUTRAL], _NO_GROUP]
    sizes = np.array([np.bincount(row[row >= 0], minlength=len(titles)) for row in lanes])
    unit = ((_HEIGHT - _TOP - _GAP * (sizes > 0).sum(axis=1)) / sizes.sum(axis=1)).min()
    steps = sizes * unit + _GAP * (sizes > 0)
    tops = (
        _TOP
        + (_HEIGHT - _TOP - steps.sum(axis=1, keepdims=True)) / 2
        + steps.cumsum(axis=1)
        - steps
    )
    width = min(14.0, _WIDTH / len(lanes) / 2.5)
    # A name stands to the right of a block, so a group of the last period alone needs room there.
    is_named_at = sizes * unit >= np.maximum(2, unit * sizes.max(axis=0) / 3)
    late = np.flatnonzero(is_named_at[-1] & ~is_named_at[:-1].any(axis=0))
    room = max((_length(_rows(titles[lane])) for lane in late), default=0)
    lefts = np.linspace(_MARGIN, _WIDTH - _MARGIN - width - room, len(lanes))
    parts = [*_bands(lanes, lefts, width, tops, unit, inks)]
    for period, lane in np.argwhere(sizes).tolist():
        about = f"{titles[lane]}, {tracks.titles[period]}: {sizes[period, lane]:,}"
        parts.append(
            f'<rect x="{lefts[period]:.1f}" y="{tops[period, lane]:.1f}" width="{width:.1f}" '
            f'height="{max(1, sizes[period, lane] * unit):.1f}" fill="{inks[lane]}">'
            f"<title>{_inert(about)}</title></rect>"
        )
    middles = tops + sizes * unit / 2
    parts += [
        *_headings(tracks.titles, lefts + width / 2),
        *_names(titles, sizes * unit, is_named_at, lefts, width, middles),
    ]
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" '
        'aria-label="The groups through time" font-family="system-ui, Arial, sans-serif" '
        f'font-size="13">{"".join(parts)}</svg>'
    )
    by_group = middles[:, np.append(lane_of[: len(names)], lane_of[-1])]
    return Alluvial(svg, (lefts + width / 2).round(1).tolist(), by_group.round(1).tolist())


def _ordered(tracks: Tracks) -> list[int]:
    """The largest groups, with those that exchange nodes near each other."""
    from scipy.cluster.hierarchy import leaves_list, linkage
    from scipy.spatial.distance import squareform

    largest = np.argsort(-tracks.sizes.sum(axis=0), kind="stable")[:_LANES]
    if len(largest) < 3 or len(tracks.groups) < 2:
        return list(largest.tolist())
    place = np.full(tracks.sizes.shape[1] + 2, -1)
    place[largest] = np.arange(len(largest))
    flows = np.zeros((len(largest) + 1,) * 2)
    np.add.at(flows, (place[tracks.groups[:-1]], place[tracks.groups[1:]]), 1)
    flows = (flows + flows.T)[:-1, :-1]
    np.fill_diagonal(flows, 0)
    apart = squareform(1 - flows / (1 + flows.max()), checks=False)
    return list(largest[leaves_list(linkage(apart, "average", optimal_ordering=True))].tolist())


def _bands(
    lanes: Ints, lefts: Floats, width: float, tops: Floats, unit: float, inks: list[str]
) -> Iterator[str]:
    for period in range(len(lanes) - 1):
        leaving, arriving = tops[period].copy(), tops[period + 1].copy()
        start, end = lefts[period] + width, lefts[period + 1]
        middle = f"{(start + end) / 2:.1f}"
        for was, now, count in zip(*contingency(lanes[period], lanes[period + 1]), strict=True):
            if min(was, now) >= 0:
                a, b, height = leaving[was], arriving[now], count * unit
                leaving[was], arriving[now] = a + height, b + height
                yield (
                    f'<path d="M{start:.1f} {a:.1f}C{middle} {a:.1f} {middle} {b:.1f} {end:.1f} '
                    f"{b:.1f}v{height:.1f}C{middle} {b + height:.1f} {middle} {a + height:.1f} "
                    f'{start:.1f} {a + height:.1f}z" fill="{inks[was]}" opacity="0.4"/>'
                )


def _headings(titles: list[str], middles: Floats) -> Iterator[str]:
    """As many as have room."""
    free = -np.inf
    for title, middle in zip(titles, middles.tolist(), strict=True):
        lines = [
            shortened(x, 2 * _ROW)
            for x in title.replace(" to ", "\nto ", 1)
            .replace("week of ", "week of\n")
            .split("\n")[:2]
        ]
        half = _LETTER * max(map(len, lines)) / 2
        x = min(_WIDTH - half, max(half, middle))
        if x - half >= free:
            free = x + half + 8
            for row, line in enumerate(lines, 3 - len(lines)):
                yield _text(x, row * _LINE + 2, line, 'text-anchor="middle"')


def _names(
    titles: list[str],
    heights: Floats,
    is_named_at: Bools,
    lefts: Floats,
    width: float,
    middles: Floats,
) -> Iterator[str]:
    """Each stands once and in full, beside a block that leaves it room.

    The large groups go first, and among them those that have the fewest blocks to choose from. A
    name goes to the left of its block only if it has no room on the right of any.
    """
    taken: list[tuple[float, float, float, float]] = []
    halo = 'font-weight="600" stroke="#fff" stroke-width="3" paint-order="stroke"'
    order = np.argsort(-heights.sum(axis=0), kind="stable").tolist()
    large = HUES + 2  # Those with a colour, and the two shared lanes.
    order[:large] = sorted(order[:large], key=lambda lane: int(is_named_at[:, lane].sum()))
    for lane in order:
        periods, rows = np.flatnonzero(is_named_at[:, lane]).tolist(), _rows(titles[lane])
        whole = [shortened(titles[lane], _ROW * _MOST_ROWS)]
        fitting = [x for x in periods if len(rows) * _LINE <= heights[x, lane] + _GAP]
        tries = [*product(fitting, [rows], _SHIFTS), *product(periods, (whole, rows), _SHIFTS)]
        for is_left, (period, lines, shift) in product((False, True), tries):
            half, length = len(lines) * _LINE / 2, _length(lines)
            x = lefts[period] + (-length - 3 if is_left else width + 3)
            y = middles[period, lane] + shift * max(0, heights[period, lane] / 2 - half)
            y = min(max(y, _TOP + half), _HEIGHT - half)
            if 0 <= x <= _WIDTH - length + 1e-6 and all(
                y - half >= bottom or y + half <= top or x > end or x + length < start
                for start, end, top, bottom in taken
            ):
                taken.append((x - 4, x + length + 4, y - half, y + half))
                for row, line in enumerate(lines):
                    at = x + is_left * length, y - half + _LINE * row + 12
                    yield _text(*at, line, 'text-anchor="end" ' * is_left + halo)
                break


def _rows(name: str) -> list[str]:
    rows = [shortened(row, 2 * _ROW) for row in _WRAPPER.wrap(name)] or [""]
    return (
        rows if len(rows) <= _MOST_ROWS else [*rows[: _MOST_ROWS - 1], rows[_MOST_ROWS - 1] + "…"]
    )


def _length(lines: list[str]) -> float:
    """About that of the longest of these bold lines."""
    widths = (
        sum(1.8 if east_asian_width(x) in "WF" else 1.25 if x.isupper() else 1 for x in line)
        for line in lines
    )
    return 1.04 * _LETTER * max(widths)


def _text(x: float, y: float, text: str, attributes: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="currentColor" {attributes}>{_inert(text)}</text>'


def _inert(text: str) -> str:
    return escape(printable(text))
