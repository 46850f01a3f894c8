"""Races on a real PostgreSQL, run inside a Florian process. Prints what came of each as JSON.

No race is left to luck. The first racer reads what it decides on and halts before its first write; only
then does the second start. The first goes on once the second either waits for the lock or has read too.
"""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Event
from unittest.mock import patch

from django.db import connection
from django.utils import timezone

from dispatch.call_taking.calls import Call
from dispatch.deadlines.watchdog import fire_due_deadlines
from dispatch.incidents.closing import close_incident
from dispatch.incidents.opening import alarm_call
from dispatch.incidents.reporting import record_report
from dispatch.models import Assignment, Deadline, Deployment, Incident
from tests.faults.stack import call_in
from tests.installation import wait_for


def race(first, second):
    first_has_read, second_has_read = Event(), Event()

    def halt():
        first_has_read.set()
        wait_for(lambda: second_has_read.is_set() or _somebody_waits_for_the_lock())

    with ThreadPoolExecutor(2) as threads:
        leader = threads.submit(_run, first, halt)
        wait_for(lambda: first_has_read.is_set() or leader.done())
        follower = threads.submit(_run, second, second_has_read.set)
        return leader.result(), follower.result()


def _run(racer, before_first_write):
    hooks = [before_first_write]

    def watch(execute, sql, *rest):
        if hooks and sql.startswith(("INSERT", "UPDATE")):
            hooks.pop()()
        return execute(sql, *rest)

    try:
        with connection.execute_wrapper(watch):
            return racer()
    finally:
        connection.close()


def _somebody_waits_for_the_lock():
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND NOT granted")
        return cursor.fetchone()


def alarm(number=0, key="", **more):
    return alarm_call(Call(**call_in(number, **more)), "Test", key=key)


def incident_due_in(seconds):
    incident = alarm()
    Deadline.objects.filter(state="running").update(due_at=timezone.now() + timedelta(seconds=seconds))
    return incident


def two_sweepers():
    incident = incident_due_in(0)
    race(fire_due_deadlines, fire_due_deadlines)
    return incident.journal.filter(kind="deadline").count()


def two_sweepers_without_the_lock():
    with patch("live.locking._take_lock"):
        return two_sweepers()


def _report(incident):
    record_report(incident.pk, incident.responsible_id, Deployment.Via.RADIO, "Test")


def _alarms_and_report(incident):
    deployment = incident.deployments.get(brigade=incident.responsible_id)
    return {"alarms": deployment.alarms.count(), "reported": deployment.reported_at is not None}


def a_report_at_7_59_that_commits_after_8_00():
    incident = incident_due_in(1)

    def sweep_at_8_00():
        time.sleep(1)
        fire_due_deadlines()

    race(lambda: _report(incident), sweep_at_8_00)
    return _alarms_and_report(incident)


def a_report_just_behind_the_sweep():
    incident = incident_due_in(0)
    race(fire_due_deadlines, lambda: _report(incident))
    return _alarms_and_report(incident) | {
        "deadline_runs": Deadline.objects.filter(
            state="running", deployment__brigade=incident.responsible
        ).exists()
    }


def two_dispatchers_for_one_ladder():
    incidents = race(lambda: alarm(0, level="B2", floor=3), lambda: alarm(5, level="B2", floor=3))
    ladders = Assignment.objects.filter(vehicle__type="DLK 23-12")
    return [
        {
            "ladders": ladders.filter(deployment__incident=incident).count(),
            "told_it_is_missing": incident.tasks.filter(kind="missing", text__contains="DLK").exists(),
        }
        for incident in incidents
    ]


def a_repeated_request():
    first, second = race(lambda: alarm(key="twice"), lambda: alarm(key="twice"))
    return {"same": first.pk == second.pk, "incidents": Incident.objects.filter(state="open").count()}


RACES = [
    two_sweepers,
    two_sweepers_without_the_lock,
    a_report_at_7_59_that_commits_after_8_00,
    a_report_just_behind_the_sweep,
    two_dispatchers_for_one_ladder,
    a_repeated_request,
]


def run_all():
    results = {}
    for each in RACES:
        results[each.__name__] = each()
        for incident in Incident.objects.filter(state="open"):
            close_incident(incident.pk, "Test")
    print(json.dumps(results))
