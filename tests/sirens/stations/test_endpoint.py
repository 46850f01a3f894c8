"""Each of these runs against the built-in simulation and against the gateway."""

import pytest

from inputs.refusal import Refusal
from sirens.device.sounds import SOUNDS
from sirens.models import Transmission
from sirens.outbox.reports import Confirmed, Fault, Finished, LocalAlarm, Manned, Unconfirmed
from sirens.outbox.states import link_lights
from sirens.saturday_test.probes import send_single_test
from tests.sirens.doing import alarm, change_procedure, close, of_kind, sweep, sweep_for

pytestmark = pytest.mark.usefixtures("clock")


def answered(reports):
    return [report.incident_ids for report in of_kind(Manned, reports)]


def test_the_eleven_signals_have_their_durations_and_pagers():
    sirens = {name: (sound.seconds, sound.pagers) for name, sound in SOUNDS.items() if sound.tones}
    assert len(SOUNDS) == 11
    assert sirens == {
        "Probe": (15, "SA1"),
        "F": (59, "SA1"),
        "Warnung": (180, ""),
        "Alarm": (60, ""),
        "Entwarnung": (60, ""),
    }


def test_an_alarm_sounds_with_its_texts_and_is_confirmed(sses, brigade, reports):
    (row,) = alarm(brigade, "F", keyword="Ölspur")
    sweep()
    (act,) = sses.acts()
    assert (act.signal, act.text) == ("F", "A-Dorf/F/B2/Ölspur/A-Dorf/Dorfstraße/1")
    assert act.pager_text == "A-Dorf/F/B2/\\lspur/A-Dorf/Dorfstra~e/1"
    assert reports == [Confirmed(brigade.pk, 1, row.pk, "F")]


def test_a_silent_order_updates_the_text_and_sounds_nothing(sses, brigade):
    alarm(brigade, "SA2")
    sweep()
    (update,) = alarm(brigade, keyword="Vollbrand")
    sweep()
    assert (sses.sounded(), [order.text for order in sses.state().orders]) == (["SA2"], [update.text])


def test_a_late_alarm_sounds_but_does_not_bring_back_its_older_text(sses, brigade, clock):
    sses.link(command_loss=1)
    alarm(brigade, "F")
    sweep()
    sses.link()
    (update,) = alarm(brigade, keyword="Vollbrand")
    Transmission.objects.filter(signal="F").update(due_at=update.created_at.replace(second=1))
    sweep_for(clock, 1)
    assert (sses.sounded(), [order.text for order in sses.state().orders]) == (["F"], [update.text])


@pytest.mark.parametrize("loss", ["command_loss", "ack_loss"])
def test_retries_sound_once_and_ten_silent_seconds_are_reported_once(sses, brigade, clock, reports, loss):
    sses.link(**{loss: 1})
    alarm(brigade, "F")
    sweep_for(clock, 9)
    assert reports == []
    sweep_for(clock, 2)
    sses.link()
    sweep_for(clock, 2)
    assert (sses.sounded(), [type(report) for report in reports]) == (["F"], [Unconfirmed, Confirmed])


def test_a_command_for_a_closed_incident_is_never_delivered(sses, brigade, clock):
    sses.link(outage=True)
    alarm(brigade, "F")
    sweep_for(clock, 1)
    close()
    sses.link()
    sweep_for(clock, 2)
    assert (sses.sounded(), sses.state().orders) == ([], [])


def test_closing_drops_the_order_and_what_the_button_would_answer(sses, brigade, reports):
    alarm(brigade, "F")
    sweep()
    close()
    sweep()
    sses.press()
    assert (sses.state().orders, answered(reports)) == ([], [()])


def test_a_late_withdrawal_spares_the_alarm_of_the_reopened_incident(sses, brigade):
    alarm(brigade, "F")
    sweep()
    close()
    (again,) = alarm(brigade, "SA1")
    sweep()
    assert [order.text for order in sses.state().orders] == [again.text]
    assert [command.key for command in sses.state().unanswered] == [again.key]


