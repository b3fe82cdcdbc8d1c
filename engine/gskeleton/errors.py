"""The one error that bad input raises."""


class InputError(ValueError):
    """A file, graph or setting cannot be used. The message says why, and what to do."""
