"""Splitting a cluster, joining two, moving nodes, and moving clusters between families.

Each of these is first described as a `Correction`. `corrected` then carries it out, on the same
network or on one that has since been filtered or read again.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from gskeleton.core.corrections import NO_CLUSTER, Correction, Put
from gskeleton.core.families import MOST_FAMILIES, find_families, node_homes
from gskeleton.core.labels import cluster_members, cluster_sizes
from gskeleton.core.next_steps import next_parts
from gskeleton.core.partition import Partition
from gskeleton.core.regrouping import regrouped
from gskeleton.core.roles import Role
from gskeleton.core.tree import Tree, build_tree
from gskeleton.graph.network import Network
from gskeleton.support.arrays import Bools, Ints
from gskeleton.support.errors import InputError
from gskeleton.support.wording import abridged, counted, joined, quoted

NEW = "new"  # in the place of a cluster's number
_NAMED = 8  # nodes or clusters in a sentence

_numbers: WeakKeyDictionary[Network, dict[str, int]] = WeakKeyDictionary()


def node_keys(network: Network) -> dict[str, int]:
    """Each node's number by its id as text. The ids 1 and "1" are told apart by the quotes."""
    if network not in _numbers:
        ids = network.ids.tolist()
        found = {str(each): node for node, each in enumerate(ids)}
        _numbers[network] = (
            found if len(found) == len(ids) else {repr(each): node for node, each in enumerate(ids)}
        )
    return _numbers[network]


def put_nodes(network: Network, put: Put) -> Ints:
    """Those that the network has."""
    numbers = node_keys(network)
    return np.array([numbers[key] for key in put.nodes if key in numbers], np.int64)


def corrected(partition: Partition, corrections: Sequence[Correction]) -> Partition:
    if not corrections:
        return partition
    ids, roles = np.append(partition.ids, NO_CLUSTER)[partition.labels], partition.role_codes.copy()
    names, joined_to = dict(partition.given_names), dict[int, int]()

    def now(cluster: int) -> int:
        """Two tabs can each have corrected a cluster without knowing of the other."""
        while cluster in joined_to:
            cluster = joined_to[cluster]
        return cluster

    for each in (x for x in corrections if x.kind != "family"):
        cluster, into = now(each.cluster), now(each.into)
        if each.kind == "join" and cluster != into and NO_CLUSTER not in (cluster, into):
            ids[ids == cluster], joined_to[cluster] = into, into
        for put in each.puts:
            nodes = put_nodes(partition.network, put)
            ids[nodes] = now(put.to)
            if each.kind == "move":
                roles[nodes] = Role.MEMBER
        names = {key: name for key, name in names.items() if key not in (cluster, into)}
    return replace(
        regrouped(partition, ids, roles),
        start=partition.start or partition,
        corrections=(*partition.corrections, *corrections),
        given_names=names,
        given_homes=[partition.given_homes, *homes_by_step(partition, corrections)][-1],
    )


def homes_by_step(partition: Partition, corrections: Sequence[Correction]) -> Iterator[Ints]:
    """The nodes' homes after each of these corrections that is about the families."""
    homes = None
    for each in (x for x in corrections if x.kind == "family"):
        homes = (node_homes(partition) if homes is None else homes).copy()
        for put in (x for x in each.puts if 0 <= x.to < MOST_FAMILIES):
            homes[put_nodes(partition.network, put)] = put.to
        yield homes


def moved_nodes(partition: Partition) -> dict[int, str]:
    """Each node that was moved by hand, and in words where it was before its latest move."""
    return {
        node: put.came_from
        for each in partition.corrections
        if each.kind == "move"
        for put in each.puts
        for node in put_nodes(partition.network, put).tolist()
    }


def own_tree(partition: Partition) -> Tree:
    """For a method that has none, the tree of the similarity by which its result is scored."""
    return partition.tree or build_tree(partition.similarities, 3)


def split_parts(partition: Partition, tree: Tree, cluster: int) -> Ints | None:
    """As `next_parts`, but a node that was put in by hand stays in the part that it is tied to."""
    parts = next_parts(partition, tree, cluster)
    if parts is not None:
        for node in moved_nodes(partition):
            if partition.labels[node] == cluster and parts[node] < 0:
                around = parts[partition.similarities.around(node)[0]]
                parts[node] = np.bincount(around[around >= 0], minlength=1).argmax()
    return parts


