"""The condensed cluster tree as an icicle: ε runs across, and a band's thickness is its size."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from gskeleton.core.condensed import condense, growth_eps
from gskeleton.core.cuts import cut_tree
from gskeleton.core.labels import cluster_sizes
from gskeleton.core.partition import Partition
from gskeleton.core.tree import Tree
from gskeleton.drawing.colours import PALETTE
from gskeleton.drawing.rules import EDGE_COLOUR
from gskeleton.methods.branches import best_branches
from gskeleton.support.arrays import Floats, Ints
from gskeleton.support.wording import counted
from gskeleton_ui.figures.styles import MARGIN, eps_line
from gskeleton_ui.text import chart_text

HEIGHT = 480
_DRAWN, _STEPS, _HOVER_STEP = 40, 150, 0.02
_TAIL = 8  # Below one part in this many of its size, a branch has only a tail left.
_FOLDED_ROOM = 0.3  # the most room for folded nodes, as a share of that for the drawn branches


class Icicle:
    """The geometry. Leaf order keeps every subtree in one piece, so a branch is a band in it.

    In a large network the drawn branches hold a sliver of the nodes. The places between them
    are then compressed, so only the trunk, where all have merged, is thinner than to scale.
    """

    def __init__(self, tree: Tree, colours: Ints) -> None:
        self.tree, self.colours = tree, colours
        self.branches = branches = condense(tree)
        self.drawn = min(_DRAWN, len(branches.start))
        self.starts = branches.start[: self.drawn].tolist()
        sizes = branches.size[: self.drawn].tolist()
        self.growth = [growth_eps(tree, *pair) for pair in zip(self.starts, sizes, strict=True)]

        largest = 2 * int((cut_tree(tree).labels == 0).sum())
        to_scale = np.zeros(tree.network.node_count, bool)
        for start, size in zip(self.starts, sizes, strict=True):
            to_scale[start : start + min(size, max(largest, tree.mu))] = True
        rest = len(to_scale) - to_scale.sum()
        self.squeeze = min(1.0, _FOLDED_ROOM * to_scale.sum() / rest) if rest and sizes else 1.0
        self.y: Floats = np.append(0, np.cumsum(np.where(to_scale, 1, self.squeeze)))

    @property
    def remark(self) -> str:
        folded = len(self.branches.start) - self.drawn
        parts = []
        if folded:
            parts.append(
                f"The {self.drawn} largest branches are drawn. The other {folded:,}, of at most "
                f"{counted(self.branches.size[self.drawn], 'node')} each, show once they merge."
            )
        if self.squeeze < 1:
            parts.append(
                "The nodes outside these branches are drawn closer together, to make room."
            )
        return " ".join(parts)

    def cluster_at(self, eps: float, y: float) -> tuple[int, float] | None:
        """The leader of the cluster under a point, and the highest ε that gives just it."""
        place = int(np.searchsorted(self.y, y)) - 1
        for start, growth in zip(self.starts, self.growth, strict=True):
            size = int((growth >= eps).sum())
            on_its_own = eps > self.tree.hierarchy.gaps[start] and size >= self.tree.mu
            if on_its_own and start <= place < start + size:
                return int(self.tree.hierarchy.order[start]), float(growth[size - 1])
        return None

    def figure(self, current: Partition, names: list[str], picked: Ints | None) -> go.Figure:
        """`names` is by cluster, and `picked` is the members of a cluster to mark."""
        figure = go.Figure(
            [*map(self._band, range(self.drawn)), self._outlines(), self._hover_points()]
        )
        eps, order = current.eps or 0.0, self.tree.hierarchy.order
        figure.add_shape(eps_line(eps, upright=True))
        figure.add_annotation(
            x=eps, y=1, yref="paper", yanchor="bottom", showarrow=False, text="your ε"
        )
        sizes, last = cluster_sizes(current.labels), -np.inf
        line_height = 13 * self.y[-1] / (HEIGHT - MARGIN["t"] - MARGIN["b"])
        for start in sorted(self.starts):
            label = current.labels[order[start]]
            if label < 0 or self.tree.hierarchy.gaps[start] >= eps:
                continue
            middle = (self.y[start] + self.y[start + sizes[label]]) / 2
            if middle - last >= line_height:
                style = {"bgcolor": "white", "font": {"color": "black", "size": 11}, "borderpad": 0}
                text = f" <b>{label}</b> {chart_text(names[label], 26)} "
                figure.add_annotation(
                    x=eps, y=middle, text=text, xanchor="right", xshift=-3, showarrow=False, **style
                )
                last = middle
        if picked is not None:
            places = np.flatnonzero(np.isin(order, picked))
            low, high = self.y[places[0]], self.y[places[-1] + 1]
            figure.add_hrect(
                low, high, fillcolor=EDGE_COLOUR, opacity=0.25, line_width=0, layer="below"
            )
        figure.update_xaxes(title="ε", range=self._span(eps))
        figure.update_yaxes(visible=False, range=(self.y[-1] * 1.005, -0.005 * self.y[-1]))
        return figure.update_layout(
            margin=MARGIN | {"l": 12}, showlegend=False, hovermode="closest"
        )

    def _span(self, eps: float) -> tuple[float, float]:
        """All of ε, or in a compressed picture the part in which the drawn branches split up."""
        ceiling, merges = self.tree.similarities.ceiling, self.branches.merges_at[: self.drawn]
        if self.squeeze == 1 or self.drawn == len(self.branches.start) or not merges.any():
            return 0, 1.005 * ceiling
        tails = [growth[max(1, len(growth) // _TAIL)] for growth in self.growth]
        low, high = min(eps, merges[merges > 0].min()), max(eps, float(np.quantile(tails, 0.8)))
        margin = 0.15 * (high - low) + 0.005
        return max(0, low - margin), min(1.005 * ceiling, high + margin)

    def _band(self, branch: int) -> Any:
        start, growth = self.starts[branch], self.growth[branch]
        end, top = self.branches.merges_at[branch], self.branches.appears_at[branch]
        steps = np.unique(growth[self.tree.mu - 1 :])
        if len(steps) > _STEPS:
            steps = np.unique(steps[np.searchsorted(steps, np.linspace(end, top, _STEPS))])
        edge = self.y[start + np.searchsorted(-growth, -steps, side="right")]
        colour = PALETTE[self.colours[self.tree.hierarchy.order[start]]]
        return go.Scatter(
            x=[end, *np.repeat(steps, 2).tolist(), end, end],
            y=[*np.repeat(edge, 2).tolist(), self.y[start], self.y[start], edge[0]],
            mode="lines",
            line={"width": 0.6, "color": "rgba(255,255,255,0.6)"},
            fill="toself",
            fillcolor=colour,
            hoverinfo="skip",
        )

    def _hover_points(self) -> Any:
        """Unseen points along each band. Plotly would put a fill's label at its far end."""
        x, y, texts = [], [], []
        for branch, (start, growth) in enumerate(zip(self.starts, self.growth, strict=True)):
            end, top = self.branches.merges_at[branch], self.branches.appears_at[branch]
            for eps in np.arange(top, end, -_HOVER_STEP).tolist():
                size = int(np.searchsorted(-growth, -eps, side="right"))
                x.append(eps)
                y.append((self.y[start] + self.y[start + size]) / 2)
                texts.append(f"{counted(size, 'node')} at ε = {eps:.3f}")
        return go.Scatter(x=x, y=y, text=texts, mode="markers", opacity=0, hoverinfo="text")

    def _outlines(self) -> Any:
        """A box around each drawn cluster that `branches` chooses, from its ε to its thin tail."""
        subtrees, gaps = self.tree.subtrees, self.tree.hierarchy.gaps
        chosen = best_branches(self.tree)
        x, y = [], []
        for subtree in chosen[np.isin(subtrees.start[chosen], self.starts)]:
            start, end = subtrees.start[subtree], subtrees.start[subtree] + subtrees.size[subtree]
            growth = self.growth[self.starts.index(start)]
            low = max(0, gaps[start], gaps[end] if end < len(gaps) else 0)
            high = growth[max(self.tree.mu - 1, subtrees.size[subtree] // _TAIL)]
            x += [low, high, high, low, low, None]
            y += [self.y[start], self.y[start], self.y[end], self.y[end], self.y[start], None]
        return go.Scatter(x=x, y=y, mode="lines", line={"width": 1.2}, hoverinfo="skip")
