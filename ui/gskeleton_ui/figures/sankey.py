"""Who went where between two clusterings."""

import numpy as np
import plotly.graph_objects as go

from gskeleton.core.labels import contingency
from gskeleton.drawing.palette import CLUSTER_COLOURS, NEUTRAL, OUTLIER_COLOUR
from gskeleton_ui.browser.pair import Sides
from gskeleton_ui.figures.styles import see_through
from gskeleton_ui.text import chart_text

_SHOWN = 16


def sankey_figure(sides: Sides) -> go.Figure:
    """Each side has its largest clusters, one band for the rest, and one for the unassigned."""
    names: list[str] = []
    bands, colours = [], []
    for side, indices, places in zip(sides.sides, sides.colours, sides.places, strict=True):
        labels, shown = side.partition.labels, min(_SHOWN, len(indices))
        bands.append(len(names) + np.where(labels < 0, shown + 1, np.minimum(labels, shown)))
        names += [*places[:shown], f"{len(indices) - shown:,} smaller", places[-1]]
        colours += [
            *(CLUSTER_COLOURS[index] for index in indices[:shown]),
            CLUSTER_COLOURS[NEUTRAL],
            OUTLIER_COLOUR,
        ]
    sources, targets, counts = (values.tolist() for values in contingency(*bands))
    sankey = go.Sankey(
        arrangement="fixed",
        valueformat=",d",
        textfont={"shadow": "none"},
        node={
            "label": list(map(chart_text, names)),
            "color": colours,
            "pad": 7,
            "thickness": 14,
            "line": {"width": 0},
            "hovertemplate": "%{label}: %{value} nodes<extra></extra>",
        },
        link={
            "source": sources,
            "target": targets,
            "value": counts,
            "color": [see_through(colours[source], 0.35) for source in sources],
            "hovertemplate": "%{value} from %{source.label} to %{target.label}<extra></extra>",
        },
    )
    return go.Figure(sankey, {"margin": {"l": 4, "r": 4, "t": 8, "b": 12}})
