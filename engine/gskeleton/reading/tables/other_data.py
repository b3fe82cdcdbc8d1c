"""Tells a node table or a table of measurements from a table of edges.

Read as edges, either would be clustered as nonsense. A clear case is refused with advice, and a
doubtful one gets a note. Giving the format or the two ends overrides both.
"""

import re

import numpy as np

from gskeleton.reading.source import Source
from gskeleton.reading.spelling import is_missing, is_number
from gskeleton.reading.tables.cells import BLANK, Table
from gskeleton.reading.tables.column_names import (
    KEY_NAMES,
    is_edge_header,
    is_end_word,
    is_node_word,
    name_two_kinds,
    named_ends,
    normalised,
)
from gskeleton.reading.tables.columns import Columns
from gskeleton.support.errors import OtherDataError
from gskeleton.support.wording import quoted

_ATTRIBUTES = (
    "label|(full|display)?name|title|description|age|gender|sex|height|income|population|size"
    "|colou?r|group|cluster|community|(modularity)?class|category|type|role|department|party"
    "|species|status|degree|x|y|lat(itude)?|lon(g|gitude)?|lng|timeset"
)
_AS_EDGES = "If it does list edges, set the format (--format) to edges."
_AS_POINTS = (
    "To link each row to its nearest rows, set the format (--format) to measurements, or use "
    "gs.from_points."
)
_AS_NODES = "Open the edges, and add this as their node table (--nodes, nodes=)."
_MANY_ROWS, _MANY_COLUMNS = 8, 6


def measurements_error() -> OtherDataError:
    message = f"This is a table of measurements, not of edges. {_AS_POINTS} {_AS_EDGES}"
    return OtherDataError(message, "measurements")


def note_may_be_nodes(source: Source) -> None:
    source.report.may_be_nodes = True
    source.notes.append(
        "No two rows begin with the same node, so this may be a table of nodes. It was read as "
        "edges. If it is a node table, add it to a network (--nodes, nodes=)."
    )


def may_hold_other_data(
    source: Source, rows: list[list[str]], names: list[str] | None, ends: Columns
) -> bool:
    """A quick look at the first rows, which is enough for most tables of edges."""
    options = source.options
    if options.format or (options.source_column, options.target_column) != (None, None):
        return False
    columns = _columns(rows, ends)
    if len(rows) < 2 or (names and named_ends(names) and is_edge_header(names)):
        return False
    distinct = any(len(set(columns[i])) == len(rows) for i in (ends.source, _key(names, ends)))
    return (
        distinct
        or any(_has_fractions(columns[end]) for end in ends[:2])
        or sum(map(_is_numeric, columns)) >= _MANY_COLUMNS
        or bool(names and name_two_kinds(*_end_names(names, ends)))
        or _has_unfamiliar_numbers(names, ends, columns)
    )


def check_holds_edges(source: Source, table: Table, names: list[str] | None, ends: Columns) -> None:
    """`table` holds the rows below the header."""
    if not may_hold_other_data(source, table.head, names, ends):
        return
    columns = _columns(table.head, ends)
    key = _key(names, ends)
    key = key if _is_distinct(table, key) else ends.source
    if _is_node_table(table, names, ends, columns, key):
        others = zip(names or (), columns, strict=False)
        numeric = [x for i, (x, column) in enumerate(others) if i != key and _is_numeric(column)]
        source.report.numeric_columns = numeric
        also = f" {_AS_POINTS}" if len(numeric) > 1 else ""
        message = f"This is a table of nodes, with one row for each. {_AS_NODES}{also} {_AS_EDGES}"
        raise OtherDataError(message, "nodes")
    if _is_measurements(table, names, ends, columns):
        raise measurements_error()

    shared = _shared(table, ends.source, ends.target)
    if all(_has_fractions(columns[end]) for end in ends[:2]):
        source.notes.append(f"Read decimal numbers as the names of nodes. {_AS_POINTS}")
    elif len(table) >= _MANY_ROWS and _is_distinct(table, ends.source):
        few = 4 * len(np.unique(table.column(ends.target))) <= len(table)
        if not shared or (few and _is_numeric(columns[ends.source])):
            note_may_be_nodes(source)
    if names and len(table) >= _MANY_ROWS and _has_unfamiliar_numbers(names, ends, columns):
        a, b = map(quoted, _end_names(names, ends))
        source.notes.append(
            f"Read the numbers in {a} and {b} as the two ends of each edge. If they are "
            "measurements, set the format (--format) to measurements."
        )
    if names and shared and name_two_kinds(*(kinds := _end_names(names, ends))):
        source.notes.append(
            f"Some values occur under both {quoted(kinds[0])} and {quoted(kinds[1])}, and were "
            "read as one node. If they are different things, set the format (--format) to two-mode."
        )


def _has_unfamiliar_numbers(
    names: list[str] | None, ends: Columns, columns: list[list[str]]
) -> bool:
    """Whether both ends are numbers, under names that do not say that they are nodes."""
    if names is None or _says_nodes(names, ends):
        return False
    return all(_is_numeric(columns[end]) for end in ends[:2])


