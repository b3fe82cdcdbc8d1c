"""Which of an edge table's other columns is the weight. Notes name what is left out."""

import re
from collections.abc import Iterable

from gskeleton.reading.tables.cell_kinds import Kind
from gskeleton.reading.tables.column_names import normalised
from gskeleton.reading.tables.columns import DescribedTable, TableColumn
from gskeleton.support.wording import listed, quoted

# After "weight" itself, which counts even if it holds text.
_NAMES = (
    "combinedscore",
    ".*weight.*",
    "value|strength|score|count|freq|frequency|similarity|confidence|amount|n|anzahl|cantidad",
)
_MEANINGS = {
    "time": "a time",
    "category": "a category",
    "distance": "a distance, where more means weaker",
}


def choose_weight(
    table: DescribedTable, ends: tuple[TableColumn, ...], taken: list[TableColumn]
) -> TableColumn | None:
    """`taken` are the columns that have another role."""
    options, notes = table.source.options, table.source.notes
    if not options.weighted:
        return None
    rest, earlier = [x for x in table.columns if x not in (*ends, *taken)], len(notes)
    if options.weight_column is not None:
        weight: TableColumn | None = table.find(options.weight_column)
    else:
        named = [x for x in rest if "weight" in x.hints] + [
            x
            for name in _NAMES
            for x in rest
            if re.fullmatch(name, normalised(x.title)) and x.is_numeric
        ]
        weight = (
            named[0] if named else None if options.count_repeats else _guessed(table, ends, rest)
        )
    said = " ".join(notes[earlier:])
    unused = [x for x in rest if x is not weight and (x.place or "index" not in x.hints)]
    note_left_out((x.name for x in unused if x.is_numeric and quoted(x.name) not in said), notes)
    return weight


def note_left_out(names: Iterable[object], notes: list[str]) -> None:
    if text := listed(names, 100):
        notes.append(f"Left out the numbers in {text}. To use one, set the weight (--weight).")


def _guessed(
    table: DescribedTable, ends: tuple[TableColumn, ...], rest: list[TableColumn]
) -> TableColumn | None:
    notes, rest = table.source.notes, [x for x in rest if x.kind != Kind.EMPTY]
    is_plain = table.titles is None and {end.place for end in ends} == {0, 1}
    if is_plain:
        rest = [x for x in rest if x.place == 2]
    else:  # A row number or a time often stands before the ends, and an id or a class beside each.
        first = min(end.place for end in ends)
        rest = [x for x in rest if x.place > first or x.kind == Kind.DECIMAL or _counts(x)]
        rest = [x for x in rest if not _describes(x, ends) and (x.title or x.distinct > 1)]
    likely, reasons = [], []
    for column in rest:
        meaning = next((words for hint, words in _MEANINGS.items() if hint in column.hints), None)
        if column.may_be_time or (not is_plain and not column.title and column.rises):
            meaning = _MEANINGS["time"]
        elif column.title and any(x[0] in "-−" for x in column.values if column.is_numeric):
            meaning = meaning or "a rating or a sign, since some are negative"
        if meaning and column.kind != Kind.TEXT:
            reasons.append(
                f"Left out {quoted(column.name)}, which looks like {meaning}. If it is the weight, "
                "set the weight column (--weight)."
            )
        elif not column.is_numeric:
            reasons.append(f"Left out {quoted(column.name)}, which holds text, not weights.")
        else:
            likely.append(column)
    if table.titles is None:  # Then the weight is the one that follows the ends.
        likely = [x for x in likely if x.place == max(end.place for end in ends) + 1] or likely
    if len(likely) == 1:
        if not is_plain:
            notes.append(f"Took the column {quoted(likely[0].name)} as the weight.")
        return likely[0]
    if likely:
        choices = listed(x.name for x in likely)
        reasons = [f"Used no weights, as any of {choices} could be it. Set the weight (--weight)."]
    notes += reasons[:3]
    return None


def _counts(column: TableColumn) -> bool:
    """Whether it has the name of a count, such as "calls"."""
    return column.is_numeric and bool(
        re.fullmatch("num.+|.+count|.+[^su]s", normalised(column.title))
    )


def _describes(column: TableColumn, ends: tuple[TableColumn, ...]) -> bool:
    """Whether it is another id of one of the ends."""
    return column.kind == Kind.WHOLE and any(
        len(end.codes) - end.distinct > 4 and column.follows_from(end) and end.follows_from(column)
        for end in ends
        if end.distinct > 1
    )
