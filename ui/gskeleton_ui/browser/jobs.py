"""Work that goes on in the background for as long as a browser keeps asking how it is getting on.

So a job starts only once the first picture is there, and it pauses when the user stops it or
leaves. `web/explore/jobs.js` asks.
"""

import logging
import secrets
import threading
import time
from collections.abc import Generator
from typing import Any
from weakref import WeakValueDictionary

Steps = Generator[float, None, Any]  # yields the share that is done, and returns the result

_PATIENCE = 2.5  # seconds without a question, after which a job pauses
_turns = threading.Semaphore(2)  # Steps take turns, so that a full classroom stays responsive.
_by_token: WeakValueDictionary[str, "Job"] = WeakValueDictionary()


class Job:
    def __init__(self, steps: Steps, *, automatic: bool) -> None:
        """An `automatic` job starts without the user asking for it."""
        self._steps, self._asked_at = steps, 0.0
        self._running = threading.Lock()
        self._state: dict[str, Any] = {"progress": 0.0}
        token = secrets.token_urlsafe(16)
        self.offer = {"address": f"gskeleton/job/{token}", "automatic": automatic}
        _by_token[token] = self

    def ask(self) -> dict[str, Any]:
        """Holds "progress", "result" or "error". It never waits."""
        self._asked_at = time.monotonic()
        if "progress" in self._state and self._running.acquire(blocking=False):
            threading.Thread(target=self._run, daemon=True).start()
        return self._state

    def wait(self) -> dict[str, Any]:
        """Keep asking until there is a "result" or an "error"."""
        while "progress" in (state := self.ask()):
            time.sleep(0.02)
        return state

    def _run(self) -> None:
        try:
            while "progress" in self._state:
                with _turns:
                    if time.monotonic() - self._asked_at > _PATIENCE:
                        return
                    self._state = {"progress": next(self._steps)}
        except StopIteration as end:
            self._state = {"result": end.value}
        except Exception:  # The rest of the page must go on working.
            logging.getLogger(__name__).exception("A background job failed")
            self._state = {"error": True}
        finally:
            self._running.release()


def job_state(token: str) -> dict[str, Any]:
    """What `Job.ask` gives, or an error if the job is gone."""
    job = _by_token.get(token)
    return {"error": True} if job is None else job.ask()
