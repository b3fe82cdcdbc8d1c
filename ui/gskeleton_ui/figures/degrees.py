"""The degree distribution."""

import numpy as np
import plotly.graph_objects as go

from gskeleton.drawing.palette import PALETTE
from gskeleton.support.arrays import Ints

_BARS = 60


def degree_figure(degrees: Ints) -> go.Figure:
    """Bars, or points on logarithmic axes where the degrees have a long tail."""
    values, counts = np.unique(degrees, return_counts=True)
    long_tail = values[-1] > _BARS
    shown = values >= long_tail
    points = {
        "x": values[shown].tolist(),
        "y": counts[shown].tolist(),
        "marker_color": PALETTE[0],
        "hovertemplate": "%{y:,} with degree %{x:,}<extra></extra>",
    }
    trace = go.Scatter(mode="markers", marker_size=5, **points) if long_tail else go.Bar(**points)
    axis = {"type": "log", "dtick": 1} if long_tail else {"tickformat": ",d"}
    figure = go.Figure(trace, {"margin": {"l": 55, "r": 10, "t": 10, "b": 40}})
    figure.update_xaxes(title="degree", **axis)
    figure.update_yaxes(title="nodes", **axis)
    if not long_tail:
        figure.update_xaxes(dtick=1 + np.ptp(values) // 15)
        figure.update_yaxes(dtick=1 if counts.max() < 6 else None)
    return figure
