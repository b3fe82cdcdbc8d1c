"""Corrections to how a file was read, and the settings that make a table a network."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from gskeleton.graph.from_points import DISTANCES, SCALINGS
from gskeleton.graph.look_alikes import HOW_TO_MERGE
from gskeleton.reading.files import FORMATS
from gskeleton.reading.formats.any_table import TABLE_READERS
from gskeleton.reading.source import Options
from gskeleton_ui.session.current import bound, session
from gskeleton_ui.session.files import Upload
from gskeleton_ui.session.uploads import read_upload
from gskeleton_ui.text import plain

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "mac_roman", "shift_jis", "gb18030")
_DELIMITERS = ("comma", "tab", "semicolon", "pipe", "space")
_NO_WEIGHTS = "none: ignore weights"
_COLUMNS = {"source_column": None, "target_column": None, "weight_column": None, "columns": None}
_CHANGE_COLUMNS = ("format", "sheet", "encoding", "delimiter", "header")
_NEGATIVES = {"drop": "leave them out", "absolute": "ignore the sign"}
_SCALINGS = dict(zip(SCALINGS, ("equal spread", "each from 0 to 1", "as they are"), strict=True))
_WIDTH = 195


def reading_form(upload: Upload) -> None:
    """Each guess in a box that overrides it, over the first rows."""
    if (options := st.session_state.pop("correction", None)) is not None:
        read_upload(upload, options)
        st.rerun()
    report = upload.report
    is_text = report.encoding is not None or not (report.sheets or report.format)
    with st.container(horizontal=True):
        _choice(upload, "format", "Format", FORMATS if is_text else [*TABLE_READERS], report.format)
        if report.sheets:
            _choice(upload, "sheet", "Sheet", report.sheets, report.sheet)
        elif is_text:
            _choice(upload, "encoding", "Encoding", _ENCODINGS, report.encoding, free=True)
        if report.format in (None, *TABLE_READERS) and (is_text or report.sheets):
            if is_text:
                _choice(upload, "delimiter", "Separator", _DELIMITERS, report.delimiter, free=True)
            _choice(upload, "decimal", "Decimal mark", (".", ","), None)
            _choice(upload, "header", "Header row", (True, False), report.header)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if report.format in ("measurements", "correlations"):
            _linking(upload)
        else:
            _edge_columns(upload)
        notes = () if upload.error else session().root.network.notes
        if upload.options.merge_names or any(HOW_TO_MERGE in note for note in notes):
            st.toggle("Merge similar names", **_tied(upload, "merge_names"))
    if report.format == "measurements" and report.numeric_columns:
        chosen = upload.options.columns
        shown = [x for x in report.measured_columns or chosen or () if x in report.numeric_columns]
        choices = dict.fromkeys(report.numeric_columns)
        st.multiselect("Columns to measure by", choices, **_tied(upload, "columns", shown))
    _first_rows(upload)


def _edge_columns(upload: Upload) -> None:
    report = upload.report
    if report.format in ("edges", "two-mode") and report.columns:
        _choice(upload, "source_column", "Source", report.columns, report.source_column)
        _choice(upload, "target_column", "Target", report.columns, report.target_column)
    weights = [*report.columns, _NO_WEIGHTS]
    _choice(upload, "weight_column", "Weight", weights, report.weight_column or "none")


def _linking(upload: Upload) -> None:
    def box(label: str, name: str, words: dict[str, str], hint: str) -> None:
        tied = _tied(upload, name)
        st.selectbox(label, words, format_func=words.__getitem__, width=_WIDTH, help=hint, **tied)

    hint = "How many links each node chooses. Fewer give smaller clusters."
    st.number_input("Neighbours", 1, 1000, width=_WIDTH, help=hint, **_tied(upload, "neighbours"))
    if upload.report.format == "correlations":
        hint = "Ignore the sign if variables that move in opposite ways belong together."
        box("Negative correlations", "negative", _NEGATIVES, hint)
        return
    hint = "Without scaling, the columns with the largest numbers decide which rows are near."
    box("Scaling", "scaling", _SCALINGS, hint)
    hint = "Cosine and correlation compare the pattern of a row's numbers, and not their size."
    box("Distance", "distance", {name: name for name in DISTANCES}, hint)


def _first_rows(upload: Upload) -> None:
    report = upload.report
    if report.unpacked:
        st.caption(f"Unpacked: {plain(report.unpacked)}")
    if report.first_rows:
        rows = pd.DataFrame(report.first_rows).fillna("")
        names = report.columns if report.format in ("edges", "two-mode", "measurements") else []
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
    st.selectbox(
        label,
        dict.fromkeys([*choices, *([] if chosen is None else [chosen])]),
        index=None,
        format_func=_in_words,
        placeholder="guessed" if guess is None else f"{_in_words(guess)} (guessed)",
        accept_new_options=free,
        width=_WIDTH,
        **_tied(upload, name, chosen),
    )


def _tied(upload: Upload, name: str, shown: Any = None) -> dict[str, Any]:
    """Arguments that tie a widget to an option, so that a change reads the files again."""

    def correct(value: Any) -> None:
        st.session_state["correction"] = _corrected(upload.options, name, value)

    value = getattr(upload.options, name) if shown is None else shown
    return bound(f"option {name}", value, correct)


def _corrected(options: Options, name: str, value: Any) -> Options:
    changes: dict[str, Any] = {name: tuple(value) if name == "columns" else value}
    if name == "weight_column":
        changes = {name: None if value == _NO_WEIGHTS else value, "weighted": value != _NO_WEIGHTS}
    elif name in _CHANGE_COLUMNS:
        changes |= _COLUMNS  # The columns may have other names now.
    return replace(options, **changes)


def _in_words(value: Any) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)
