"""`Keeper`: which network a visitor has open, and the exchange with their browser's storage.

docs/reference/architecture.md draws its states. Nothing outside this module changes a keeper.
"""

from collections.abc import Mapping
from contextlib import suppress
from enum import StrEnum, auto
from typing import NamedTuple

from gskeleton.support.errors import InputError
from gskeleton.support.wording import quoted
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.state.requests import Request, carry_out
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import Eps, View, Work, from_json
from gskeleton_ui.session.storage.links import apply_link, session_link, shared_dataset
from gskeleton_ui.session.storage.opening import first_work, offered, opening_dataset
from gskeleton_ui.session.storage.page_choices import apply_choices, without_choices
from gskeleton_ui.session.storage.parts import Json, Part, changes, kind_of, merged, pieces_of
from gskeleton_ui.session.storage.projects import stored_dataset
from gskeleton_ui.session.storage.records import Record, is_own, new_reading

Link = Mapping[str, str]
_OWN = 4  # So many of a visitor's networks stay in memory,
_SMALL = 100_000  # if they have at most so many edges.


class State(StrEnum):
    WAITING = auto()  # for the browser to say what it has stored
    OPENING = auto()  # The next run opens what is wanted.
    FETCHING = auto()  # The browser has been asked for a stored network.
    STORING = auto()  # A page is on screen, and each run hands the browser its record.


class OwnAddress(NamedTuple):
    """A tab remembers its address, so that a reload does not count as choosing all of it again."""

    link: dict[str, str]
    since: float  # when the tab opened the network
    eps: Eps | None  # It differs from the link's if it was set while the server was away.


class Wanted(NamedTuple):
    link: Link
    with_settings: bool = True  # Otherwise the link only names the network.
    own: OwnAddress | None = None
    delivered: bytes | None = None  # as a project. It is empty if the browser no longer has it.
    whole_page: str | None = None  # The choices on it that the link lacks get their defaults.


