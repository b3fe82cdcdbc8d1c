"""In the Filter control: a histogram of the edges over time, over a slider for the period."""

import numpy as np
import streamlit as st

from gskeleton.graph.timeline import DAY, Bound
from gskeleton_ui.session.dataset import Dataset
from gskeleton_ui.session.memo import cached

_STEPS = 60


def period_slider(
    dataset: Dataset, now: tuple[Bound, Bound] | None, key: str
) -> tuple[Bound, Bound] | None:
    timeline = dataset.network.timeline
    if timeline is None or len(timeline.moments) < 2:
        return None
    firsts, lasts, counts = _steps(dataset)
    low, high = timeline.span(now or (None, None))
    first = min(len(firsts) - 1, int(np.searchsorted(lasts, low)))
    before = first, max(first, int(np.searchsorted(firsts, high, "right")) - 1)
    histogram = st.empty()
    start, end = st.select_slider(
        "Period",
        range(len(firsts)),
        before,
        lambda step: timeline.word(firsts[step]),
        f"period {key}",
        help="Only the edges of this time stay, with their nodes. Each bar counts its edges.",
    )
    bars = (
        f'<i style="height: {count / max(counts):.0%}; '
        f'opacity: {1 if start <= step <= end else 0.25}"></i>'
        for step, count in enumerate(counts)
    )
    histogram.html(f'<div class="gs-histogram">{"".join(bars)}</div>')
    if (start, end) == before:
        return now

    def bound(time: float) -> Bound:
        """A date with no clock takes in the whole day."""
        has_clock = any(x % DAY for x in firsts)
        exact = str(np.datetime64(int(time), "s")).replace("T", " ")
        return (exact if has_clock else exact[:10]) if timeline.are_dates else time

    return (bound(firsts[start]) if start else None), (
        bound(lasts[end]) if end + 1 < len(lasts) else None
    )


@cached
def _steps(dataset: Dataset) -> tuple[list[float], list[float], list[int]]:
    """Each step's first and last time, and its number of records. Long ones are whole days."""
    timeline = dataset.network.timeline
    assert timeline is not None
    firsts = lasts = moments = timeline.moments
    if len(moments) > _STEPS:
        unit = (
            DAY
            if timeline.are_dates and np.ptp(moments) > _STEPS * DAY
            else min(1, np.diff(moments).min())
        )
        step = unit * np.ceil((np.ptp(moments) / unit + 2) / _STEPS)
        firsts = np.arange(unit * np.floor(moments[0] / unit), moments[-1] + step / 1e6, step)
        lasts = firsts + step - unit
    ends = np.append(firsts[1:], np.inf)
    counts = [
        int(timeline.within(low, np.nextafter(end, -np.inf)).sum())
        for low, end in zip(firsts, ends, strict=True)
    ]
    return firsts.tolist(), lasts.tolist(), counts
