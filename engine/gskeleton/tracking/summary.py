"""The groups over time as names, tables and sentences."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from gskeleton.drawing.cluster_names import categories_for_names, default_names
from gskeleton.support.arrays import objects
from gskeleton.support.wording import counted, separator
from gskeleton.tracking.identities import ABSENT, Event
from gskeleton.tracking.tracks import Tracks

_NOTICED = 0.15  # a change of size, as a share
_DOUBTS = 3  # So many of the uncertain changes are named.
_KEPT = 0.7  # A group is about the same only if this share of its members stays.


def group_names(tracks: Tracks, given: Mapping[int, str] | None = None) -> list[str]:
    """Each has one of the names that it had in the periods, and no two have the same.

    A `given` name comes first, then one that says what the group is, then its largest period's.
    """
    offers: list[list[tuple[int, int, str]]] = [[] for _ in tracks.sizes.T]
    for group, text in (given or {}).items():
        offers[group].append((0, 0, text))
    for period, partition in enumerate(tracks.partitions):
        names = default_names(partition, categories_for_names(partition.network))
        for group, name in zip(tracks.groups_of_clusters(period).tolist(), names, strict=True):
            rank = 2 if name.source == "members" else 1
            offers[group].append((rank, -tracks.sizes[period, group], name.text))
    chosen: dict[frozenset[str], str] = {}  # "Ann, Bo" is the same name as "Bo, Ann".
    for group, own in enumerate(map(sorted, offers)):
        texts = [text for rank, _, text in own if own[0][0] or not rank]
        for text in (*texts, f"{texts[0]} (group {group})", f"{texts[0]} {'·' * (group + 1)}"):
            if (parts := frozenset(text.split(separator(text)))) not in chosen:
                chosen[parts] = text
                break
    return list(chosen.values())


def node_frame(tracks: Tracks) -> pd.DataFrame:
    periods, nodes = np.nonzero(tracks.groups != ABSENT)
    columns = {
        "node": tracks.network.ids[nodes],
        "period": periods,
        "group": tracks.groups[periods, nodes].astype(int),
    }
    return pd.DataFrame(
        columns
        | {"name": tracks.network.names[nodes], "period_name": objects(tracks.titles)[periods]}
    )


def event_table(tracks: Tracks, names: Sequence[str]) -> pd.DataFrame:
    rows = [
        (
            x.period,
            x.kind,
            tuple(dict.fromkeys((*x.before, *x.after))),
            tracks.titles[x.period],
            event_sentence(tracks, x, names),
        )
        for x in tracks.events
    ]
    table = pd.DataFrame(rows, columns=["period", "kind", "groups", "period_name", "sentence"])
    return table.astype({"period": int})


def largest_events(tracks: Tracks) -> list[Event]:
    """All events, with those that concern the most nodes first."""
    return sorted(tracks.events, key=lambda event: -_event_size(tracks, event))


def _event_size(tracks: Tracks, event: Event) -> int:
    """How many nodes it concerns."""
    period, groups = (
        (event.period, event.after) if event.after else (event.period - 1, event.before)
    )
    return int(tracks.sizes[period, list(groups)].sum())


def event_sentence(tracks: Tracks, event: Event, names: Sequence[str]) -> str:
    period, kind, before, after = event
    sizes = tracks.sizes[period]

    def called(groups: Sequence[int], with_sizes: bool = False) -> str:
        return _joined(
            [f"“{names[x]}”" + with_sizes * f" ({counted(int(sizes[x]), 'node')})" for x in groups]
        )

    if kind == "birth":
        return f"{called(after, True)} appears."
    if kind == "death":
        return (
            f"{called(before)} is gone. It last had {counted(_event_size(tracks, event), 'node')}."
        )
    if kind == "merge":
        return f"{called(before)} merge, and go on as {called(after, True)}."
    if before[0] not in after:
        return f"{called(before)} splits, and gives {called(after, True)}."
    verb = "splits" if len(after) == 2 else "split"
    return f"{called(after[1:], True)} {verb} off from {called(before)}."


def doubt_sentences(tracks: Tracks, names: Sequence[str]) -> list[str]:
    """The largest merges and splits that are too uncertain to be events."""
    largest = sorted(tracks.doubts, key=lambda x: -tracks.sizes[x.period, list(x.after)].sum())
    lines = []
    for period, kind, groups, _ in sorted(largest[:_DOUBTS]):
        called = _joined([f"“{names[x]}”" for x in groups])
        who = called if len(groups) > 1 else f"Two parts of {called}"
        change = "merged" if kind == "merge" else "split apart"
        lines.append(f"{who} may have {change} in “{tracks.titles[period]}”.")
    if more := len(largest) - len(lines):
        lines.append(f"There may be {counted(more, 'more such change')}.")
    return lines


def doubt_note(tracks: Tracks, names: Sequence[str]) -> str:
    """Those sentences and why they are uncertain, or nothing if there are none."""
    reason = (
        "The periods suggest that when each is clustered by itself, but it is too uncertain to "
        "count as an event."
    )
    return " ".join((*doubt_sentences(tracks, names), reason)) if tracks.doubts else ""


def no_event_sentence(tracks: Tracks) -> str:
    verb = "clearly appeared" if tracks.doubts else "appeared"
    return f"No group {verb}, ended, merged or split."


def remarks(tracks: Tracks, names: Sequence[str]) -> list[str]:
    """The notes on the network and on its periods, and then one on the uncertain changes."""
    doubts = doubt_note(tracks, names)
    return [*tracks.network.notes, *tracks.notes, *[doubts] * bool(doubts)]


def _joined(parts: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))


def move_table(tracks: Tracks, names: Sequence[str]) -> pd.DataFrame:
    """Who moved, arrived and left. To go along with a merge or a split is no move."""
    before, after = tracks.groups[:-1], tracks.groups[1:]
    is_change = before != after
    for period, _, earlier, later in tracks.events:
        is_change[period - 1] &= ~(
            np.isin(before[period - 1], earlier) & np.isin(after[period - 1], later)
        )
    steps, nodes = np.nonzero(is_change)
    was, now, places = (
        before[steps, nodes],
        after[steps, nodes],
        objects([*names, "absent", "no group"]),
    )
    return pd.DataFrame(
        {
            "node": tracks.network.ids[nodes],
            "name": tracks.network.names[nodes],
            "period": steps + 1,
            "period_name": objects(tracks.titles)[steps + 1],
            "change": np.select((was == ABSENT, now == ABSENT), ("arrived", "left"), "moved"),
            "from": places[was],
            "to": places[now],
        }
    )


def comparison(tracks: Tracks, names: Sequence[str], most: int = 8) -> list[str]:
    """For two periods: the nodes that they share, and the groups with no event or doubt."""
    first, second = tracks.groups != ABSENT
    only = [
        f"{count:,} only in “{title}”"
        for x, y, title in zip((first, second), (second, first), tracks.titles, strict=True)
        if (count := (x & ~y).sum())
    ]
    others = f", with {' and '.join(only)}" if only else ", and neither has any other"
    lines = [f"The two share {counted(int((first & second).sum()), 'node')}{others}."]
    eventful = {group for x in (*tracks.events, *tracks.doubts) for group in (*x.before, *x.after)}
    kinds = "Stayed about the same", "Grew", "Shrank", "Changed members"
    found: dict[str, list[str]] = {kind: [] for kind in kinds}
    stays = tracks.groups[0] == tracks.groups[1]
    kept = np.bincount(tracks.groups[0, stays & (tracks.groups[0] >= 0)], minlength=len(names))
    for group, (was, now) in enumerate(tracks.sizes.T.tolist()):
        if group in eventful:
            continue
        name = f"“{names[group]}”"
        if kept[group] < _KEPT * min(was, now):
            counts = f"keeps {kept[group]:,} of its {was:,}, and now has {now:,}"
            found["Changed members"].append(f"{name} ({counts})")
        elif abs(now - was) <= max(1, _NOTICED * was):
            found["Stayed about the same"].append(name)
        else:
            found["Grew" if now > was else "Shrank"].append(f"{name} ({was:,} to {now:,})")
    for what, groups in found.items():
        more = [f"{len(groups) - most:,} more"] * (len(groups) > most)
        lines += [f"{what}: {_joined([*groups[:most], *more])}."] if groups else []
    return lines


def describe(tracks: Tracks) -> str:
    counts = (
        (len(tracks.periods), "period"),
        (tracks.sizes.shape[1], "group"),
        (len(tracks.events), "event"),
    )
    return " · ".join(counted(*each) for each in counts)
