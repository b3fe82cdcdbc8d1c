"""Rules for the layout of the code that the linters do not cover."""

import ast
import re

import pytest

from tests.conftest import ROOT

PACKAGES = sorted(
    path.parent for top in ("engine", "ui") for path in (ROOT / top).rglob("__init__.py")
)


def contents(package):
    modules = {path.stem for path in package.glob("[!_]*.py")}
    return modules | {path.name for path in PACKAGES if path.parent == package}


@pytest.mark.parametrize(
    "package", [each for each in PACKAGES if each.name != "gskeleton"], ids=lambda path: path.name
)
def test_a_package_lists_what_it_holds(package):
    text = ast.get_docstring(ast.parse((package / "__init__.py").read_text(encoding="utf-8")))
    assert set(re.findall(r"^(\w+)  +\S", text, re.MULTILINE)) == contents(package)


def test_no_module_imports_a_private_name():
    files = [path for package in PACKAGES for path in package.glob("*.py")]
    imports = [
        f"{path.name}: {name.name}"
        for path in files
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom)
        for name in node.names
        if re.fullmatch(r"_[^_].*", name.name)
    ]
    assert (len(files) > 100, imports) == (True, [])
