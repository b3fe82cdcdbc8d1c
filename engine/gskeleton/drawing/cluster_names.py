"""What a cluster is called by default.

`quick_names` can follow a drag, and `web/model/names.js` has the same rules. A value of an
attribute names a cluster if two thirds of its members have it, if most nodes that have it are
members, and if it is more than twice as common inside as outside. Any other cluster is called after
its two members with the most neighbours, unless its profile has a better name.
"""

from functools import cache, partial
from typing import Literal, NamedTuple

import numpy as np

from gskeleton.core.families import Families
from gskeleton.core.labels import cluster_sizes, contingency, first_members
from gskeleton.core.partition import Partition
from gskeleton.drawing import rules
from gskeleton.graph.network import Network
from gskeleton.profiles.names import profile_names
from gskeleton.profiles.sentences import value_as_name
from gskeleton.quality.attributes import own_attributes
from gskeleton.quality.members import best_connected
from gskeleton.support.arrays import Ints
from gskeleton.support.cell_values import value_key
from gskeleton.support.wording import joined

_MOST_ATTRIBUTES = 8  # that are offered as a source of names
_MEMBERS = 2  # So many best-connected members name a cluster that has no other name.
_ABOUT_THE_DRAWING = {"color", "colour", "size", "shape", "r", "g", "b", "x", "y", "z"}


class ClusterName(NamedTuple):
    text: str
    source: Literal["members", "attribute", "user"]


class Categories(NamedTuple):
    """An attribute whose values can name clusters."""

    codes: Ints  # (n,) a place in `texts`, or -1 for no value
    texts: list[str]


def categories_for_names(network: Network) -> list[Categories]:
    """The first few attributes that have at least two values, which several nodes share."""
    import pandas as pd

    found = []
    for name, values in own_attributes(network).items():
        if name.lower() in _ABOUT_THE_DRAWING or network.kinds.get(name) in ("number", "date"):
            continue
        codes, keys = pd.factorize(
            np.array([value_key(v) or None for v in values.tolist()], object)
        )
        if 2 <= len(keys) <= (codes >= 0).sum() / 2:
            found.append(Categories(codes, [value_as_name(name, key) for key in keys]))
        if len(found) == _MOST_ATTRIBUTES:
            break
    return found


def default_names(partition: Partition, categories: list[Categories]) -> list[ClusterName]:
    names = quick_names(partition, categories)
    for cluster, key in enumerate(partition.ids.tolist() if partition.given_names else ()):
        if key in partition.given_names:
            names[cluster] = ClusterName(partition.given_names[key], "attribute")
    given = {cluster: name.text for cluster, name in enumerate(names) if name.source != "members"}
    best = cache(partial(best_connected, partition, 1))
    for cluster, text in profile_names(partition, given, lambda x: _as_name(best()[x])).items():
        if int(partition.ids[cluster]) not in partition.given_names:
            names[cluster] = ClusterName(text, "attribute")
    return names


def family_names(
    families: Families, own: list[ClusterName], of_clusters: list[ClusterName]
) -> list[ClusterName]:
    """A family of one cluster has that one's name. `own` has the default names of all."""
    sizes, firsts = cluster_sizes(families.of_cluster), first_members(families.of_cluster)
    return [of_clusters[firsts[i]] if sizes[i] == 1 else name for i, name in enumerate(own)]


def quick_names(partition: Partition, categories: list[Categories]) -> list[ClusterName]:
    labels, n = partition.labels, len(partition.labels)
    sizes = cluster_sizes(labels)
    names = [ClusterName(_as_name(x), "members") for x in best_connected(partition, _MEMBERS)]
    best = np.zeros(len(sizes))
    so_many, out_of = rules.NAME_SHARE
    for codes, texts in categories:
        clusters, values, shared = contingency(labels, codes)
        known = (clusters >= 0) & (values >= 0)
        clusters, values, shared = clusters[known], values[known], shared[known]
        size, total = sizes[clusters], cluster_sizes(codes)[values]
        fit = shared / (size + total)
        apart = (out_of * shared >= so_many * size) & (2 * shared > total)
        apart &= shared * (n - size) > rules.NAME_CONTRAST * (total - shared) * size
        for row in np.flatnonzero(apart & (fit > best[clusters])).tolist():
            best[clusters[row]] = fit[row]
            names[clusters[row]] = ClusterName(texts[values[row]], "attribute")
    return names


def _as_name(members: list[str]) -> str:
    sign = "" if any(map(str.isalpha, "".join(members))) else "#"  # A bare number says too little.
    return joined(sign + name for name in members)
