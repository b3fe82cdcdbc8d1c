"""The `gskeleton` command.

arguments   the flags, and the exit status for each kind of failure
commands    what `info` and `cluster` do
report      a result as lines of text
"""

from gskeleton.cli.arguments import main

__all__ = ["main"]
