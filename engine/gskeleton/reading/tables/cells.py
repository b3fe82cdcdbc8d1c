"""A table of text cells, in which rows may differ in length."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gskeleton.support.arrays import Ints
from gskeleton.support.kernels import looked_up

BLANK = 0
PADDING = " \t\n\v\f\xa0\u2007\u202f\u3000\ufeff"
HEAD_ROWS = 300
UNSAVED = "(a formula with no saved value)"  # stands in a sheet's cell that holds one


@dataclass(frozen=True, eq=False)
class Table:
    """Cells are codes into the distinct texts, so each text is cleaned and parsed only once.

    Attributes:
        texts: an Arrow array of the distinct cells, trimmed. The code BLANK is "".
        cells: the codes, row after row.
        offsets: (rows + 1,) row i is `cells[offsets[i]:offsets[i + 1]]`.
        lines: (rows,) each row's number in the file, for messages.
        place: what such a number counts: "Line", or "Row" in a sheet.
    """

    texts: Any
    cells: Ints
    offsets: Ints
    lines: Ints
    place: str = "Line"

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def widths(self) -> Ints:
        return np.subtract(self.offsets[1:], self.offsets[:-1], dtype=np.int32)

    @cached_property
    def head(self) -> list[list[str]]:
        """The first rows, without blanks at their ends. Guesses are made from these."""
        return self._rows(0, HEAD_ROWS)

    def row(self, index: int) -> list[str]:
        return self._rows(index, index + 1)[0]

    def _rows(self, start: int, stop: int) -> list[list[str]]:
        offsets = self.offsets[start : stop + 1]
        cells = self.strings(self.cells[offsets[0] : offsets[-1]])
        rows = [cells[first:end] for first, end in pairwise((offsets - offsets[0]).tolist())]
        for row in rows:
            while row and not row[-1]:
                row.pop()
        return rows

    def strings(self, codes: Ints) -> list[str]:
        return list(self.texts.take(codes).to_pylist())

    def column(self, index: int) -> Ints:
        """(rows,) codes, BLANK where a row is too short."""
        width = int(self.widths.max(initial=0))
        if index < width == self.widths.min():
            return self.cells[self.offsets[0] + index : self.offsets[-1] : width]
        codes = np.zeros(len(self), self.cells.dtype)
        long_enough = self.widths > index
        codes[long_enough] = self.cells[self.offsets[:-1][long_enough] + index]
        return codes

    def beyond(self, columns: int) -> tuple[Ints, Ints]:
        """The row and the code of every filled cell after the first `columns` of its row."""
        rows = np.repeat(np.arange(len(self)), self.widths)
        places = np.arange(self.offsets[0], self.offsets[-1])
        keep = (places - self.offsets[rows] >= columns) & (self.cells[places] != BLANK)
        return rows[keep], self.cells[places[keep]]

    def below(self, rows: int) -> "Table":
        return replace(self, offsets=self.offsets[rows:], lines=self.lines[rows:])

    def above(self, rows: int) -> "Table":
        return replace(self, offsets=self.offsets[: rows + 1], lines=self.lines[:rows])

    def where(self, index: int) -> str:
        return f"{self.place} {self.lines[index]:,}"


def build_table(texts: Any, cells: Ints, widths: Ints, lines: Ints, place: str = "Line") -> Table:
    """Trim the texts, merge those that become equal, and drop the blank rows."""
    trimmed = pc.utf8_trim(texts.cast(pa.large_string()), PADDING)
    merged = pa.concat_arrays([pa.array([""], pa.large_string()), trimmed]).dictionary_encode()
    cells = looked_up(np.asarray(merged.indices)[1:], cells)
    offsets = np.zeros(len(widths) + 1, np.int64)
    offsets[1:] = widths
    np.cumsum(offsets, out=offsets)
    if not (cells.all() and widths.all()):
        filled = np.diff(np.concatenate(([0], np.cumsum(cells != BLANK)))[offsets]) > 0
        cells, lines = cells[np.repeat(filled, widths)], lines[filled]
        offsets = np.concatenate(([0], np.cumsum(widths[filled], dtype=np.int64)))
    return Table(merged.dictionary, cells, offsets, lines, place)


def table_from_rows(rows: Iterable[tuple[int, list[str]]], place: str = "Line") -> Table:
    """From (line number, cells) pairs."""
    lines, widths, flat = [], [], []
    for line, row in rows:
        lines.append(line)
        widths.append(len(row))
        flat += row
    coded = pa.array(flat, pa.large_string()).dictionary_encode()
    counts = np.array(widths, np.int64), np.array(lines, np.int64)
    return build_table(coded.dictionary, np.asarray(coded.indices), *counts, place)