def _says_nodes(names: list[str], ends: Columns) -> bool:
    words = _end_names(names, ends)
    is_id = any(re.search("(id|node|vertex)$", normalised(word)) for word in words)
    return is_edge_header(names) or is_id or any(is_end_word(x) or is_node_word(x) for x in words)


def _is_node_table(
    table: Table, names: list[str] | None, ends: Columns, columns: list[list[str]], key: int
) -> bool:
    if names is None or is_edge_header(names) or not _is_distinct(table, key):
        return False
    is_named = _is_key_name(names[key]) if key < len(names) else False
    is_text = not _is_numeric(columns[key])
    others = [end for end in ends[:2] if end != key]
    # A column that names the nodes of other rows makes it a list of edges, as in a tree.
    if is_text and any(_refers_to_others(table, key, end) for end in others):
        return False
    if key not in ends[:2] and _shared(table, *ends[:2]) > 0.2:
        if not all(re.fullmatch(_ATTRIBUTES, normalised(name)) for name in _end_names(names, ends)):
            return False
    if not is_named and not (is_text and len(table) >= _MANY_ROWS):
        return False
    other_names = [names[end] for end in others if end < len(names)]
    if any(re.fullmatch(f"{_ATTRIBUTES}|id", normalised(name)) for name in other_names):
        return True
    if any(is_end_word(name) or is_node_word(name) for name in other_names) or len(names) < 3:
        return False
    if key not in ends[:2]:
        return _is_distinct(table, ends.source) and not _is_numeric(columns[ends.source])
    if not is_text:
        return not _is_numeric(columns[ends.target]) and ends.weight is None
    return is_named or _is_numeric(columns[ends.target])


def _is_measurements(
    table: Table, names: list[str] | None, ends: Columns, columns: list[list[str]]
) -> bool:
    numeric = sum(map(_is_numeric, columns))
    a, b = table.column(ends.source), table.column(ends.target)
    shared = _shared(table, ends.source, ends.target)
    if any(_has_fractions(columns[end]) for end in ends[:2]):
        if len(table) < 4 or (numeric < 2 and not any(_is_distinct(table, i) for i in ends[:2])):
            return False
        # Section numbers and the like can be names. Then they occur in both columns.
        in_both = shared > 0.2 and (names is None or is_edge_header(names) or len(columns) < 3)
        is_text_edge = not _is_numeric(columns[ends.source]) and ends.weight is not None
        if is_text_edge and not _is_distinct(table, ends.source):
            return False
        return len(columns) > 3 or not in_both
    if numeric < _MANY_COLUMNS or len(table) < _MANY_ROWS or (names and _says_nodes(names, ends)):
        return False
    if not _is_numeric(columns[ends.target]):
        return False
    pairs = len(np.unique(a.astype(np.int64) * len(table.texts) + b))
    return pairs < 0.7 * len(table) or (shared < 0.3 and (bool(names) or len(table) > 30))


def _columns(rows: list[list[str]], ends: Columns) -> list[list[str]]:
    width = max(ends.source + 1, ends.target + 1, *map(len, rows))
    return [[row[i] for row in rows if i < len(row) and row[i]] for i in range(min(width, 1000))]


def _end_names(names: list[str], ends: Columns) -> tuple[str, str]:
    a, b = (names[end] if end < len(names) else "" for end in ends[:2])
    return a, b


def _is_key_name(name: str) -> bool:
    return bool(re.fullmatch("|".join(KEY_NAMES), normalised(name)))


def _key(names: list[str] | None, ends: Columns) -> int:
    """The column that would name the node of each row."""
    return next((i for i, name in enumerate((names or [])[:3]) if _is_key_name(name)), ends.source)


def _is_numeric(values: list[str]) -> bool:
    given = [value.replace(",", ".") for value in values if not is_missing(value)]
    return bool(given) and sum(map(is_number, given)) >= 0.9 * len(given)


def _has_fractions(values: list[str]) -> bool:
    """arXiv's ids, such as 0704.0001 and 2301.12345, are no measurements."""
    if not _is_numeric(values) or all(re.fullmatch(r"\d{4}\.\d{4,5}", x) for x in values):
        return False
    fractions = sum(bool(re.search(r"[.,]\d*[1-9]|[eE]-", value)) for value in values)
    numbers = [float(x) for x in values if is_number(x)]
    return fractions >= 0.2 * len(values) and not (numbers and all(x % 1 == 0 for x in numbers))


def _is_distinct(table: Table, column: int) -> bool:
    counts = np.bincount(table.column(column))
    return bool(counts[BLANK] == 0 and counts.max() == 1)


def _shared(table: Table, a: int, b: int) -> float:
    """Of the distinct values of the column that has fewer, the share that the other has too."""
    first, second = (
        np.bincount(table.column(i), minlength=len(table.texts))[1:] > 0 for i in (a, b)
    )
    return float((first & second).sum() / max(1, min(first.sum(), second.sum())))


def _refers_to_others(table: Table, key: int, column: int) -> bool:
    keys, values = table.column(key), table.column(column)
    return bool((np.isin(values, keys) & (values != keys)).mean() >= 0.2)
