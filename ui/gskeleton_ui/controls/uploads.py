"""The upload box, and what to do about a file that was refused."""

from dataclasses import replace
from typing import Any

import streamlit as st

from gskeleton.support.notes import Note
from gskeleton_ui.controls.file_field import file_field
from gskeleton_ui.notes import in_app_words
from gskeleton_ui.session.caches.files import Upload
from gskeleton_ui.session.current import session
from gskeleton_ui.session.node_tables import add_node_table
from gskeleton_ui.session.uploads import read_upload, refused_upload
from gskeleton_ui.text import plain

# For each problem, the label of a button and the options with which it reads the file again.
_REMEDIES: dict[str | None, tuple[str, dict[str, Any]]] = {
    "weights": ("Ignore weights", {"weighted": False}),
    "correlations": ("Keep the strongest links", {"format": "correlations"}),
    "nodes": ("Read it as edges", {"format": "edges"}),
}
_OTHER_DATA = {
    "nodes": "is a table of nodes, with one row for each. Upload it together with its edges.",
    "correlations": "is a correlation matrix. It becomes a network if each variable keeps its "
    "strongest links.",
}


def upload_box(label: str) -> None:
    file_field(label, "network file", lambda files: read_upload(Upload(files)), several=True)


def show_refusal() -> Upload | None:
    """Say why the latest upload was not opened, and offer a way on."""
    upload = refused_upload()
    if upload is None:
        return None
    name, problem = plain(upload.name), upload.problem
    if problem == "fitting nodes":
        st.info(f"**{name}** looks like a table of the nodes of {plain(session().root.title)}.")
    elif problem == "question" and upload.error:
        st.info(f"**How should {name} be read?** {plain(upload.error.fact)}")
    elif problem in _OTHER_DATA:
        st.info(f"**{name}** {_OTHER_DATA[problem]}")
    else:
        st.error(f"**{name} was not opened.** {in_app_words(upload.error or Note(''))}")
    if problem == "fitting nodes" and st.button("Add it as the node table", type="primary"):
        add_node_table(upload.files[0], anyway=True)
        st.rerun()
    for label, changes in _offers(upload):
        is_first = problem != "fitting nodes" and not upload.choices
        if not changes:
            st.caption(f"{plain(label)} Then upload it together with that file.")
        elif st.button(
            plain(label), type="primary" if is_first and problem != "nodes" else "secondary"
        ):
            read_upload(upload, replace(upload.options, **changes))
            st.rerun()
    return upload


def _offers(upload: Upload) -> list[tuple[str, dict[str, Any]]]:
    if upload.choices:
        return [x for x in upload.choices if x.options or upload.problem != "fitting nodes"]
    if upload.problem != "fitting nodes":
        return [_REMEDIES[upload.problem]] if upload.problem in _REMEDIES else []
    format = upload.report.format or "edges"
    return [("Read it as edges" if format == "edges" else "Open it by itself", {"format": format})]
