"""Compare: any two results side by side, and several methods in one table."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from gskeleton.support.wording import counted
from gskeleton_ui.browser.pair import overlap_table, paired_sides
from gskeleton_ui.browser.widgets import chart
from gskeleton_ui.controls.downloads import file_name
from gskeleton_ui.controls.export_button import export_button
from gskeleton_ui.controls.export_dialog import export_tabs, table_offer
from gskeleton_ui.controls.page_parts import show_open_tab
from gskeleton_ui.controls.result_tables import ResultTables
from gskeleton_ui.figures.sankey import sankey_figure
from gskeleton_ui.paths import page_file
from gskeleton_ui.screens.compare.choices import choose_methods, choose_side, placed
from gskeleton_ui.screens.compare.runs import (
    comparison_row,
    comparison_table,
    reading_aid,
    run_all,
    show_table,
    your_row,
)
from gskeleton_ui.session.current import bound_field, session
from gskeleton_ui.session.state.comparison import SIDES, YOURS
from gskeleton_ui.session.waiting import working
from gskeleton_ui.text import plain

current = session()
dataset, chosen = current.dataset, current.work.comparison

maps, measures = st.container(), st.container()
settings = choose_methods(current)
with maps.container():
    runs, problems = run_all(current, settings)
    for problem in problems:
        st.warning(plain(problem))
    for run in runs.values():
        for note in run.result.method_notes:
            st.info(f"{run.title}: {note}")

runs[YOURS] = your_row(current)
with maps:
    left_column, right_column = st.columns(2)
    with left_column:
        left, left_row = choose_side(current, "left", runs)
    with right_column:
        right, right_row = choose_side(current, "right", runs)
    with st.container(), working("Laying out the network…", current.dataset):
        sides = paired_sides(current.naming, left, right)
    sides.show("pair", 480, is_compare=True)

    for column, name, side, row in zip(
        st.columns(2), SIDES, (left, right), (left_row, right_row), strict=True
    ):
        about = (
            "The Explore page shows its map, profiles, hubs and report, and lets you correct it."
        )
        if column.button(f"Open the {name} result in Explore", help=about):
            if row is None:
                current.change_versions().show_attribute(str(current.work.groups))
            elif row.entry != YOURS:
                current.change_versions().show(side.partition, side.title)
            st.switch_page(page_file("Explore"))

with measures:
    switches = st.container(horizontal=True, vertical_alignment="center", gap="medium")
    switches.toggle("Highlight the nodes on which they differ", **bound_field(chosen, "highlight"))
    switches.toggle("Assign hubs and outliers", **bound_field(chosen, "assign"))
    switches.toggle("All measures", **bound_field(chosen, "all_measures"))
    with st.container(), working("Measuring…", current.dataset):
        rows = []
        for entry, run in runs.items():  # A method that is on show is measured at its level there.
            shown = {x.title: x for x in (left_row, right_row) if x and x.entry == entry}
            rows += [
                comparison_row(current, x, placed(current, x.result))
                for x in shown.values() or [run]
            ]
    table = comparison_table(rows)
    show_table(table, all_measures=chosen.all_measures)
    st.caption(reading_aid(current, table, rows[0].get("scored")))

parts: dict[str, Callable[[], None]] = {}
for key, side in zip(SIDES, (left, right), strict=True):
    tables = ResultTables(current, side.partition, key, partial(current.select_on_side, key))
    parts |= {f"{key.title()} clusters": tables.clusters, f"{key.title()} nodes": tables.nodes}
show_open_tab("tables", parts)

flows, nodes = st.columns((3, 2), gap="large")
with flows:
    st.subheader("Who went where", anchor=False)
    chart("sankey", sankey_figure(sides), "A Sankey diagram from left to right", 440)
with nodes:
    differences = sides.differences()
    st.subheader(f"They differ on {counted(len(differences), 'node')}", anchor=False)
    st.caption(
        "Each left cluster is paired with at most one right cluster, starting with those that "
        "share the most nodes."
    )
    headings = {"name": "Node", "left": left.title, "right": right.title}
    st.dataframe(
        differences.head(2000), hide_index=True, column_config=headings, height=330, row_height=28
    )


def export_a_side() -> None:
    titles = f"Left: {left.title}", f"Right: {right.title}"
    place = st.radio(
        "Result", (0, 1), format_func=titles.__getitem__, horizontal=True, key="exported side"
    )
    result = sides.sides[place].partition
    overlaps = partial(overlap_table, current.naming, sides.sides[place])
    offers = [
        table_offer(label, about, file_name(dataset, f"{name}.csv"), make)
        for label, about, name, make in (
            (
                "Overlapping clusters, CSV",
                "Hubs and border nodes are listed in every cluster in which they have a neighbour.",
                f"{result.method}-overlapping",
                overlaps,
            ),
            ("Comparison, CSV", "Every method with all its measures.", "comparison", table.copy),
            (
                "Differences, CSV",
                "The nodes on which left and right differ.",
                "differences",
                partial(differences.assign, left_result=left.title, right_result=right.title),
            ),
        )
    ]
    export = current.export(result, sides.colours[place])
    title = sides.sides[place].title
    export_tabs(current, replace(export, result_title=title), offers)


with switches:
    export_button("compare", export_a_side)
