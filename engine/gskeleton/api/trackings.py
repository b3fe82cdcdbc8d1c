"""`track` and `Tracking`: the groups of a network through time."""

import os
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from gskeleton.api.clusterings import Clustering
from gskeleton.core.tree import checked_node_count
from gskeleton.reading.any_source import load_network
from gskeleton.reading.source import Options
from gskeleton.tracking.joining import file_titles
from gskeleton.tracking.periods import checked_periods
from gskeleton.tracking.summary import (
    describe,
    event_table,
    group_names,
    move_table,
    node_frame,
    remarks,
)
from gskeleton.tracking.tracks import Tracks, find_tracks, tracks_across
from gskeleton.writing.alluvial import group_colours
from gskeleton.writing.changes import changes_bytes, changes_kind
from gskeleton.writing.registry import write_whole


def track(network: Any, periods: int | str | None = None, *, mu: int = 3) -> "Tracking":
    """Cluster each period of a network, and give each group one identity through them.

    A period is clustered by the similarity "consensus", together with those periods around it in
    which the edges show no change of its groups.

    Args:
        network: a network whose edges have times, or anything that `load` takes. Or a list of
            them, each of which is one period. Their nodes are matched by id.
        periods: how many periods of equal length, or "day", "week", "month" or "year". By default
            each time is a period if there are up to 16, and otherwise a fitting length is chosen.
            A period with no edge is left out, with a note.
        mu: the fewest nodes that a group can have.

    Returns:
        A `Tracking`.

    Raises:
        InputError: if the edges have no times, or if there would be more than 200 periods.

    Examples:
        >>> import gskeleton as gs
        >>> gs.track(gs.generate("changing")).events[["period_name", "kind"]].values.tolist()
        [['2013', 'merge'], ['2016', 'split']]
    """
    periods, mu = checked_periods(periods), checked_node_count("μ", mu)
    if not _is_several(network):
        return Tracking(find_tracks(load_network(network, Options()), periods, mu))
    titles = file_titles(
        [
            str(x) if isinstance(x, str | os.PathLike) else f"network {i}"
            for i, x in enumerate(network, 1)
        ]
    )
    return Tracking(
        tracks_across([load_network(x, Options()) for x in network], titles, periods, mu)
    )


def _is_several(thing: Any) -> bool:
    """A list can also be one network's edges or matrix. Its entries are then rows of values."""
    if not isinstance(thing, list | tuple) or not thing:
        return False
    first = thing[0]
    if isinstance(first, np.ndarray):
        return first.ndim == 2
    return not isinstance(first, list | tuple) or (
        isinstance(first, list) and all(isinstance(x, list | tuple) for x in first)
    )


@dataclass(frozen=True, eq=False, repr=False)
class Tracking:
    """The groups of a network through its periods. Periods and groups are numbered from 0.

    Examples:
        >>> import gskeleton as gs
        >>> gs.track(gs.generate("changing"))
        <Tracking: 7 periods · 7 groups · 2 events>
    """

    _tracks: Tracks = field(repr=False)

    @property
    def periods(self) -> list[str]:
        """What each period is called.

        Examples:
            >>> import gskeleton as gs
            >>> gs.track(gs.generate("changing"), 2).periods
            ['2011 to 2014', '2015 to 2017']
        """
        return self._tracks.titles

    @cached_property
    def clusterings(self) -> list[Clustering]:
        """One for each period, on its own nodes and edges. `to_frame` has the lasting groups.

        Examples:
            >>> import gskeleton as gs
            >>> [each.cluster_count for each in gs.track(gs.generate("changing")).clusterings]
            [6, 6, 5, 5, 5, 6, 6]
        """
        return list(map(Clustering, self._tracks.partitions))

    @cached_property
    def group_names(self) -> list[str]:
        """What each group is called.

        Examples:
            >>> import gskeleton as gs
            >>> len(gs.track(gs.generate("changing")).group_names)
            7
        """
        return group_names(self._tracks)

    @property
    def events(self) -> pd.DataFrame:
        """One row for each birth, death, merge and split, in the first period that shows it.

        The columns are period, kind, groups, period_name and sentence. In a merge the group that
        goes on comes first, and in a split the one that splits. The first period has no births,
        and a split is not also a birth. A group that is away for a while has not died.

        Examples:
            >>> import gskeleton as gs
            >>> gs.track(gs.generate("changing")).events["period"].tolist()
            [2, 5]
        """
        return event_table(self._tracks, self.group_names)

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences on how the network was read, and then on its periods.

        The last one names any merges and splits that are too uncertain to be among the `events`.

        Examples:
            >>> import gskeleton as gs
            >>> gs.track(gs.generate("changing"), 1).notes
            ('There is only one period, so nothing can change.',)
        """
        return tuple(remarks(self._tracks, self.group_names if self._tracks.doubts else ()))

    def to_frame(self) -> pd.DataFrame:
        """List each node's group in each period.

        Returns:
            A DataFrame with the columns node, period, group, name and period_name. The group is -1
            for a node that is present and in no group. A node that is absent has no row.

        Examples:
            >>> import gskeleton as gs
            >>> gs.track(gs.generate("changing")).to_frame().shape
            (2100, 5)
        """
        return node_frame(self._tracks)

    def moves(self) -> pd.DataFrame:
        """List who moved, arrived and left. To go along with a merge or a split is no move.

        Returns:
            A DataFrame with the columns node, name, period, period_name, change, from and to.

        Examples:
            >>> import gskeleton as gs
            >>> gs.track([[(1, 2)], [(1, 3)]]).moves()[["node", "change"]].values.tolist()
            [[2, 'left'], [3, 'arrived']]
        """
        return move_table(self._tracks, self.group_names)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the result to a file. If that fails, an existing file stays as it was.

        Args:
            path: .csv holds `to_frame`, .xlsx also the events and the moves, .json a summary, and
                .svg the alluvial diagram.

        Raises:
            InputError: if the extension is unknown, or if the file cannot be written.

        Examples:
            >>> import pathlib, tempfile
            >>> import gskeleton as gs
            >>> with tempfile.TemporaryDirectory() as folder:
            ...     gs.track(gs.generate("changing")).save(pathlib.Path(folder, "groups.svg"))
        """
        tracks, kind = self._tracks, changes_kind(Path(path))
        write_whole(
            Path(path), lambda: changes_bytes(tracks, self.group_names, group_colours(tracks), kind)
        )

    def __repr__(self) -> str:
        return f"<Tracking: {describe(self._tracks)}>"
