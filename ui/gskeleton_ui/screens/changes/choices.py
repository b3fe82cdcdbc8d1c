"""What the Changes page works on: the periods of a network with times, or several networks."""

from dataclasses import replace
from typing import Any

import streamlit as st

from gskeleton.reading.source import File
from gskeleton.support.errors import InputError
from gskeleton.support.wording import counted, quoted
from gskeleton.tracking.periods import MOST_PERIODS, fitting_units
from gskeleton_ui.controls.file_field import file_field
from gskeleton_ui.notes import in_app_words
from gskeleton_ui.session.caches.dataset import Dataset
from gskeleton_ui.session.caches.generated import generated_dataset
from gskeleton_ui.session.caches.memo import cached
from gskeleton_ui.session.current import bound, keeper
from gskeleton_ui.session.later import join_later
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.uploads import open_upload, read_upload
from gskeleton_ui.session.waiting import READING, working
from gskeleton_ui.text import plain

_COUNTS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 36, 52, 100, MOST_PERIODS)
_DEFAULT = "automatic length"


def periods_box(session: Session) -> None:
    timeline, work = session.dataset.network.timeline, session.work
    if timeline is None or timeline.titles:
        return
    offered = [_DEFAULT, *_fitting_periods(session.dataset), work.periods or _DEFAULT]

    def choose(periods: Any) -> None:
        work.periods, work.period = None if periods == _DEFAULT else periods, 0

    st.selectbox(
        "Periods",
        dict.fromkeys(offered),
        format_func=lambda x: (
            counted(x, "period")
            if isinstance(x, int)
            else f"Periods of {x if x == _DEFAULT else f'one {x}'}"
        ),
        label_visibility="collapsed",
        width=240,
        **bound("periods", work.periods or _DEFAULT, choose),
    )


@cached
def _fitting_periods(dataset: Dataset) -> list[str | int]:
    """It sorts all the times, so it is not done again on every run of the page."""
    timeline = dataset.network.timeline
    assert timeline is not None
    times = len(timeline.moments)
    return [*fitting_units(timeline), *sorted({min(times, count) for count in _COUNTS})]


def what_it_needs(session: Session) -> None:
    st.subheader("Groups over time", anchor=False)
    if session.root.network.timeline is not None:
        st.info(
            "No edge with a time is left here, so there are no groups to follow. "
            "Undo the filter, or go back to the whole network."
        )
        return
    upload = open_upload()
    if upload and (date := upload.report.unsettled_date):
        st.markdown(f"In your file's dates, such as {plain(quoted(date))}, which comes first?")
        for label, day_first in (("The day", True), ("The month", False)):
            if st.button(label):
                read_upload(upload, replace(upload.options, day_first=day_first))
                st.rerun()
        return
    st.markdown(
        "This page needs edges with a time, such as a column of dates or years. The Data page "
        "lets you choose that column.  \nYou can also compare two networks here, such as before "
        "and after."
    )
    if st.button("Show a generated example", type="primary"):
        keeper().open(generated_dataset("changing", {}))
        st.rerun()
    later_network_box(session)


def later_network_box(session: Session) -> None:
    def join(files: list[File]) -> None:
        try:
            with working(READING):
                join_later(keeper(), files, open_upload())
            st.session_state["later refusal"] = None
        except InputError as error:
            st.session_state["later refusal"] = in_app_words(error)

    label = f"A later network, to compare with {plain(session.root.title)}"
    file_field(label, "later", join, several=True)
    if refusal := st.session_state.pop("later refusal", None):
        st.error(f"**It was not added.** Open it by itself first, to see how it is read. {refusal}")
