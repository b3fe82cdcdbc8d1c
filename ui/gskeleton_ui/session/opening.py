"""The network that visitors see first: the file from the command line, or else a sample."""

import hashlib
import json
from dataclasses import replace

from gskeleton.reading.origin import Origin
from gskeleton.reading.project import EXTENSION, Project
from gskeleton_ui.session.dataset import Dataset, sample_dataset
from gskeleton_ui.session.projects import check_size, checked_work, take_project
from gskeleton_ui.session.records import is_own
from gskeleton_ui.session.work import Work

_AT_ONCE_UP_TO = 100_000  # edges, for which the consensus takes a second or two
_offered: list[tuple[Dataset, Work]] = []


def offer(project: Project, origin: Origin | None) -> None:
    """Show this project to every new visitor. Raises `InputError` if it cannot be shown."""
    check_size(project.network)
    address = {"network": "start"}
    dataset = Dataset(project.network, project.title, key="start", address=address, origin=origin)
    take_project(dataset, project)
    # A browser brings its own work back only if the server is started on the same thing again.
    started = json.dumps([dataset.digest(), project.title, project.work])
    dataset.identity = f"start {hashlib.sha256(started.encode()).hexdigest()[:12]}"
    work = checked_work(dataset, project)
    is_sample = origin is not None and origin.kind == "sample"
    is_saved = "similarity" in project.work or (origin and origin.name.endswith(EXTENSION))
    _offered[:] = [(dataset, work if is_sample or is_saved else _on_the_consensus(dataset, work))]


def offered() -> Dataset | None:
    return _offered[0][0] if _offered else None


def opening_dataset() -> Dataset:
    return offered() or sample_dataset("football")


def first_work(dataset: Dataset, before: Work) -> Work:
    """For a network on which nothing is stored. `before` is the work that was on screen."""
    if dataset is offered():
        return _offered[0][1]
    work = Work(dataset.mu, weighted=before.weighted, groups=dataset.groups)
    return _on_the_consensus(dataset, work) if is_own(dataset) else work


def _on_the_consensus(dataset: Dataset, work: Work) -> Work:
    """Samples show the paper's numbers. On other networks the consensus finds better groups."""
    if dataset.network.edge_count > _AT_ONCE_UP_TO:
        return replace(work, awaits_consensus=True)
    return replace(work, similarity="consensus")
