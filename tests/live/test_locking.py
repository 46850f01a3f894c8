from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from threading import Event

import pytest

from live.locking import exclusive, give_way_to_sweeps


def test_only_one_request_asks_for_the_lock_at_a_time_and_a_sweep_asks_at_once(monkeypatch):
    # With a database that lets everybody in, whoever waits does so before asking it.
    monkeypatch.setattr("live.locking.transaction.atomic", nullcontext)
    entered, may_leave = Event(), Event()

    @exclusive()
    def hold():
        entered.set()
        may_leave.wait(30)

    @exclusive()
    def pass_through():
        return "through"

    with ThreadPoolExecutor(2, initializer=give_way_to_sweeps) as requests:
        requests.submit(hold)
        entered.wait(30)
        second = requests.submit(pass_through)
        assert pass_through() == "through"
        with pytest.raises(TimeoutError):
            second.result(0.2)
        may_leave.set()
        assert second.result(30) == "through"
