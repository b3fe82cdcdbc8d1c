"""Where the app's own files are."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent
WEB = _PACKAGE / "web"
ROUTER = _PACKAGE / "server" / "router.py"
# A wheel holds app.py and pages/ inside the package, and a checkout at its top.
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parents[1]


def page_file(title: str) -> Path:
    return SITE / "pages" / f"{title.lower()}.py"


@cache
def styles() -> str:
    """All of our CSS. It is on one line, because Streamlit goes over every line on every run."""
    sheets = (sheet.read_text(encoding="utf-8") for sheet in sorted(WEB.glob("*.css")))
    return " ".join("".join(sheets).split())
