"""Each of these fails if a release of Streamlit moves something that `internals.py` relies on."""

import asyncio
import inspect
import re
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path
from unittest.mock import Mock

import pytest
import streamlit
from starlette import formparsers
from streamlit import net_util
from streamlit.runtime.app_session import AppSession
from streamlit.testing.v1 import AppTest
from streamlit.web.server import server_util

from gskeleton_ui import internals
from gskeleton_ui.paths import WEB
from tests.conftest import ROOT


@pytest.fixture(scope="module")
def front_end():
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    return "".join(path.read_text(encoding="utf-8") for path in scripts)


def test_the_check_of_an_origin_looks_up_no_address(monkeypatch, caplog):
    for name in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, name, lambda: pytest.fail("It looked the address up."))
    internals.stop_address_look_ups()
    assert "net_util.get_external_ip" in inspect.getsource(server_util.is_url_from_allowed_origins)
    assert not server_util.is_url_from_allowed_origins("http://elsewhere.test")
    assert not caplog.records


def test_streamlit_starts_without_the_steps_that_we_leave_out():
    script = """
import sys
from gskeleton_ui.internals import import_streamlit_quickly
import_streamlit_quickly()
assert "streamlit" in sys.modules and "plotly.io" not in sys.modules
import plotly.graph_objects
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).stderr == b""


def test_the_scripts_for_a_component_are_found():
    scripts, folder = internals.component_scripts(), Path(streamlit.__file__).parent / "static"
    assert "BidiComponent" in scripts[0]
    assert all((folder / script).is_file() for script in scripts)


def test_the_size_at_which_an_upload_goes_to_disk_is_raised(monkeypatch, caplog):
    monkeypatch.setattr(formparsers.MultiPartParser, "spool_max_size", 1)
    internals.keep_uploads_in_memory()
    assert "max_size=self.spool_max_size" in inspect.getsource(formparsers.MultiPartParser)
    assert (formparsers.MultiPartParser.spool_max_size > 2**40, caplog.records) == (True, [])


def test_a_connection_sends_small_answers_at_once(monkeypatch, caplog):
    async def option_of_a_connection():
        accepted = asyncio.Queue()
        listener = socket.create_server(("127.0.0.1", 0))  # Like Streamlit's, it names no protocol.
        async with await asyncio.start_server(lambda _, w: accepted.put_nowait(w), sock=listener):
            visitor = socket.create_connection(listener.getsockname())
            with visitor, closing(await accepted.get()) as writer:
                connection = writer.get_extra_info("socket")
                return connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)

    monkeypatch.setattr(asyncio.base_events, "_set_nodelay", lambda _: None)
    internals.send_small_answers_at_once()
    with ThreadPoolExecutor() as other:  # After a browser test, this thread has a loop already.
        assert other.submit(asyncio.run, option_of_a_connection()).result()
    assert not caplog.records


def test_a_runs_elements_wake_the_server_once_and_come_before_the_next_run(monkeypatch, caplog):
    async def handed_over():
        loop, done = Mock(wraps=asyncio.get_running_loop()), asyncio.Queue()
        session, own = Mock(_event_loop=loop), vars(AppSession)
        for number in range(40):
            own[step](session, partial(done.put_nowait, number))
        assert [await done.get() for _ in range(40)] == list(range(40))
        assert loop.call_soon_threadsafe.call_count == 1
        own[step](session, partial(done.put_nowait, "last element"))
        own["handle_backmsg"](session, partial(done.put_nowait, "click"))
        return done.get_nowait(), done.get_nowait()

    step = "_call_soon_on_event_loop"
    assert step in inspect.getsource(vars(AppSession)["_on_scriptrunner_event"])
    monkeypatch.setattr(AppSession, step, vars(AppSession)[step])
    monkeypatch.setattr(AppSession, "handle_backmsg", lambda _, message: message())
    internals.hand_over_elements_together()
    with ThreadPoolExecutor() as other:
        assert other.submit(asyncio.run, handed_over()).result() == ("last element", "click")
    assert not caplog.records


def test_an_upload_is_dropped_from_streamlits_store():
    def script():
        import streamlit as st
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        from gskeleton_ui.internals import drop_upload

        if file := st.file_uploader("File"):
            context = get_script_run_ctx()
            store, key = context.uploaded_file_mgr, (context.session_id, [file.file_id])
            st.text(len(store.get_files(*key)))
            drop_upload(file.file_id)
            st.text(len(store.get_files(*key)))

    app = AppTest.from_function(script).run()
    app.file_uploader[0].set_value(("a.csv", b"a,b", "text/plain")).run()
    assert [text.value for text in app.text] == ["1", "0"]


def test_the_page_has_the_names_that_our_scripts_and_styles_look_for(front_end):
    names = set(
        re.findall(
            r"\bst[A-Z]\w+|st-key-",
            "".join(
                (WEB / name).read_text(encoding="utf-8")
                for name in ("app.css", "clicks.js", "focus.js")
            ),
        )
    )
    names |= {
        *internals.CONNECTION_STATE,
        *internals.SCRIPT_STATE,
        internals.THEME_KEY.partition("{")[0],
    }
    missing = [name for name in names if name not in front_end]
    assert (len(names) > 5, missing) == (True, [])


def test_a_move_is_logged_and_breaks_nothing(monkeypatch, caplog):
    monkeypatch.delattr(net_util, "get_external_ip")
    monkeypatch.delattr(formparsers.MultiPartParser, "spool_max_size")
    monkeypatch.delattr("streamlit.runtime.scriptrunner.get_script_run_ctx")
    monkeypatch.delattr(AppSession, "_call_soon_on_event_loop")
    internals.hand_over_elements_together()
    internals.stop_address_look_ups()
    internals.keep_uploads_in_memory()
    internals.drop_upload("file")
    assert internals.is_back_or_forward()
    assert caplog.text.count("has moved") == 5


def test_a_name_that_the_page_has_lost_is_logged_once(caplog):
    assert all(map(internals.is_in_page, (internals.CONNECTION_STATE[0], internals.THEME_KEY)))
    assert [internals.is_in_page("stNoSuchKey-{}") for _ in range(2)] == [False, False]
    assert caplog.text.count("has moved") == 1


def test_no_other_module_reaches_into_streamlit():
    sources = [path for top in ("ui", "pages") for path in (ROOT / top).rglob("*.py")]
    reaching = re.compile(r"from streamlit\b|import streamlit\.|\"streamlit\.|\bst\.(runtime|_)")
    found = [path.name for path in sources if reaching.search(path.read_text(encoding="utf-8"))]
    assert found == ["internals.py"]
