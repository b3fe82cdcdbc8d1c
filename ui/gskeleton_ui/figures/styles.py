"""What the figures share."""

from typing import Any

EPS_COLOUR = "#2b83c6"
MARGIN = {"l": 48, "r": 12, "t": 22, "b": 40}


def see_through(colour: str, opacity: float) -> str:
    return f"rgba({', '.join(map(str, bytes.fromhex(colour[1:])))}, {opacity})"


def eps_line(eps: float, *, upright: bool) -> dict[str, Any]:
    """The current ε, as a shape across the plot."""
    along, across = ("x", "y") if upright else ("y", "x")
    ends = {f"{along}0": eps, f"{along}1": eps, f"{across}0": 0, f"{across}1": 1}
    line = {"color": EPS_COLOUR, "width": 2}
    return {"type": "line", f"{across}ref": "paper", "line": line} | ends
