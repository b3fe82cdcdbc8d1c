"""The user's own versions: from a clustering to a `Version`, and back on any network.

A version holds its start whole, by node id. So its clusters and its families stay the same whatever
happens to μ, the similarity, the filter or the file.
"""

import base64
import secrets
import zlib
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, NamedTuple

import msgspec
import numpy as np

from gskeleton.core.correcting import corrected, node_keys
from gskeleton.core.corrections import Correction
from gskeleton.core.families import MOST_FAMILIES, node_homes
from gskeleton.core.partition import Partition
from gskeleton.core.regrouping import regrouped
from gskeleton.core.roles import Role
from gskeleton.support.wording import counted
from gskeleton_ui.session.caches.dataset import Dataset, Settings
from gskeleton_ui.session.caches.memo import cached, cached_for_a_page
from gskeleton_ui.session.state.work import Version, Work

_LARGEST = 400 << 20  # bytes of a start, once it is unpacked


class _Start(NamedTuple):
    """`Version.packed` is this as JSON, compressed by zlib, in Base64. Its lists are by node."""

    nodes: list[str]
    clusters: list[Annotated[int, msgspec.Meta(ge=-1, lt=2**53)]]
    roles: list[Annotated[int, msgspec.Meta(ge=0, lt=len(Role))]]
    names: dict[int, str]
    notes: list[str]
    homes: list[Annotated[int, msgspec.Meta(ge=-1, lt=MOST_FAMILIES)]] | None = None


def new_version(partition: Partition, title: str) -> Version:
    clusters = np.append(partition.ids, -1)[partition.labels].tolist()
    nodes, roles = list(node_keys(partition.network)), partition.role_codes.tolist()
    names, notes = dict(partition.given_names), [*partition.method_notes]
    start = _Start(nodes, clusters, roles, names, notes, node_homes(partition).tolist())
    packed = base64.b64encode(zlib.compress(msgspec.json.encode(start), 3)).decode()
    settings = dict(partition.settings)
    if partition.tree is not None and partition.eps is not None:
        settings = {"eps": partition.tree.format_eps(partition.eps)} | settings
    plain = [(x, y.item() if isinstance(y, np.generic) else y) for x, y in settings.items()]
    return Version(secrets.token_hex(4), title, partition.method, tuple(plain), packed)


def corrections_of(work: Work, version: Version, *, undone: bool = False) -> tuple[Correction, ...]:
    """In the order in which they were made."""
    own = (each for each in work.corrections.get(version.key, ()) if each.undone == undone)
    return tuple(sorted(own, key=lambda each: each.serial))


def is_blank(work: Work, version: Version) -> bool:
    """Whether it is a cut of which every correction has been undone."""
    return version.tree is not None and not corrections_of(work, version)


@cached_for_a_page
def result_of(
    dataset: Dataset, settings: Settings, version: Version, corrections: tuple[Correction, ...]
) -> Partition | None:
    """It is scored by the similarity of these settings. None if the version is damaged."""
    start = _start_of(dataset, settings, version)
    return start and corrected(start, corrections)


@cached_for_a_page
def _start_of(dataset: Dataset, settings: Settings, version: Version) -> Partition | None:
    if (start := _unpacked(dataset, version.packed)) is None:
        return None
    numbers, count = node_keys(dataset.network), dataset.network.node_count
    nodes = np.array([numbers.get(key, count) for key in start.nodes], np.int64)
    ids, roles = np.full(count + 1, -1), np.full(count + 1, Role.MEMBER)
    ids[nodes], roles[nodes] = start.clusters, start.roles
    homes = None
    if start.homes is not None:
        homes = np.full(count + 1, -1)
        homes[nodes] = start.homes
        homes = homes[:-1]
    if version.tree is not None and Settings(*version.tree) == settings:
        cut = dataset.cut_at(settings, version.eps, version.clusters)
        has_its_homes = homes is None or np.array_equal(node_homes(cut), homes)
        if np.array_equal(cut.labels, ids[:-1]) and has_its_homes:
            return cut
    tree, gone = dataset.tree(settings), int((nodes == count).sum())
    notes, own = list(start.notes), dict(version.settings)
    if gone:
        notes.append(f"The clusters were made when the network had {counted(gone, 'more node')}.")
    if (new := count - len(nodes) + gone) > 0:
        notes.append(
            f"{counted(new, 'node')} came into the network after the clusters were made, and "
            f"{'were' if new > 1 else 'was'} not put in any cluster."
        )
    if own.get("similarity", "cosine") != settings.similarity:
        notes.append(f"Its quality Qs is computed with the {settings.similarity} similarity.")
    plain = Partition(
        tree.similarities, version.method, own, ids[:-1], roles[:-1], tree.core_similarity, 0.0
    )
    made = regrouped(plain, plain.labels, plain.role_codes)
    return replace(made, method_notes=tuple(notes), given_names=start.names, given_homes=homes)


@cached
def _unpacked(_: Dataset, packed: str) -> _Start | None:
    with suppress(ValueError, zlib.error, msgspec.MsgspecError):
        data = zlib.decompressobj().decompress(base64.b64decode(packed), _LARGEST)
        start = msgspec.json.decode(data, type=_Start)
        by_node = start.clusters, start.roles, start.nodes if start.homes is None else start.homes
        if all(len(each) == len(start.nodes) for each in by_node):
            return start
    return None
