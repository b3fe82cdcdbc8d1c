"""`python -m gskeleton` is the `gskeleton` command."""

import sys

from gskeleton.cli import main

if __name__ == "__main__":
    sys.exit(main())
