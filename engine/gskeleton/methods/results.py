"""From a method's raw groups to a `Partition`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from gskeleton.core.cores import core_similarity
from gskeleton.core.labels import number_by_size
from gskeleton.core.levels import Levels
from gskeleton.core.partition import Partition
from gskeleton.core.qs import compute_qs
from gskeleton.core.roles import Role, assign_roles
from gskeleton.core.similarity import Similarities
from gskeleton.graph.connected import component_labels
from gskeleton.support.arrays import Ints


def partition_from_groups(
    similarities: Similarities,
    groups: Ints,
    method: str,
    settings: dict[str, Any],
    least: int = 2,
) -> Partition:
    """The result of a method without cores: a node that is left alone is a hub or an outlier."""
    labels = number_by_size(groups, least)
    roles = assign_roles(similarities.adjacency, labels, labels >= 0)
    roles[labels >= 0] = Role.MEMBER
    return Partition(
        similarities=similarities,
        method=method,
        settings=settings | {"weighted": similarities.weighted},
        labels=labels,
        qs=compute_qs(similarities, labels),
        role_codes=roles,
        core_similarity=core_similarity(similarities, 3),
    )


def partition_from_merges(
    similarities: Similarities,
    merged: Ints,
    ends: Sequence[int],
    method: str,
    settings: dict[str, Any],
    chosen: int | None = None,
) -> Partition:
    """The result of a hierarchical method, whose level i is made by `merged[: ends[i]]`.

    Args:
        merged: (k, 2) a node from each side of each merge, in the order of the merges.
        chosen: the level that is the result, by default the last. -1 is the state before any.
    """
    chosen = len(ends) - 1 if chosen is None else chosen
    level = partial(_level, similarities, merged, ends, method, settings)
    return replace(level(chosen), levels=Levels(len(ends), level, chosen))


def _level(
    similarities: Similarities,
    merged: Ints,
    ends: Sequence[int],
    method: str,
    settings: dict[str, Any],
    index: int,
) -> Partition:
    done = ends[index] if index >= 0 else 0
    groups = groups_after(similarities.network.node_count, merged[:done])
    return partition_from_groups(similarities, groups, method, settings)


def groups_after(n: int, merged: Ints) -> Ints:
    """(n,) the groups that these (k, 2) pairs of nodes make."""
    return component_labels(n, merged[:, 0], merged[:, 1])
