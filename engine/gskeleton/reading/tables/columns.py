"""Which columns hold an edge's ends and its weight."""

import re
from typing import NamedTuple

from gskeleton.reading.edge_attributes import note_left_out
from gskeleton.reading.source import Column, Options
from gskeleton.reading.spelling import is_count, is_number
from gskeleton.reading.tables.cells import UNSAVED
from gskeleton.reading.tables.column_names import is_end_word, named_ends, normalised, paired_ends
from gskeleton.reading.tables.header import is_odd_number
from gskeleton.reading.timed import last_value
from gskeleton.support.errors import InputError
from gskeleton.support.wording import listed, quoted

# A number, with or without marks between its thousands.
_GROUPED = r"[+-]?(\d+|\d{1,3}([.,' \xa0\u202f]\d{3})+)([.,]\d+)?([eE][+-]?\d+)?"
# Weights by name: the first group even if it holds text, the others only if they hold numbers.
_WEIGHT_NAMES = [
    "(edge|link)?(weights?|wt|wgt)|w|gewicht|poids|peso",
    "combinedscore",
    ".*weight.*",
    "value|strength|score|count|freq|frequency|similarity|confidence|amount|n",
]
_NOT_WEIGHTS = {
    "a time": r".*(time|date|year).*|t|ts|day|month|week|hour|when|start|end|created(at)?",
    "a category": r".*(type|category|class|kind|label|layer|group|colou?r|relation|code).*"
    r"|sign|key|book|season|episode|chapter|directed|(edge|link|row)?(id|index)",
    "a distance, where more means weaker": r".*(distance|length|cost).*|dist|km|miles|pval(ue)?",
}
_OPTION = "If it is the weight, set the weight column (--weight)."


class Columns(NamedTuple):
    source: int
    target: int
    weight: int | None


def choose_columns(
    names: list[str], named: bool, rows: list[list[str]], options: Options, notes: list[str]
) -> Columns:
    """Apply the options, and guess the rest from the names and the first rows."""
    columns = [[row[i] for row in rows if i < len(row) and row[i]] for i in range(len(names))]
    source, target, weight = (
        None if asked is None else find_column(asked, names)
        for asked in (options.source_column, options.target_column, options.weight_column)
    )
    guessed = _guess_ends(names, named, columns)
    free = [i for i in (*guessed, *range(len(names))) if i not in (source, target, weight)]
    if source is None:
        source = free[0] if free else 0
    if target is None:
        target = next((i for i in free if i != source), source)
    if source == target:
        raise InputError("The source and the target need a column each.")

    if not options.weighted:
        return Columns(source, target, None)
    earlier = len(notes)
    if weight is None:
        rest = [i for i in range(len(names)) if i not in (source, target)]
        weight = _named_weight(names, columns, rest) if named else None
        if weight is None:
            rest = [i for i in rest if i > min(source, target) and columns[i]]
            weight = _likely_weight(names, columns, rest if named else rest[:1], named, notes)
    said = " ".join(notes[earlier:])
    unused = [i for i in range(len(names)) if i not in (source, target, weight)]
    unused = [i for i in unused if i or not (named and _is_index(names[0]))]
    note_left_out(
        (names[i] for i in unused if _is_numeric(columns[i]) and quoted(names[i]) not in said),
        notes,
    )
    return Columns(source, target, weight)


def find_column(column: Column, names: list[str], noun: str = "column") -> int:
    """Find a column by its name, in any case, or by its number from 1."""
    text = str(column).strip()
    if isinstance(column, str):
        for spell in (str, str.casefold):
            if spell(text) in (spelled := [spell(name) for name in names]):
                return spelled.index(spell(text))
    if is_count(text) and 1 <= int(text) <= len(names):
        return int(text) - 1
    raise InputError(f"There is no {noun} {quoted(column)}. Choose from {listed(names)}.")