class Keeper:
    """One tab's side of the storage, on the server.

    Attributes:
        heard: whether the browser has said what it holds. One that holds nothing stays silent.
        records: by the network's identity.
        own: the latest networks that only this visitor has, by identity.
        forgotten: what the browser is to delete.
        failure: why the browser could not store the work.
        problems: a sentence on each thing that could not be restored.
    """

    def __init__(self, link: Link, expects_records: bool) -> None:
        self.state = State.WAITING if expects_records else State.OPENING
        self.wanted, self.heard = Wanted(link), False
        self.records: dict[str, Record] = {}
        self.own: dict[str, Dataset] = {}
        self.forgotten: list[str] = []
        self.failure: str | None = None
        self.problems: list[str] = []
        self.session = Session(opening_dataset())
        self._shown: dict[str, Json] = {}  # the parts of the work, as they were last noted
        self._since = 0.0
        self._awaited: Link | None = None  # a link whose settings wait for an upload

    @property
    def awaits_upload(self) -> bool:
        """Whether the page says that its link is for a file which this browser lacks."""
        return bool(self._awaited and self.problems)

    def follow(self, link: Link, with_settings: bool = True, whole_page: str | None = None) -> None:
        self.wanted = Wanted(link, with_settings, whole_page=whole_page)
        if self.state != State.WAITING:
            self.state = State.OPENING

    def open_wanted(self) -> None:
        link, with_settings, own, *_ = self.wanted
        try:
            dataset = self._wanted_dataset()
        except InputError as error:
            self.open(self.session.root)
            self._awaited = link if link.get("network") in ("upload", "start") else None
            self.problems = [f"{error} {self.session.root.title} is shown instead."]
            return
        if dataset is None:
            self.state = State.FETCHING
            return
        self.wanted = self.wanted._replace(delivered=None)
        record = self.records.get(dataset.identity)
        settings = without_choices(link)
        is_outdated = record is not None and record.later and record.link == settings
        self.open(dataset)
        if link and with_settings and not is_outdated:
            self._apply(link, own if own and own.link == settings else None)

    def _apply(self, link: Link, own: OwnAddress | None) -> None:
        """A link shows what it says, but only a new choice is stored as a change."""
        session, record = self.session, self.records[self.session.root.identity]
        parts = record.parts
        filtered_at = max(part.time for key, part in parts.items() if kind_of(key) == "filter")
        awaits = session.levels[0].work.awaits_consensus
        self.problems += apply_link(session, link, own is None or filtered_at <= own.since)
        if own is not None and session_link(session).get("cluster") == link.get("cluster"):
            if own.eps != session.view.eps:
                session.set_eps(own.eps, session.view.clusters if own.eps is None else None)
            session.levels[0].work.awaits_consensus = awaits
        # What never reached the server is newer than the link.
        if own is None or not record.unsent:
            self.problems += apply_choices(session.level, link, self.wanted.whole_page)
        is_unfiltered = not any(level.filter.given() for level in session.levels)
        for key, piece in pieces_of(session.levels[0].work).items():
            if own is not None or (kind_of(key) == "filter" and is_unfiltered):
                self._shown[key] = piece

    def _wanted_dataset(self) -> Dataset | None:
        """None if the browser has to send it. Raises `InputError`."""
        link, data = self.wanted.link, self.wanted.delivered
        if link.get("network") == "upload":
            uploads = [key for key, each in self.own.items() if each.key == "upload"]
            identity = link.get("work", uploads[-1] if uploads else "")
            record, held = self.records.get(identity), self.own.get(identity)
            if held and (record is None or record.edition in (None, held.edition)):
                return held
            if record and record.edition and data == b"":
                title = quoted(record.title)
                raise InputError(f"This browser could not give {title} back. Upload it again.")
            if record and record.edition:
                return None if data is None else stored_dataset(data, identity, record)
        return shared_dataset(link) or self.session.root

    def open(self, dataset: Dataset, work: Work | None = None) -> None:
        """Open a network with what was done on it before, or with this work as a change to that."""
        self.note_changes()
        record, before = self.records.get(dataset.identity), self.session.work
        self.state, self.problems = State.STORING, []
        stored = first_work(dataset, before)
        try:
            stored = record.stored_work() if record else stored
        except InputError:
            self.problems, record = ["The stored work on this network is damaged."], None
        self.session.open(dataset, work or stored)
        if work is None or record is None:
            self._shown = pieces_of(self.session.levels[0].work)
        if record is None or (is_own(dataset) and record.edition != dataset.edition):
            record = new_reading(dataset, record)
        self._since = record.time = record.now()
        self.records = {
            key: each
            for key, each in self.records.items()  # The latest generated network stays in the menu.
            if each.listed or ("generator" in each.link and dataset.key != "generated")
        }
        self.records[dataset.identity] = record
        self.note_changes()
        if record.later:
            with suppress(InputError):
                self.session.level.set_view(from_json(record.later.get("view"), View))
                carry_out(self.session, from_json(record.later.get("edits", ()), list[Request]))
            record.later = None
        self._hold(dataset)

    def open_upload(self, dataset: Dataset, work: Work | None = None) -> None:
        """A link that asked for a file is applied to it, unless it comes with work of its own."""
        self.open(dataset, work)
        if self._awaited and work is None:
            self.problems += apply_link(self.session, self._awaited)
            self.problems += apply_choices(self.session.level, self._awaited, None)
        self._awaited = None

    def _hold(self, dataset: Dataset) -> None:
        if is_own(dataset):
            before = [*self.own.values()]
            self.own.pop(dataset.identity, None)
            small = {x for x in self.own.values() if x.network.edge_count <= _SMALL}
            others = [x for x in self.own.values() if x.key != dataset.key or x in small]
            self.own = {each.identity: each for each in (*others, dataset)[-_OWN:]}
            for each in (x for x in before if x not in self.own.values()):
                each.forget()

    def note_changes(self) -> Record | None:
        """Bring the open network's record up to date."""
        record, work = self.records.get(self.session.root.identity), self.session.levels[0].work
        if record is None or not self._shown:
            return None
        now, record.link = pieces_of(work), session_link(self.session)
        if changed := changes(self._shown, now):
            record.change(changed)
        record.parts = merged(record.parts, {key: Part(0, value) for key, value in now.items()})
        record.listed, self._shown = record.listed or work.has_own_choices(), now
        return record

    def own_address(self) -> OwnAddress:
        return OwnAddress(session_link(self.session), self._since, self.session.view.eps)

    def take_first_records(self, records: dict[str, Record], own: OwnAddress | None) -> None:
        """A bare address now leads to the latest work, and any other is opened again."""
        if self.heard:
            return
        self.heard, was_quicker = True, bool(self.own)
        if not was_quicker:  # The visitor has not uploaded a file meanwhile.
            self.records, self._shown = {}, {}
        self.take_news(records)
        if not was_quicker:
            link, first = self.wanted.link, offered()
            latest = (
                x.link for key, x in self.openable().items() if not first or key == first.identity
            )
            self.wanted = self.wanted._replace(own=own) if link else Wanted(next(latest, {}), False)
            self.state = State.OPENING

    def take_news(self, records: dict[str, Record]) -> None:
        """Names, corrections and a new reading show at once, and the rest on the next opening."""
        session, shown = self.session, self.note_changes()
        for identity, record in records.items():
            self.records[identity] = self.records.get(identity, record).with_news(record)
        if shown is None or session.root.identity not in records:
            return
        record = self.records[session.root.identity]
        if record.edition not in (None, session.root.edition) and self.state == State.STORING:
            self.follow(record.link, with_settings=False)
        with suppress(InputError):
            stored = record.stored_work()
            for work in (level.work for level in session.levels):
                key = work.opened.key if work.opened else None
                work.names, work.versions = stored.names, stored.versions
                work.corrections = dict(stored.corrections)
                work.inner |= {other: x for other, x in stored.inner.items() if other != key}
                stored = stored.inner.get(key or "", stored)
            self._shown = pieces_of(session.levels[0].work)

    def take_delivery(self, data: bytes) -> None:
        if self.state == State.FETCHING:
            self.wanted, self.state = self.wanted._replace(delivered=data), State.OPENING

    def take_failure(self, failure: str | None) -> None:
        self.failure = failure

    def forget(self, identity: str, by_another_tab: bool = False) -> None:
        """Drop a network and the work on it, here and in the browser."""
        self.records.pop(identity, None)
        self.own.pop(identity, None)
        self.forgotten += [] if by_another_tab else [identity]
        if (root := self.session.root).identity == identity:
            self.open(opening_dataset() if is_own(root) else root)

    def openable(self) -> dict[str, Record]:
        """The records whose network is at hand, the latest first."""
        first = offered()
        return {
            identity: record
            for identity, record in sorted(self.records.items(), key=lambda pair: -pair[1].time)
            if record.link.get("network") != "start" or (first and first.identity == identity)
            if "work" not in record.link or record.edition or identity in self.own
        }
