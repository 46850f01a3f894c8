from datetime import date, datetime

import pytest

from accounts.models import AuditEntry, Mail
from alarmordnung.models import Brigade
from inputs.refusal import Refusal
from sirens.models import Receipt, SaturdayTest, Transmission
from sirens.saturday_test import schedule
from sirens.saturday_test.probes import send_single_test
from sirens.saturday_test.results import held_tests, results_of
from sirens.sender.delivery import deliver
from sirens.simulation.simulator import set_link, trigger_locally
from tests.sirens.doing import alarm, change_procedure, make_brigade, sounded, sweep, sweep_for

pytestmark = pytest.mark.usefixtures("brigade")


@pytest.fixture
def at(clock):
    """`at("2026-03-14T11:58+01:00")` moves the clock there and sweeps."""

    def sweep_at(moment):
        clock.move_to(datetime.fromisoformat(moment).timestamp())
        sweep()

    return sweep_at


def results():
    return {result.brigade.name: result.label for result in results_of(held_tests()[0])}


@pytest.mark.parametrize(
    ("day", "offset"), [("2026-03-28", 1), ("2026-04-11", 2), ("2026-10-24", 2), ("2026-10-31", 1)]
)
def test_the_probe_goes_out_once_at_11_58_vienna_time_with_no_text(at, clock, day, offset):
    at(f"{day}T11:57:59+0{offset}:00")
    assert sounded() == []
    sweep_for(clock, 3)
    assert list(Receipt.objects.values_list("signal", "text", "pager_text")) == [("Probe", "", "")]
    assert results() == {"A-Dorf": "bestätigt"}


@pytest.mark.parametrize(
    "moments",
    [
        [
            "2026-10-24T11:58+02:00",
            "2026-10-25T02:30+02:00",
            "2026-10-25T02:30+01:00",
            "2026-10-25T11:58+01:00",
        ],
        [
            "2026-03-28T11:58+01:00",
            "2026-03-29T01:59+01:00",
            "2026-03-29T03:00+02:00",
            "2026-03-29T11:58+02:00",
        ],
    ],
)
def test_the_night_of_a_clock_change_repeats_no_probe(at, moments):
    for moment in moments:
        at(moment)
    assert sounded() == ["Probe"]


@pytest.mark.parametrize("night", ["2026-10-25T02:59:55+02:00", "2026-03-29T01:59:55+01:00"])
def test_ten_seconds_are_ten_seconds_across_a_clock_change(at, clock, brigade, reports, night):
    at(night)
    set_link(brigade.pk, outage=True)
    alarm(brigade, "F")
    sweep_for(clock, 9)
    assert reports == []
    sweep_for(clock, 1)
    assert len(reports) == 1


@pytest.mark.parametrize("restart", ["12:00:01", "15:00:00"])
def test_a_late_restart_sounds_no_test_and_reports_it_once(at, clock, login, restart):
    lfkdo = login("lfkdo")
    at(f"2026-03-14T{restart}+01:00")
    sweep_for(clock, 2)
    assert (sounded(), held_tests()[0].state) == ([], "skipped")
    assert AuditEntry.objects.filter(action="Sirenenprobe ausgefallen").count() == 1
    assert Mail.objects.get().to == lfkdo.user.email
    assert "Diese Probe ist ausgefallen" in lfkdo.get("/sirenen/probe/").text


def test_a_restart_within_two_minutes_still_tests(at):
    at("2026-03-14T12:00+01:00")
    assert sounded() == ["Probe"]


def test_saturdays_missed_in_a_long_outage_are_recorded_and_none_before_the_installation(at):
    at("2026-03-11T08:00+01:00")
    at("2026-03-23T08:00+01:00")
    assert [(test.day.day, test.state) for test in held_tests()] == [(21, "skipped"), (14, "skipped")]


def test_two_beats_send_one_test(at, clock):
    at("2026-03-14T11:57+01:00")
    seen_by_both = SaturdayTest.objects.get()
    clock.shift(60)
    for _ in range(2):
        schedule._hold(seen_by_both)
        deliver()
    assert sounded() == ["Probe"]


def test_a_process_that_dies_halfway_is_taken_over(at, clock, brigade):
    make_brigade("B-Dorf")
    at("2026-03-14T11:57+01:00")
    clock.shift(60)
    schedule._write_probes(SaturdayTest.objects.get(), [brigade.pk])
    deliver()
    sweep()
    assert (sounded(), set(results().values())) == (["Probe", "Probe"], {"bestätigt"})


def test_bulk_created_brigades_are_tested_but_no_retired_or_foreign_one(at):
    Brigade.objects.bulk_create(Brigade(name=f"FF {n}", district="E", lat=47, lon=16) for n in range(120))
    make_brigade("Alt", retired=True)
    make_brigade("Bruck", control_centre="LWZ Niederösterreich")
    at("2026-03-14T11:58+01:00")
    assert len(sounded()) == len(results()) == 121


def test_a_real_alarm_goes_ahead_and_its_endpoint_is_left_out(at, clock, brigade):
    make_brigade("B-Dorf")
    at("2026-03-14T11:57:59+01:00")
    alarm(brigade, "F")
    clock.shift(1)
    sweep_for(clock, 1)
    assert sounded() == ["F", "Probe"]
    assert results() == {"A-Dorf": "ausgelassen, ein Alarm lief", "B-Dorf": "bestätigt"}


def test_a_probe_that_did_not_get_through_fails_and_is_never_made_up(at, clock, brigade, reports, login):
    set_link(brigade.pk, outage=True)
    at("2026-03-14T11:58+01:00")
    clock.shift(121)
    set_link(brigade.pk)
    sweep()
    assert (sounded(), reports, results()) == ([], [], {"A-Dorf": "keine Bestätigung"})
    send_single_test(brigade, "Antenne getauscht", "Test")
    sweep()
    assert "Einzelprobe bestätigt am 14.03. um 12:00" in login("dispatcher").get("/sirenen/probe/").text


def test_on_a_first_saturday_nothing_is_sent_and_the_lsz_sees_who_did_not_trigger(at, brigade):
    late = make_brigade("B-Dorf")
    make_brigade("C-Dorf")
    at("2026-03-07T11:58:20+01:00")
    trigger_locally(brigade.pk, "Probe")
    assert (Transmission.objects.exists(), results()["C-Dorf"]) == (False, "noch offen")
    at("2026-03-07T14:00+01:00")
    trigger_locally(late.pk, "Probe")
    assert list(results().values()) == ["vor Ort ausgelöst", "zur falschen Zeit ausgelöst", "nicht ausgelöst"]


def test_the_first_saturday_is_the_one_up_to_the_seventh():
    assert [schedule.is_first_saturday(date(2026, *day)) for day in [(8, 1), (3, 7), (8, 8)]] == [
        True,
        True,
        False,
    ]


def test_a_rule_book_can_switch_the_test_off(at):
    change_procedure(saturday_test=False)
    at("2026-03-14T11:58+01:00")
    assert (sounded(), held_tests()) == ([], [])


def test_a_single_test_that_is_asked_for_twice_sounds_once(clock, brigade):
    send_single_test(brigade, "Reparatur", "Test")
    for _ in range(2):
        with pytest.raises(Refusal, match="läuft bereits"):
            send_single_test(brigade, "Reparatur", "Test")
        sweep()
    assert sounded() == ["Probe"]
