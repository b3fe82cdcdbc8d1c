"""Where the app's own files are."""

from base64 import b64encode
from functools import cache
from importlib.util import find_spec
from pathlib import Path

PAGES = ("Explore", "Hierarchy", "Changes", "Compare", "Learn", "Experiments", "Data")

_PACKAGE = Path(__file__).parent
WEB = _PACKAGE / "web"
FOOTBALL_LAYOUT = _PACKAGE / "session" / "caches" / "football_layout.txt"
ROUTER = _PACKAGE / "server" / "router.py"
# A wheel holds app.py and pages/ inside the package, and a checkout at its top.
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parents[1]


def page_file(title: str) -> Path:
    return SITE / "pages" / f"{title.lower()}.py"


def plotly_script() -> Path:
    """It is found without importing the plotly package."""
    package = find_spec("plotly")
    assert package is not None
    return Path(str(package.origin)).parent / "package_data" / "plotly.min.js"


@cache
def styles(host: str = "app") -> str:
    """The widgets' CSS, and that for their host, which is "app" or "standalone"."""
    sheets = [*sorted((WEB / "styles").glob("*.css")), WEB / f"{host}.css"]
    return "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)


@cache
def image_address(name: str) -> str:
    """An SVG file of `web/` as a data URL. Given a path, Streamlit would read it in every run."""
    return "data:image/svg+xml;base64," + b64encode((WEB / name).read_bytes()).decode()
