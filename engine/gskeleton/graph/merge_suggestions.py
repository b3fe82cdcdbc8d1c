"""Names that may be the same thing. A person decides which of them to merge."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from gskeleton.graph.connected import component_labels
from gskeleton.graph.look_alikes import loose_spelling
from gskeleton.graph.network import Network
from gskeleton.graph.network_data import degrees, list_rows

INITIALS = "initials"
_HYPHEN = re.compile(r"(?<=[^\W\d])[-‐‑–_/](?=\w)|(?<=\w)[-‐‑–_/](?=[^\W\d])")
_SHORT_FORM = re.compile(r"(.+?) ?\(([^\W\d][\w-]{1,9})\)")  # such as "Internet of Things (IoT)"
_SMALL_WORDS = {"of", "and", "the", "for", "in", "on", "to"}
_INITIAL = r"(?:[^\W\d_a-z]\.?[ -]?){1,3}"
# Where British English differs from American, as in "optimisation", "harbour" and "centre".
_BRITISH = re.compile(
    r"(?<=\w{3})(?:[iy]s(?=(?:ations?|e[ds]?|ing)\b)|our(?=(?:s|al|hoods?)?\b)|tre(?=s?\b)"
    r"|ell(?=(?:ing|ed)\b))",
    re.IGNORECASE | re.ASCII,
)
_AMERICAN = {"is": "iz", "ys": "yz", "our": "or", "tre": "ter", "ell": "el"}
_SHORTEST_PLURAL = 4  # letters
_LONGEST_ACRONYM = 6


class Suggestion(NamedTuple):
    """The node that stays is the one in the most rows, or with the most edges."""

    stays: int
    others: tuple[int, ...]
    reason: str  # how they differ, such as "case", "hyphen, plural" or `INITIALS`


def merge_suggestions(network: Network) -> list[Suggestion]:
    """Those for the commonest names come first."""
    names, sizes = network.names.tolist(), name_sizes(network)
    by_key, keys = defaultdict(list), dict[str, str]()
    for node in sorted(range(len(names)), key=lambda node: -sizes[node]):
        if not names[node].isdigit():
            # "harbour side" and "harbourside" stay together, though only one looks British.
            by_key[keys.setdefault(_singular(names[node]), _key(names[node]))].append(node)
    found = [
        Suggestion(first, tuple(others), _difference([names[x] for x in (first, *others)]))
        for first, *others in by_key.values()
        if others
    ]
    leaders = {key: group[0] for key, group in by_key.items()}
    for pair in dict.fromkeys((*_acronyms(names, leaders), *_people(names, leaders.values()))):
        first, other = sorted(pair, key=lambda node: (-sizes[node], node))
        letters = {"".join(filter(str.isalnum, names[node])) for node in pair}
        found.append(Suggestion(first, (other,), INITIALS if len(letters) > 1 else "punctuation"))
    return sorted(found, key=lambda x: -sum(sizes[node] for node in (x.stays, *x.others)))


def name_sizes(network: Network) -> list[int]:
    """In how many papers or posts each name is, or else how many edges it has."""
    lists = list_rows(network)
    sizes: list[int] = (lists.counts(network.node_count) if lists else degrees(network)).tolist()
    return sizes


def as_merges(network: Network, accepted: list[Suggestion]) -> dict[str, str]:
    """By id, for `Network.merged`. Suggestions that share a node become one merge."""
    pairs = np.array([(x.stays, other) for x in accepted for other in x.others], np.int32)
    groups, sizes = (
        component_labels(network.node_count, *pairs.reshape(-1, 2).T.copy()),
        name_sizes(network),
    )
    leaders: dict[int, int] = {}
    nodes = sorted(np.unique(pairs).tolist(), key=lambda node: -sizes[node])
    stays = {node: leaders.setdefault(groups[node], node) for node in nodes}
    return {str(network.ids[a]): str(network.ids[b]) for a, b in stays.items() if a != b}


def _unhyphenated(name: str) -> str:
    return loose_spelling(_HYPHEN.sub(" ", name))


def _singular(name: str) -> str:
    """The same for an English word and its plural. It need not be a word itself."""
    key = _unhyphenated(name)
    if key.endswith("s") and len(key) >= _SHORTEST_PLURAL and not name[-2:].isupper():
        key = re.sub("(?<![sui])s$", "", re.sub("(?<=ss|ch|sh)es$|(?<=x)es$", "", key))
    return f"{key[:-2]}y" if key.endswith("ie") else key


def _key(name: str) -> str:
    """It is the same for names that differ only in case, spacing, hyphens, plurals or spelling."""
    return _singular(_american(name))


def _american(name: str) -> str:
    return _BRITISH.sub(lambda found: _AMERICAN[found[0].lower()], name)


def _difference(names: list[str]) -> str:
    cases, hyphens = (len(set(map(spell, names))) for spell in (loose_spelling, _unhyphenated))
    is_spelling = len(set(map(_singular, names))) > 1
    plurals = len({_unhyphenated(_american(x)) for x in names}) if is_spelling else hyphens
    reasons = {
        "case": cases < len(names),
        "hyphen": hyphens < cases,
        "plural": plurals > 1,
        "spelling": is_spelling,
    }
    if reasons["case"] and len({name.casefold() for name in names}) == len(names):
        reasons = {"spacing": True} | reasons | {"case": False}
    return ", ".join(reason for reason, applies in reasons.items() if applies)


def _is_short_form(name: str) -> bool:
    return len(name) <= _LONGEST_ACRONYM and sum(map(str.isupper, name)) > 1


def _acronyms(names: list[str], by_key: dict[str, int]) -> Iterator[tuple[int, int]]:
    """A short form goes with the commonest name that has its letters. `by_key` has that first."""
    nodes = by_key.values()
    by_letters: dict[str, int] = {}
    for node in nodes:
        if (both := _SHORT_FORM.fullmatch(names[node])) and _is_short_form(both[2]):
            parts = (by_key.get(_key(part)) for part in both.groups())
            if (other := next((x for x in parts if x is not None), None)) is not None:
                yield node, other
            continue
        words = re.findall(r"[^\W\d_]+", names[node].lower())
        for own in (words, [word for word in words if word not in _SMALL_WORDS]):
            if len(own) > 1 and "." not in names[node]:
                by_letters.setdefault("".join(word[0] for word in own), node)
    for node in nodes:
        short = names[node].removesuffix("s")
        if _is_short_form(short) and by_letters.get(short.lower(), node) != node:
            yield node, by_letters[short.lower()]


def _people(names: list[str], nodes: Iterable[int]) -> Iterator[tuple[int, int]]:
    """ "Smith J." goes with "Smith J.A." or "John Smith", unless it fits several such names."""
    by_surname = defaultdict(list)
    for node in nodes:
        if person := _person(names[node]):
            by_surname[person[0]].append((node, *person[1:]))
    for people in by_surname.values():
        for node, letters, is_full in people:
            longer = [
                other
                for other, more, in_full in people
                if more.startswith(letters)
                and (in_full or len(more) > len(letters) or other < node)
            ]
            if not is_full and len(longer) == 1:
                yield node, longer[0]


def _person(name: str) -> tuple[str, str, bool] | None:
    """The surname, the initials, and whether the first name is written out."""
    if found := re.fullmatch(rf"(\w[\w' -]*[a-z]\w*),? ({_INITIAL})", name):
        surname, given, is_full = found[1], found[2], False
    elif found := re.fullmatch(r"((?:[^\W\d_a-z]\.[ -]?){1,3})(\w[\w' -]+)", name):
        surname, given, is_full = found[2], found[1], False
    elif name.istitle() and (found := re.fullmatch(r"([\w' -]+), ([\w. -]+)", name)):
        surname, given, is_full = found[1], found[2], True
    elif name.istitle() and " " in name:
        (given, _, surname), is_full = name.rpartition(" "), True
    else:
        return None
    return surname.casefold(), "".join(filter(str.isupper, given)), is_full
