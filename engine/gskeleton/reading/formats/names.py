"""Names in a table's cells: who appears with whom, and who chose whom."""

from dataclasses import replace

import numpy as np

from gskeleton.graph.from_edges import network_from_edges
from gskeleton.graph.network import Network
from gskeleton.graph.shuffling import FROM_LISTS
from gskeleton.graph.timeline import Timeline
from gskeleton.graph.two_mode import linked_by_items
from gskeleton.reading.spelling import is_name, typed_ids
from gskeleton.reading.tables.attributes import attribute_values
from gskeleton.reading.tables.cell_kinds import Kind
from gskeleton.reading.tables.columns import DescribedTable, TableColumn
from gskeleton.reading.tables.name_lists import splitter
from gskeleton.reading.tables.readings import Reading
from gskeleton.reading.tables.time_column import choose_time, row_times
from gskeleton.support.arrays import Array, Ints
from gskeleton.support.errors import InputError
from gskeleton.support.wording import counted, listed, quoted

_LONGEST_ROW, _MOST_PAIRS = 500, 10_000_000


def read_lists(table: DescribedTable, reading: Reading) -> Network:
    """Two names are linked by the number of rows that they share."""
    source, columns = table.source, reading.columns
    table.tell()
    source.report.set_roles("list of names", (x.place for x in columns))
    ids, [(rows, members)] = _mentions(table, columns)
    rows, members = np.divmod(np.unique(rows * len(ids) + members), len(ids))
    sizes = np.bincount(rows)
    # A row links all pairs of its names, so one with thousands would drown the rest.
    ordered = np.sort(sizes)
    too_many = ordered[(ordered * (ordered - 1) // 2).cumsum() > _MOST_PAIRS]
    longest = max(2, min(_LONGEST_ROW, too_many.min(initial=_LONGEST_ROW + 1) - 1))
    is_kept = sizes[rows] <= longest
    if not is_kept.any():
        raise InputError(f"Every row has more than {longest:,} names, which link too many pairs.")
    nodes, members = np.unique(members[is_kept], return_inverse=True)
    source.notes.append(
        f"{FROM_LISTS} {listed((x.name for x in columns), 4)} that share a row, in "
        f"{counted(int(np.count_nonzero(sizes)), 'row')}. An edge's weight is how many they share."
    )
    if left_out := int((sizes > longest).sum()):
        source.notes.append(
            f"Left out {counted(left_out, 'row')} with more than {longest:,} names, and "
            f"{counted(len(ids) - len(nodes), 'name')} found nowhere else. The longest is "
            f"{table.body.where(int(sizes.argmax())).lower()}, with {sizes.max():,}."
        )
    time = choose_time(table, list(columns))
    timeline = row_times(source, table.body, time) if time else None
    network = linked_by_items(ids[nodes], members, rows[is_kept], source.notes)
    if timeline is not None:
        network = _with_times(network, ids[nodes], members, rows[is_kept], timeline)
    return network if source.options.weighted else replace(network, weights=None)


def _with_times(
    network: Network, ids: Array, members: Ints, rows: Ints, by_row: Timeline
) -> Network:
    """Each pair of names in a row is one record of their edge. `rows` ascends."""
    later = np.searchsorted(rows, rows, "right") - np.arange(len(rows)) - 1
    firsts = np.repeat(np.arange(len(rows)), later)
    seconds = firsts + 1 + np.arange(len(firsts)) - np.repeat(later.cumsum() - later, later)
    times = np.full(max(rows.max(), by_row.edges.max()) + 1, np.nan)
    times[by_row.edges] = by_row.starts
    records = np.flatnonzero(~np.isnan(starts := times[rows[firsts]]))
    timeline = by_row._replace(edges=records, starts=starts[records], shares=np.ones(len(records)))
    ends = np.sort((members[firsts], members[seconds]), axis=0)
    timed = network_from_edges(ids, ends[0], ends[1], np.ones(len(firsts)), timeline=timeline)
    return replace(network, timeline=timed.timeline)


def read_nominations(table: DescribedTable, reading: Reading) -> Network:
    """The name in the first column is linked to each name in the others."""
    source, options = table.source, table.source.options
    table.tell()
    if len(reading.columns) < 2:
        raise InputError("This needs a column of names, and at least one with the names chosen.")
    asker, *chosen = reading.columns
    ids, [(asked_in, askers), (rows, targets)] = _mentions(table, [asker], chosen)
    node_of_row = np.full(len(table.body), -1)
    node_of_row[asked_in] = askers
    is_named = node_of_row[rows] >= 0
    source.notes.append(
        f"Linked each {quoted(asker.name)} to the names in {listed((x.name for x in chosen), 6)}."
    )
    if nameless := len(np.unique(rows[~is_named])):
        source.notes.append(f"Found no edge in {counted(nameless, 'row')} without its own name.")

    others = [x for x in table.columns if x not in reading.columns and x.kind != Kind.EMPTY]
    if options.attribute_columns is not None:
        others = [x for x in map(table.find, options.attribute_columns) if x in others]
    attributes: dict[str, Array] = {}
    for column in others:
        attributes[column.name] = np.full(len(ids), None)
        codes = table.body.column(column.place)[asked_in]
        attributes[column.name][askers] = attribute_values(source, table.body, codes)
    for role, columns in (("source", [asker]), ("target", chosen), ("attribute", others)):
        source.report.set_roles(role, (x.place for x in columns))
    ends = node_of_row[rows[is_named]], targets[is_named]
    return network_from_edges(ids, *ends, attributes=attributes, notes=source.notes)


def _mentions(
    table: DescribedTable, *groups: list[TableColumn] | tuple[TableColumn, ...]
) -> tuple[Array, list[tuple[Ints, Ints]]]:
    """All the names, and for each group of columns the row and the name of each mention."""
    number: dict[str, int] = {}
    found: list[tuple[Ints, Ints]] = []
    for columns in groups:
        mentions = []
        for column in columns:
            is_alone = len(groups) == len(columns) == 1
            split = splitter(column.values) if column.has_lists or is_alone else None
            for row, cell in enumerate(table.body.strings(table.body.column(column.place))):
                names = split(cell) if split else [cell] * is_name(cell)
                mentions += [(row, number.setdefault(name, len(number))) for name in names]
        rows, nodes = np.array(mentions, np.int64).reshape(-1, 2).T
        found.append((rows, nodes))
    if not number:
        raise InputError("The chosen columns hold no names.")
    return typed_ids(list(number)), found
