from datetime import timedelta

import time_machine
from django.utils import timezone

from demo.answering import answer_for_brigades
from demo.story import storm
from demo.story.fresh_start import clear_the_desk
from demo.story.stage import perform
from dispatch.call_taking.calls import Call
from dispatch.control_room import task_list
from dispatch.control_room.starklast import WHOLE_STATE, starklast_districts, switch_starklast
from dispatch.deadlines.watchdog import fire_due_deadlines
from dispatch.incidents.opening import alarm_call
from dispatch.models import Assignment, Deployment, Incident, JournalEntry, Task
from geo.datasets.sources import Source
from geo.storage.store import read_source
from sirens.sender.delivery import deliver


def alarm(call):
    incident = alarm_call(Call(where=call.fields["wo"], level=call.level), "Test")
    deliver()
    return incident


def reported_brigades():
    return set(Deployment.objects.exclude(reported_at=None).values_list("brigade_id", flat=True))


def test_brigades_leave_the_visitor_time_and_then_answer_except_the_silent_one(build):
    answering, _, silent = build().calls
    alarm(answering), alarm(silent)
    with time_machine.travel(timezone.now() + timedelta(seconds=25), tick=False) as clock:
        answer_for_brigades()
        assert reported_brigades() == set()
        clock.shift(20)
        answer_for_brigades()
        assert answering.brigade_id in reported_brigades()
        clock.shift(20)
        answer_for_brigades()
        fire_due_deadlines()
    assert [row.brigade_id for row in Deployment.objects.exclude(realarmed_at=None)] == [silent.brigade_id]


def test_the_history_is_closed_and_lies_in_the_last_weeks(build):
    build(past_incidents=6)
    now = timezone.now()
    assert [incident.state for incident in Incident.objects.all()] == [Incident.State.CLOSED] * 6
    for incident in Incident.objects.all():
        assert now - timedelta(days=30) < incident.opened_at < incident.closed_at < now
        assert incident.journal.last().at == incident.closed_at
    assert not Deployment.objects.filter(reported_at=None).exists()
    assert not task_list.open_tasks().exists()


def test_a_new_start_frees_what_the_last_visitor_left(build):
    alarm(build().calls[0])
    switch_starklast(WHOLE_STATE, True, "Test")
    clear_the_desk()
    assert not Assignment.objects.filter(released_at=None).exists()
    assert (Incident.objects.get().state, starklast_districts()) == (Incident.State.CLOSED, [])


def test_a_storm_queues_jobs_under_starklast_and_closes_them_all(build, monkeypatch):
    answering, _, silent = build().calls
    addresses = [a for a in read_source(Source.MAP).addresses if a.place == silent.brigade]
    addresses += [a for a in read_source(Source.MAP).addresses if a.place == answering.brigade][:40]
    for name, value in {
        "INCIDENTS": 14,
        "NIGHT_MINUTES": 150,
        "STARKLAST_FROM_CALL": 3,
        "STRICKEN_PLACES": 20,
    }.items():
        monkeypatch.setattr(storm, name, value)
    start, swept = timezone.now(), set()

    def sweep_until(minute):
        assert minute < 1000, "the night does not end"
        clock.move_to(start + timedelta(seconds=minute * 60 * storm.MINUTE_AS_SHARE_OF_DELAY))
        if minute // 5 not in swept:
            swept.add(minute // 5)
            deliver(), answer_for_brigades(), fire_due_deadlines()

    with time_machine.travel(start, tick=False) as clock:
        perform(storm.storm_scripts({"Sturmschaden": 1}, addresses), sweep_until)
    assert [incident.state for incident in Incident.objects.all()] == [Incident.State.CLOSED] * 14
    assert Deployment.objects.filter(signals=[], brigade=silent.brigade_id).exists()
    switched = JournalEntry.objects.filter(text__startswith="Starklast")
    assert [entry.text for entry in switched] == ["Starklast ein: ganzes Land", "Starklast aus: ganzes Land"]
    assert not Task.objects.filter(done_at=None).exists()
