"""The `gskeleton` command.

arguments   the flags, and the exit status for each kind of failure
commands    what `info`, `scales`, `cluster` and `page` do
inputs      from the file, the reading flags and the filters to a network
progress    what a slow command is doing
report      a result as lines of text
terminal    printing in any encoding
"""

from gskeleton.cli.arguments import main

__all__ = ["main"]
