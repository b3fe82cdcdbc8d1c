"""The upload box, and what to do about a file that was refused."""

from dataclasses import replace
from typing import Any

import streamlit as st

from gskeleton.reading.source import File
from gskeleton_ui.internals import drop_upload
from gskeleton_ui.session.current import session
from gskeleton_ui.session.files import Upload
from gskeleton_ui.session.uploads import add_node_table, read_upload, refused_upload
from gskeleton_ui.text import plain

# For each problem, the label of a button and the options with which it reads the file again.
_REMEDIES: dict[str | None, tuple[str, dict[str, Any]]] = {
    "weights": ("Ignore weights", {"weighted": False}),
    "measurements": ("Link the nearest rows", {"format": "measurements"}),
    "correlations": ("Keep the strongest links", {"format": "correlations"}),
    "fitting nodes": ("Read it as edges", {"format": "edges"}),
}
_OTHER_DATA = {
    "nodes": "is a table of nodes, with one row for each. Upload it together with its edges.",
    "measurements": "is a table of measurements. It becomes a network if each row is linked to "
    "the rows that are most like it.",
    "correlations": "is a correlation matrix. It becomes a network if each variable keeps its "
    "strongest links.",
}


def take_files(label: str, key: str, *, several: bool = False) -> list[File]:
    """An upload box that hands over its files once, and is empty on the next run."""
    key = f"{key} {st.session_state.setdefault('files taken', 0)}"
    if several:
        files = st.file_uploader(label, key=key, accept_multiple_files=True)
    else:
        files = [] if (one := st.file_uploader(label, key=key)) is None else [one]
    for file in files:
        st.session_state["files taken"] += 1
        drop_upload(file.file_id)
    return [File(file.name, file.getvalue()) for file in files]


def upload_box(label: str) -> None:
    if files := take_files(label, "network file", several=True):
        read_upload(Upload(files))
        st.rerun()


def show_refusal() -> Upload | None:
    """Say why the latest upload was not opened, and offer a way on."""
    upload = refused_upload()
    if upload is None:
        return None
    name, problem = plain(upload.name), upload.problem
    if problem == "fitting nodes":
        st.info(f"**{name}** looks like a table of the nodes of {plain(session().root.title)}.")
    elif problem == "nodes" and len(upload.report.numeric_columns) > 1:
        problem = "measurements"
        st.info(f"**{name}** {_OTHER_DATA['nodes']} Or link each row to the rows most like it.")
    elif problem in _OTHER_DATA:
        st.info(f"**{name}** {_OTHER_DATA[problem]}")
    else:
        st.error(f"**{name} was not opened.** {plain(upload.error or '')}")
    with st.container(horizontal=True):
        if problem == "fitting nodes" and st.button("Add it as the node table", type="primary"):
            add_node_table(upload.files[0])
            st.rerun()
        if problem in _REMEDIES:
            label, changes = _REMEDIES[problem]
            if st.button(label, type="secondary" if problem == "fitting nodes" else "primary"):
                read_upload(upload, replace(upload.options, **changes))
                st.rerun()
    return upload
