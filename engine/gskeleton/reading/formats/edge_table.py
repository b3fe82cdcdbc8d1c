"""Edge tables: CSV, TSV and spaces, with the headers of SNAP, KONECT and STRING."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from gskeleton.graph.network import Network
from gskeleton.reading import limits
from gskeleton.reading.edge_attributes import attribute_weights
from gskeleton.reading.source import Source
from gskeleton.reading.spelling import is_count, is_number, matches
from gskeleton.reading.tables.cells import BLANK, Table
from gskeleton.reading.tables.column_names import named_ends, paired_ends
from gskeleton.reading.tables.columns import Columns, choose_columns
from gskeleton.reading.tables.grid import note_small_table
from gskeleton.reading.tables.header import Header, find_header
from gskeleton.reading.tables.numbers import cell_weights
from gskeleton.reading.tables.other_data import check_holds_edges
from gskeleton.reading.tables.splitting import commented_header, leading_comments
from gskeleton.reading.tables.to_network import network_from_cells
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.errors import InputError
from gskeleton.support.wording import counted, listed, quoted

_MANY_ROWS = 20
_DICTIONARY_ITEM = re.compile(r"""['"]([^'"]*)['"]: *(?:np\.\w+\()?([^,)}]+)""")


def read(source: Source, table: Table) -> Network:
    comments = leading_comments(source, table)
    names, table = _take_header(source, table)
    if not len(table):
        raise InputError("The table has a header and no edges.")
    if names is None:
        table = _without_size_line(source, table)
    _refuse_cut_off(source, table)
    columns = _columns(source, table, names)
    check_holds_edges(source, table, names, columns)
    if names is None and len(table) == 3 and source.options.format is None:
        if all(len(row) == 3 and all(map(is_number, row)) for row in table.head):
            note_small_table(np.array(table.head, np.float64), False, source.notes)
    report = source.report
    kinds = None if names is None else (str(report.source_column), str(report.target_column))

    sources, targets = table.column(columns.source), table.column(columns.target)
    if names is not None:  # Files that were joined end to end repeat their header.
        sources, targets = _without_repeated_header(table, sources, targets, names, columns)
    if re.match(r"%\s*bip\b", comments[0] if comments else ""):
        table, sources, targets = _two_sides(source, table, sources, targets, ("L", "R"))
    elif source.options.format == "two-mode" and np.isin(sources[sources != BLANK], targets).any():
        prefixes = (
            (f"{kinds[0]} ", f"{kinds[1]} ") if kinds and kinds[0] != kinds[1] else ("L", "R")
        )
        table, sources, targets = _two_sides(source, table, sources, targets, prefixes)
    else:
        table, sources, targets = _whole_numbers(table, sources, targets)

    complete = (sources != BLANK) & (targets != BLANK)
    lone = np.concatenate((sources[~complete], targets[~complete]))
    rows = None if complete.all() else np.flatnonzero(complete)
    if rows is not None:
        sources, targets = sources[rows], targets[rows]
        if count := np.count_nonzero(lone):
            source.notes.append(f"Kept the node of {counted(int(count), 'row')} with one end only.")
    weights = _weights(source, table, columns, rows)
    directed = _directed_count(table, comments, names, len(sources))
    return network_from_cells(source, table, (sources, targets), weights, lone, directed, kinds)


def _take_header(source: Source, table: Table) -> tuple[list[str] | None, Table]:
    """The column names, if there are any, and the rows below them."""
    asked = source.options.header
    header = find_header(table, asked, spaced=source.report.delimiter == "space")
    if asked is not False and not named_ends(table.head[0]):
        names = commented_header(source, table)
        has_own = header.present and not header.doubtful and not asked
        if len(names) == table.widths[0] and not has_own:
            if named_ends(names) or paired_ends(names) or asked:
                return names, table
    if header.doubtful:
        source.notes.append(_first_row_note(table, header))
    if header.titles:
        source.notes.append(f"Skipped {counted(header.titles, 'title row')} at the top.")
    if not header.present:
        return None, table.below(header.titles)
    names, body = table.head[header.titles], table.below(header.titles + 1)
    firsts = [row[0] for row in body.head]
    if body.head and all(len(row) == len(names) + 1 for row in body.head):
        if firsts == [str(number) for number in range(1, len(firsts) + 1)]:
            names = ["", *names]  # R's row names have no header.
    return names, body


def _first_row_note(table: Table, header: Header) -> str:
    words = listed(table.head[header.titles], 3)
    if header.present:
        return (
            f"Took the first row ({words}) as the header, since its words occur nowhere else. If "
            'it is an edge, say that there is no header ("Header row" in the app, --no-header).'
        )
    return (
        f"Read the first row ({words}) as an edge. If it names the columns, say that it is the "
        'header ("Header row" in the app, --header).'
    )


def _columns(source: Source, table: Table, names: list[str] | None) -> Columns:
    width = max(2, len(names or ()), *map(len, table.head))
    given = (names or []) + [""] * width
    labels = [given[i] or f"column {i + 1}" for i in range(width)]
    report = source.report
    report.header, report.columns, report.first_rows = names is not None, labels, table.head[:8]
    if table.widths.max() < 2:
        raise InputError(
            f"{table.where(0)} ({quoted(table.head[0][0])}) and all below it have one column, "
            "and an edge needs two. Is this an edge list? If so, set the delimiter (--delimiter)."
        )
    rows = table.head
    if names is None:
        rows = [row[:2] if len(row) > 2 and row[2][:1] in ("#", "{") else row for row in rows]
        if max(map(len, rows)) < 3 <= table.widths.max() and len(table) > len(rows):
            # The first weight may come late.
            late = np.flatnonzero(table.column(2))[:50].tolist()
            rows = rows + [row for row in map(table.row, late) if row[2][0] not in "#{"]
            if width < 3:
                labels.append("column 3")
    options = source.options
    if _has_dictionaries(table):  # Then the weight is one of their keys, and no column.
        options = replace(options, weighted=False, weight_column=None)
    columns = choose_columns(labels, names is not None, rows, options, source.notes)
    report.source_column, report.target_column = labels[columns.source], labels[columns.target]
    report.weight_column = None if columns.weight is None else labels[columns.weight]
    if names is not None and source.report.delimiter in ("space", "comma"):
        _refuse_overflow(source, table, len(names))
    return columns


def _refuse_overflow(source: Source, table: Table, width: int) -> None:
    """A row wider than its header holds an unquoted delimiter, and its cells have shifted."""
    if table.widths.min() > width and source.report.delimiter == "space":
        return
    for index in np.flatnonzero(table.widths > width)[:1000].tolist():
        row = table.row(index)
        if len(row) > width and not row[width].startswith("#") and table.widths.min() <= width:
            raise InputError(
                f"{table.where(index)} has {len(row)} cells, and the header has {width}. A name or "
                f"number that holds a {source.report.delimiter} needs quotes."
            )


def _without_size_line(source: Source, table: Table) -> Table:
    """Drop a first line that counts the nodes or edges: "n", "n m" or "n n m"."""
    first, body = table.head[0], table.below(1)
    if len(first) > 3 or not all(map(is_count, first)) or not len(body):
        return table
    counts = [int(cell) for cell in first]
    fits_in = len(first) == len(body.head[0])
    if (len(counts) > 1 and counts[-1] != len(body)) or (fits_in and len(body) < 8):
        return table
    if len(counts) == 3 and counts[0] != counts[1]:
        return table
    nodes = np.union1d(body.column(0), body.column(1))
    if len(counts) == 1 and counts[0] not in (len(nodes), len(body)):
        return table
    if len(counts) > 1 and (counts[0] < len(nodes) or (fits_in and table.column(1)[0] in nodes)):
        if len(counts) == 2 or counts[0] < len(nodes):
            return table
    limits.check_declared(counts[0], int(table.lines[0]))
    source.notes.append(f"Took {table.where(0).lower()} as the network's size, not as an edge.")
    return body


def _refuse_cut_off(source: Source, table: Table) -> None:
    widths = table.widths
    if table.place != "Line" or len(table) < _MANY_ROWS or source.data.endswith(b"\n"):
        return
    if widths[-1] < widths[:-1].min() == widths[:-1].max():
        raise InputError(
            f"{table.where(-1)} stops short, with {counted(int(widths[-1]), 'cell')} where all "
            f"others have {widths[0]}. Is the file cut off? If not, end it with a line break."
        )


def _without_repeated_header(
    table: Table, sources: Ints, targets: Ints, names: list[str], columns: Columns
) -> tuple[Ints, Ints]:
    if max(columns.source, columns.target) >= len(names):
        return sources, targets
    a, b = (pc.index(table.texts, names[i]).as_py() for i in (columns.source, columns.target))
    repeated = (sources == a) & (targets == b)
    if not repeated.any():
        return sources, targets
    return np.where(repeated, BLANK, sources), np.where(repeated, BLANK, targets)


def _two_sides(
    source: Source, table: Table, sources: Ints, targets: Ints, prefixes: tuple[str, str]
) -> tuple[Table, Ints, Ints]:
    """Each column has its own numbering, as in KONECT's bipartite files."""
    a, b = (quoted(f"{prefix}1") for prefix in prefixes)
    source.notes.append(f"The two columns hold different nodes, which got names like {a} and {b}.")
    empty = pa.scalar("", pa.large_string())
    sides = [
        pc.binary_join_element_wise(pa.scalar(side, pa.large_string()), table.texts, empty)
        for side in prefixes
    ]
    count = len(table.texts)
    renamed = replace(table, texts=pa.concat_arrays([table.texts, *sides]))
    lefts = np.where(sources == BLANK, BLANK, sources + count)
    rights = np.where(targets == BLANK, BLANK, targets + 2 * count)
    return renamed, lefts, rights


