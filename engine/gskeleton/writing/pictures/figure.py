"""The page: its size, its title, and where the network and the legend go."""

import io
import logging
import textwrap
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from gskeleton.drawing.labels import choose_labels
from gskeleton.writing.export import Export
from gskeleton.writing.pictures import legend
from gskeleton.writing.pictures.fonts import find_fonts
from gskeleton.writing.pictures.names import draw_labels
from gskeleton.writing.pictures.network import Drawing, draw_edges, draw_marks, shown_part
from gskeleton.writing.pictures.sheet import Box, Sheet, finished_svg

_PIXELS = 2400  # the width of a picture for which no size is given
_WIDTH, _PADDING = 640.0, 8.0  # in points, as all lengths below
_TITLE_SIZE, _TITLE_ROW, _TITLE_LETTERS = 13.0, 18.0, 78
_TALLEST = 620.0
_STYLE = {"svg.fonttype": "none", "svg.hashsalt": "gskeleton"}  # Text stays text in the SVG.
_STYLE |= {"text.hinting": "none"}  # Text is then as wide at every resolution.
_STYLE_LOCK = threading.Lock()  # matplotlib's settings belong to the whole process.


def figure_bytes(export: Export, kind: str) -> bytes:
    from matplotlib.figure import Figure

    title = textwrap.wrap(export.page.title, _TITLE_LETTERS, max_lines=4, placeholder="…")
    drawing, width, height = _laid_out(export, len(title), [])
    labels = list(
        choose_labels(export.partition, drawing.in_view, export.appearance, export.cluster_names)
    )
    texts = title + [label.text for label in labels]
    texts += [row.text for row in legend.legend_rows(drawing, [])]
    file = io.BytesIO()
    with _own_style():
        fonts = find_fonts(texts)
        # An SVG holds the text itself, and whoever opens it may have the font.
        printed = ["Boxes stand for characters that no installed font has."]
        printed = printed if fonts.note and kind == "png" else []
        export.notes[:] = [fonts.note] if fonts.note else []
        drawing, width, height = _laid_out(export, len(title), printed)
        across, down = export.page.size or (_PIXELS, round(_PIXELS * height / width))

        figure = Figure(dpi=72)
        sheet = Sheet(figure.add_axes((0, 0, 1, 1)), kind, fonts)
        sheet.axes.set_axis_off()
        draw_edges(sheet, drawing)
        draw_marks(sheet, drawing)
        draw_labels(sheet, drawing, labels)
        rows, box = legend.legend_rows(drawing, printed), drawing.box
        top = (box.bottom + box.top + sum(row.height for row in rows)) / 2
        legend.draw_legend(sheet, rows, box.right + _PADDING, top)
        _draw_title(sheet, title, width, height)
        # The tenth of a pixel keeps matplotlib from rounding a side down.
        scale = across / width
        width, height = (across + 0.1) / scale, (down + 0.1) / scale
        figure.set_size_inches(width / 72, height / 72)
        sheet.span(width, height)
        figure.savefig(file, format=kind, dpi=72 * scale, metadata={"Date": None})
    if kind == "svg":
        return finished_svg(file.getvalue().decode(), across, down).encode()
    return file.getvalue()


def _laid_out(export: Export, title_lines: int, notes: list[str]) -> tuple[Drawing, float, float]:
    """The network in its place, and the page's width and height. The legend always fits."""
    part = shown_part(export)
    shape = (part.top - part.bottom) / (part.right - part.left)
    beside, above = legend.WIDTH + 3 * _PADDING, title_lines * _TITLE_ROW + 2 * _PADDING
    width, height = _WIDTH, above + float(np.clip((_WIDTH - beside) * shape, 80, _TALLEST))
    size = export.page.size
    if size:
        height = width * size[1] / size[0]
    while True:
        room = np.array((width - beside, max(height - above, 80)))
        # A window keeps its shape, so that the picture shows no more than the screen did.
        used = room if export.page.window is None else min(room / (1, shape)) * np.array((1, shape))
        low = _PADDING + (room - used) * (1, 0.5)
        drawing = Drawing(export, Box(*low, *(low + used)))
        needed = above + max(80, sum(row.height for row in legend.legend_rows(drawing, notes)))
        if height >= needed:
            return drawing, width, height
        height = needed + 1
        if size:
            width = height * size[0] / size[1]


def _draw_title(sheet: Sheet, lines: list[str], width: float, height: float) -> None:
    widest = max((sheet.width(line, _TITLE_SIZE, bold=True) for line in lines), default=0)
    size = _TITLE_SIZE * min(1, (width - 4 * _PADDING) / max(widest, 1))
    for number, line in enumerate(lines):
        middle = height - _PADDING - (number + 0.5) * _TITLE_ROW
        sheet.text((2 * _PADDING, middle), line, size, bold=True)


@contextmanager
def _own_style() -> Iterator[None]:
    """The caller's own style must not show, and is restored afterwards."""
    import matplotlib as mpl

    font_log = logging.getLogger("matplotlib.font_manager")
    with _STYLE_LOCK, mpl.rc_context(), warnings.catch_warnings():
        mpl.rcdefaults()
        mpl.rcParams.update(_STYLE)  # type: ignore[arg-type]
        # One note of ours stands for all missing characters, and a font may have no bold face.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        level = font_log.level
        font_log.setLevel(logging.ERROR)
        try:
            yield
        finally:
            font_log.setLevel(level)
