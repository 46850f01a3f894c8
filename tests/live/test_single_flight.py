from itertools import count
from types import SimpleNamespace

import pytest

from live import single_flight
from live.single_flight import ARRIVED, Shared


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=100.0)
    monkeypatch.setattr(single_flight, "monotonic", lambda: clock.now)
    monkeypatch.setattr(single_flight, "sleep", lambda seconds: setattr(clock, "now", clock.now + seconds))
    return clock


def arrived(at):
    return SimpleNamespace(scope={ARRIVED: at})


def test_a_result_is_shared_only_with_requests_that_came_before_its_loading_began(clock):
    shared = Shared(count(1).__next__)

    assert [shared.get(arrived(at)) for at in (100, 100.01, 100.02)] == [1, 1, 2]


@pytest.mark.parametrize(("loading", "rest"), [(0.05, 0.1), (5, 0.3)])
def test_a_slow_load_is_followed_by_a_rest(clock, loading, rest):
    def load():
        clock.now += loading
        return clock.now - loading, clock.now

    shared = Shared(load)
    _, first_ended = shared.get(arrived(clock.now))
    second_began, _ = shared.get(arrived(clock.now))

    assert second_began - first_ended == pytest.approx(rest)
