"""What the writers share: a clustering with its picture, and text made safe for XML."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from gskeleton.core.partition import Partition
from gskeleton.core.roles import Role
from gskeleton.drawing.colours import HUB_COLOUR, OUTLIER_COLOUR, PALETTE, cluster_colours
from gskeleton.drawing.layout import layout
from gskeleton.support.arrays import Floats, Ints

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Export:
    """`placed` is the layout and `coloured` the clusters' palette indices, if they are at hand."""

    partition: Partition
    placed: Floats | None = None
    coloured: Ints | None = None

    @cached_property
    def positions(self) -> Floats:
        return layout(self.partition.network) if self.placed is None else self.placed

    @cached_property
    def cluster_colours(self) -> Ints:
        if self.coloured is not None:
            return self.coloured
        return cluster_colours(self.partition, self.positions)

    @cached_property
    def colours(self) -> list[str]:
        """One CSS colour a node."""
        of_cluster = [PALETTE[index] for index in self.cluster_colours]
        labels, roles = self.partition.labels.tolist(), self.partition.role_codes.tolist()
        return [
            of_cluster[label] if label >= 0 else HUB_COLOUR if role == Role.HUB else OUTLIER_COLOUR
            for label, role in zip(labels, roles, strict=True)
        ]

    def attributes(self, taken: Collection[str]) -> dict[str, list[Any]]:
        """The nodes' own attributes, each of one plain type, renamed where a name is taken."""
        network, columns = self.partition.network, {}
        for name, values in network.attributes.items():
            if name == "label" and np.array_equal(values.astype(str), network.names.astype(str)):
                continue
            name = printable(name)
            while name.lower() in taken or name in columns:
                name = f"original_{name}"
            columns[name] = _of_one_type(values.tolist())
        return columns


def printable(text: str) -> str:
    """XML, and so xlsx and SVG, cannot hold most control characters."""
    return _NOT_XML.sub("\ufffd", text)


def _of_one_type(values: list[Any]) -> list[Any]:
    values = [value.item() if isinstance(value, np.generic) else value for value in values]
    values = [None if isinstance(v, float) and not np.isfinite(v) else v for v in values]
    kinds = {type(value) for value in values if value is not None}
    exact = all(abs(value) < 2**53 for value in values if type(value) is int)
    if kinds <= {bool} or (exact and kinds <= {int}):
        return values
    convert = float if exact and kinds <= {int, float} else lambda value: printable(str(value))
    return [None if value is None else convert(value) for value in values]
