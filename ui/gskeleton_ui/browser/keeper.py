"""The server's side of `web/storage/keeper.js`, which keeps a visitor's work in their own browser.

1. The browser says which records it holds, if it holds any.
2. If a link needs a stored network, the server asks for it, and the browser sends it.
3. From then on each run hands the browser the record of what is on screen.
"""

from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from gskeleton.support.errors import InputError
from gskeleton.writing.project import project_bytes
from gskeleton_ui.browser.parcels import Parcel
from gskeleton_ui.browser.widgets import widget
from gskeleton_ui.session.address import take_records
from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.projects import bare_project
from gskeleton_ui.session.recent import Record
from gskeleton_ui.session.state import Session
from gskeleton_ui.session.work import as_json, from_json


def keeper(session: Session) -> None:
    recent, root = session.recent, session.root
    record = recent.records.get(root.identity) if recent.shown else None
    inbox = st.session_state.setdefault("inbox", Parcel()) if recent.wanted else None
    data = {
        "token": session.token,
        "heard": recent.heard,
        "waiting": not recent.shown,
        "identity": root.identity,
        "record": record and as_json(record),
        "revision": session.version,
        "network": _outgoing(root).address if record and record.edition else None,
        "wanted": recent.wanted and inbox and [recent.wanted["work"], inbox.address],
        "forgotten": recent.forgotten,
    }
    widget("keeper", "keeper messages", data, partial(_receive, session))


def _outgoing(dataset: Dataset) -> Parcel:
    project = bare_project(dataset)
    return dataset.kept("parcel", None, lambda: Parcel(partial(project_bytes, project)))


def _receive(session: Session, message: dict[str, Any]) -> None:
    recent = session.recent
    if message.get("token") != session.token:
        return
    recent.failure = message.get("failure")
    if "records" in message and not recent.heard:
        records = {}
        for identity, fields in message["records"].items():
            with suppress(InputError):  # The browser keeps a record that we cannot read.
                records[identity] = from_json(fields, Record)
        take_records(session, records)
    if recent.wanted and message.get("delivered") == recent.wanted["work"]:
        recent.delivered = st.session_state.pop("inbox", Parcel()).received
        recent.to_follow = recent.wanted
