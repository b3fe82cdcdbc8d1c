"""Placing the labels: each beside its mark, and never over another label."""

import numpy as np

from gskeleton.core.roles import Role
from gskeleton.drawing import rules
from gskeleton.drawing.labels import Claim, Label
from gskeleton.support.arrays import Floats
from gskeleton.writing.pictures.network import Drawing
from gskeleton.writing.pictures.sheet import TEXT_SIZE, Sheet


def draw_labels(sheet: Sheet, drawing: Drawing, labels: list[Label]) -> None:
    avoided = drawing.in_view[: rules.AVOIDED_MARKS]
    centres, reach = drawing.points[avoided], 0.8 * drawing.radii[avoided, None]
    marks, written = np.hstack((centres - reach, centres + reach)), np.zeros((0, 4))
    costs = np.where(drawing.export.partition.role_codes[avoided] == Role.HUB, rules.HUB_COST, 1)
    for node, text, claim in labels:
        if claim is Claim.SPARE and drawing.radius < rules.SPARE_FROM:
            break
        if not drawing.box.holds(drawing.points[[node]])[0]:
            continue
        text, bold = shortened(text, rules.LONGEST_LABEL), claim in (Claim.STRONG, Claim.CLUSTER)
        width = sheet.width(text, bold=bold)
        options = _places(drawing.points[node], drawing.radii[node], width)
        if claim is Claim.CLUSTER:
            options = np.vstack((_over_and_under(drawing, node, width), options))
        inside = drawing.box.holds(options[:, :2]) & drawing.box.holds(options[:, 2:])
        options = options[inside & ~_covered(options, written).any(axis=1)]
        hidden = _covered(options, marks) @ costs
        if not len(options) or (claim is Claim.SPARE and hidden.min() > 0):
            continue
        place = options[hidden.argmin()]
        sheet.text((place[0], place[1] + TEXT_SIZE / 2), text, bold=bold, halo=True)
        written = np.vstack((written, place + np.array((-2, -0.5, 2, 0.5))))


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


def _places(point: Floats, radius: float, width: float) -> Floats:
    """(8, 4) boxes on the right, on the left, above, below, and at the four corners."""
    ways = np.array(rules.LABEL_SIDES)
    half = np.array((width, TEXT_SIZE)) / 2
    middles = point + ways * ((radius + 2) / np.hypot(*ways.T)[:, None] + half)
    return np.hstack((middles - half, middles + half))


def _over_and_under(drawing: Drawing, node: int, width: float) -> Floats:
    """(2, 4) boxes over and under the nearer three quarters of a node's cluster."""
    labels = drawing.export.partition.labels
    members = drawing.in_view[labels[drawing.in_view] == labels[node]]
    points, middle = drawing.points[members], np.median(drawing.points[members], axis=0)
    distances = np.hypot(*(points - middle).T)
    factor, share = rules.CLUSTER_REACH
    heights = points[distances <= factor * np.quantile(distances, share), 1]
    gap, half = drawing.radius + 2 + TEXT_SIZE / 2, np.array((width, TEXT_SIZE)) / 2
    middles = np.array([(middle[0], heights.max() + gap), (middle[0], heights.min() - gap)])
    return np.hstack((middles - half, middles + half))


def _covered(boxes: Floats, others: Floats) -> Floats:
    """(boxes, others) the area that each pair shares."""
    low = np.maximum(boxes[:, None, :2], others[:, :2])
    high = np.minimum(boxes[:, None, 2:], others[:, 2:])
    return np.asarray((high - low).clip(0).prod(axis=2))
