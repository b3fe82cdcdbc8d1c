import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from gskeleton_ui.server.turns import Turns

NEVER = 600


def queued(turns, count):
    """Returns once so many threads wait."""
    while len(vars(turns)["_waiting"]) < count:
        threading.Event().wait(0.001)


def test_turns_come_in_the_order_of_arrival_and_a_rerun_keeps_its_place():
    turns, order = Turns(1, NEVER), []

    def visit(number):
        with turns.taken():
            order.append(number)
            if number == 0 and "again" not in order:  # It was quicker than the rerun.
                queued(turns, 5)

    with ThreadPoolExecutor(5) as pool:
        with turns.taken():
            for number in range(5):
                pool.submit(visit, number)
                queued(turns, number + 1)
        visit("again")
    assert order in (["again", 0, 1, 2, 3, 4], [0, "again", 1, 2, 3, 4])


def test_several_have_a_turn_at_once():
    turns, together = Turns(3, NEVER), threading.Barrier(3)

    def visit(_):
        with turns.taken():
            return together.wait(60)

    with ThreadPoolExecutor(9) as pool:
        assert sorted(pool.map(visit, range(9))) == [0, 0, 0, 1, 1, 1, 2, 2, 2]


def test_long_work_holds_nobody_up():
    turns = Turns(1, 0.05)

    def visit():
        with turns.taken():
            return "served"

    with ThreadPoolExecutor(1) as pool, turns.taken():
        assert pool.submit(visit).result(60) == "served"


def test_a_run_that_fails_gives_its_turn_back():
    turns = Turns(1, NEVER)
    with pytest.raises(KeyError), turns.taken():
        raise KeyError
    assert not vars(turns)["_ends"]
