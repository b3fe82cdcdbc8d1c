"""The Data page's inputs: pasted edges, a node table, and corrections to how a file was read."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from gskeleton.reading.files import FORMATS
from gskeleton.reading.source import Options
from gskeleton.support.errors import InputError
from gskeleton_ui.controls.uploads import Upload, add_node_table, read_upload, take_file
from gskeleton_ui.session.state import bound, session
from gskeleton_ui.text import plain

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gb18030")
_DELIMITERS = ("comma", "tab", "semicolon", "pipe", "space")
_NO_WEIGHTS = "none: ignore weights"
_COLUMNS = {"source_column": None, "target_column": None, "weight_column": None}


def paste_box() -> None:
    with st.form("paste", border=False):
        text = st.text_area(
            "One edge a line: two names, and a weight if you like",
            placeholder="Ada, Ben\nBen, Cleo\nCleo, Ada",
            key="pasted",
            height=130,
            persist_state="session",
        )
        if st.form_submit_button("Read these edges", type="primary"):
            read_upload(Upload("Pasted edges", text.encode(errors="replace")))
            st.rerun()


def node_table_box() -> None:
    if file := take_file(f"A node table for {plain(session().dataset.title)}", "node file"):
        try:
            add_node_table(*file)
        except InputError as error:
            st.session_state["node refusal"] = f"**{plain(file[0])} was not added.** {plain(error)}"
        st.rerun()
    st.caption(
        "One row a node: its id, then labels or attributes. Gephi's node table and LFR's "
        "community.dat work as they are. Any attribute can serve as the known groups."
    )
    if refusal := st.session_state.pop("node refusal", None):
        st.error(refusal)


def reading_form(upload: Upload) -> None:
    """Each guess in a box that overrides it, over the first rows."""
    if (options := st.session_state.pop("correction", None)) is not None:
        read_upload(replace(upload, options=options))
        st.rerun()
    report = upload.report
    with st.container(horizontal=True):
        _choice(upload, "format", "Format", FORMATS, report.format)
        if report.sheets:
            _choice(upload, "sheet", "Sheet", report.sheets, report.sheet)
        else:
            _choice(upload, "encoding", "Encoding", _ENCODINGS, report.encoding, free=True)
        if report.format in (None, *FORMATS[:4]):
            if not report.sheets:
                _choice(upload, "delimiter", "Separator", _DELIMITERS, report.delimiter, free=True)
            _choice(upload, "decimal", "Decimal mark", (".", ","), None)
            _choice(upload, "header", "Header row", (True, False), report.header)
    with st.container(horizontal=True):
        if report.format == "edges" and report.columns:
            _choice(upload, "source_column", "Source", report.columns, report.source_column)
            _choice(upload, "target_column", "Target", report.columns, report.target_column)
        weights = [*report.columns, _NO_WEIGHTS]
        _choice(upload, "weight_column", "Weight", weights, report.weight_column or "none")
    if report.unpacked:
        st.caption(f"Unpacked: {plain(report.unpacked)}")
    if report.first_rows:
        rows = pd.DataFrame(report.first_rows).fillna("")
        names = report.columns if report.format == "edges" else []
        headings = {str(i): name for i, name in enumerate(names) if name}
        rows = rows.iloc[:5, :30].rename(columns=str)
        st.dataframe(rows, hide_index=True, row_height=28, column_config=headings)
    elif report.first_lines:
        st.code("\n".join(report.first_lines), language=None)


def _choice(
    upload: Upload, name: str, label: str, choices: Sequence[Any], guess: Any, *, free: bool = False
) -> None:
    options = upload.options
    chosen = getattr(options, name) if options.weighted or name != "weight_column" else _NO_WEIGHTS

    def correct(value: Any) -> None:
        st.session_state["correction"] = _corrected(options, name, value)

    st.selectbox(
        label,
        dict.fromkeys([*choices, *([] if chosen is None else [chosen])]),
        index=None,
        format_func=_in_words,
        placeholder="guessed" if guess is None else f"{_in_words(guess)} (guessed)",
        accept_new_options=free,
        width=195,
        **bound(f"option {name}", chosen, correct),
    )


def _corrected(options: Options, name: str, value: Any) -> Options:
    changes: dict[str, Any] = {name: value}
    if name == "weight_column":
        changes = {name: None if value == _NO_WEIGHTS else value, "weighted": value != _NO_WEIGHTS}
    elif name not in (*_COLUMNS, "decimal"):
        changes |= _COLUMNS  # The columns may have other names now.
    return replace(options, **changes)


def _in_words(value: Any) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)
