from datetime import UTC, datetime, timedelta
from unittest.mock import patch

import pytest

from dispatch.deadlines import watchdog
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.closing import close_incident, reopen_incident
from dispatch.incidents.reporting import record_report
from dispatch.models import Deadline, Deployment
from florian.background import failover
from sirens.simulation.simulator import press_manned, set_link

RADIO = Deployment.Via.RADIO


def test_a_silent_brigade_gets_the_siren_at_eight_minutes_and_its_neighbour_its_own_signal(valley):
    incident = valley.alarm("Au", level="B1")
    valley.wait(minutes=7, seconds=59)
    assert valley.sounded(incident) == [("Au", "SA2")]
    valley.wait(seconds=1)
    assert valley.sounded(incident) == [("Au", "SA2"), ("Au", "F"), ("Berg", "SA3")]
    assert not Deadline.objects.filter(late=True).exists()


def test_a_report_at_7_59_means_no_realarm(valley):
    incident = valley.alarm("Au", level="B1")
    valley.wait(minutes=7, seconds=59)
    record_report(incident.pk, valley.id_of("Au"), RADIO, "Test")
    valley.wait(hours=1)
    assert valley.sounded(incident) == [("Au", "SA2")]


def test_the_machine_realarms_a_brigade_once_and_then_asks_the_dispatcher(valley):
    incident = valley.alarm("Au", level="B1")
    valley.wait(minutes=8)
    record_report(incident.pk, valley.id_of("Berg"), RADIO, "Test")
    valley.wait(minutes=8)
    valley.wait(hours=1)
    assert len(valley.sounded(incident)) == 3
    [task] = valley.tasks("silent")
    assert [contact["name"] for contact in task.contacts] == ["Anna Adler", "Dora Dachs"]
    record_report(incident.pk, valley.id_of("Au"), RADIO, "Test")
    assert not valley.tasks("silent")


def test_the_neighbour_has_its_own_deadline_and_never_gets_sms_alone(valley):
    incident = valley.alarm("Au", level="T1")
    valley.wait(minutes=8)
    assert valley.sounded(incident) == [("Au", "F"), ("Berg", "F")]
    valley.wait(minutes=8)
    assert valley.sounded(incident)[2:] == [("Berg", "F"), ("Dorf", "F")]


def test_what_a_silent_additional_brigade_was_to_bring_is_filled_again(valley):
    incident = valley.alarm("Berg", "Zimmerbrand", floor=2)
    record_report(incident.pk, valley.id_of("Berg"), RADIO, "Test")
    valley.wait(minutes=8)
    first, again = valley.sounded(incident)[:2], valley.sounded(incident)[2:]
    assert first == [("Berg", "SA1"), ("Dorf", "SA4")]
    assert sorted(again) == [("Au", "F"), ("Dorf", "F"), ("Feld", "F")]
    assert [
        held.vehicle.type for held in incident.deployments.get(brigade__name="Feld").assignments.all()
    ] == ["TMB 27"]


def test_two_silent_brigades_do_not_stand_in_for_each_other(valley):
    incident = valley.alarm("Au", level="B2")
    valley.wait(minutes=8)
    assert sorted(valley.sounded(incident)[2:]) == [
        ("Au", "F"),
        ("Berg", "F"),
        ("Dorf", "SA2"),
        ("Eck", "F"),
    ]


def test_the_deadline_runs_whether_or_not_the_radio_got_through(valley):
    set_link(valley.id_of("Au"), outage=True)
    incident = valley.alarm("Au", level="B1")
    valley.wait(seconds=11)
    assert [task.brigade.name for task in valley.tasks("unconfirmed")] == ["Au"]
    valley.wait(minutes=7, seconds=49)
    assert valley.sounded(incident) == [("Berg", "SA3")]


def test_a_higher_level_does_not_restart_a_running_deadline(valley):
    incident = valley.alarm("Eck", level="B1")
    valley.wait(minutes=5)
    change_incident(incident.pk, Change(level="B2"), "Test")
    valley.wait(minutes=3)
    assert valley.sounded(incident).count(("Eck", "F")) == 2


