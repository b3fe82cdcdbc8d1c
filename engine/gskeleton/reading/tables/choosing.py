"""Which readings are in the running: the user's, a clear winner, or several that are close."""

from gskeleton.reading.source import Column
from gskeleton.reading.tables.columns import DescribedTable
from gskeleton.reading.tables.readings import Reading, readings
from gskeleton.support.errors import InputError

_CLEAR_LEAD, _MOST_CHOICES = 1.5, 3
_WITH_COLUMNS = ("edges", "two-mode", "lists", "nominations")
_BY_SHAPE = ("matrix", "distances", "adjacency-list", "sif")


def best_readings(table: DescribedTable, asked: str | None) -> list[Reading]:
    """`asked` is the format that the user has set."""
    options = table.source.options
    has_ends = (options.source_column, options.target_column) != (None, None)
    if asked == "two-mode" and not has_ends and "matrix" in (x.format for x in readings(table)):
        return [Reading("matrix")]
    if asked is not None and asked not in _WITH_COLUMNS:
        return [Reading(asked)]
    if asked or has_ends or _taken(table):
        return [_as_asked(table, asked)]

    best, *others = found = readings(table)
    is_sure = best.format in _BY_SHAPE or (best.format == "edges" and best.score >= 6)
    table.source.report.may_be_nodes = not is_sure and "nodes" in (x.format for x in found)
    rivals = [x for x in others if x.score > best.score - _CLEAR_LEAD]
    if best.format in ("lists", "nominations"):
        rivals = [x for x in rivals if x.format != "nodes"]
    elif best.format == "nodes":  # It gives no network by itself, so the next best is offered too.
        rivals = rivals or [x for x in others if x.format in ("measurements", "lists")][:1]
    return [best, *rivals][:_MOST_CHOICES]


def _taken(table: DescribedTable) -> list[Column]:
    """The columns to which the user has given another role than that of an end."""
    options = table.source.options
    taken = options.time_column or None, *(options.attribute_columns or ())
    has_dictionaries = any(cell[:1] == "{" for row in table.whole.head for cell in row[2:3])
    return [
        x for x in (*taken, None if has_dictionaries else options.weight_column) if x is not None
    ]


def _as_asked(table: DescribedTable, asked: str | None) -> Reading:
    """What the user has left open is filled in from the best reading that fits."""
    options = table.source.options
    is_list = isinstance(options.target_column, tuple)
    targets = (
        options.target_column
        if isinstance(options.target_column, tuple)
        else [options.target_column]
    )
    source = None if options.source_column is None else table.find(options.source_column)
    given = list(dict.fromkeys(table.find(x) for x in targets if x is not None))
    if source in given:
        raise InputError("The source and the target need a column each.")
    format = (
        "nominations"
        if is_list and asked != "lists"
        else "edges"
        if asked in (None, "two-mode")
        else str(asked)
    )
    if source and (given or format == "lists"):
        return Reading(format, columns=(source, *given))

    taken = list(map(table.find, _taken(table)))
    free = [x for x in table.columns if x not in taken]
    chosen = {source, *given} - {None}
    found = readings(table, free)
    fitting = [x for x in found if x.format == format] or [x for x in found if x.format == "edges"]
    best = next((x for x in fitting if chosen & {*x.columns}), fitting[0])
    if format == "lists" and best.format != "lists":
        return Reading(format, columns=tuple(given or free))  # Each cell of a row is one name.
    rest = [x for x in dict.fromkeys((*best.columns, *free)) if x not in chosen]
    source = source or (rest.pop(0) if rest else None)
    others = given or rest[: max(format != "lists", len(best.columns) - 1)]
    return Reading(format, columns=(source, *others) if source else ())
