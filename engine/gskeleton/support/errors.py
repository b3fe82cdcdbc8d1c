"""The error that bad input raises."""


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
