"""A visitor's own files, from their bytes to the open network."""

from dataclasses import dataclass, field, replace

import streamlit as st

from gskeleton.graph.network import Network
from gskeleton.reading.any_source import with_remarks
from gskeleton.reading.bundles import read_files
from gskeleton.reading.node_table import fitting_node_table, read_node_table
from gskeleton.reading.source import File, Options, Report
from gskeleton.support.errors import InputError, OtherDataError, WeightError
from gskeleton.support.wording import counted
from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.links import apply_link
from gskeleton_ui.session.state import session

# Every edge goes to the browser, which finds the hubs at each step of ε.
MOST_NODES, MOST_EDGES = 2_000_000, 10_000_000
_ADDRESS = {"network": "upload"}


@dataclass
class Upload:
    """Files that are kept so that the Data page can read them again with other options.

    Attributes:
        node_tables: those that were added later.
        problem: the kind of error, if the app has a button for it: "weights", "fitting nodes",
            or a kind of `OtherDataError`.
        token: that of the dataset which it opened or, if it was refused, which stayed open.
    """

    files: list[File]
    options: Options = field(default_factory=Options)
    node_tables: tuple[File, ...] = ()
    report: Report = field(default_factory=Report)
    error: str | None = None
    problem: str | None = None
    token: str | None = None

    @property
    def name(self) -> str:
        return " and ".join(file.name for file in self.files[:3])


def refused_upload() -> Upload | None:
    """The latest upload if it was refused, until the visitor turns to another network."""
    return _kept("refused upload")


def open_upload() -> Upload | None:
    """The upload that the open network was read from."""
    return _kept("open upload")


def _kept(key: str) -> Upload | None:
    upload: Upload | None = st.session_state.get(key)
    return upload if upload and upload.token == session().dataset.token else None


def read_upload(upload: Upload, options: Options | None = None) -> None:
    """Open the files' network. If they are refused, the current network stays."""
    current = session()
    upload = Upload(upload.files, options or upload.options, upload.node_tables)
    with st.spinner("Reading the file…", show_time=True):
        try:
            network = _network(upload)
        except InputError as error:
            upload.error, upload.problem = str(error), _problem(upload, error)
            upload.token = current.dataset.token
            st.session_state["refused upload"] = upload
            return
        current.open(Dataset(network, upload.name, key="upload", address=_ADDRESS), own=True)
        if current.awaited:
            apply_link(current, {**current.awaited, **_ADDRESS})
            current.awaited = None
    upload.token = current.dataset.token
    st.session_state["open upload"], st.session_state["refused upload"] = upload, None


def _network(upload: Upload) -> Network:
    network = read_files(upload.files, upload.options, upload.report)
    if upload.report.may_be_nodes and upload.options == Options() and _fits(upload, 0.9):
        raise OtherDataError("It may be a table of nodes.", "nodes")
    for file in upload.node_tables:
        network = read_node_table(network, file, Options()).added_to(network)
    check_size(network)
    return with_remarks(network, upload.options)


def _problem(upload: Upload, error: InputError) -> str | None:
    if isinstance(error, OtherDataError):
        return (
            "fitting nodes" if error.kind != "correlations" and _fits(upload, 0.5) else error.kind
        )
    return "weights" if isinstance(error, WeightError) else None


def _fits(upload: Upload, least: float) -> bool:
    """Whether it is a node table for this share of the open network's nodes."""
    network, (file, *others) = session().dataset.network, upload.files
    return not others and fitting_node_table(network, file, Options(), least) is not None


def check_size(network: Network) -> None:
    if network.node_count > MOST_NODES or network.edge_count > MOST_EDGES:
        raise InputError(
            f"The app shows up to {counted(MOST_NODES, 'node')} and "
            f"{counted(MOST_EDGES, 'edge')}. Use the command `gskeleton cluster`."
        )


def add_node_table(file: File) -> None:
    """Open the current network with a node table added. Raises `InputError`."""
    current, upload = session(), open_upload()
    before = current.dataset
    network = read_node_table(before.network, file, Options()).added_to(before.network)
    is_own = before.key in ("upload", "projection")
    dataset = Dataset(
        with_remarks(network, upload.options if upload else Options()),
        before.title if is_own else f"{before.title} with {file.name}",
        key=before.key if is_own else "upload",
        address=_ADDRESS,
        groups=current.groups,
        mu=current.mu,
    )
    added = [name for name in dataset.attributes() if name not in before.network.attributes]
    if len(added) == 1:
        dataset.groups = added[0]
    current.open(dataset, own=True)
    st.session_state["refused upload"] = None
    if upload:
        tables = (*upload.node_tables, file)
        st.session_state["open upload"] = replace(upload, node_tables=tables, token=dataset.token)
