"""Output for a terminal or a file whose encoding lacks some characters, as cp1252 lacks ε."""

import codecs
import io
import sys

_SPELLED = {
    "ε": "eps",
    "μ": "mu",
    "σ": "sigma",
    "≥": ">=",
    "≤": "<=",
    "·": "|",
    "…": "...",
    "–": "-",
}
_HANDLER = "gskeleton.spell"


def spell_missing_characters() -> None:
    """From now on a symbol is spelled out, and any other missing character is escaped."""
    codecs.register_error(_HANDLER, _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    missing = error.object[error.start : error.end]
    return "".join(_SPELLED.get(each) or ascii(each)[1:-1] for each in missing), error.end


def print_lines(lines: list[str]) -> None:
    """Control characters become spaces, so that names cannot steer the terminal."""
    print("\n".join("".join(c if c.isprintable() else " " for c in line) for line in lines))
