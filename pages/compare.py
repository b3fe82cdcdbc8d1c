"""Compare: several methods in one table, and any two results side by side."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gskeleton.support.wording import counted
from gskeleton_ui.browser.pair import overlap_table, paired_sides
from gskeleton_ui.browser.widgets import chart
from gskeleton_ui.controls.downloads import export_buttons, file_name, table_button
from gskeleton_ui.controls.page_parts import show_open_tab
from gskeleton_ui.controls.result_tables import ResultTables
from gskeleton_ui.figures.sankey import sankey_figure
from gskeleton_ui.screens.compare.choices import choose_methods, choose_side, placed
from gskeleton_ui.screens.compare.runs import (
    comparison_row,
    comparison_table,
    reading_aid,
    run_all,
    show_table,
)
from gskeleton_ui.session.comparison import YOURS, comparison
from gskeleton_ui.session.current import bound_field, session
from gskeleton_ui.text import plain

current, chosen = session(), comparison()
dataset = current.dataset

settings = choose_methods(current)
with st.container():
    runs, problems = run_all(current, settings)
    for problem in problems:
        st.warning(plain(problem))
    for method, run in runs.items():
        for note in run.result.method_notes:
            st.info(f"{method}: {note}")

results = {method: run.result for method, run in runs.items()} | {YOURS: current.partition}
with st.spinner("Measuring…", show_time=True):
    rows = [
        comparison_row(
            current, name, placed(current, result), runs[name].seconds if name in runs else None
        )
        for name, result in results.items()
    ]
table = comparison_table(rows)
show_table(table)
with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="medium"):
    st.toggle("Assign hubs and outliers", **bound_field(chosen, "assign"))
    st.caption(reading_aid(current, table, rows[0].get("scored")))
    table_button(lambda: table, file_name(dataset, "comparison.csv"))

st.subheader("Side by side", anchor=False)
left_column, right_column = st.columns(2)
with left_column:
    left = choose_side(current, "left", results)
with right_column:
    right = choose_side(current, "right", results)
with st.container(), st.spinner("Laying out the network…", show_time=True):
    sides = paired_sides(current.naming, left, right)
sides.show("pair", 470, highlight=chosen.highlight, selection=chosen.selection)
st.toggle("Highlight the nodes on which they differ", **bound_field(chosen, "highlight"))

parts: dict[str, Callable[[], None]] = {}
for key, side in (("left", left), ("right", right)):
    tables = ResultTables(current, side.partition, key, partial(chosen.select, dataset.token, key))
    parts |= {f"{key.title()} clusters": tables.clusters, f"{key.title()} nodes": tables.nodes}
show_open_tab("tables", parts)

flows, nodes = st.columns((3, 2), gap="large")
with flows:
    st.subheader("Who went where", anchor=False)
    chart("sankey", sankey_figure(sides), "A Sankey diagram from left to right", 440)
with nodes:
    differences = sides.differences()
    st.subheader(f"They differ on {counted(len(differences), 'node')}", anchor=False)
    st.caption("Clusters are matched one to one, the largest overlaps first.")
    headings = {"name": "Node", "left": left.title, "right": right.title}
    st.dataframe(
        differences.head(2000), hide_index=True, column_config=headings, height=330, row_height=28
    )
    table_button(lambda: differences, file_name(dataset, "differences.csv"))

st.subheader("Save a result", anchor=False)
tabs = st.tabs([f"Left: {left.title}", f"Right: {right.title}"])
for tab, key, side, colours in zip(
    tabs, ("left", "right"), sides.sides, sides.colours, strict=True
):
    with tab:
        export_buttons(dataset, current.export(side.partition, colours), key)
        name = file_name(dataset, f"{side.partition.method}-overlapping.csv")
        overlaps = partial(overlap_table, current.naming, side.partition)
        table_button(overlaps, name, "Overlapping clusters, CSV", f"{key} overlapping")
