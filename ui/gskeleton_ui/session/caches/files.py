"""`Upload`: a visitor's files, as they came and as they were read."""

from dataclasses import dataclass, field

from gskeleton.graph.network import Network
from gskeleton.reading.origin import Origin
from gskeleton.reading.source import File, Options, Report
from gskeleton.support.errors import Choice
from gskeleton.support.notes import Note

PASTED = "Pasted edges"


@dataclass
class Upload:
    """Files that are kept so that the Data page can read them again with other options.

    Attributes:
        node_tables: those that were added later.
        problem: the kind of error, if the app has a button for it: "weights", "fitting nodes",
            "question", or a kind of `OtherDataError`.
        choices: for a question, the ways to read it.
        token: if it was refused, that of the dataset which stayed open.
        identity: that of the network which it opened, so that reading it again keeps the work.
    """

    files: list[File]
    options: Options = field(default_factory=Options)
    node_tables: tuple[File, ...] = ()
    report: Report = field(default_factory=Report)
    error: Note | None = None
    problem: str | None = None
    choices: list[Choice] = field(default_factory=list)
    token: str | None = None
    identity: str | None = None

    @property
    def name(self) -> str:
        return " and ".join(file.name for file in self.files[:3])

    @property
    def size(self) -> int:
        return sum(len(file.data) for file in (*self.files, *self.node_tables))

    def read(self) -> Network:
        """It fills in the report. Raises `InputError`."""
        # The readers are many, and the first picture of a sample needs none of them.
        from gskeleton.reading.any_source import with_remarks
        from gskeleton.reading.bundles import read_files
        from gskeleton.reading.node_table import read_node_table

        network = read_files(self.files, self.options, self.report)
        for file in self.node_tables:
            network = read_node_table(network, file, Options()).added_to(network)
        return with_remarks(network, self.options)

    def origin(self) -> Origin | None:
        """None if one file and one node table are not enough to get the network again."""
        names = [file.name for file in self.files]
        main, tables = names[0], [file.name for file in self.node_tables]
        if len(names) > 1:
            main = self.report.network_file or ""
            tables += filter(None, [self.report.node_file])
            if main not in names or self.report.node_file not in (None, *names):
                return None
        # Code would read a node table in the encoding that was chosen for the edges.
        if (
            main == PASTED
            or self.options.without_tables
            or len(tables) > 1
            or (tables and (self.options.encoding or main in tables))
        ):
            return None
        return Origin("file", main, self.options, node_table=tables[0] if tables else None)
