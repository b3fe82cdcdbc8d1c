"""The Data page's other inputs: pasted edges, and a node table."""

import streamlit as st

from gskeleton.reading.source import File
from gskeleton.support.errors import InputError, QuestionError
from gskeleton_ui.controls.file_field import file_field
from gskeleton_ui.session.caches.files import PASTED, Upload
from gskeleton_ui.session.current import session
from gskeleton_ui.session.node_tables import add_node_table
from gskeleton_ui.session.uploads import read_upload
from gskeleton_ui.text import plain

_ASKED = "doubtful node table"


def paste_box() -> None:
    with st.form("paste", border=False):
        text = st.text_area(
            "Write one edge on each line: two names, and a weight if you like",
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
    label = f"A node table for {plain(session().root.title)}"
    file_field(label, "node file", lambda files: _add(files[0]))
    st.caption(
        "The table has one row for each node: first its id, and then labels or attributes. "
        "Gephi's node table and LFR's community.dat work as they are. Any attribute can serve as "
        "the known groups."
    )
    if added := st.session_state.pop("node table added", None):
        st.success(added)
    if refusal := st.session_state.pop("node refusal", None):
        st.error(refusal)
    token, file, doubt = st.session_state.get(_ASKED) or ("", File("", b""), "")
    if token == session().root.token:
        st.warning(f"**{plain(file.name)}** {doubt} Is it the right table for this network?")
        with st.container(horizontal=True):
            st.button("Leave it out", type="primary", on_click=st.session_state.pop, args=(_ASKED,))
            if st.button("Add it anyway"):
                _add(file, anyway=True)
                st.rerun()


def _add(file: File, *, anyway: bool = False) -> None:
    st.session_state.pop(_ASKED, None)
    try:
        add_node_table(file, anyway=anyway)
        st.session_state["node table added"] = f"{plain(file.name)} was added."
    except QuestionError as doubt:
        st.session_state[_ASKED] = session().root.token, file, str(doubt)
    except InputError as error:
        reason = plain(error.note.fact)
        st.session_state["node refusal"] = f"**{plain(file.name)} was not added.** {reason}"
