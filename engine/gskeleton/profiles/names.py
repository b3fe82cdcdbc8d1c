"""Names from the profile, such as "Gentoo, heavier", for the clusters that it can tell apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable

from gskeleton.core.partition import Partition
from gskeleton.profiles.findings import Finding, Profile, find_profile, profile_of
from gskeleton.profiles.sentences import in_brief
from gskeleton.profiles.traits import Measure, Values

_NAMED = 500  # So many of the largest clusters get a name, to bound the time.
_COMPARED_GROUPS = 40  # So many of the groups that share a value are told apart.
_LEAST_SHARE = 2 / 3  # A name must be true of most members.
_LEAST_TAG_SHARE = 0.5  # Tags are sparser, so half of the members will do.
_LEAST_EFFECT = 0.25  # the least effect (Cliff's delta) with which a value names a cluster
_LEAST_SHIFT = 0.5  # the least effect with which a number names a cluster
_FINDINGS = 12  # the strongest of a cluster, of which one may name it
_LEAST_MIXTURE = 0.5  # of the members, for two values that name a cluster together
_LEAST_PART = 0.15  # for each of the two
# These are measures of the network itself, which say nothing about what a group is.
_STRUCTURAL = re.compile(
    "degree|centrality|betweenness|pagerank|eccentric|clustering|triangles|radiality|shortest.?path"
    "|neighbou?rhood.?connectivity|topological.?coef|numberof.*edges|self.?loops|multiedged",
    re.IGNORECASE,
)


def profile_names(
    partition: Partition, given: dict[int, str], member: Callable[[int], str]
) -> dict[int, str]:
    """By cluster. `given` has the names from a single value, and `member` gives the best member.

    Clusters that would get the same name are compared with each other, for a second word.
    """
    profile, sharing = profile_of(partition), defaultdict(list)
    measured: dict[str, str] = {}  # by a first word, the measure that it is about
    for cluster in range(min(_NAMED, partition.cluster_count) if len(profile.q) else 0):
        first = given.get(cluster)
        if first is None:
            found = _findings_for_a_name(profile, cluster)
            values = [in_brief(x) for x in found if not isinstance(x.trait, Measure)]
            first = next(iter(values), None) or _mixture(profile, cluster)
            if first is None and found:
                measured[first := in_brief(found[0])] = found[0].trait.attribute
        if first is not None:
            sharing[first].append(cluster)
    names = {}
    for number, (first, clusters) in enumerate(sharing.items()):
        if len(clusters) == 1:
            names[clusters[0]] = first
            continue
        words: dict[int, list[str]] = {}
        if number < _COMPARED_GROUPS:
            among = find_profile(profile.traits, profile.labels, profile.built_from, clusters)
            for cluster in clusters:
                others = (
                    x
                    for x in _findings_for_a_name(among, cluster)
                    if x.trait.attribute != measured.get(first)
                )
                words[cluster] = [word for word in map(in_brief, others) if word != first]
        uses, taken = Counter(word for each in words.values() for word in each), set()
        for cluster in clusters:
            # A word that fits several of them goes to the largest, if that has none of its own.
            free = sorted(
                (x for x in words.get(cluster, ()) if x not in taken), key=uses.__getitem__
            )
            taken.add(second := free[0] if free else member(cluster))
            names[cluster] = f"{first}, {second}"
    return names


def _of_nodes(profile: Profile, cluster: int) -> list[Finding]:
    """A topic is better known by its own keywords than by the year of its papers."""
    return [x for x in profile.of(cluster, _FINDINGS) if not x.trait.noun]


def _findings_for_a_name(profile: Profile, cluster: int) -> list[Finding]:
    found = list(filter(_can_name_it, _of_nodes(profile, cluster)))
    if any(trait.attribute == "Radiality" for trait in profile.traits):
        found = [x for x in found if x.trait.attribute != "Stress"]  # It is Cytoscape's measure.
    return found


def _mixture(profile: Profile, cluster: int) -> str | None:
    """Such as "dept 7 and 0", if two values of one category together have most of the members."""
    by_trait = defaultdict(list)
    for finding in _of_nodes(profile, cluster):
        is_category = isinstance(finding.trait, Values) and not finding.trait.are_tags
        if is_category and finding.having >= _LEAST_PART * finding.size:
            by_trait[finding.trait].append(finding)
    for trait, found in by_trait.items():
        counts = sorted((finding.having for finding in found), reverse=True)
        if len(counts) < 2 or sum(counts[:2]) < _LEAST_MIXTURE * found[0].size:
            continue
        # A value that is as common as the second is named too.
        named = sorted((x for x in found if x.having >= counts[1]), key=lambda x: -x.having)
        (first, *others), code = map(in_brief, named), f"{trait.attribute} "
        *middle, last = (x.removeprefix(code) if first.startswith(code) else x for x in others)
        return f"{', '.join([first, *middle])} and {last}"
    return None


def _can_name_it(finding: Finding) -> bool:
    """At least half of all members must be known to have it."""
    trait = finding.trait
    if 2 * finding.having < finding.size:
        return False
    if isinstance(trait, Measure):
        return abs(finding.effect) >= _LEAST_SHIFT and not _STRUCTURAL.search(trait.attribute)
    least = _LEAST_TAG_SHARE if trait.are_tags else _LEAST_SHARE
    return finding.inside[0] >= least and finding.effect >= _LEAST_EFFECT
