"""Cytoscape's edge tables have both ends in one cell, as in "Ada (knows) Ben"."""

import re

from gskeleton.reading.tables.cells import table_from_rows
from gskeleton.reading.tables.column_names import named_ends, normalised
from gskeleton.reading.tables.columns import DescribedTable
from gskeleton.support.wording import quoted

_EDGE = re.compile(r"(.+?) \(([^()]+)\) (.+)", re.DOTALL)


def with_ends_apart(table: DescribedTable) -> DescribedTable:
    """The table with two more columns in front, if it is of that kind."""
    names = list(map(normalised, table.whole.head[0][:100]))
    places = [names.index(name) for name in ("name", "sharedname") if name in names]
    if not places or not table.header.rows or named_ends(names) or not len(table.body):
        return table
    column = table.columns[places[0]]
    found = list(map(_EDGE.fullmatch, column.values))
    kinds = {each[2] for each in found if each}
    if not found or not all(found) or ("interaction" not in names and 2 * len(kinds) > len(found)):
        return table
    body, known = table.body, "|".join(map(re.escape, kinds))
    if "interaction" in names:  # A name can hold brackets too.
        given = table.columns[names.index("interaction")].counts[0]
        known = "|".join(map(re.escape, body.strings(given))) or known
    exact, rows = re.compile(rf"(.+?) \(({known})\) (.+)", re.DOTALL), []
    for index, cell in enumerate(body.strings(body.column(column.place))):
        parts = exact.fullmatch(cell) or _EDGE.fullmatch(cell)
        ends = [parts[1], parts[3]] if parts else [cell, ""]
        rows.append((int(body.lines[index]), ends + body.row(index)))
    header = int(table.whole.lines[0]), ["source", "target", *(table.titles or ())]
    table.source.notes.append(f"Took both ends of each edge from the column {quoted(column.name)}.")
    return DescribedTable(table.source, table_from_rows([header, *rows], body.place))
