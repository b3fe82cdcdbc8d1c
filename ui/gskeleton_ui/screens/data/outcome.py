"""What came of reading a file, in words and counts."""

from collections.abc import Iterable

import streamlit as st

from gskeleton.graph.network import Network
from gskeleton.reading.files import format_title
from gskeleton.reading.source import Report
from gskeleton.support.notes import About, Note
from gskeleton.support.wording import counted, listed
from gskeleton_ui.browser.widgets import chart
from gskeleton_ui.figures.degrees import degree_figure
from gskeleton_ui.notes import in_app_words
from gskeleton_ui.paths import page_file
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.text import plain


def reading_sentence(report: Report, directed: bool) -> str:
    def columns(role: str) -> str:
        return listed(
            (report.columns[x] for x, own in sorted(report.roles.items()) if own == role), 4
        )

    if report.format == "measurements":
        return (
            "Each row is a node, linked to the rows that are most like it in "
            f"{columns('measured')}."
        )
    if report.format == "lists":
        return f"The names in {columns('list of names')} are linked if they share a row."
    if report.is_roster:
        return (
            "Each column of answers is about one person, and the answer says whether the "
            f"respondent in {columns('source')} is linked to them."
        )
    if report.format == "nominations":
        return f"Each {columns('source')} is linked to the names in {columns('target')}."
    weight = f", weighted by {listed([report.weight_column])}" if report.weight_column else ""
    weight += f", at the time in {columns('time')}" if columns("time") else ""
    if "source" in report.roles.values():
        way = " It runs from the first to the second." * directed
        return (
            f"Each row is an edge between {columns('source')} and {columns('target')}{weight}.{way}"
        )
    return f"It was read as: {format_title(report.format or 'edges')}{weight}."


def outcome(network: Network, report: Report | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="outcome"):
        words = f"{plain(reading_sentence(report, network.directed))} " if report else ""
        st.markdown(
            f"{words}That gives **{network.describe()}**." if words else f"**{network.describe()}**"
        )
        if st.button("Explore it", icon=":material/arrow_forward:", type="primary"):
            st.switch_page(page_file("Explore"))


def show_notes(remarks: Iterable[Note]) -> None:
    # The form for a projection says what the note on two-mode data does.
    notes = [f"- {in_app_words(x, on_data_page=True)}" for x in remarks if x.kind != About.TWO_MODE]
    if notes:
        st.info("\n".join(notes))


def facts(session: Session) -> None:
    network, (numbers, degrees) = session.dataset.network, st.columns(2, gap="large")
    components = session.tree.hierarchy.cut(0.0, 1)
    degree = session.tree.similarities.adjacency.degrees
    with numbers.container(horizontal=True, gap="large"):
        st.metric("Nodes", f"{network.node_count:,}", width="content")
        st.metric("Edges", f"{network.edge_count:,}", width="content")
        st.metric("Components", f"{components.max() + 1:,}", width="content")
        st.metric("Isolated", f"{(degree == 0).sum():,}", width="content")
    lines = [
        "A component is a connected part of the network, and the largest has "
        f"{counted(int((components == 0).sum()), 'node')}.",
        f"A node has from {degree.min():,} to {degree.max():,} neighbours (its degree), and "
        f"{degree.mean():.1f} on average.",
        "The edges have no weights."
        if network.weights is None or not network.edge_count
        else f"Weights run from {network.weights.min():g} to {network.weights.max():g}.",
    ]
    if network.attributes:
        lines.append(f"Node attributes: {plain(', '.join(network.attributes))}.")
    numbers.markdown(" ".join(lines))
    with degrees:
        st.markdown("**Degree distribution**")
        chart("degrees", degree_figure(degree), "The degree distribution", 260)
