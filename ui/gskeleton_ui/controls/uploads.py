"""A visitor's own file, from the upload box to the open network."""

from dataclasses import dataclass, field, replace

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx

from gskeleton.reading.files import read
from gskeleton.reading.node_table import read_node_table
from gskeleton.reading.source import Options, Report
from gskeleton.support.errors import InputError, WeightError
from gskeleton.support.wording import counted
from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.links import apply_link
from gskeleton_ui.session.state import session
from gskeleton_ui.text import plain

# Every edge goes to the browser, which finds the hubs at each step of ε.
MOST_NODES, MOST_EDGES = 2_000_000, 10_000_000


@dataclass
class Upload:
    """The latest file, kept so that the Data page can read it again with other options."""

    name: str
    data: bytes
    options: Options = field(default_factory=Options)
    report: Report = field(default_factory=Report)
    error: str | None = None
    bad_weights: bool = False  # whether the error is one that ignoring the weights avoids
    refused_over: str | None = None  # the token of the network that stayed open


def latest_upload() -> Upload | None:
    upload: Upload | None = st.session_state.get("upload")
    return upload


def take_file(label: str, key: str) -> tuple[str, bytes] | None:
    """An upload box that hands over a file's name and bytes once, and is empty on the next run.

    Streamlit would keep each file until the visitor leaves, so its copy is dropped here.
    """
    taken = st.session_state.setdefault("files taken", 0)
    file = st.file_uploader(label, key=f"{key} {taken}")
    if file is None:
        return None
    st.session_state["files taken"] += 1
    context = get_script_run_ctx()
    if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)
    return file.name, file.getvalue()


def upload_box(label: str) -> None:
    if file := take_file(label, "network file"):
        read_upload(Upload(*file))
        st.rerun()


def read_upload(upload: Upload) -> None:
    """Open the file's network. If it is refused, the current network stays."""
    upload.report, upload.error = Report(), None
    current = session()
    with st.spinner("Reading the file…", show_time=True):
        try:
            network = read(upload.name, upload.data, upload.options, upload.report)
            if network.node_count > MOST_NODES or network.edge_count > MOST_EDGES:
                raise InputError(
                    f"The app shows up to {counted(MOST_NODES, 'node')} and "
                    f"{counted(MOST_EDGES, 'edge')}. Use the command `gskeleton cluster`."
                )
        except InputError as error:
            upload.error, upload.refused_over = str(error), current.dataset.token
            upload.bad_weights = isinstance(error, WeightError)
        else:
            address = {"network": "upload"}
            current.open(Dataset(network, upload.name, key="upload", address=address), own=True)
            if current.awaited:
                apply_link(current, {**current.awaited, **address})
                current.awaited = None
        st.session_state["upload"] = upload


def show_refusal() -> bool:
    """Say why the latest file was refused, until the visitor turns to another network."""
    upload = latest_upload()
    if upload is None or upload.error is None or upload.refused_over != session().dataset.token:
        return False
    st.error(f"**{plain(upload.name)} was not opened.** {plain(upload.error)}")
    if upload.bad_weights and st.button("Ignore weights", type="primary"):
        read_upload(replace(upload, options=replace(upload.options, weighted=False)))
        st.rerun()
    return True


def add_node_table(name: str, data: bytes) -> None:
    """Open the current network with a node table added. Raises `InputError`."""
    current = session()
    before = current.dataset
    network = read_node_table(before.network, name, data, None)
    added = [key for key in network.attributes if key not in before.network.attributes]
    added = [key for key in added if key != "label"]
    dataset = Dataset(
        network,
        before.title if before.key == "upload" else f"{before.title} with {name}",
        key="upload",
        address={"network": "upload"},
        groups=added[0] if len(added) == 1 else current.groups,
        mu=current.mu,
    )
    current.open(dataset, own=True)
