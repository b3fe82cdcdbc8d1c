"""A sweep's results: a line for each method, with an error band."""

import pandas as pd
import plotly.graph_objects as go

from gskeleton.drawing.palette import PALETTE
from gskeleton.experiments.sweeps import summarise_sweep
from gskeleton.methods.registry import METHODS
from gskeleton_ui.figures.styles import MARGIN, see_through

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "triangle-down", "cross")
# A method looks the same in every chart. The papers' own come first, and so differ in colour.
_FIRST = ("gskeletonclu", "scan", "dhscan", "ahscan", "cnm", "shrink-h", "louvain", "refined")
_ORDER = list(dict.fromkeys([*_FIRST, "random", *METHODS]))


def bands_figure(rows: pd.DataFrame, measure: str, axis: str) -> go.Figure:
    swept, figure = rows.columns[0], go.Figure()
    for method, points in summarise_sweep(rows, measure).groupby("method", sort=False):
        i = _ORDER.index(str(method))
        colour, x = PALETTE[i % len(PALETTE)], points[swept].tolist()
        high, low = ((points["mean"] + side * points["std"]).tolist() for side in (1, -1))
        band = {"fill": "toself", "fillcolor": see_through(colour, 0.16), "mode": "none"}
        shared = {"legendgroup": method, "name": method}
        figure.add_scatter(
            x=x + x[::-1], y=high + low[::-1], showlegend=False, hoverinfo="skip", **band, **shared
        )
        marker = {"symbol": _SYMBOLS[i % len(_SYMBOLS)], "size": 7}
        means = {"x": x, "y": points["mean"].tolist(), "mode": "lines+markers"}
        figure.add_scatter(**means, line_color=colour, marker=marker, **shared)
    figure.update_xaxes(title=axis)
    figure.update_yaxes(range=(min(0, rows[measure].min()) - 0.04, 1.04), hoverformat=".3f")
    legend = {"orientation": "h", "y": 1.0, "yanchor": "bottom"}
    return figure.update_layout(margin=MARGIN | {"l": 34}, legend=legend, hovermode="x unified")
