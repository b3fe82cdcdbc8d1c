"""A workbook for a colleague: nodes, clusters, links, the curve, settings, profiles and papers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from gskeleton.core.families import Families
from gskeleton.core.labels import cluster_members, cluster_sizes
from gskeleton.drawing.palette import CLUSTER_COLOURS
from gskeleton.graph.network_data import list_rows
from gskeleton.graph.row_columns import free_name
from gskeleton.profiles.findings import profile_of
from gskeleton.profiles.sentences import profile_table
from gskeleton.quality.items import item_homes
from gskeleton.quality.node_measures import measures_of
from gskeleton.quality.report_tables import (
    cluster_table,
    link_table,
    named_rows,
    node_table,
    with_names,
    with_support,
)
from gskeleton.reading.limits import SHEET_ROWS
from gskeleton.support.version import __version__
from gskeleton.writing.export import ClusterParts, Export
from gskeleton.writing.spreadsheets import (
    Columns,
    curve_columns,
    frame_columns,
    node_columns,
    xlsx_bytes,
)


def workbook_bytes(export: Export) -> bytes:
    export = replace(export, with_certainty=True)
    partition, names = export.partition, [name.text for name in export.cluster_names]
    measured = node_table(partition).filter(
        [*measures_of(partition.network), "betweenness_sampled"]
    )
    measured = measured.drop(columns="certainty")  # It comes last, with the cluster's support.
    nodes, opened = node_columns(export, frame_columns(measured)), export.opened()
    nodes |= {free_name(name, nodes): x for name, x in _part_columns(export, opened).items()}
    links, notes = link_table(partition, names), list(partition.notes)
    if len(links) >= SHEET_ROWS:
        notes.append(f"A sheet holds only the {SHEET_ROWS - 1:,} strongest of the links.")
    if (lists := list_rows(partition.network)) and lists.item_count >= SHEET_ROWS:
        notes.append(f"A sheet holds only the first {SHEET_ROWS - 1:,} of the {lists.noun}s.")
    sheets = {
        "nodes": nodes,
        "clusters": frame_columns(
            with_names(with_support(cluster_table(partition), partition), names)
        )
        | {"colour": [CLUSTER_COLOURS[each] for each in export.cluster_colours.tolist()]}
        | export.family_columns(np.arange(partition.cluster_count)),
        "links": frame_columns(links.head(SHEET_ROWS - 1)),
    }
    if partition.tree is not None:
        sheets["curve"] = curve_columns(export)
    sheets["settings"] = _settings(export, notes)
    profiles = with_names(profile_table(profile_of(partition)).head(SHEET_ROWS - 1), names)
    sheets["profiles"] = frame_columns(profiles)
    if lists:
        items = frame_columns(table := named_rows(partition, names).head(SHEET_ROWS - 1))
        themes = export.family_columns(table["cluster"].to_numpy())
        sheets[f"{lists.noun}s"] = items | {free_name(name, items): x for name, x in themes.items()}
    if export.families is not None:
        sheets["families"] = _families(export, export.families)
    if opened:
        sheets["parts"] = _parts(opened)
    edits = [("the whole network", edit) for edit in partition.edits]
    edits += [(f"cluster {each.path}", edit) for each in opened for edit in each.partition.edits]
    if edits:
        sheets["corrections"] = _columns(("in", "correction"), edits)
    if merges := [*export.merges().values()]:
        sheets["merges"] = _columns(("name", "merged_into"), merges)
    return xlsx_bytes(sheets, export.notes)


def _families(export: Export, families: Families) -> Columns:
    labels, count = export.partition.labels, len(families.homes)
    columns: Columns = {
        "family": list(range(count)),
        "family_name": [name.text for name in export.family_names],
        "clusters": cluster_sizes(families.of_cluster).tolist(),
        "size": cluster_sizes(families.of_node(labels)).tolist(),
        "colour": [CLUSTER_COLOURS[hue] for hue in export.family_hues.tolist()],
    }
    if lists := list_rows(export.partition.network):
        of_item = families.of_node(item_homes(lists, labels).clusters)
        columns[f"{lists.noun}s"] = np.bincount(of_item[of_item >= 0], minlength=count).tolist()
    return columns


def _part_columns(export: Export, opened: list[ClusterParts]) -> Columns:
    """A part of a part comes later in the list, and so takes the place of the larger one."""
    paths, names = np.full((2, export.partition.network.node_count + 1), None, object)
    for each in opened:
        for part, members in enumerate(cluster_members(each.partition.labels)):
            paths[each.nodes[members]] = f"{each.path}.{part}"
            names[each.nodes[members]] = each.names[part]
    return {"part": paths[:-1].tolist(), "part_name": names[:-1].tolist()} if opened else {}


def _parts(opened: list[ClusterParts]) -> Columns:
    rows = [
        (
            f"{each.path}.{part}",
            name,
            int(size),
            each.name,
            ", ".join(each.partition.settings_in_words()),
        )
        for each in opened
        for part, (name, size) in enumerate(
            zip(each.names, cluster_sizes(each.partition.labels), strict=True)
        )
    ]
    return _columns(("part", "part_name", "size", "part_of", "settings"), rows)


def _columns(titles: tuple[str, ...], rows: Sequence[tuple[Any, ...]]) -> Columns:
    return {title: [row[place] for row in rows] for place, title in enumerate(titles)}


def _settings(export: Export, notes: list[str]) -> Columns:
    partition = export.partition
    rows: list[tuple[str, Any]] = [
        ("program", f"gSkeleton {__version__}"),
        ("network", partition.network.describe()),
        *(("filter", step) for step in partition.network.filters),
        ("method", partition.method),
        *({**partition.settings, "eps": partition.settings.get("eps", partition.eps)}).items(),
        ("qs", partition.qs),
        ("result", partition.describe()),
        *(("corrected by hand", edit) for edit in partition.edits),
        *export.facts,
        *(("note", note) for note in notes),
    ]
    return _columns(("setting", "value"), rows)
