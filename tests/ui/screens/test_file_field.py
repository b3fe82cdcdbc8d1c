"""An upload is used exactly once, wherever its run is cut short."""

import pytest
import streamlit as st

from gskeleton_ui.session import uploads
from gskeleton_ui.session.waiting import stop_signal
from tests.ui.app_testing import state, upload

EDGES = "from,to\na,b\nb,c\nc,a\n"


def cut_short_once(monkeypatch, interruption, *, is_opened):
    """Returns the list of the files that have been opened."""
    open_files, opened, left = uploads.open_files, [], [interruption]

    def interrupted(keeper, given):
        if is_opened or not left:
            open_files(keeper, given)
            opened.append(given.name)
        if left:
            left.pop()()

    monkeypatch.setattr(uploads, "open_files", interrupted)
    return opened


@pytest.mark.parametrize("is_opened", [False, True])
def test_a_run_that_is_cut_short_neither_loses_the_file_nor_opens_it_twice(
    app, monkeypatch, is_opened
):
    opened = cut_short_once(monkeypatch, st.rerun, is_opened=is_opened)
    upload(app, "ties.csv", EDGES)
    assert (state(app.run()).root.title, opened) == ("ties.csv", ["ties.csv"])


def test_a_reading_that_the_visitor_has_stopped_does_not_start_again(app, monkeypatch):
    opened = cut_short_once(monkeypatch, lambda: (stop_signal().set(), st.rerun()), is_opened=False)
    upload(app, "ties.csv", EDGES)
    assert (state(app.run()).root.network.node_count, opened) == (115, [])
