"""The error that bad input raises."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class InputError(ValueError):
    """A file, a graph or a setting cannot be used. The message says why, and what to do.

    Examples:
        >>> import gskeleton as gs
        >>> try:
        ...     gs.load([("a", "b", 1.5), ("b", "c", -1)])
        ... except gs.InputError as error:
        ...     print(error)  # doctest: +ELLIPSIS
        Row 2: the weight "-1" is negative. Correct it, or ignore the weights ...
    """


class WeightError(InputError):
    """An edge's weight cannot be used. Ignoring the weights is always a way out."""


class OtherDataError(InputError):
    """A table holds something other than edges. `kind` says what, so that the app can offer it.

    It is "nodes" or "correlations".
    """

    def __init__(self, message: str, kind: str = "") -> None:
        super().__init__(message)
        self.kind = kind


class Choice(NamedTuple):
    """One way to read a table, and the arguments of `load` for it. A node table has none."""

    sentence: str
    options: dict[str, Any]


class QuestionError(InputError):
    """A table can be read in several ways, and the user has to choose."""

    def __init__(self, message: str, choices: Sequence[Choice] = ()) -> None:
        super().__init__(message)
        self.choices = list(choices)
