"""A visitor's own files, from their bytes to the open network."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from gskeleton.reading.any_source import with_remarks
from gskeleton.reading.bundles import read_files
from gskeleton.reading.node_table import fitting_node_table, read_node_table
from gskeleton.reading.project import find_project
from gskeleton.reading.source import File, Options, Report
from gskeleton.support.errors import InputError, OtherDataError, WeightError
from gskeleton_ui.session.current import session
from gskeleton_ui.session.dataset import Dataset, own_dataset
from gskeleton_ui.session.files import Upload
from gskeleton_ui.session.links import apply_link
from gskeleton_ui.session.projects import check_size, open_project
from gskeleton_ui.session.recent import is_own
from gskeleton_ui.session.state import Session


def refused_upload() -> Upload | None:
    """The latest upload if it was refused, until the visitor turns to another network."""
    upload: Upload | None = st.session_state.get("refused upload")
    return upload if upload and upload.token == session().root.token else None


def open_upload() -> Upload | None:
    """The upload that the open network was read from."""
    upload = session().root.upload
    if upload is not None and upload.report == Report():  # It came in a project.
        with st.spinner("Reading the file…", show_time=True), suppress(InputError):
            read_files(upload.files, upload.options, upload.report)
    return upload


def read_upload(upload: Upload, options: Options | None = None) -> None:
    """Open the files' network. If they are refused, the current network stays."""
    current = session()
    upload = Upload(
        upload.files, options or upload.options, upload.node_tables, identity=upload.identity
    )
    with st.spinner("Reading the file…", show_time=True):
        try:
            if (project := find_project(upload.files)) is None:
                _open_network(current, upload)
            else:
                open_project(current, project)
        except InputError as error:
            upload.error, upload.problem = str(error), _problem(upload, error)
            upload.token = current.root.token
            st.session_state["refused upload"] = upload
            return
    current.awaited = st.session_state["refused upload"] = None


def _open_network(current: Session, upload: Upload) -> None:
    network = read_files(upload.files, upload.options, upload.report)
    if upload.report.may_be_nodes and upload.options == Options() and _fits(upload, 0.9):
        raise OtherDataError("It may be a table of nodes.", "nodes")
    for file in upload.node_tables:
        network = read_node_table(network, file, Options()).added_to(network)
    check_size(network)
    # A project that the server was started on is shared, so reading it again makes a copy.
    is_again = upload.identity == current.root.identity
    identity = upload.identity if is_again and is_own(current.root) else None
    dataset = own_dataset(with_remarks(network, upload.options), upload.name, identity)
    dataset.upload, dataset.origin, upload.identity = upload, upload.origin(), dataset.identity
    if is_again:
        _replace_network(current, dataset, current.groups or dataset.groups)
        return
    current.open(dataset)
    if current.awaited:
        apply_link(current, {**current.awaited, **dataset.address})


def _replace_network(current: Session, dataset: Dataset, groups: str | None) -> None:
    """Go on with the same work, on the network as it is now."""
    work = replace(current.work(), groups=groups)
    if dataset.digest() != current.root.digest():
        work = work.for_other_nodes()
        work.view.eps = work.reach = None
    problems = current.open(dataset, work)
    st.session_state["link problems"] = problems, current.dataset.token


def _problem(upload: Upload, error: InputError) -> str | None:
    if isinstance(error, OtherDataError):
        return (
            "fitting nodes" if error.kind != "correlations" and _fits(upload, 0.5) else error.kind
        )
    return "weights" if isinstance(error, WeightError) else None


def _fits(upload: Upload, least: float) -> bool:
    """Whether it is a node table for this share of the open network's nodes."""
    network, (file, *others) = session().root.network, upload.files
    return not others and fitting_node_table(network, file, Options(), least) is not None


def add_node_table(file: File) -> None:
    """Open the current network with a node table added. Raises `InputError`."""
    current = session()
    before, upload, origin = current.root, current.root.upload, current.root.origin
    network = read_node_table(before.network, file, Options()).added_to(before.network)
    network = with_remarks(network, upload.options if upload else Options())
    if is_own(before):
        dataset = own_dataset(network, before.title, before.identity, before.key)
    else:
        dataset = own_dataset(network, f"{before.title} with {file.name}")
    if upload:
        tables = (*upload.node_tables, file)
        dataset.upload = replace(upload, node_tables=tables, identity=dataset.identity)
    if origin and not origin.node_table and not origin.projection:
        dataset.origin = replace(origin, node_table=file.name)
    dataset.saved_layouts = before.saved_layouts
    added = [name for name in dataset.attributes() if name not in before.network.attributes]
    groups = added[0] if len(added) == 1 else current.groups or dataset.groups
    _replace_network(current, dataset, groups)
    st.session_state["refused upload"] = None
