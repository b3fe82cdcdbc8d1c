import threading
import time

from gskeleton_ui.browser import jobs


def answer(job):
    deadline = time.monotonic() + 30
    while "progress" in (state := job.ask()) and time.monotonic() < deadline:
        time.sleep(0.01)
    return state


def test_a_job_works_only_while_it_is_asked(monkeypatch):
    done = []

    def steps():
        for step in range(3):
            done.append(step)
            yield step / 3
        return "all"

    job = jobs.Job(steps(), automatic=True)
    monkeypatch.setattr(jobs, "_PATIENCE", -1)
    before = set(threading.enumerate())
    job.ask()
    for thread in set(threading.enumerate()) - before:
        thread.join(30)
    assert done == []
    monkeypatch.undo()
    assert (answer(job), done) == ({"result": "all"}, [0, 1, 2])


def test_a_failure_is_reported():
    assert answer(jobs.Job((1 / zero for zero in [0]), automatic=True)) == {"error": True}
