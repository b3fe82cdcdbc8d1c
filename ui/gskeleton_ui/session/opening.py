"""The network that visitors see first: the file from the command line, or else a sample."""

import hashlib
import json

from gskeleton.reading.origin import Origin
from gskeleton.reading.project import Project
from gskeleton_ui.session.dataset import Dataset, sample_dataset
from gskeleton_ui.session.projects import checked_work, take_project
from gskeleton_ui.session.work import Work

_offered: list[tuple[Dataset, Work]] = []


def offer(project: Project, origin: Origin | None) -> None:
    """Show this project to every new visitor. Raises `InputError` if its work is damaged."""
    address = {"network": "start"}
    dataset = Dataset(project.network, project.title, key="start", address=address, origin=origin)
    take_project(dataset, project)
    # A browser brings its own work back only if the server is started on the same thing again.
    started = json.dumps([dataset.digest(), project.title, project.work])
    dataset.identity = f"start {hashlib.sha256(started.encode()).hexdigest()[:12]}"
    _offered[:] = [(dataset, checked_work(dataset, project))]


def offered() -> Dataset | None:
    return _offered[0][0] if _offered else None


def opening_dataset() -> Dataset:
    return offered() or sample_dataset("football")


def first_work(dataset: Dataset, before: Work) -> Work:
    """For a network on which nothing is stored. `before` is the work that was on screen."""
    if dataset is offered():
        return _offered[0][1]
    return Work(dataset.mu, before.similarity, before.weighted, groups=dataset.groups)
