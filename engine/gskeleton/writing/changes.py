"""The groups over time as a file: a table, a workbook, JSON or the diagram."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from gskeleton.support.arrays import Ints, objects
from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted
from gskeleton.tracking.summary import event_table, move_table, node_frame, remarks
from gskeleton.tracking.tracks import Tracks
from gskeleton.writing.alluvial import alluvial
from gskeleton.writing.json_summary import network_summary
from gskeleton.writing.spreadsheets import Columns, csv_bytes, frame_columns, xlsx_bytes

_KINDS = ("csv", "xlsx", "json", "svg")


def changes_kind(path: Path) -> str:
    if (kind := path.suffix[1:].lower()) not in _KINDS:
        raise InputError(f"Cannot write {quoted(path.name)}: end it in .{', .'.join(_KINDS)}.")
    return kind


def changes_bytes(
    tracks: Tracks, names: Sequence[str], colours: Ints, kind: str, table: str = "nodes"
) -> bytes:
    """`table` says which of them a CSV has: "nodes", "events" or "moves"."""
    if kind == "svg":
        return alluvial(tracks, names, colours).svg.encode()
    if kind == "json":
        return json.dumps(changes_summary(tracks, names)).encode()
    tables = {
        name: _table(tracks, names, name)
        for name in ([table] if kind == "csv" else ["nodes", "events", "moves"])
    }
    return csv_bytes(tables[table]) if kind == "csv" else xlsx_bytes(tables, [])


def _table(tracks: Tracks, names: Sequence[str], name: str) -> Columns:
    if name == "events":
        table = event_table(tracks, names)
        return frame_columns(table.assign(groups=[" ".join(map(str, x)) for x in table["groups"]]))
    table = move_table(tracks, names) if name == "moves" else node_frame(tracks)
    if name == "nodes":
        table["group_name"] = objects([*names, None])[table["group"].to_numpy()]
    return frame_columns(table.assign(node=table["node"].map(str)))


def changes_summary(tracks: Tracks, names: Sequence[str]) -> dict[str, Any]:
    nodes = tracks.network.names
    return network_summary(tracks.network) | {
        "notes": remarks(tracks, names),
        "periods": tracks.titles,
        "group_names": list(names),
        "groups": [
            dict(zip(nodes[each.nodes].tolist(), row[each.nodes].tolist(), strict=True))
            for each, row in zip(tracks.periods, tracks.groups, strict=True)
        ],
        "events": event_table(tracks, names).to_dict("records"),
    }
