"""Changes: the groups through time, or two networks side by side."""

from functools import partial

import streamlit as st

from gskeleton.support.errors import InputError
from gskeleton.support.notes import About
from gskeleton.tracking.summary import describe
from gskeleton_ui.browser.changes import changes_view
from gskeleton_ui.browser.progress import wait_for, wait_for_layout
from gskeleton_ui.controls.export_button import export_button
from gskeleton_ui.notes import in_app_words
from gskeleton_ui.screens.changes import choices, findings
from gskeleton_ui.session.current import session
from gskeleton_ui.session.state.changes import changes_of, tracker
from gskeleton_ui.text import plain

current = session()
timeline = current.dataset.network.timeline
if timeline is None:
    choices.what_it_needs(current)
    st.stop()

with st.container(horizontal=True, vertical_alignment="center"):
    heading = st.empty()
    choices.periods_box(current)
    tools = st.container(width="content")
with st.container():
    wait_for_layout(current.dataset)
    wait_for(current.dataset, tracker(current), "Following the groups through time…")
    try:
        changes = changes_of(current)
    except InputError as error:
        st.error(in_app_words(error))
        st.stop()
    doubts = (x for x in current.root.network.remarks if x.kind == About.JOINED_FILES)
    for text in (*map(in_app_words, doubts), *map(plain, changes.tracks.notes)):
        st.info(text)
    findings.summary_of_two(changes)

heading.subheader(describe(changes.tracks), anchor=False)
with tools:
    export_button("changes", partial(findings.files, current, changes))
changes_view(current, changes)
findings.how_to_read(current)

findings.events(changes)
findings.moves(current, changes)
choices.later_network_box(current)