def test_closing_ends_the_deadline_and_reopening_does_not_revive_it(valley):
    incident = valley.alarm("Au", level="B1")
    close_incident(incident.pk, "Test")
    reopen_incident(incident.pk, "Test")
    valley.wait(hours=1)
    assert valley.sounded(incident) == [("Au", "SA2")]


def test_a_deadline_that_passed_during_an_outage_fires_at_once_marked_as_late(valley):
    incident = valley.alarm("Au", level="B1")
    valley.wait(minutes=7)
    valley.wait(minutes=2)
    assert ("Au", "F") in valley.sounded(incident)
    assert Deadline.objects.get(state="fired").late
    assert incident.journal.filter(text__contains="verspätet um 60 s").exists()


@pytest.mark.parametrize(
    "alarmed",
    [
        pytest.param(datetime(2026, 10, 25, 0, 30, tzinfo=UTC), id="the first 02:30 of 25 October"),
        pytest.param(datetime(2026, 10, 25, 0, 56, tzinfo=UTC), id="across the clocks going back"),
        pytest.param(datetime(2026, 10, 25, 1, 30, tzinfo=UTC), id="the second 02:30"),
        pytest.param(datetime(2026, 3, 29, 0, 56, tzinfo=UTC), id="across the clocks going forward"),
    ],
)
def test_eight_minutes_are_eight_minutes_when_the_clocks_change(valley, alarmed):
    valley.clock.move_to(alarmed, tick=False)
    incident = valley.alarm("Au", level="B1")
    valley.wait(minutes=7, seconds=59)
    assert len(valley.sounded(incident)) == 1
    valley.wait(seconds=1)
    assert valley.sounded(incident).count(("Au", "F")) == 1


def test_the_button_answers_only_what_had_arrived_and_two_incidents_ask_for_a_check(valley):
    first, second = valley.alarm("Eck", level="B1"), valley.alarm("Eck", level="T1")
    press_manned(valley.id_of("Eck"))
    third = valley.alarm("Eck", level="G1")
    reported = Deployment.objects.filter(brigade__name="Eck", reported_via="button")
    assert {deployment.incident for deployment in reported} == {first, second}
    assert f"{first.pk}, {second.pk}" in valley.tasks("check")[0].text
    valley.wait(minutes=8)
    assert valley.sounded(third).count(("Eck", "F")) == 2


def test_the_siren_sounds_again_even_if_the_planner_breaks(valley, monkeypatch):
    incident = valley.alarm("Au", level="B1")
    monkeypatch.setattr("dispatch.deadlines.watchdog.plan_realarm", lambda *arguments: 1 / 0)
    valley.wait(minutes=8)
    assert valley.sounded(incident) == [("Au", "SA2"), ("Au", "F")]
    assert "von Hand" in valley.tasks("silent")[0].text


def test_the_setting_overrides_the_rule_books_delay(valley, settings):
    settings.REALARM_SECONDS = 20
    incident = valley.alarm("Au", level="B1")
    valley.wait(seconds=20)
    assert ("Au", "F") in valley.sounded(incident)


@pytest.mark.parametrize(
    ("stand_in", "seconds"),
    [(failover.for_worker, 0), (failover.for_web, 0.4), (failover.for_beat, 0.6)],
)
def test_each_process_fires_a_deadline_that_the_others_have_left_for_a_moment(
    valley, monkeypatch, stand_in, seconds
):
    def fired_after(**duration):
        valley.clock.shift(timedelta(**duration))
        stand_in().watch_deadlines()
        return Deadline.objects.filter(state=Deadline.State.FIRED).count()

    monkeypatch.setattr(watchdog, "_failed", set())
    valley.alarm("Au", level="B1")
    assert (fired_after(minutes=8, seconds=seconds - 0.05), fired_after(seconds=0.1)) == (0, 1)


def test_a_deadline_that_cannot_fire_is_left_to_the_sweep(valley, monkeypatch):
    incident = valley.alarm("Au", level="B1")
    valley.clock.shift(timedelta(minutes=8))
    monkeypatch.setattr(watchdog, "_failed", set())

    with patch.object(watchdog, "fire_deadline", side_effect=ValueError) as tried:
        for _ in range(5):
            failover.for_worker().watch_deadlines()

    assert tried.call_count == 1
    assert ("Au", "F") in valley.sounded(incident)
