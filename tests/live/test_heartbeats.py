from datetime import timedelta

import pytest
from django.utils import timezone

from live import heartbeats

pytestmark = pytest.mark.django_db
MINUTE = timedelta(minutes=1)


@pytest.mark.parametrize(("seconds", "expected"), [(2.9, {"worker"}), (3, set()), (-3600, set())])
def test_a_heartbeat_counts_for_three_seconds_and_not_from_the_future(time_machine, seconds, expected):
    time_machine.move_to(timezone.now(), tick=False)
    heartbeats.beat(heartbeats.WORKER)

    time_machine.shift(seconds)

    assert heartbeats.beating() == expected


def test_a_turn_is_given_once_in_each_period(time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    turns = []

    for seconds in (0, 0, 59, 1, 0):
        time_machine.shift(seconds)
        turns.append(heartbeats.claim_turn("chores", MINUTE))

    assert turns == [True, False, False, True, False]
