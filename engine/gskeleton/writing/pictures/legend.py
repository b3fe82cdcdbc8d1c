"""The legend: the settings, and a key to the colours, the shapes, the sizes and the labels."""

import textwrap
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from gskeleton.core.labels import cluster_sizes
from gskeleton.core.roles import Role
from gskeleton.drawing import rules
from gskeleton.drawing.attribute_colours import CATEGORY_PALETTE, OTHER_COLOUR, AttributeColours
from gskeleton.drawing.colours import HUB_COLOUR, OUTLIER_COLOUR, PALETTE
from gskeleton.drawing.file_layout import file_positions
from gskeleton.drawing.sizes import edge_widths, short_number
from gskeleton.support.wording import counted
from gskeleton.writing.export import Export
from gskeleton.writing.pictures.names import shortened
from gskeleton.writing.pictures.network import Drawing
from gskeleton.writing.pictures.sheet import INK, MUTED, Sheet

WIDTH = 132.0
_SIZE, _ROW, _INDENT = 7.5, 10.5, 14.0
_LISTED, _MOST_LISTED = 12, 30  # A smaller cluster is listed if the user has named it.
_LINE_LETTERS, _NAME_LETTERS = 32, 27


class Row(NamedTuple):
    """`symbol` draws on a sheet, given the row's left end and its middle line."""

    text: str = ""
    symbol: Callable[[Sheet, float, float], object] | None = None
    height: float = _ROW
    bold: bool = False
    colour: str = INK


def legend_rows(drawing: Drawing, notes: list[str]) -> list[Row]:
    export = drawing.export
    partition = export.partition
    settings = [*partition.settings_in_words(), f"Qs = {partition.qs:.4f}"]
    sections = [
        [_heading(partition.method), *map(Row, settings)],
        _attribute_key(export.colouring) if export.colouring else _cluster_key(export),
        _role_key(drawing),
        _size_key(drawing),
        _width_key(drawing),
        [
            Row(line, height=9, colour=MUTED)
            for remark in _remarks(drawing) + notes
            for line in textwrap.wrap(remark, _LINE_LETTERS)
        ],
    ]
    return [row for section in sections if section for row in (Row(height=6), *section)][1:]


def draw_legend(sheet: Sheet, rows: list[Row], left: float, top: float) -> None:
    for text, symbol, height, bold, colour in rows:
        middle, start = top - height / 2, left + (_INDENT if symbol else 0)
        top -= height
        if symbol:
            symbol(sheet, left, middle)
        text = shortened(text, 60)
        while sheet.width(text, _SIZE, bold=bold) > left + WIDTH - start:
            text = shortened(text, len(text) - 1)
        if text:
            sheet.text((start, middle), text, _SIZE, colour, bold=bold)


