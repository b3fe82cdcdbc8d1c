"""Python's tuples in text. networkx names a grid's nodes (0, 1), and people paste [(1, 2), …]."""

import re

_TUPLE = rb'\((?:[^()"\n]|\([^()"\n]*+\))*+\)'
_CELL = re.compile(rb"(?<![^\s,;|])" + _TUPLE + rb"(?![^\s,;|])")
_FLAT = re.compile(rb"\(([^()\n]*,[^()\n]*)\)")
_QUOTED = re.compile(rb"""(?:^|(?<=,)) *'([^'"\n]*)' *(?=,|$)""")


def without_tuples(data: bytes) -> bytes:
    """Put quotes around tuples that are names, and turn a list of tuples into rows."""
    lines = [line.strip() for line in data[:20_000].split(b"\n")[:200]]
    lines = [line for line in lines if line and line[:1] not in b"#%"]
    if not any(b"(" in line for line in lines[:3]):
        return data
    is_list = lines[0].startswith(b"[") or all(line.count(b"(") == 1 for line in lines)
    if is_list and re.fullmatch(rb"[\[\],\s]*", _FLAT.sub(b"", data)):
        return b"\n".join(_QUOTED.sub(rb'"\1"', row) for row in _FLAT.findall(data))
    named = [line for line in lines if b'"' not in line and _is_name(_CELL.search(line), line)]
    if len(named) < max(1, len(lines) - 2) or 2 * len(named) < len(lines):
        return data
    return _CELL.sub(rb'"\g<0>"', data)


def _is_name(found: re.Match[bytes] | None, line: bytes) -> bool:
    """It is the first or the second cell, and not a remark in a name such as Smith (Ann, Jr)."""
    if found is None or b"," not in found[0]:
        return False
    before, after = line[: found.start()], line[found.end() :]
    in_spaced_line = re.fullmatch(rb"[^\s,;|]+ +", before) and not re.search(rb"[,;|\t]", after)
    return bool(re.fullmatch(rb"|[^,;|\t]*[,;|\t] *", before) or in_spaced_line)
