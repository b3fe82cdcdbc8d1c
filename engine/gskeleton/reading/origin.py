"""How a network was got, so that the app can show the code that gets it again."""

from dataclasses import dataclass, field
from typing import Any, Literal

from gskeleton.reading.source import Options


@dataclass(frozen=True)
class Origin:
    """`name` is that of the file, without its folder, or of the sample or the generator.

    Attributes:
        settings: a generator's.
        node_table: the name of a file.
        projection: for two-mode data, the side that was kept and the largest item.
    """

    kind: Literal["file", "sample", "generator"]
    name: str
    options: Options = field(default_factory=Options)
    settings: dict[str, Any] = field(default_factory=dict)
    node_table: str | None = None
    projection: tuple[int | str, int | None] | None = None
