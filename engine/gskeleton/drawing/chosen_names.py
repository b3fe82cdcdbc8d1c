"""The names and colours that a user gives to clusters, and finding those clusters again.

A cluster is remembered by some of its members. So it is found in the tree for another μ, another
similarity or another filter too. Within one tree it is tied to its leader, as its colour is.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from gskeleton.core.correcting import homes_by_step
from gskeleton.core.families import node_homes
from gskeleton.core.labels import cluster_sizes
from gskeleton.core.partition import Partition, cluster_leaders
from gskeleton.core.tree import Tree
from gskeleton.drawing import rules
from gskeleton.support.arrays import Floats, Ints

_BY_ID = 0.51  # the fit of a name that a corrected cluster has only from the one that it was
_LEAST_FIT = 0.5  # Dice's coefficient between the remembered cluster and the one that is found


@dataclass(frozen=True)
class ChosenName:
    """One cluster's name and colour.

    Attributes:
        name: empty if only the colour was chosen.
        colour: a palette index, or None if only the name was chosen.
        members: ids as text. Of a large cluster they are an even sample along the hierarchy.
        size: how many members the cluster had.
        of_family: whether it is for a family. The members are then those of its home.
    """

    name: str
    colour: int | None
    members: tuple[str, ...]
    size: int
    of_family: bool = False


def chosen_name(
    tree: Tree, labels: Ints, cluster: int, name: str, colour: int | None
) -> ChosenName:
    """The first and the last member are remembered, so they mark out exactly this cluster."""
    order = tree.hierarchy.order
    members = order[labels[order] == cluster]
    some = members[
        np.unique(np.linspace(0, len(members) - 1, rules.REMEMBERED_MEMBERS).round().astype(int))
    ]
    return ChosenName(name, colour, tuple(map(str, tree.network.ids[some].tolist())), len(members))


def by_leader(
    tree: Tree, chosen: Iterable[ChosenName], numbers: Mapping[str, int]
) -> dict[int, ChosenName]:
    """Each name under the leader of the subtree that fits it best. `numbers` is by id as text."""
    order = tree.hierarchy.order
    place = np.empty(len(order), np.int64)
    place[order] = np.arange(len(order))
    found = []
    for each in (x for x in chosen if not x.of_family):
        members, size = _present(each, numbers)
        places = np.sort(place[members])
        probes = places[[len(places) * part // 4 for part in (1, 2, 3)]] if len(places) else ()
        for probe in probes:
            starts, ends = _subtrees_around(tree, probe)
            held = np.searchsorted(places, ends) - np.searchsorted(places, starts)
            fits = _fits(held / len(places), size, ends - starts) * (ends - starts >= tree.mu)
            found.append((float(fits.max()), int(order[starts[fits.argmax()]]), each))
    return _best(found)


def by_cluster(
    partition: Partition, chosen: Iterable[ChosenName], numbers: Mapping[str, int]
) -> dict[int, ChosenName]:
    """Each name under the number of its cluster, in the result of any method."""
    chosen, start = [each for each in chosen if not each.of_family], partition.start
    if partition.tree is not None and partition.is_cut:
        named, leaders = by_leader(partition.tree, chosen, numbers), cluster_leaders(partition)
        return {i: named[node] for i, node in enumerate(leaders.tolist()) if node in named}
    found = _fitting(partition.labels, chosen, numbers)
    if start is not None:
        number = {key: cluster for cluster, key in enumerate(partition.ids.tolist())}
        before = ((start.ids[i], x) for i, x in by_cluster(start, chosen, numbers).items())
        found += [(_BY_ID, number[key], each) for key, each in before if key in number]
    return _best(found)


def by_home(
    partition: Partition, chosen: Iterable[ChosenName], numbers: Mapping[str, int]
) -> dict[int, ChosenName]:
    """Each family's name under its home.

    A name belongs to the home that it fitted best at any step of the corrections. It stays there
    however the family grows, and ends when the family becomes part of another.
    """
    start, found = partition.start or partition, []
    steps = [node_homes(start), *homes_by_step(start, partition.corrections)]
    for each in (x for x in chosen if x.of_family):
        fits = [
            (fit, step, home)
            for step, homes in enumerate(steps)
            for fit, home, _ in _fitting(homes, [each], numbers)
        ]
        fit, step, home = max(fits, default=(0, 0, -1))
        if all((homes == home).any() for homes in steps[step:]):
            found.append((fit, home, each))
    return _best(found)


def by_group(
    groups: Ints, chosen: Iterable[ChosenName], numbers: Mapping[str, int]
) -> dict[int, ChosenName]:
    """Each cluster's name under a group in time. `groups` is (periods, n), and below -1 is absent.

    Only the periods count that have at least half of the cluster's members.
    """
    found = []
    for each in (x for x in chosen if not x.of_family):
        members = _present(each, numbers)[0]
        for labels in groups:
            if len(members) <= 2 * len(there := members[labels[members] >= -1]):
                own = {key: numbers[key] for key in each.members if numbers.get(key) in there}
                found += _fitting(labels.clip(-1), [each], own)
    return _best(found)


def _fitting(
    labels: Ints, chosen: Iterable[ChosenName], numbers: Mapping[str, int]
) -> list[tuple[float, int, ChosenName]]:
    sizes, found = cluster_sizes(labels), []
    for each in chosen:
        members, size = _present(each, numbers)
        if len(members) and len(sizes):
            held = np.bincount(labels[members] + 1, minlength=len(sizes) + 1)[1:]
            fits = _fits(held / len(members), size, sizes)
            found.append((float(fits.max()), int(fits.argmax()), each))
    return found


def _present(chosen: ChosenName, numbers: Mapping[str, int]) -> tuple[Ints, float]:
    """The remembered members that a filter has left, and how many nodes they stand for."""
    members = np.array([numbers[key] for key in chosen.members if key in numbers], np.int64)
    return members, chosen.size * len(members) / max(1, len(chosen.members))


def _subtrees_around(tree: Tree, place: int) -> tuple[Ints, Ints]:
    """Where each subtree that holds this place in the leaf order starts and ends. O(n)."""
    gaps = tree.hierarchy.gaps
    left, right = np.minimum.accumulate(gaps[place::-1]), np.minimum.accumulate(gaps[place + 1 :])
    levels = np.unique(np.concatenate((left, right, [np.inf])))
    levels = levels[levels >= 0]
    reach = [np.searchsorted(-side, -levels, side="right") for side in (left, right)]
    return place - reach[0], place + 1 + reach[1]


def _fits(shares: Floats, size: float, sizes: Ints) -> Floats:
    return np.asarray(2 * np.minimum(shares * size, sizes) / (size + sizes))


def _best(found: list[tuple[float, int, ChosenName]]) -> dict[int, ChosenName]:
    """Each name goes to one place, and each place gets one name. Later names win a tie."""
    best: dict[int, ChosenName] = {}
    for fit, key, each in sorted(found, key=lambda row: row[0])[::-1]:
        if fit > _LEAST_FIT and key not in best and each not in best.values():
            best[key] = each
    return best
