"""The knee plot, from which SCAN's authors choose ε by eye (Xu et al., KDD 2007)."""

from typing import NamedTuple

import numpy as np

from gskeleton.core.cores import core_similarity
from gskeleton.core.similarity import Similarities
from gskeleton.support.arrays import Floats

# With both axes scaled to 0–1, a knee must stand this far above the chord to count as clear.
CLEAR_BEND = 0.2


class KneePlot(NamedTuple):
    """Each node's k-th largest similarity, itself included, and the knee among them."""

    values: Floats  # (n,) ascending
    rank: int | None  # the position of the sharpest bend, however faint; None if all are 0
    clear: bool

    @property
    def bend(self) -> float | None:
        return None if self.rank is None else float(self.values[self.rank])

    @property
    def eps(self) -> float | None:
        """ε at the knee, or None if there is no clear one."""
        return self.bend if self.clear else None


def knee_plot(similarities: Similarities, k: int) -> KneePlot:
    values = np.sort(core_similarity(similarities, k))
    return KneePlot(values, *find_knee(values))


def find_knee(values: Floats) -> tuple[int | None, bool]:
    """Where the steep rise from the loosely tied nodes bends into the clusters' plateau.

    That is the point farthest above the chord from the first value to the last. Zeros are left
    out: those nodes have too few neighbours at any ε, and their jump would pass for a knee.

    >>> find_knee(np.array([0.1, 0.4, 0.7, 0.72, 0.74, 0.76, 0.78]))
    (2, True)
    >>> find_knee(np.linspace(0.1, 0.9, 9))[1]
    False
    """
    zeros = int(np.searchsorted(values, 0, side="right"))
    rising = values[zeros:]
    if len(rising) < 3 or rising[0] == rising[-1]:
        return (zeros if len(rising) else None), False
    bend = (rising - rising[0]) / (rising[-1] - rising[0]) - np.linspace(0, 1, len(rising))
    knee = int(bend.argmax())
    return zeros + knee, bool(bend[knee] >= CLEAR_BEND)
