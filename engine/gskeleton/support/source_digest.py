"""Keeps numba from running machine code that was compiled before an update.

A kernel's machine code includes the helpers and constants that it takes from other files, but
numba checks only the kernel's own file. So the check is widened to all that this file imports.
"""

import hashlib
import re
import sys
from functools import cache
from pathlib import Path
from types import ModuleType

_IMPORT = re.compile(rb"^(?:from|import) ([\w.]+)", re.MULTILINE)


@cache
def source_digest(module: str) -> str:
    """A hash of the module's source and of the sources that it imports, directly or not.

    Call it while the module is being imported: later the files may be newer than the running code.
    """
    found, waiting = set(), [module]
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += _read(name)[1]
    return hashlib.sha256(b"".join(_read(name)[0] for name in sorted(found))).hexdigest()


@cache
def _read(name: str) -> tuple[bytes, list[str]]:
    """The hash of a module's source, and the modules that it imports from its own project."""
    module = sys.modules.get(name)
    try:
        source = Path(getattr(module, "__file__", None) or "").read_bytes()
    except OSError:
        return b"", []
    names = [found.decode() for found in _IMPORT.findall(source)]
    if not hasattr(module, "__path__"):  # What a package holds depends on the order of imports.
        names += [each.__name__ for each in vars(module).values() if isinstance(each, ModuleType)]
    own = "gskeleton", name.partition(".")[0]
    return hashlib.sha256(source).digest(), [x for x in names if x.partition(".")[0] in own]
