"""A Brandmeldeanlage's message is a repeat only with the same id and text, within a day."""

import pytest
from django.utils import timezone

from dispatch.incidents.waiting_calls import receive_fire_alarm
from dispatch.models import FireAlarmMessage, FireAlarmSystem, Task

DAY = 24 * 3600


@pytest.fixture
def clock(time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    return time_machine


@pytest.fixture
def school(db):
    return FireAlarmSystem.objects.create(name="Schule", location={"label": "Au"}, keyword="BMA")


def opens_a_call(system, text):
    """Each call is dealt with at once, so that the next message cannot join it."""
    before = Task.objects.count()
    _, is_new = receive_fire_alarm(system, "1", text)
    Task.objects.update(done_at=timezone.now())
    assert Task.objects.count() - before == is_new
    return is_new


def test_an_old_id_with_another_text_is_a_new_call_and_each_text_has_its_own_repeats(school):
    texts = ["", "Turnsaal", "Keller", "Turnsaal", "", "Keller"]
    assert [opens_a_call(school, text) for text in texts] == [True, True, True, False, False, False]


def test_another_text_joins_a_call_that_still_waits(school):
    first, _ = receive_fire_alarm(school, "1", "Turnsaal")
    second, is_new = receive_fire_alarm(school, "1", "Keller")
    assert (second, is_new, second.draft["note"]) == (first, True, "Schule, Turnsaal, Keller")


def test_after_a_day_the_same_message_is_a_new_call_and_repeats_do_not_prolong_the_day(school, clock):
    opened = []
    for seconds in (0, DAY - 60, 120, 60):
        clock.shift(seconds)
        opened.append(opens_a_call(school, "Turnsaal"))
    assert opened == [True, False, True, False]


def test_a_message_that_was_stored_without_its_text_is_repeated_by_any_text_within_its_day(school, clock):
    opens_a_call(school, "Turnsaal")
    FireAlarmMessage.objects.update(text=None)
    assert not opens_a_call(school, "Turnsaal")
    clock.shift(DAY + 1)
    assert opens_a_call(school, "Turnsaal")
