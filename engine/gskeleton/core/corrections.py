"""`Correction`: one change that a person made to a clustering, as data that can be stored.

It names nodes by their ids as text, and clusters by their stable ids. A cluster's number changes
whenever the sizes do, but its id stays. Projects hold these fields, so none may be renamed.
"""

from dataclasses import dataclass
from typing import Literal

NO_CLUSTER = -1


@dataclass(frozen=True)
class Put:
    """Some nodes of one cluster, or of none, and where they go.

    Attributes:
        to: the id of a cluster, which may be a new one, or `NO_CLUSTER`. In a correction of the
            families it is a home, as `core/families.py` explains.
        came_from: where they were, in words.
    """

    to: int
    nodes: tuple[str, ...]
    came_from: str = ""


@dataclass(frozen=True)
class Correction:
    """Attributes:
    cluster: the id of the cluster that is split, or that becomes part of another.
    into: the id of that other one.
    serial: in the app, when it was made, in milliseconds since 1970. That gives the order.
    undone: in the app, whether it waits to be redone.
    """

    kind: Literal["split", "join", "move", "family"]
    sentence: str
    puts: tuple[Put, ...] = ()
    cluster: int = NO_CLUSTER
    into: int = NO_CLUSTER
    serial: int = 0
    undone: bool = False
