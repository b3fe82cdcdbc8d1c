"""The `gskeleton` command.

arguments   the flags, and the exit status for each kind of failure
commands    what `info`, `scales` and `cluster` do
inputs      from the file, the reading flags and the filters to a network
report      a result as lines of text
"""

from gskeleton.cli.arguments import main

__all__ = ["main"]
