"""A safe XML parser for GraphML and GEXF: entities are refused, and nothing is fetched."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from gskeleton.reading import limits
from gskeleton.support.errors import InputError


@dataclass(slots=True)
class Element:
    """The tag has no prefix: real files spell their namespaces in too many ways to check."""

    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    def child_elements(self, tag: str) -> Iterator["Element"]:
        return (child for child in self.children if child.tag == tag)

    def descendants(self, tag: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == tag:
                yield child
            if child.children:
                yield from child.descendants(tag)

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise InputError(f"Line {self.line:,}: <{self.tag}> has no {name}.")
        return self.attributes[name]


def parse_markup(data: bytes) -> Element:
    """The document, as an element whose one child is the root."""
    body = data.lstrip()
    skipped = data.count(b"\n", 0, len(data) - len(body))
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    open_elements = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped)
        limits.check_nesting(len(open_elements), element.line)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def text(piece: str) -> None:
        if not open_elements[-1].children:
            open_elements[-1].text += piece

    def refuse_entity(*_: Any) -> None:
        raise InputError(
            f"Line {parser.CurrentLineNumber + skipped:,} has an XML entity, and entities are "
            "never expanded. Export the file again without them."
        )

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = text
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        raise InputError(
            f"Line {error.lineno + skipped:,}: the XML is cut off or damaged "
            f"({expat.ErrorString(error.code)})."
        ) from error
    return open_elements[0]


def typed(text: str, kind: str) -> Any:
    """An attribute's value in its declared type, or as text if it does not fit that."""
    try:
        if kind in ("int", "integer", "long", "short", "byte"):
            return int(text)
        if kind in ("float", "double"):
            return float(text)
    except ValueError:
        return text.strip() or None
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(text.strip().lower(), text)
    return text