@dataclass(frozen=True)
class Corrector:
    """Describes the next correction of a partition. Its methods raise `InputError`.

    Attributes:
        names: by cluster, for the sentences. Without them the clusters go by their numbers.
        serial: as in `Correction`. New clusters take their ids from it, so that two tabs differ.
    """

    partition: Partition
    names: Sequence[str] | None = None
    serial: int = 0

    def split(self, cluster: Any, tree: Tree) -> Correction:
        partition, cluster = self.partition, self._checked(cluster)
        if (parts := split_parts(partition, tree, cluster)) is None:
            raise InputError(
                f"The tree cannot split {self._with_size(cluster)}: no ε divides it into two parts "
                f"of at least μ = {tree.mu} nodes. Move some of its nodes to a new cluster instead."
            )
        members = sorted(cluster_members(parts), key=len, reverse=True)
        puts = [Put(self._new_id() + i, self._keys(nodes)) for i, nodes in enumerate(members[1:])]
        sizes = _in_a_row([f"{len(nodes):,}" for nodes in members])
        sentence = f"Split {self._with_size(cluster)} into {len(members):,} parts of {sizes} nodes"
        if len(loose := np.flatnonzero((partition.labels == cluster) & (parts < 0))):
            puts.append(Put(NO_CLUSTER, self._keys(loose)))
            sentence += f", which left {counted(len(loose), 'node')} in no cluster"
        own = int(partition.ids[cluster])
        return Correction("split", f"{sentence}.", tuple(puts), own, serial=self.serial)

    def join(self, one: Any, other: Any) -> Correction:
        """The larger one keeps its id."""
        larger, smaller = sorted(map(self._checked, (one, other)))
        if larger == smaller:
            raise InputError(f"A join needs two clusters, and both are {self._called(larger)}.")
        sentence = f"Joined {self._with_size(larger)} and {self._with_size(smaller)}."
        cluster, into = self.partition.ids[[smaller, larger]].tolist()
        return Correction("join", sentence, (), cluster, into, self.serial)

    def move(self, nodes: Ints, to: Any) -> Correction | None:
        """`to` is a cluster's number, `NEW` or None. If all the nodes are there, there is none."""
        partition, labels = self.partition, self.partition.labels
        if not len(nodes):
            raise InputError("Name at least one node to move.")
        if isinstance(to, str) and to == NEW:
            target, where = self._new_id(), "a new cluster"
        else:
            is_none = to is None or (isinstance(to, Integral) and int(to) == NO_CLUSTER)
            to = NO_CLUSTER if is_none else self._checked(to, f', "{NEW}" or None')
            target, where = int(np.append(partition.ids, NO_CLUSTER)[to]), self._called(to)
            nodes = nodes[labels[nodes] != to]
        if not len(nodes := np.unique(nodes)):
            return None
        puts = tuple(
            Put(target, self._keys(nodes[labels[nodes] == home]), self._called(home))
            for home in np.unique(labels[nodes]).tolist()
        )
        who = joined(abridged(partition.network.names[nodes], _NAMED))
        if len(nodes) > 1 or who.isdigit():
            who = f"{len(nodes):,} nodes ({who})" if len(nodes) > 1 else f"node {who}"
        sentence = f"Moved {who} from {_in_a_row([put.came_from for put in puts])} to {where}."
        return Correction("move", sentence, puts, serial=self.serial)

    def to_family(
        self, cluster: Any, beside: Any, family_names: Sequence[str], *, with_family: bool
    ) -> Correction | None:
        """Move a cluster or its whole family. `beside` is a cluster of the target, or `NEW`."""
        partition, cluster = self.partition, self._checked(cluster)
        if (families := find_families(partition)) is None:
            raise InputError(f"There are families only above {MOST_FAMILIES} clusters.")
        titles = [*(f"the family {quoted(name, 60)}" for name in family_names), "no family"]
        own = int(families.of_cluster[cluster])
        if beside == NEW:
            unused = np.setdiff1d(np.arange(MOST_FAMILIES), families.homes)
            if not len(unused):
                raise InputError(f"There can be only {MOST_FAMILIES} families. Join two first.")
            home, where = int(unused[0]), "a new family"
        elif (other := int(families.of_cluster[self._checked(beside)])) in (own, -1):
            return None
        else:
            home, where = int(families.homes[other]), titles[other]
        nodes = partition.labels == cluster
        sentence = f"Moved {self._with_size(cluster)} from {titles[own]} to {where}."
        if with_family and own >= 0:
            nodes = families.of_node(partition.labels) == own
            nodes |= node_homes(partition) == families.homes[own]
            sentence = f"Made {titles[own]} a part of {where}."
        return Correction("family", sentence, (Put(home, self._keys(nodes)),), serial=self.serial)

    def _checked(self, cluster: Any, others: str = "") -> int:
        count = self.partition.cluster_count
        if isinstance(cluster, Integral) and not isinstance(cluster, bool):
            if 0 <= int(cluster) < count:
                return int(cluster)
        known = f"Give a number from 0 to {count - 1:,}{others}." if count else "It has none."
        raise InputError(f"The result has no cluster {quoted(cluster)}. {known}")

    def _called(self, cluster: int) -> str:
        if cluster < 0:
            return "no cluster"
        return f"cluster {cluster}" if self.names is None else quoted(self.names[cluster], 60)

    def _with_size(self, cluster: int) -> str:
        size = int(cluster_sizes(self.partition.labels)[cluster])
        return f"{self._called(cluster)} ({counted(size, 'node')})"

    def _keys(self, nodes: Ints | Bools) -> tuple[str, ...]:
        return tuple(np.array(list(node_keys(self.partition.network)), object)[nodes])

    def _new_id(self) -> int:
        partition = self.partition
        used = [put.to for each in partition.corrections for put in each.puts]
        used += [(partition.start or partition).ids.max(initial=-1), partition.ids.max(initial=-1)]
        return int(max(1000 * self.serial, 1 + max(used)))


def _in_a_row(words: list[str]) -> str:
    """Such as "a, b and c"."""
    if len(words) > _NAMED:
        return ", ".join(abridged(words, _NAMED))
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
