"""The tables of a result's clusters, hubs and nodes. A click on a row selects it in the picture."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import streamlit as st

from gskeleton.core.certainty import find_certainties
from gskeleton.core.labels import first_members
from gskeleton.core.partition import Partition
from gskeleton.graph.network_data import list_rows
from gskeleton.graph.row_columns import free_name
from gskeleton.profiles.findings import profile_of
from gskeleton.profiles.sentences import profile_table, summary, what_was_tested
from gskeleton.quality.between import ranked_hubs
from gskeleton.quality.links import opposing
from gskeleton.quality.node_measures import NODE_MEASURES
from gskeleton.quality.report_tables import (
    cluster_columns,
    hub_table,
    link_table,
    named_rows,
    node_table,
    with_names,
)
from gskeleton.support.arrays import Array, Ints, objects
from gskeleton.support.wording import counted
from gskeleton.writing.export import Export
from gskeleton_ui.browser.progress import wait_for_runs
from gskeleton_ui.controls.move_form import move_form
from gskeleton_ui.report.page import heat_map_html
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.caches.memo import cached
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.waiting import working

_Columns = pd.DataFrame | dict[str, Array]

_ROWS, _FIRST_ORDER = 5000, "bridging"
_HEAT_MAP = 200, 24  # clusters and columns
_number, _text = st.column_config.NumberColumn, st.column_config.TextColumn
_SHARED: dict[str, Any] = {
    "cluster": _number("Cluster"),
    "cluster_name": _text("Cluster's name"),
    **{
        name: _number(each.title, format=each.number_format, help=each.meaning)
        for name, each in NODE_MEASURES.items()
    },
    **dict.fromkeys(("family_name", "cluster_family_name"), _text("Family's name")),
    "cluster_family": _number("Family"),
    "family": st.column_config.Column("Family"),
    "second": _number("Next best cluster", help="The other cluster that it is most tied to"),
    "core_similarity": _number(
        "Core similarity", format="%.4f", help="The highest ε at which it is a core"
    ),
}
_COLUMNS: dict[str, dict[str, Any]] = {
    "clusters": {
        "size": _number("Size", format="%,d"),
        "conductance": _number(
            "Conductance",
            format="%.3f",
            help="The share of the weight of its members' edges that leads out of the cluster. "
            "Lower means better separated.",
        ),
        "verdict": _text(
            "How sure",
            help="Solid means a support of 0.75 or more, fairly solid 0.5 or more, and shaky less",
        ),
        "support": _number(
            "Support",
            format="%.2f",
            help="From 0 to 1, how well repeated clustering runs find this cluster again",
        ),
        "stands_out_by": _text(
            "What sets it apart",
            width="large",
            help="Its strongest findings. In brackets is how many members have that value.",
        ),
        "best_connected": _text("Best-connected members", width="large"),
        "commonest_group": "Commonest known group",
        "group_share": _number(
            "Share in that group", format="percent", help="Among the members with a known group"
        ),
    },
    "links": {
        "other_cluster": _number("Other cluster"),
        "other_name": _text("Other cluster's name"),
        "edges": _number("Edges", format="%,d"),
        "weight": _number("Weight", format="%.4g"),
        "expected": _number(
            "Expected by chance",
            format="%.3g",
            help="The weight between the two if the edges were placed at random",
        ),
        "forward": _number(
            "To the other",
            format="%,.6g",
            help="The weight of the edges that point to the other cluster",
        ),
        "backward": _number(
            "From the other",
            format="%,.6g",
            help="The weight of the edges that point back from the other cluster",
        ),
        "negative": _number(
            "Negative", format="%.4g", help="The weight of the negative rows, without its sign"
        ),
        "opposed": _text("Opposed", help="Whether the negative rows outweigh the positive ones"),
        "ratio": _number(
            "× chance",
            format="%.2f",
            help="The weight, divided by what is expected by chance. Below 1, the two are "
            "less linked than chance would give.",
        ),
    },
    "hubs": {
        "name": "Hub",
        "bridges": _number("Clusters bridged"),
        "clusters": _text("Their numbers"),
        "cluster_names": _text("Their names", width="large"),
    },
    "items": {},
    "nodes": {
        "node": None,
        "name": _text("Node", pinned=True),
        "role": "Role",
        "betweenness_sampled": None,
    },
}


@dataclass(frozen=True)
class ResultTables:
    """`select` must hold no result, as Streamlit keeps the callbacks of widgets that are gone."""

    session: Session
    result: Partition
    key: str
    select: Callable[..., object]

    def clusters(self) -> None:
        if self.key != "explore":  # There the explorer has them made in the background.
            wait_for_runs(self.session, "Checking how sure the clusters are…")
        table = _cluster_columns(self.session, self.result)
        if "verdict" in table:
            table["verdict"] = objects(find_certainties(self.result).verdict_words)
        self._pickable("clusters", table, first_members(self.result.labels))

    def profiles(self) -> None:
        with working("Testing the attributes…", self.session.dataset):
            heat_map = heat_map_html(self.session.naming, self.result, *_HEAT_MAP)
        if heat_map:
            st.html(heat_map)
        elif profile_of(self.result).traits:
            tested = what_was_tested(profile_of(self.result))
            st.caption(f"None of {tested} sets a cluster apart by more than chance would.")
        else:
            st.caption("The nodes have no attributes yet. The Data page can add a node table.")

    def links(self) -> None:
        table, leaders = (
            full_table(self.session, self.result, "links"),
            first_members(self.result.labels),
        )
        table = table.assign(ratio=table["weight"] / table["expected"])
        if "negative" in table:
            table["opposed"] = np.where(table.index.isin(opposing(table).index), "yes", "no")
        self._pickable("links", table, leaders[table[["cluster", "other_cluster"]].to_numpy()])

    def hubs(self) -> None:
        st.caption(
            "A hub is a node that is in no cluster and has neighbours in two or more clusters. It "
            "need not have many edges. The tab Nodes lists the best-connected nodes, and the "
            "members that link clusters."
        )
        table = full_table(self.session, self.result, "hubs")
        self._pickable("hubs", table, table.index.to_numpy())

    def nodes(self) -> None:
        wait_for_runs(self.session, "Checking how sure each node is…")
        with working("Following the shortest paths…", self.session.dataset):
            table = full_table(self.session, self.result, "nodes")
        order = _FIRST_ORDER
        if len(table) > _ROWS:  # A click on a heading sorts only the rows that are listed.
            numeric = table.drop(columns="node").select_dtypes("number").columns.tolist()
            label, first = "List the nodes with the highest", numeric.index(order)
            order = st.selectbox(label, numeric, first, key=f"{self.key} order", width=260)
        table = table.sort_values(order, ascending=False, kind="stable")
        ticked = self._pickable("nodes", table, table.index.to_numpy(), order)
        if len(ticked):
            move_form(self.session, ticked)

    def items(self) -> None:
        """The papers or posts. One that has a cluster selects it."""
        table = named_rows(self.result, self.session.naming.texts(self.result))
        lists, first = list_rows(self.result.network), ["cluster", "cluster_name"]
        first += [lists.title] if lists and lists.title and lists.title in table else []
        table = table[first + [name for name in table if name not in first]]
        themes = _families(self.session, self.result, table["cluster"].to_numpy())
        for title, values in list(themes.items())[1:]:
            table.insert(2, free_name(title, table.columns), values)
        if lists and (loose := int((table["cluster"] < 0).sum())):
            st.caption(
                f"{loose:,} of {counted(len(table), lists.noun)} {'are' if loose > 1 else 'is'} in "
                f"no cluster, and listed last. That happens if each of a {lists.noun}'s names is a "
                "hub or an outlier, or was filtered out, or if it has no names."
            )
        table = table.iloc[np.argsort(table["cluster"].to_numpy(np.uint32), kind="stable")]
        leaders = np.append(first_members(self.result.labels), -1)
        self._pickable("items", table, leaders[table["cluster"].to_numpy()])

    def _pickable(self, name: str, table: _Columns, nodes: Ints, order: str = "") -> Ints:
        """Returns the ticked nodes. Only those of the Explore page can be ticked."""
        if not (count := len(nodes)):
            st.caption(f"This result has no {name}.")
            return nodes
        dataset, result, select = self.session.dataset, self.result, self.select
        can_move = (self.key, name) == ("explore", "nodes")
        # A new key clears the ticks. It also builds the table anew, which holds up the picture.
        steps = [each.serial for each in result.corrections if can_move]
        made = result.method, result.settings, result.eps, steps
        key = str((self.key, name, dataset.token, made, order))
        nodes = nodes[:_ROWS].copy()
        columns = {key: x for key, x in (_SHARED | _COLUMNS[name]).items() if key in table}
        hint = "Click a row to see it in the picture, or a heading to sort."
        if name == "nodes" and "betweenness_sampled" in table:
            meaning = NODE_MEASURES["betweenness"].meaning
            columns["betweenness"] = _number("Betweenness (sampled)", format="%.6f", help=meaning)
            hint += " Betweenness is estimated from the paths that start at a sample of the nodes."
        hint += " Tick rows to move their nodes to another cluster." * can_move
        if count > _ROWS:
            hint += f" The first {_ROWS:,} of {count:,} are listed. Use Export to get them all."

        def picked() -> None:
            selection = st.session_state[key]["selection"]
            for row, _ in () if selection["rows"] else selection["cells"]:
                node, *link = np.atleast_1d(nodes[row]).tolist()
                if node >= 0:
                    select(node, name in ("clusters", "links", "items"), *link)

        shown = st.dataframe(
            _for_display(table),
            key=key,
            hide_index=True,
            column_config=columns,
            on_select=picked,
            selection_mode=["single-cell", "multi-row"] if can_move else "single-cell",
            row_height=28,
            placeholder="–",
        )
        st.caption(hint)
        return np.asarray(nodes[shown["selection"]["rows"]])


def full_table(session: Session, result: Partition, name: str) -> pd.DataFrame:
    """`name` is "clusters", "profiles", "links", "hubs" or "nodes"."""
    dataset, names = session.dataset, session.naming.texts(result)
    if name == "profiles":
        return with_names(profile_table(profile_of(result)), names)
    if name == "links":
        return link_table(result, names)
    if name == "hubs":
        return _hubs(dataset, result, tuple(names))
    if name == "nodes":
        table = with_names(_nodes(dataset, result), names)
        for title, values in _families(session, result, result.labels).items():
            table.insert(
                table.columns.tolist().index("role"), free_name(title, table.columns), values
            )
        return table.sort_values(_FIRST_ORDER, ascending=False, kind="stable")
    return pd.DataFrame(_cluster_columns(session, result))


def _cluster_columns(session: Session, result: Partition) -> dict[str, Array]:
    """They are on the first page, where pandas would take a tenth of each run."""
    names = session.naming.texts(result)
    rest = _clusters(session.dataset, result, session.work.groups)
    first = {"cluster": rest["cluster"], "cluster_name": objects(names), "size": rest["size"]}
    first |= _families(session, result, rest["cluster"])
    if session.has_runs:
        certainties = find_certainties(result)
        first |= {"verdict": objects(certainties.verdicts), "support": certainties.support}
    return first | rest


def _families(session: Session, result: Partition, clusters: Ints) -> dict[str, Array]:
    look = partial(session.naming.family_look, result)
    columns = Export(result, styled=look).family_columns(clusters)
    return {
        title: np.array(x) if i == 0 else objects(x) for i, (title, x) in enumerate(columns.items())
    }


@cached
def _clusters(dataset: Dataset, result: Partition, groups: str | None) -> dict[str, Array]:
    table = cluster_columns(result, None if groups is None else dataset.known_groups(groups))
    if len((profile := profile_of(result)).q):
        table = {"stands_out_by": objects([summary(profile, x) for x in table["cluster"]])} | table
    return table


@cached
def _hubs(_: Dataset, result: Partition, names: tuple[str, ...]) -> pd.DataFrame:
    return hub_table(result, list(names)).loc[ranked_hubs(result)]


@cached
def _nodes(_: Dataset, result: Partition) -> pd.DataFrame:
    return node_table(result)


def _for_display(table: _Columns) -> Any:
    """The first rows in Arrow's form. Core similarities are rounded down like ε."""
    columns = {}
    for name, column in table.items():
        values = np.asarray(column)[:_ROWS]
        is_cluster = (
            name in ("cluster", "second", "family", "cluster_family") and values.dtype.kind == "i"
        )
        gaps = values < 0 if is_cluster else pd.isna(values)
        if values.dtype == object:  # It may be of mixed kinds.
            values = objects(list(map(str, values.tolist())))
        elif name == "core_similarity":
            values = np.floor(values * 1e4 + 1e-9) / 1e4
        columns[str(name)] = pa.array(values, mask=gaps)
    return pa.table(columns)
