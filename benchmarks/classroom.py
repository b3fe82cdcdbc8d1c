"""Thirty visitors on one server: `python -m benchmarks.classroom`. Linux only.

It starts its own server on the loopback interface, does a fixed number of actions, and exits
with status 1 if a requirement is missed.
"""

import random
import re
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

import gskeleton as gs
from benchmarks import serving
from benchmarks.report import heading, print_hardware, row
from benchmarks.visitor import Visitor
from gskeleton.datasets.samples import SAMPLES

VISITORS, ROUNDS, UPLOADS = 30, 3, 200
THINKING = (0.5, 3.0)  # seconds between a visitor's actions
LIMIT = 2.0
_WARMING_UPLOADS = 8  # Meanwhile a server loads its kernels and starts its worker for layouts.


def own_file(owner: str, seed: int) -> bytes:
    """About 1,000 nodes and 8,000 edges, with the owner in every name."""
    network = gs.generate("planted", groups=32, seed=seed)
    pairs = zip(network.sources.tolist(), network.targets.tolist(), strict=True)
    return "".join(f"{owner}_{u},{owner}_{v}\n" for u, v in pairs).encode()


class Class:
    def __init__(self, port: int) -> None:
        self.port = port
        self.seconds: list[float] = []
        self.errors: list[str] = []
        self.copies: dict[str, set[str]] = defaultdict(set)  # by sample, the packs handed out

    def attend(self, number: int) -> None:
        rng, owner = random.Random(number), f"visitor{number}"
        files = [own_file(owner, ROUNDS * number + lap) for lap in range(ROUNDS)]
        visitor = Visitor(self.port)

        def act(action: Callable[[], None]) -> None:
            time.sleep(rng.uniform(*THINKING))
            start = time.perf_counter()
            action()
            self.seconds.append(time.perf_counter() - start)

        def adjust() -> None:
            label = next(x for x in visitor.elements if "μ" in x)  # in any checkout's words
            act(partial(visitor.enter, label, rng.randint(2, 6)))
            act(partial(visitor.set_eps, eps := round(rng.uniform(0.2, 0.8), 3)))
            if visitor.shown["view"]["eps"] != eps:
                self.errors.append(f"{owner}'s ε was lost")

        act(visitor.visit)
        for data in files:
            title = rng.choice(list(SAMPLES.values())).title
            act(partial(visitor.choose, "Network", title))
            self.copies[title].add(visitor.addresses["graph"])
            adjust()
            act(partial(visitor.upload, f"{owner}.csv", data))
            adjust()
            seen = (
                visitor.packs[visitor.addresses["graph"]]
                + str(visitor.elements["Network"]).encode()
            )
            if set(re.findall(rb"visitor\d+", seen)) != {owner.encode()}:
                self.errors.append(f"{owner} does not see just their own upload")
        self.errors += visitor.errors
        visitor.socket.close()

    def taught(self) -> "Class":
        with ThreadPoolExecutor(VISITORS) as pool:
            list(pool.map(self.attend, range(VISITORS)))
        return self


def beside_a_long_job(port: int) -> tuple[float, float]:
    """The job's seconds, and the slowest answer that another visitor gets meanwhile."""
    busy, other = Visitor(port), Visitor(port)
    waits: list[float] = []
    other.visit()
    start = time.perf_counter()
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(busy.visit, "compare", "generator=lfr&nodes=90000&mixing=0.5")
        while not job.done():
            before = time.perf_counter()
            other.set_eps(round(0.3 + len(waits) % 400 / 1000, 3))
            waits.append(time.perf_counter() - before)
            time.sleep(0.2)
        job.result()
    return time.perf_counter() - start, max(waits)


def memory_over_uploads(port: int, pid: int) -> list[float]:
    """The server's MiB after each upload."""
    visitor, sizes = Visitor(port), []
    visitor.visit()
    for number in range(UPLOADS):
        visitor.upload(f"{number}.csv", own_file(f"file{number}", number))
        sizes.append(int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * 4096 / 2**20)
    return sizes


def slow_action_seconds(environment: dict[str, str]) -> float:
    """The 95th percentile of a class's actions, on a new server in this environment."""
    with serving.server(env=environment) as (address, _):
        teacher = Visitor(port := int(address.rpartition(":")[2]))
        teacher.visit()
        for number in range(_WARMING_UPLOADS):
            teacher.upload(f"{number}.csv", own_file(f"file{number}", number))
            time.sleep(0.5)
        group = Class(port).taught()
    if group.errors:
        raise RuntimeError(group.errors[0])
    return float(np.percentile(group.seconds, 95))


def main() -> int:
    print_hardware()
    with serving.server() as (address, server):
        port = int(address.rpartition(":")[2])
        Visitor(port).visit()  # The teacher has opened it first.
        sizes = memory_over_uploads(port, server.pid)
        group = Class(port).taught()
        job, wait = beside_a_long_job(port)
        alive = server.poll() is None

    middle, slow = np.percentile(group.seconds, (50, 95))
    early, late = max(sizes[20:50]), max(sizes[-30:])
    copies = max(map(len, group.copies.values()))
    checks = [
        (
            "errors, crashes, or another's upload seen",
            len(group.errors),
            alive and not group.errors,
        ),
        (
            f"median and 95th percentile of {len(group.seconds)} actions",
            f"{middle:.2f} s, {slow:.2f} s",
            slow <= LIMIT,
        ),
        ("times that a sample was computed", copies, copies == 1),
        (
            f"memory after 50 and {UPLOADS} uploads",
            f"{early:.0f} MiB, {late:.0f} MiB",
            late < 1.05 * early,
        ),
        (f"slowest answer beside a job of {job:.0f} s", f"{wait:.2f} s", wait <= LIMIT),
    ]
    heading(f"{VISITORS} visitors", "measured", "holds")
    for name, value, holds in checks:
        row(name, value, "yes" if holds else "NO")
    print(*group.errors[:10], sep="\n")
    return 0 if all(holds for *_, holds in checks) else 1


if __name__ == "__main__":
    sys.exit(main())
