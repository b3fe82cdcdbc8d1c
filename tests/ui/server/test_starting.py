import os
import signal
import subprocess
import sys
import zipfile
from functools import partial

from playwright.sync_api import expect

from benchmarks import serving
from tests.conftest import ROOT
from tests.ui.chromium import FOOTBALL, own_server, summary


def test_the_wheel_runs_from_another_folder_with_no_kernel_cache(page, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert {path.name for path in site.glob("*[!o]")} == {"gskeleton", "gskeleton_ui"}

    # Permissions do not stop root, so a file stands where each cache folder would go.
    for folder in [path for path in site.rglob("*") if path.is_dir()]:
        (folder / "__pycache__").touch()
    blocked = str(site / "gskeleton" / "__pycache__")
    env = os.environ | {"PYTHONPATH": str(site), "XDG_CACHE_HOME": blocked}
    where = [sys.executable, "-c", "import gskeleton_ui.paths as s; print(s.SITE)"]
    assert str(site) in subprocess.check_output(where, env=env, cwd=tmp_path, text=True)
    with own_server(page, env=env, cwd=tmp_path) as address:
        page.goto(address)
        expect(summary(page)).to_have_text(FOOTBALL, timeout=90_000)


def test_ctrl_c_stops_the_server_with_one_message_while_a_visitor_is_there(browser):
    # A background job starts with Ctrl-C ignored, and passes that on.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    visitor = browser.new_page()
    with serving.server(stderr=subprocess.PIPE, preexec_fn=heed) as (address, process):
        visitor.goto(address)
        expect(summary(visitor)).to_have_text(FOOTBALL, timeout=90_000)
        process.send_signal(signal.SIGINT)
        error = process.communicate(timeout=60)[1]
    visitor.close()
    assert (process.returncode, error.strip()) == (130, b"gskeleton: Stopped.")