def colour_key(export: Export) -> list[tuple[str, str | None]]:
    """The texts and the colours of the clusters or the categories, the largest first."""
    colouring = export.colouring
    key: list[tuple[str, str | None]]
    if colouring is None:
        sizes = cluster_sizes(export.partition.labels)
        key = [
            (f"{number}: {name.text} ({sizes[number]:,})", PALETTE[export.cluster_colours[number]])
            for number, name in enumerate(export.cluster_names)
            if number < _LISTED or name.source == "user"
        ]
        del key[_MOST_LISTED:]
        if len(sizes) > len(key):
            key.append((f"and {counted(len(sizes) - len(key), 'more cluster')}", None))
        return key
    if colouring.ticks:
        gradient = colouring.inks[:-1]
        key = list(
            zip(
                colouring.ticks,
                (gradient[0], gradient[len(gradient) // 2], gradient[-1]),
                strict=True,
            )
        )
        return key + _missing(colouring)
    return _categories(colouring)


def _categories(colouring: AttributeColours) -> list[tuple[str, str | None]]:
    counts = np.bincount(colouring.codes + 1)[1:].tolist()
    listed = zip(colouring.labels, counts, CATEGORY_PALETTE, strict=False)
    key: list[tuple[str, str | None]] = [
        (f"{shortened(label, 20)} ({count:,})", colour) for label, count, colour in listed
    ]
    if rest := counts[len(key) :]:
        key.append((f"{counted(len(rest), 'other value')} ({sum(rest):,})", OTHER_COLOUR))
    return key + _missing(colouring)


def _missing(colouring: AttributeColours) -> list[tuple[str, str | None]]:
    count = int((colouring.codes < 0).sum())
    return [(f"No value ({count:,})", colouring.inks[-1])] if count else []


def _heading(text: str) -> Row:
    return Row(text, bold=True)


def _swatches(key: list[tuple[str, str | None]]) -> list[Row]:
    return [Row(text, partial(_bar, [colour], 7, 7) if colour else None) for text, colour in key]


def _cluster_key(export: Export) -> list[Row]:
    """A long name takes a second line."""
    rows = []
    for text, colour in colour_key(export):
        name, _, size = text.rpartition(" ")
        short = f"{shortened(name, 2 * _NAME_LETTERS - 12)} {size}"
        first, *rest = textwrap.wrap(short, _NAME_LETTERS)
        rows += [*_swatches([(first, colour)]), *(Row(line, _no_symbol, 9) for line in rest)]
    return [_heading("Colour: cluster"), *rows] if rows else []


def _no_symbol(sheet: Sheet, left: float, middle: float) -> None:
    """It only indents its row."""


def _attribute_key(colouring: AttributeColours) -> list[Row]:
    heading = _heading(f"Colour: {colouring.attribute}")
    if not colouring.ticks:
        return [heading, *_swatches(_categories(colouring))]
    length = WIDTH - 14

    def ticks(sheet: Sheet, left: float, middle: float) -> None:
        for share, tick in zip((0, 0.5, 1), colouring.ticks, strict=True):
            sheet.text((left + share * (length - sheet.width(tick, _SIZE)), middle), tick, _SIZE)

    gradient = Row(symbol=partial(_bar, list(colouring.inks[:-1]), length, 7))
    return [heading, gradient, Row(symbol=ticks), *_swatches(_missing(colouring))]


def _role_key(drawing: Drawing) -> list[Row]:
    counts = np.bincount(drawing.export.partition.role_codes, minlength=len(Role)).tolist()
    rows = []
    for role in (Role.HUB,) if drawing.is_map else Role:
        colour = HUB_COLOUR if role == Role.HUB else OUTLIER_COLOUR
        if counts[role]:
            text = f"{role.name.title()} ({counts[role]:,})"
            rows.append(Row(text, partial(_mark, role, colour, 3.2)))
    return [_heading("Shape: role"), *rows] if rows else []


def _size_key(drawing: Drawing) -> list[Row]:
    sizes = drawing.export.sizes
    examples = [(text, drawing.radius * radius) for text, radius in sizes.examples()]
    if drawing.is_map or not examples:
        return []
    largest = max(radius for _, radius in examples)

    def example(text: str, radius: float, sheet: Sheet, left: float, middle: float) -> None:
        _mark(Role.CORE, OUTLIER_COLOUR, radius, sheet, left + max(0, largest - 3.5), middle)
        sheet.text((left + max(_INDENT, 2 * largest + 5), middle), text, _SIZE)

    rows = [Row("", partial(example, text, r), max(_ROW, 2 * r + 2)) for text, r in examples]
    return [_heading(f"Size: {sizes.measure}"), *rows]


def _width_key(drawing: Drawing) -> list[Row]:
    network = drawing.export.partition.network
    widths, weights = edge_widths(network), network.weights
    if weights is None or not len(drawing.edges) or np.ptp(widths) == 0:
        return []
    rows = [
        Row(
            short_number(weights[i]),
            partial(_bar, [rules.EDGE_COLOUR], 10, drawing.line_width(widths[i])),
        )
        for i in (weights.argmin(), weights.argmax())
    ]
    return [_heading("Edge width: weight"), *rows]


def _remarks(drawing: Drawing) -> list[str]:
    export, drawn = drawing.export, len(drawing.edges)
    network, appearance = export.partition.network, export.appearance
    remarks = [f"Filters: {'; '.join(network.filters)}."] if network.filters else []
    if appearance.label is not None:
        remarks.append(f"Labels show {shortened(appearance.label, 40)}.")
    if appearance.from_file and file_positions(network) is not None:
        remarks.append("The positions are from the file.")
    if moved := sum(move.from_file == appearance.from_file for move in appearance.moved):
        remarks.append(f"Moved by hand: {counted(moved, 'node')}.")
    if len(drawing.in_view) < network.node_count:
        remarks.append(f"In view: {len(drawing.in_view):,} of {network.node_count:,} nodes.")
    if drawing.is_map:
        remarks.append(
            "Each point is a node, and the largest clusters are solid. Edges are not drawn, "
            "and only the largest hubs are marked."
        )
    elif drawn < network.edge_count:
        remarks.append(f"{drawn:,} of {network.edge_count:,} edges are drawn.")
    return remarks


def _mark(role: Role, colour: str, radius: float, sheet: Sheet, left: float, middle: float) -> None:
    sheet.marks(role, np.array([[left + 3.5, middle]]), np.array([radius]), colour)


def _bar(
    colours: list[str], length: float, height: float, sheet: Sheet, left: float, middle: float
) -> None:
    """Colours side by side. Each runs on to the end, so that no seam shows."""
    starts = np.linspace(left, left + length, len(colours), endpoint=False)
    segments = np.array([[(start, middle), (left + length, middle)] for start in starts])
    sheet.lines(segments, height, colours)
