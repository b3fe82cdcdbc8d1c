import threading

import gskeleton as gs
from gskeleton_ui.session import quick_layouts


def test_the_worker_gives_the_same_positions_and_its_failure_does_no_harm(monkeypatch):
    def fail(*_):
        raise ChildProcessError

    network = gs.sample("lesmis")
    monkeypatch.setattr(quick_layouts, "_started", started := threading.Event())
    started.set()
    assert (quick_layouts.quick_layout(network) == gs.layout(network)).all()
    monkeypatch.setattr(quick_layouts, "call_in_worker", fail)
    monkeypatch.setattr(quick_layouts, "_start_worker", lambda _: None)
    assert (quick_layouts.quick_layout(network) == gs.layout(network)).all()
