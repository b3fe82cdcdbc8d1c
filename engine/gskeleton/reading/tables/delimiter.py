"""Which character parts the cells."""

import csv
import re

from gskeleton.reading.source import Source
from gskeleton.reading.spelling import is_number
from gskeleton.reading.tables.cells import HEAD_ROWS
from gskeleton.reading.tables.column_names import hints, named_ends
from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted

SPACES = " "  # stands for any run of spaces and tabs
# In order of trust: names often hold commas, and seldom tabs.
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": SPACES}

# Commas that are no delimiter: in a decimal weight, a networkx dictionary, or a trailing remark.
_SPACED_EDGE = re.compile(r"[^\s,;]+[ \t]+[^\s,;]+([ \t]+(\d+(,\d+)?|\{.*\}|#.*))?")

_QUOTED_CELL = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"(?![^\s,;|])')


def choose_delimiter(source: Source) -> str:
    if (asked := source.options.delimiter) is not None:
        delimiter = DELIMITERS.get(asked.lower(), "\t" if asked == "\\t" else asked)
        if len(delimiter) != 1 or delimiter in '"\r\n':
            raise InputError(
                f"The delimiter is one character or one of {', '.join(DELIMITERS)}, "
                f"not {quoted(asked)}."
            )
        return delimiter
    head = source.head
    if hint := re.match(r'"?sep=([,;|\t])"?\n', head):
        return hint[1]
    lines = [_masked(line) for line in head.split("\n") if line.strip()]
    data = [line for line in lines if line.lstrip()[0] not in "#%"]
    if _is_column_of_lists(data[:HEAD_ROWS]):
        return "\t"  # which leaves each line whole
    return _guess((data if len(data) > 1 else data + lines)[:HEAD_ROWS], data)


def _is_column_of_lists(lines: list[str]) -> bool:
    """Under a lone word such as "Authors" stand names, and not equally many on each line."""
    if len(lines) < 3 or not re.fullmatch(r'[^\W\d]+( \w+)? *|"\w+"', lines[0]):
        return False
    rows = [re.split("[,;|]", line) for line in lines[1:]]
    widths = set(map(len, rows))
    is_quoted = widths == {1} and any(re.fullmatch('"[^"]*"', line) for line in lines[1:])
    is_plain = not any(named_ends(row) or "\t" in row[0] or is_number(row[-1]) for row in rows)
    return "list" in hints(lines[0]) and is_plain and (len(widths) > 1 or is_quoted)


def _masked(line: str) -> str:
    """What is in quotes separates nothing, whichever the delimiter turns out to be."""
    if '"' not in line:
        return line
    return _QUOTED_CELL.sub(lambda cell: re.sub(r"[\s,;|]", "_", cell[0]), line)


def split_line(line: str, delimiter: str) -> list[str]:
    """One line's cells, trimmed, for guessing."""
    if delimiter == SPACES:
        line = line.replace("\t", " ").strip()
    elif line.isprintable() and line and '"' not in line:  # the usual case, and much quicker
        return [cell.strip() for cell in line.split(delimiter)]
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        cells = line.split(delimiter)
    return [cell.strip() for cell in cells]


def _guess(lines: list[str], data: list[str]) -> str:
    if len(data) == 1:
        lines = data if re.search(r"[\s,;|]", data[0].strip()) else lines
    text, uncut = "".join(lines), [[line.strip()] for line in lines]
    used = {d for d in DELIMITERS.values() if d in text or (d == SPACES and "\t" in text)}
    split = {
        d: [split_line(x, d) for x in lines] if d in used else uncut for d in DELIMITERS.values()
    }
    share = {d: sum(len(r) > 1 for r in rows) / max(1, len(rows)) for d, rows in split.items()}
    for delimiter, rows in split.items():
        header = next((i for i, row in enumerate(rows[:20]) if named_ends(row)), None)
        below = [] if header is None else rows[header + 1 :]
        if delimiter != SPACES and header is not None and (not below or max(map(len, below)) > 1):
            return delimiter

    spaced = [line.strip() for line in lines[len(lines) > 1 :]]
    # Ids such as sp|P01308 have equally many pipes on both sides of the space.
    has_pipes = share["|"] == 1 and any(
        len({x.count("|") for x in (*row, "")[:2]}) > 1 for row in split[SPACES]
    )
    if share["\t"] < 0.5 and not has_pipes and all(map(_SPACED_EDGE.fullmatch, spaced)):
        # "New York 1,2" would fit too, but not on every line with the header "a,b".
        if not (share[","] == 1 and len(lines) > 1 and not _SPACED_EDGE.fullmatch(lines[0])):
            return SPACES
    likely = [d for d in split if d != SPACES and share[d] >= 0.5]
    if not likely:  # Perhaps most lines are lone nodes or titles.
        best = max(share, key=share.__getitem__)
        return best if share[best] else SPACES
    even = [d for d in likely if len({len(row) for row in split[d] if len(row) > 1}) == 1]
    if ("|" in even or share[";"] == 1) and not any(re.search(r",\S", line) for line in lines):
        even = [d for d in even if d != ","]  # Such commas are those of names, as in "Doe, J.".
        likely = [d for d in likely if d != ","]
    widest = max(share[d] for d in likely)
    delimiter = next((d for d in even if share[d] == widest), likely[0])
    if likely[0] == "\t" == delimiter and _tabs_are_spaces(split["\t"], split[SPACES]):
        return SPACES
    return delimiter


def _tabs_are_spaces(tabbed: list[list[str]], spaced: list[list[str]]) -> bool:
    """True where tabs and spaces are mixed, or tabs are doubled to line columns up."""
    words = [cell.split() for row in tabbed for cell in row if " " in cell]
    if words and all(is_number(word) for cell in words for word in cell):
        return True
    widths = {len(row) for row in spaced}
    return len(widths) == 1 and len({len(row) for row in tabbed}) > 1 and min(widths) > 1
