"""Data: check how a file was read, bring in another, and see what the network holds."""

import streamlit as st

from gskeleton_ui.controls.uploads import show_refusal, upload_box
from gskeleton_ui.screens.data.columns import kinds_form, node_tables
from gskeleton_ui.screens.data.inputs import node_table_box, paste_box
from gskeleton_ui.screens.data.merges import merges_form, thesaurus_box
from gskeleton_ui.screens.data.outcome import facts, outcome, show_notes
from gskeleton_ui.screens.data.projection import projection_form
from gskeleton_ui.screens.data.reading_form import rare_options, reading_form, take_correction
from gskeleton_ui.screens.data.roles import has_roles
from gskeleton_ui.session.current import session
from gskeleton_ui.session.uploads import open_upload, refused_upload
from gskeleton_ui.text import plain

current, refused = session(), refused_upload()
upload = refused or open_upload()

with st.container():
    if upload:
        take_correction(upload)
        st.subheader(f"How {plain(upload.name)} is read", anchor=False)
        if not show_refusal():
            outcome(current.root.network, upload.report)
        elif upload.choices and has_roles(upload.report):
            st.caption("Or choose a role above each column.")
        reading_form(upload)
        if not refused:
            show_notes(current.reading_notes)
            projection_form(current)
        rare_options(upload)
    if not refused:
        node_tables(current)
        kinds_form(current)
    invites_merges = not refused and current.levels[0].invites_merges
    if invites_merges:
        merges_form(current)

st.subheader("Bring another network" if upload else "Bring your network", anchor=False)
file_tab, paste_tab, nodes_tab = st.tabs(["Upload a file", "Paste edges", "Add a node table"])
with file_tab:
    upload_box("A network file, alone or together with its node table")
    st.caption(
        "Edge tables and matrices (CSV, Excel, Parquet), GML, GraphML, GEXF, Pajek, JSON and more, "
        "also zipped. No edges yet? A bibliography (Scopus, PubMed, RIS, BibTeX and others), a "
        "mail log, a survey that names friends, people and events, measurements or distances work "
        "too. Other visitors never see your file."
    )
with paste_tab:
    paste_box()
with nodes_tab:
    node_table_box()
    if not invites_merges:
        thesaurus_box(current)

title = plain(current.dataset.title)
st.subheader(f"{'Still open' if refused else 'Open now'}: {title}", anchor=False)
if not upload:
    outcome(current.dataset.network, None)
    show_notes(current.dataset.network.remarks)
    projection_form(current)
facts(current)
