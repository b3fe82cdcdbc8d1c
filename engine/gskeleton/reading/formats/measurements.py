"""A table with one thing in each row. Each row is linked to those whose numbers are nearest."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.graph.from_edges import network_from_edges
from gskeleton.graph.from_points import (
    DISTANCES,
    NEIGHBOURS,
    SCALINGS,
    nearest_by_chance,
    nearest_pairs,
)
from gskeleton.graph.network import Network
from gskeleton.graph.shuffling import FROM_POINTS
from gskeleton.reading.source import Source
from gskeleton.reading.spelling import MISSING, cell_text, is_number, matches, typed_values
from gskeleton.reading.tables.cells import BLANK, UNSAVED, Table
from gskeleton.reading.tables.column_names import normalised
from gskeleton.reading.tables.columns import find_column
from gskeleton.reading.tables.header import TITLE_ROWS
from gskeleton.reading.tables.numbers import cell_numbers
from gskeleton.support.arrays import Array, Floats, objects
from gskeleton.support.errors import InputError
from gskeleton.support.settings import checked_choice, checked_number
from gskeleton.support.wording import counted, listed, quoted

_IDS = r"|unnamed0|id|index|row(names?)?|(sample|node|patient|subject|customer|user|item)id"
_GROUPS = "target|class|label|group|cluster|community|category|species|type|digit|truth|gt"
_LARGEST = 1e150  # Sums of squares of smaller numbers cannot overflow.


def read(source: Source, table: Table) -> Network:
    names, body = _take_header(source, table)
    source.report.first_rows = body.head[:8]
    gap = matches(table.texts, MISSING)
    gap[BLANK] = True
    columns: dict[int, Any] = {}
    for place, name in enumerate(names):
        codes = body.column(place)
        sample = body.strings(codes[~gap[codes]][:300])
        digits = sum(bool(re.fullmatch(r"[-+\d.,' eE]*\d\.?", text)) for text in sample)
        numbers = None
        if sample and digits >= 0.9 * len(sample) and not re.fullmatch(_IDS, normalised(name)):
            # Only this column's texts, as a wide table has millions.
            own = replace(body, texts=table.texts.take(np.append(BLANK, codes)))
            places = np.where(gap[codes], BLANK, np.arange(len(codes)) + 1)
            numbers = cell_numbers(source, own, places, body.where)
        if numbers is None or np.isnan(numbers[~gap[codes]]).mean() > 0.1:
            texts = [text if text != UNSAVED else "" for text in body.strings(codes)]
            columns[place] = pd.Series(typed_values(texts)).infer_objects()
        else:
            columns[place] = pd.Series(numbers)
    titles = [name or ("index" if not i else f"column {i + 1}") for i, name in enumerate(names)]
    return network_from_measurements(source, pd.DataFrame(columns).set_axis(titles, axis=1))


def _take_header(source: Source, table: Table) -> tuple[list[str], Table]:
    rows = table.head
    width = int(np.median([len(row) for row in rows]))
    titles = next((i for i, row in enumerate(rows[:TITLE_ROWS]) if len(row) > 1 or width < 2), 0)
    table, (first, *below) = table.below(titles), rows[titles:]
    width = max(map(len, (first, *below)))

    def is_numeric(text: str) -> bool:
        return is_number(text.replace(",", ".")) or bool(re.fullmatch(MISSING, text))

    present = source.options.header
    if present is None:
        numbering = [str(number) for number in range(len(first))]
        present = first in (numbering, ["", *numbering[:-1]]) or any(
            not is_numeric(cell) and sum(map(is_numeric, column)) > len(column) / 2
            for place, cell in enumerate(first)
            if (cell or not place) and (column := [r[place] for r in below if r[place:]])
        )
    source.report.header = present
    if not present:
        return [f"column {i + 1}" for i in range(width)], table
    if len(first) + 1 == width and all(len(row) == width for row in below[:5]):
        first = ["", *first]  # R's row names have no header.
    return first + [f"column {i + 1}" for i in range(len(first), width)], table.below(1)


def network_from_measurements(source: Source, frame: pd.DataFrame) -> Network:
    options, notes = source.options, source.notes
    source.report.format = "measurements"
    k = checked_number("neighbours", options.neighbours, NEIGHBOURS)
    scaling = checked_choice("scaling", options.scaling, SCALINGS)
    distance = checked_choice("distance", options.distance, DISTANCES)
    names = [cell_text(name) for name in frame.columns]
    used = _measured(source, frame, names)
    if distance in ("cosine", "correlation") and len(used) < 2:
        raise InputError(f"The distance {distance} needs two columns or more.")
    points = np.column_stack([_numbers(frame.iloc[:, place]) for place in used])
    complete = (np.abs(points) < _LARGEST).all(axis=1)
    if (count := int(complete.sum())) < 2:
        raise InputError(
            f"Only {count} of the table's rows have a number in all of "
            f"{listed(names[place] for place in used)}. Choose other columns (--columns)."
        )

    key, ids = _row_ids(frame, names, used)
    k = min(k, count - 1)
    notes.append(
        f"{FROM_POINTS} {counted(k, 'nearest row')} by {distance} distance, with the "
        f"scaling {quoted(scaling)}, on {counted(len(used), 'column')}: "
        f"{listed((names[place] for place in used), 6)}."
    )
    if gaps := len(frame) - count:
        notes.append(f"Left out {counted(gaps, 'row')} with a gap or text in those columns.")
    others = [place for place in range(len(names)) if place not in used and place != key]
    if numeric := [names[p] for p in others if names[p] in source.report.numeric_columns]:
        notes.append(f"Kept {listed(numeric, 100)} as attributes only.")
    attributes = {names[place]: _values(frame.iloc[:, place])[complete] for place in others}
    how = points[complete], k, scaling, distance
    made = network_from_edges(
        ids[complete], *nearest_pairs(*how), attributes=attributes, notes=notes
    )
    return replace(made, from_shuffled_table=partial(nearest_by_chance, *how))


def _measured(source: Source, frame: pd.DataFrame, names: list[str]) -> list[int]:
    """The columns asked for, or else all that are mostly numbers and not ids or known groups."""
    numeric = [place for place in range(len(names)) if _is_numeric(frame.iloc[:, place])]
    report, asked = source.report, source.options.columns
    report.columns, report.numeric_columns = names, [names[place] for place in numeric]
    if asked is None:
        used = [place for place in numeric if not _names_rows(names[place], frame.iloc[:, place])]
        used = [place for place in used if frame.iloc[:, place].notna().mean() >= 0.5] or used
    else:
        own = frame.columns.tolist()
        used = [own.index(x) if x in own else find_column(x, names) for x in asked]
        used = list(dict.fromkeys(used))
        if texts := [names[place] for place in used if place not in numeric]:
            raise InputError(f"There are no numbers to measure by in {listed(texts)}.")
    if not used:
        raise InputError("No column of numbers is chosen or found, so there is nothing to measure.")
    report.measured_columns = [names[place] for place in used]
    return used


def _is_numeric(column: "pd.Series[Any]") -> bool:
    """A few words among numbers, such as "n/a", are gaps."""
    if column.dtype.kind in "biuf":
        return bool(column.notna().any())
    if column.dtype.kind != "O" or isinstance(column.dtype, pd.CategoricalDtype):
        return False
    sample = [text for text in map(str, column.dropna()[:300]) if not re.fullmatch(MISSING, text)]
    return bool(sample) and sum(map(is_number, sample)) >= 0.9 * len(sample)


def _numbers(column: "pd.Series[Any]") -> Floats:
    if column.dtype.kind not in "biuf":
        column = pd.to_numeric(column.map(str), errors="coerce")
    return np.asarray(column.to_numpy(np.float64, na_value=np.nan))


def _names_rows(name: str, column: "pd.Series[Any]") -> bool:
    """Whether a column of numbers holds ids or known groups."""
    numbers = _numbers(column)
    numbers = numbers[np.isfinite(numbers)]
    if (numbers % 1).any():
        return False
    counts_up = len(numbers) > 20 and bool((np.diff(numbers) == 1).all())
    is_named = re.fullmatch(f"{_IDS}|{_GROUPS}", normalised(name)) or re.search(
        r"[\W_]id$", name, re.I
    )
    return counts_up or bool(is_named)


def _row_ids(frame: pd.DataFrame, names: list[str], used: list[int]) -> tuple[int | None, Array]:
    """The column that names the rows, if any, and the ids. Rows are otherwise numbered from 0."""
    index = frame.index
    own_index = index.is_unique and not index.equals(pd.RangeIndex(len(index)))
    if own_index and index.dtype.kind not in "iu":
        return None, objects(index.tolist())
    for place in (place for place in range(min(len(names), 2)) if place not in used):
        values = _values(frame.iloc[:, place])
        is_id = re.fullmatch(_IDS, normalised(names[place])) or all(type(x) is str for x in values)
        if is_id and all(type(x) in (str, int) for x in values) and len(set(values)) == len(values):
            is_whole = frame.dtypes.iloc[place].kind == "i"
            return place, values.astype(np.int64) if is_whole else values
    return None, np.asarray(index) if own_index else np.arange(len(frame))


def _values(column: "pd.Series[Any]") -> Array:
    """With None for a gap. A column of whole numbers is one even if a gap made it float."""
    values = column.astype(object).where(column.notna(), None).tolist()
    if column.dtype.kind == "f" and all(
        x is None or (x.is_integer() and abs(x) < 2**53) for x in values
    ):
        values = [None if x is None else int(x) for x in values]
    return objects(values)
