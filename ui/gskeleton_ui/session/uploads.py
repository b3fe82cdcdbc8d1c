"""A visitor's own files, from their bytes to the open network."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from gskeleton.drawing.appearance import Appearance
from gskeleton.graph.filters import Filter
from gskeleton.graph.network_data import list_rows
from gskeleton.reading.bundles import read_files
from gskeleton.reading.node_table import fitting_node_table
from gskeleton.reading.origin import Origin
from gskeleton.reading.project import find_project, read_project
from gskeleton.reading.source import Options, Report
from gskeleton.support.errors import InputError, OtherDataError, QuestionError, WeightError
from gskeleton.support.stopping import end_if_stopped
from gskeleton_ui.session.caches.dataset import Dataset, own_dataset
from gskeleton_ui.session.caches.files import Upload
from gskeleton_ui.session.current import keeper, session
from gskeleton_ui.session.storage.keeper import Keeper
from gskeleton_ui.session.storage.opening import opening_filter
from gskeleton_ui.session.storage.projects import check_size, checked_work, project_dataset
from gskeleton_ui.session.storage.records import is_own
from gskeleton_ui.session.waiting import READING, working


def refused_upload() -> Upload | None:
    """The latest upload if it was refused, until the visitor turns to another network."""
    upload: Upload | None = st.session_state.get("refused upload")
    return upload if upload and upload.token == session().root.token else None


def open_upload() -> Upload | None:
    """The upload that the open network was read from."""
    upload = session().root.upload
    if upload is not None and upload.report == Report():  # It came in a project.
        with st.spinner(READING, show_time=True), suppress(InputError):
            read_files(upload.files, upload.options, upload.report)
    return upload


def read_upload(upload: Upload, options: Options | None = None) -> None:
    """Open the files' network. If they are refused, the current network stays."""
    upload = Upload(
        upload.files, options or upload.options, upload.node_tables, identity=upload.identity
    )
    with working(READING):
        try:
            open_files(keeper(), upload)
        except InputError as error:
            upload.error, upload.problem = error.note, _problem(upload, error)
            upload.choices = error.choices if isinstance(error, QuestionError) else []
            upload.token = session().root.token
    st.session_state["refused upload"] = upload if upload.error else None


def open_files(keeper: Keeper, upload: Upload) -> None:
    """Raises `InputError`, and then changes nothing."""
    if (file := find_project(upload.files)) is not None:
        project = read_project(file.data)
        dataset = project_dataset(project, file.name)
        dataset.origin = Origin("file", file.name)
        keeper.open_upload(dataset, checked_work(dataset, project))
        return
    root, network = keeper.session.root, upload.read()
    if upload.report.may_be_nodes and upload.options == Options() and _fits(root, upload, 0.9):
        raise OtherDataError("It may be a table of nodes.", "nodes")
    check_size(network)
    end_if_stopped()
    # A project that the server was started on is shared, so reading it again makes a copy.
    is_again = upload.identity == root.identity
    identity = upload.identity if is_again and is_own(root) else None
    dataset = own_dataset(network, upload.name, identity)
    dataset.upload, dataset.origin, upload.identity = upload, upload.origin(), dataset.identity
    if is_again:
        replace_network(keeper, dataset, keeper.session.work.groups or dataset.groups)
    else:
        keeper.open_upload(dataset)


def replace_network(keeper: Keeper, dataset: Dataset, groups: str | None) -> None:
    """Go on with the same work, on the network as it is now."""
    work = replace(keeper.session.levels[0].work, groups=groups)
    if dataset.digest() != keeper.session.root.digest():
        work.view, work.reach = replace(work.view, eps=None), None
        work.earlier = tuple(replace(each, appearance=Appearance()) for each in work.earlier)
    before, lists = keeper.session.root, list_rows(dataset.network)
    earlier = list_rows(before.network)
    has_other_names = (lists and lists.listing) != (earlier and earlier.listing)
    if has_other_names and work.filter in (Filter(), opening_filter(before)):
        work.filter = opening_filter(dataset)
    keeper.open(dataset, work)


def _problem(upload: Upload, error: InputError) -> str | None:
    if isinstance(error, OtherDataError | QuestionError):
        kind = error.kind if isinstance(error, OtherDataError) else "question"
        may_fit = kind == "nodes" or upload.report.may_be_nodes
        return "fitting nodes" if may_fit and _fits(session().root, upload, 0.5) else kind
    return "weights" if isinstance(error, WeightError) else None


def _fits(root: Dataset, upload: Upload, least: float) -> bool:
    """Whether it is a node table for this share of the open network's nodes."""
    network, (file, *others) = root.network, upload.files
    return not others and fitting_node_table(network, file, Options(), least) is not None
