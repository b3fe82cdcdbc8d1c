"""A knee plot that stands still, for the lesson. The explorer draws its own."""

import plotly.graph_objects as go

from gskeleton.core.knee import KneePlot
from gskeleton.drawing.rules import AUTOMATIC_COLOUR
from gskeleton_ui.figures.styles import EPS_COLOUR, MARGIN


def knee_figure(plot: KneePlot, automatic: float) -> go.Figure:
    figure = go.Figure(go.Scatter(y=plot.values.tolist(), mode="lines", hoverinfo="y"))
    for name, eps, colour in (
        ("bend", plot.bend, EPS_COLOUR),
        ("automatic", automatic, AUTOMATIC_COLOUR),
    ):
        label = {"text": name, "textposition": "end", "font": {"size": 14}}
        figure.add_hline(eps, line_color=colour, line_width=2, label=label)
    figure.update_xaxes(title="books, in order")
    figure.update_yaxes(title="core similarity")
    return figure.update_layout(margin=MARGIN)
