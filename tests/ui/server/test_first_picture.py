"""The first picture needs no compiler, and is what the compiled engine gives."""

import os
import subprocess
import sys

import numpy as np

import gskeleton as gs
from gskeleton.support.kernels import interpreted
from gskeleton_ui.browser.explorer_data import explorer_data
from gskeleton_ui.browser.packs import split_packs
from gskeleton_ui.paths import FOOTBALL_LAYOUT
from gskeleton_ui.session.caches.dataset import Dataset, sample_dataset
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import Work
from tests.conftest import ROOT


def test_the_stored_layout_is_the_computed_one():
    how = "Replace its numbers: numpy.savetxt(FILE, gs.layout(gs.sample('football')), '%.3f')"
    assert np.allclose(np.loadtxt(FOOTBALL_LAYOUT), gs.layout(gs.sample("football")), atol=0.01), (
        how
    )


def test_plain_python_gives_the_same_packs_as_the_machine_code():
    def packs():
        dataset = Dataset(gs.sample("football"), "", key="football", address={})
        dataset.saved_layouts = sample_dataset("football").saved_layouts
        found = split_packs(explorer_data(Session(dataset, Work(groups="conference"))))[0]
        return {name: pack.data for name, pack in found.items()}

    with interpreted():
        plain = packs()
    assert plain == packs()
    assert "skeleton" in plain


def test_it_waits_for_no_slow_import():
    script = """
import sys
from gskeleton_ui.browser.explorer_data import explorer_data
from gskeleton_ui.session.caches.dataset import sample_dataset
from gskeleton_ui.session.state.session import Session
from gskeleton_ui.session.state.work import Work
print("numba" in sys.modules)
explorer_data(Session(sample_dataset("karate"), Work(similarity="consensus")))
print([x for x in ("scipy.stats", "scipy.sparse", "scipy.spatial", "sklearn") if x in sys.modules])
"""
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [b"False", b"[]"]


def test_it_waits_for_no_reader_of_files_and_no_writer_of_reports():
    script = """
import sys
from gskeleton_ui.server.warm_up import wait_until_warm
wait_until_warm()
import gskeleton_ui.controls.export_button
later = "gskeleton.reading.files", "gskeleton.writing.registry", "jinja2"
print([name for name in later if name in sys.modules])
"""
    assert subprocess.check_output([sys.executable, "-c", script]) == b"[]\n"


def test_nothing_is_compiled_for_it(tmp_path):
    script = """
from gskeleton.support.compiler import when_compiling
from gskeleton_ui.browser.explorer_data import explorer_data
from gskeleton_ui.server.warm_up import wait_until_warm
from gskeleton_ui.session.storage.keeper import Keeper
with when_compiling(lambda: print("compiling")):
    wait_until_warm()
    keeper = Keeper({}, expects_records=False)
    keeper.open_wanted()
    print(explorer_data(keeper.session)["similarityWords"])
"""
    cold = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    assert (
        subprocess.check_output([sys.executable, "-c", script], env=cold, cwd=ROOT) == b"cosine\n"
    )