def _whole_numbers(table: Table, sources: Ints, targets: Ints) -> tuple[Table, Ints, Ints]:
    """pandas writes 2 as 2.0 throughout a column that has a gap. That is still node 2."""
    if not any(cell.endswith(".0") for row in table.head[:20] for cell in row):
        return table, sources, targets
    integers, dotted = (matches(table.texts, kind) for kind in (r"(\d+)?", r"(\d+\.0)?"))
    if not any(
        integers[a].all() and dotted[b].all() for a, b in ((sources, targets), (targets, sources))
    ):
        return table, sources, targets
    merged = pc.replace_substring_regex(table.texts, r"^(\d+)\.0$", r"\1").dictionary_encode()
    code = np.asarray(merged.indices)
    table = replace(table, texts=merged.dictionary, cells=code[table.cells])
    return table, code[sources], code[targets]


def _weights(source: Source, table: Table, columns: Columns, rows: Ints | None) -> Floats | None:
    def where(record: int) -> str:
        return table.where(record if rows is None else int(rows[record]))

    if columns.weight is not None:
        codes = table.column(columns.weight)
        return cell_weights(source, table, codes if rows is None else codes[rows], where)
    if not _has_dictionaries(table):
        return None
    lines = source.data.decode().split("\n")
    edges = [
        dict(_DICTIONARY_ITEM.findall(lines[line - 1].partition("{")[2]))
        for line in (table.lines if rows is None else table.lines[rows]).tolist()
    ]
    return attribute_weights(source, edges, where)


def _has_dictionaries(table: Table) -> bool:
    """networkx's write_edgelist ends each line with one."""
    in_third = any(cell[:1] == "{" for row in table.head for cell in row[2:3])
    return in_third and table.place == "Line"


def _directed_count(table: Table, comments: list[str], names: list[str] | None, edges: int) -> int:
    """How many edges SNAP's or KONECT's comment, or Gephi's Type column, calls directed."""
    if comments and re.match(r"[#%]\s*(asym|directed)\b", comments[0], re.IGNORECASE):
        return edges
    lowered = [name.lower() for name in names or ()]
    if "type" not in lowered:
        return 0
    return int(matches(table.texts, "(?i)directed")[table.column(lowered.index("type"))].sum())
