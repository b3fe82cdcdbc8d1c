"""What every reader is handed: the text, the user's options, and a report to fill in."""

from dataclasses import dataclass, field
from typing import TypeAlias

# A column by its name, or by its number from 1.
Column: TypeAlias = str | int


@dataclass(frozen=True)
class Options:
    """Overrides for the guesses; None means "guess". `load` documents each."""

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None
    sheet: Column | None = None
    source_column: Column | None = None
    target_column: Column | None = None
    weight_column: Column | None = None
    weighted: bool = True


@dataclass
class Report:
    """How a file was read. It is filled in along the way, so a refusal leaves part of it."""

    format: str | None = None
    encoding: str | None = None
    unpacked: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    sheet: str | None = None
    sheets: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)  # or the edge attributes
    source_column: str | None = None
    target_column: str | None = None
    weight_column: str | None = None
    first_rows: list[list[str]] = field(default_factory=list)
    first_lines: list[str] = field(default_factory=list)


@dataclass
class Source:
    """One unpacked file. Unless it is a workbook, `data` is UTF-8 with \\n line ends."""

    name: str
    data: bytes
    options: Options = field(default_factory=Options)
    report: Report = field(default_factory=Report)
    notes: list[str] = field(default_factory=list)

    @property
    def extension(self) -> str:
        return self.name.rpartition(".")[2].lower()

    @property
    def head(self) -> str:
        """The first whole lines: enough to tell what the file is."""
        end = self.data.find(b"\n", 1 << 16, 1 << 22)
        return self.data[: end + 1 if end >= 0 else 1 << 22].decode(errors="ignore")
