"""`Recent`: what the visitor's browser has stored, as far as the server needs to know it.

The networks themselves stay in the browser until one is opened. `browser/keeper.py` and
`web/storage/keeper.js` carry them to and fro.
"""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from gskeleton.reading.origin import Origin
from gskeleton_ui.session.dataset import Dataset

STORED_UP_TO = 100 << 20  # bytes of uploaded files


@dataclass
class Record:
    """The work on one network. Browsers keep these, so the fields may only grow.

    Attributes:
        about: the network's size in words.
        work: a `Work` as JSON.
        listed: whether it is worth keeping once another network is opened.
        edition: that of the network which is stored with it. None for one that the server has.
        origin: how code can get the network.
        time: when it was last changed, in seconds since 1970.
        later: the explorer's latest message, if the server never got it.
    """

    title: str
    about: str
    link: dict[str, str]
    work: dict[str, Any]
    listed: bool = True
    edition: str | None = None
    origin: Origin | None = None
    time: float = field(default_factory=time.time)
    later: dict[str, Any] | None = None


@dataclass
class Recent:
    """The stored work, and how far the exchange with the browser has come.

    Attributes:
        records: by the network's identity.
        heard: whether the browser has said what it holds.
        arrival: the link with which the visitor came.
        shown: whether a page has been drawn yet.
        to_follow: a link that the next run opens.
        wanted: the link of a network that the browser has been asked for.
        delivered: the answer, as a project file. It is empty if the browser no longer has it.
        forgotten: what the browser is to delete.
        failure: why the browser could not store the work.
    """

    records: dict[str, Record] = field(default_factory=dict)
    heard: bool = False
    arrival: Mapping[str, str] | None = None
    shown: bool = False
    to_follow: Mapping[str, str] | None = None
    wanted: Mapping[str, str] | None = None
    delivered: bytes | None = None
    forgotten: list[str] = field(default_factory=list)
    failure: str | None = None

    def newest_first(self) -> dict[str, Record]:
        return dict(sorted(self.records.items(), key=lambda pair: -pair[1].time))


def is_own(dataset: Dataset) -> bool:
    return "work" in dataset.address


def is_too_large(dataset: Dataset) -> bool:
    return dataset.upload is not None and dataset.upload.size > STORED_UP_TO