def test_the_button_answers_what_has_arrived_once_and_a_realarm_anew(sses, brigade, reports):
    alarm(brigade, "F", "SA2")
    alarm(brigade, incident=2)
    sweep()
    alarm(brigade, "F", incident=3)
    sses.press()
    sses.press()
    alarm(brigade, "F", incident=1)
    sweep()
    sses.press()
    assert answered(reports) == [(1, 2), (), (3, 1)]


def test_a_press_that_travels_late_counts_only_for_what_had_arrived_by_then(sses, brigade, reports):
    alarm(brigade, "F")
    sweep()
    sses.link(outage=True)
    sses.press()
    alarm(brigade, "F", incident=2)
    assert answered(reports) == []
    sses.link()
    sweep()
    assert answered(reports) == [(1,)]


def test_a_press_confirms_an_alarm_whose_acknowledgement_was_lost(sses, brigade, reports):
    sses.link(ack_loss=1)
    (row,) = alarm(brigade, "F")
    sweep()
    sses.press()
    assert reports == [Confirmed(brigade.pk, 1, row.pk, "F"), Manned(brigade.pk, (1,), {1: row.pk})]


def test_a_local_feuer_carries_the_stored_text_and_other_signals_open_nothing(sses, brigade, reports):
    sses.store_text("Stadel\nbrennt\0")
    for signal in ("Probe", "SA3", "Warnung", "F"):
        sses.trigger(signal)
    assert sses.sounded() == ["Probe", "SA3", "Warnung", "F"]
    assert reports == [LocalAlarm(brigade.pk, "panel", "Stadel brennt")]


def test_the_red_button_pressed_twice_reports_once(sses, brigade, reports):
    sses.trigger("F", "button")
    with pytest.raises(Refusal, match="läuft bereits"):
        sses.trigger("F", "button")
    assert reports == [LocalAlarm(brigade.pk, "button", "Brandmeldetaster am Feuerwehrhaus betätigt")]


def test_a_fault_is_reported_once_and_so_is_its_end(sses, brigade, reports):
    sses.fault("Akku leer")
    sses.fault("Akku leer")
    assert link_lights()[0] == ("Funk", "warn", "1 SSES mit Störung")
    sses.fault("")
    assert reports == [Fault(brigade.pk, "Akku leer"), Fault(brigade.pk, "Akku leer", cleared=True)]
    assert link_lights()[0].tone == "ok"


def test_an_endpoint_that_is_sounding_an_alarm_leaves_a_probe_out(sses, brigade, clock):
    sses.trigger("F")
    clock.shift(58)
    probe = send_single_test(brigade, "Reparatur", "Test")
    sweep()
    probe.refresh_from_db()
    assert (sses.sounded(), probe.state) == (["F"], "left_out")


def test_in_upper_austria_f4_ends_an_order_only_after_f5(sses, brigade, reports):
    change_procedure(endpoint_orders=20)
    alarm(brigade, "F")
    sweep()
    with pytest.raises(Refusal, match="zuerst mit F5"):
        sses.finish(1)
    sses.press()
    sses.finish(1)
    with pytest.raises(Refusal, match="nicht mehr in der Liste"):
        sses.finish(1)
    assert of_kind(Finished, reports) == [Finished(brigade.pk, 1)]


def test_in_upper_austria_the_21st_order_moves_the_oldest_into_the_history(sses, brigade, reports):
    change_procedure(endpoint_orders=20)
    for incident in range(1, 22):
        alarm(brigade, incident=incident)
        sweep()
    sses.press()
    assert [order.incident for order in sses.state().orders if order.in_history] == [1]
    assert answered(reports) == [tuple(range(1, 22))]
    with pytest.raises(Refusal, match="Nur die Leitstelle"):
        sses.finish(1)


def test_in_upper_austria_a_brigade_that_is_called_again_gets_its_order_back(sses, brigade):
    change_procedure(endpoint_orders=20)
    alarm(brigade, "F")
    sweep()
    sses.press()
    sses.finish(1)
    alarm(brigade)
    sweep()
    assert [order.in_history for order in sses.state().orders] == [False]
