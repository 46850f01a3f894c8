import random

import pytest
from django.utils import timezone

from live.locking import exclusive
from sirens.outbox.reports import Confirmed, Manned, Unconfirmed, endpoint_reported
from sirens.outbox.sending import withdraw
from sirens.outbox.states import activations, delivery_states, link_lights, messages_of, overdue_transmissions
from sirens.simulation.simulator import press_manned, set_link, station_of, unanswered_endpoints
from tests.sirens.doing import alarm, close, make_brigade, of_kind, sounded, sweep, sweep_for

pytestmark = pytest.mark.usefixtures("clock")


def state(brigade):
    found = delivery_states([1])[1, brigade.pk]
    return found.label, found.tone


def test_each_signal_sounds_once_with_itself_in_the_second_field(brigade, reports):
    siren, pagers = alarm(brigade, "F", "SA2", "TEL")
    assert (sounded(), state(brigade)) == ([], ("wird gesendet", ""))
    sweep()
    sweep()
    assert [(each.brigade, each.text) for each in activations(1)] == [
        ("A-Dorf", "A-Dorf/F/B2/Zimmerbrand/A-Dorf/Dorfstraße/1"),
        ("A-Dorf", "A-Dorf/SA2/B2/Zimmerbrand/A-Dorf/Dorfstraße/1"),
    ]
    assert reports == [Confirmed(brigade.pk, 1, siren.pk, "F"), Confirmed(brigade.pk, 1, pagers.pk, "SA2")]
    assert state(brigade) == ("SSES bestätigt", "ok")
    assert [message.signal for message in messages_of(1)] == ["F", "SA2"]


def test_a_phone_call_sends_nothing(brigade):
    assert alarm(brigade, "TEL") == []


def test_with_30_percent_loss_each_way_every_alarm_sounds_exactly_once(brigade, clock, reports):
    random.seed(122)
    set_link(brigade.pk, command_loss=0.3, ack_loss=0.3)
    for incident in range(60):
        alarm(brigade, "F", incident=incident)
    sweep_for(clock, 25)
    assert [len(activations(incident)) for incident in range(60)] == [1] * 60
    assert len(of_kind(Confirmed, reports)) == 60


def test_ten_silent_seconds_are_reported_once_while_retries_go_on(brigade, clock, reports):
    set_link(brigade.pk, outage=True)
    (row,) = alarm(brigade, "F")
    sweep_for(clock, 9)
    assert reports == []
    sweep_for(clock, 5)
    assert reports == [Unconfirmed(brigade.pk, 1, row.pk, "F", "Keine Bestätigung binnen 10 Sekunden")]
    assert state(brigade) == ("SSES antwortet nicht", "danger")
    assert link_lights() == [("Funk", "danger", "Keine Bestätigung: A-Dorf")]
    assert list(overdue_transmissions()) == [row]

    set_link(brigade.pk)
    sweep()
    assert (sounded(), reports[1:]) == (["F"], [Confirmed(brigade.pk, 1, row.pk, "F")])
    assert link_lights()[0].tone == "ok"


def test_an_alarm_that_waited_out_an_outage_of_florian_sounds_without_a_task(brigade, clock, reports):
    alarm(brigade, "F")
    clock.shift(120)
    sweep()
    assert (sounded(), of_kind(Unconfirmed, reports)) == (["F"], [])


def test_a_slow_link_delays_its_own_siren_and_no_other(brigade, clock):
    set_link(brigade.pk, delay=3)
    alarm(brigade, "F")
    alarm(make_brigade("B-Dorf"), "SA1")
    sweep_for(clock, 2)
    assert sounded() == ["SA1"]
    sweep_for(clock, 1)
    assert sounded() == ["SA1", "F"]


def test_a_command_that_is_withdrawn_on_a_slow_link_never_arrives(brigade, clock, reports):
    set_link(brigade.pk, delay=5)
    alarm(brigade, "F")
    sweep_for(clock, 2)
    close()
    set_link(brigade.pk)
    sweep_for(clock, 12)
    assert (sounded(), reports, state(brigade)) == ([], [], ("zurückgezogen", ""))


def test_withdrawing_one_brigade_drops_its_order_and_leaves_the_others(brigade):
    other = make_brigade("B-Dorf")
    alarm(brigade, "F")
    alarm(other, "F")
    sweep()
    with exclusive():
        withdraw(1, brigade.pk)
    sweep()
    assert [len(station_of(each.pk).orders) for each in (brigade, other)] == [0, 1]


def test_a_listener_that_fails_silences_no_siren_and_hears_again(brigade, clock, reports):
    faults = [RuntimeError()]

    def fail_once(**_):
        if faults:
            raise faults.pop()

    endpoint_reported.connect(fail_once)
    alarm(brigade, "F", "SA2")
    sweep()
    assert (sounded(), state(brigade)) == (["F", "SA2"], ("wird gesendet", ""))
    sweep_for(clock, 1)
    assert (sounded(), state(brigade)) == (["F", "SA2"], ("SSES bestätigt", "ok"))


def test_the_states_of_many_incidents_take_one_query(brigade, django_assert_num_queries):
    for incident in range(5):
        alarm(brigade, "F", "SMS", incident=incident)
    with django_assert_num_queries(1):
        assert len(delivery_states(range(5))) == 5


def test_unanswered_endpoints_are_listed_with_the_time_of_their_oldest_alarm(brigade, clock):
    since = timezone.now()
    alarm(brigade, "SMS")
    sweep_for(clock, 3)
    alarm(brigade, "F", incident=2)
    sweep()
    assert unanswered_endpoints() == {brigade.pk: since}
    press_manned(brigade.pk)
    assert unanswered_endpoints() == {}


def test_a_press_travels_as_slowly_as_its_link(brigade, clock, reports):
    set_link(brigade.pk, delay=3)
    press_manned(brigade.pk)
    sweep_for(clock, 2)
    assert reports == []
    sweep_for(clock, 3)
    assert reports == [Manned(brigade.pk, ())]