def _guess_ends(names: list[str], named: bool, columns: list[list[str]]) -> tuple[int, ...]:
    if named and (ends := named_ends(names) or paired_ends(names)):
        return ends
    usable = [i for i, values in enumerate(columns) if values]
    weight_columns = [i for i in usable if named and is_weight_name(names[i])]
    usable = [i for i in usable if i not in weight_columns]
    if len(usable) > 2:
        first, second, third = (columns[i] for i in usable[:3])
        # In "id, parent, size" and "id, friend, weight", the id is one of the ends.
        id_is_end = normalised(names[0]) == "id" and (
            (is_end_word(names[usable[1]]) and not is_end_word(names[usable[2]]))
            or usable[1] + 1 in weight_columns
            or (not _is_numeric(first) and bool(set(first) & set(second)))
        )
        if named and _is_index(names[0]) and len(set(first)) == len(first) and not id_is_end:
            return tuple(usable[1:3])
        is_time = _is_timestamp(first) or (named and _other_meaning(names[usable[0]]) == "a time")
        if is_time and not _is_timestamp(second) and set(second) & set(third):
            return tuple(usable[1:3])
        # Subject, relation, object.
        if named and set(first) & set(third) and not set(second) & {*first, *third}:
            if _other_meaning(names[usable[1]]) or not _is_numeric(third):
                return usable[0], usable[2]
    return tuple(usable[:2])


def is_weight_name(name: str) -> bool:
    return bool(re.fullmatch(_WEIGHT_NAMES[0], normalised(name)))


def _is_index(name: str) -> bool:
    return bool(re.fullmatch(r"|unnamed0|column1|(edge)?id|index", normalised(name)))


def _named_weight(names: list[str], columns: list[list[str]], rest: list[int]) -> int | None:
    for rank, pattern in enumerate(_WEIGHT_NAMES):
        for i in rest:
            if re.fullmatch(pattern, normalised(names[i])) and (
                rank == 0 or _is_numeric(columns[i])
            ):
                return i
    return None


def _likely_weight(
    names: list[str], columns: list[list[str]], rest: list[int], named: bool, notes: list[str]
) -> int | None:
    likely, reasons = [], []
    for i in rest:
        meaning = _other_meaning(names[i]) if named else None
        if _is_timestamp(columns[i]):
            meaning = "a time"
        if not _is_numeric(columns[i]):
            reasons.append(f"Left out {quoted(names[i])}, which holds text, not weights.")
        elif meaning:
            reasons.append(f"Left out {quoted(names[i])}, which looks like {meaning}. {_OPTION}")
        else:
            likely.append(i)
    if len(likely) == 1:
        if named:
            notes.append(f"Took the column {quoted(names[likely[0]])} as the weight.")
        return likely[0]
    if likely:
        choices = listed(names[i] for i in likely)
        reasons = [f"Used no weights, as any of {choices} could be it. Choose one with --weight."]
    notes += reasons[:3]
    return None


def _other_meaning(name: str) -> str | None:
    if re.search(r"[\W_](id|ID|Id)$|[a-z](Id|ID)$", name):
        return "a category"
    return next(
        (what for what, p in _NOT_WEIGHTS.items() if re.fullmatch(p, normalised(name))), None
    )


def _is_numeric(values: list[str]) -> bool:
    """Half is enough: a stray word among numbers is a fault to report, not a category."""
    numbers = sum(
        is_number(value) or is_odd_number(value) or bool(re.fullmatch(_GROUPED, value))
        for value in ("0" if text == UNSAVED else last_value(text) for text in values)
    )
    return bool(values) and 2 * numbers >= len(values)


def _is_timestamp(values: list[str]) -> bool:
    """Unix times in seconds to nanoseconds, dates such as 20240131, or years."""
    kinds = (
        r"([3-9]\d{8}|[12]\d{9})(\d{3}){0,3}(\.\d+)?",
        r"(19|20)\d\d[01]\d[0-3]\d(\d{4}|\d{6})?",
        r"19\d\d|20[0-4]\d",
    )
    return bool(values) and any(all(re.fullmatch(kind, v) for v in values) for kind in kinds)
