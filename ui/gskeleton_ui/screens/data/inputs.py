"""The Data page's other inputs: pasted edges, and a node table."""

import streamlit as st

from gskeleton.reading.source import File
from gskeleton.support.errors import InputError
from gskeleton_ui.controls.uploads import take_files
from gskeleton_ui.notes import in_app_words
from gskeleton_ui.session.current import session
from gskeleton_ui.session.files import PASTED, Upload
from gskeleton_ui.session.uploads import add_node_table, read_upload
from gskeleton_ui.text import plain


def paste_box() -> None:
    with st.form("paste", border=False):
        text = st.text_area(
            "One edge a line: two names, and a weight if you like",
            placeholder="Ada, Ben\nBen, Cleo\nCleo, Ada",
            key="pasted",
            height=130,
            persist_state="session",
        )
        submitted = st.form_submit_button("Read these edges", type="primary")
    if submitted:
        read_upload(Upload([File(PASTED, text.encode(errors="replace"))]))
        st.rerun()


def node_table_box() -> None:
    for file in take_files(f"A node table for {plain(session().root.title)}", "node file"):
        try:
            add_node_table(file)
            st.session_state["node table added"] = f"{plain(file.name)} was added."
        except InputError as error:
            refusal = f"**{plain(file.name)} was not added.** {in_app_words(str(error))}"
            st.session_state["node refusal"] = refusal
        st.rerun()
    st.caption(
        "One row a node: its id, then labels or attributes. Gephi's node table and LFR's "
        "community.dat work as they are. Any attribute can serve as the known groups."
    )
    if added := st.session_state.pop("node table added", None):
        st.success(added)
    if refusal := st.session_state.pop("node refusal", None):
        st.error(refusal)
