import pytest

from dispatch.control_room.starklast import switch_starklast
from dispatch.incidents.changing import Change, change_incident
from dispatch.models import JournalEntry
from sirens.outbox.states import messages_of
from sirens.simulation.simulator import press_manned
from tests.dispatch.desk import Desk


@pytest.fixture
def manned(valley):
    valley.alarm("Eck", level="T1")
    press_manned(valley.id_of("Eck"))
    valley.sweep()
    return valley


def test_starklast_is_off_until_it_is_turned_on_and_the_journal_records_that(manned):
    assert manned.sounded(manned.alarm("Eck", level="T1")) == [("Eck", "F")]
    switch_starklast("Tal", True, "Huber")
    entry = JournalEntry.objects.get(incident=None)
    assert (entry.actor, entry.text) == ("Huber", "Starklast ein: Bezirk Tal")


@pytest.mark.parametrize("area", ["", "Tal"])
def test_a_job_that_is_not_urgent_is_taken_at_a_manned_station_without_a_sound(manned, area):
    switch_starklast(area, True, "Test")
    jobs = [manned.alarm("Eck", level="T1") for _ in range(3)]
    press_manned(manned.id_of("Eck"))
    manned.wait(minutes=30)
    for job in jobs:
        assert manned.sounded(job) == []
        assert [message.recipient for message in messages_of(job.pk)] == ["Eck"]


def test_an_unmanned_station_and_an_urgent_job_get_the_full_alarm(manned):
    switch_starklast("", True, "Test")
    assert manned.sounded(manned.alarm("Feld", level="T1")) == [("Feld", "F")]
    assert manned.sounded(manned.alarm("Eck", level="B1")) == [("Eck", "F")]
    assert ("Eck", "F") in manned.sounded(manned.alarm("Eck", level="T1", persons_in_danger=True))


def test_a_queued_job_that_turns_urgent_sounds_and_waits_for_its_report(manned):
    switch_starklast("", True, "Test")
    job = manned.alarm("Eck", level="T1")
    press_manned(manned.id_of("Eck"))
    manned.sweep()
    change_incident(job.pk, Change(persons_in_danger=True), "Test")
    assert manned.sounded(job) == [("Eck", "F")]
    manned.wait(minutes=8)
    assert manned.sounded(job).count(("Eck", "F")) == 2


def test_a_silent_order_that_is_unanswered_at_its_deadline_sounds_by_the_form(manned):
    switch_starklast("", True, "Test")
    job = manned.alarm("Eck", level="T1")
    manned.wait(minutes=7, seconds=59)
    assert manned.sounded(job) == []
    manned.wait(seconds=1)
    assert manned.sounded(job) == [("Eck", "F")]


def test_when_starklast_ends_only_the_unanswered_orders_sound(manned):
    switch_starklast("", True, "Test")
    taken = manned.alarm("Eck", level="T1")
    press_manned(manned.id_of("Eck"))
    waiting = manned.alarm("Eck", level="T1")
    switch_starklast("", False, "Test")
    assert (manned.sounded(taken), manned.sounded(waiting)) == ([], [("Eck", "F")])


def test_in_upper_austria_starklast_makes_priority_b_a_task_and_re_alarms_only_priority_a(valley):
    desk = Desk(valley)
    desk.equip("ooe-2016")
    switch_starklast("", True, "Test")
    storm, fire = valley.alarm("Au", "Sturmschaden"), valley.alarm("Feld", level="Brand-Klein")
    valley.wait(minutes=5)
    assert (desk.alarmed(storm), desk.alarmed(fire)) == (["Au"], ["Feld", "Feld"])
    assert desk.tasks(storm, "silent") == ["Au meldet sich nicht. Starklast: keine Nachalarmierung"]
