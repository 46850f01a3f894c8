"""Runs inside a Florian on the database of release 1, and prints what became of each valley's incident."""

import json
from collections import defaultdict
from datetime import UTC, datetime, timedelta

import time_machine

from alarmordnung.models import Brigade
from dispatch import sweeps
from dispatch.control_room import task_list
from dispatch.deadlines.reviewing import review_incidents
from dispatch.incidents.answering import record_not_reached
from dispatch.incidents.changing import Change, change_incident
from dispatch.incidents.closing import cancel_incident, release_brigade, reopen_incident
from dispatch.incidents.deadlines import running_deadlines
from dispatch.models import Incident
from florian.backup.restoring import _load_database, _open, _read_manifest
from florian.backup.target import blank_database
from sirens import sweeps as siren_sweeps
from sirens.models import Transmission
from sirens.simulation.simulator import set_link

START = datetime(2026, 3, 10, 9, 0, tzinfo=UTC)
UPGRADED_AT_MINUTE = 20


def lay_out(backup):
    """The tables and rows as release 1 left them: the first half of a restore, before it migrates."""
    with _open(backup) as archive, blank_database():
        _load_database(archive, _read_manifest(archive))


def incident_in(valley):
    return Incident.objects.filter(responsible__district=valley).latest("id").pk


def brigade(name):
    return Brigade.objects.get(name=name).pk


class Observer:
    def __init__(self, clock):
        self.clock, self.seen = clock, {}
        self.last = Transmission.objects.latest("id").pk

    def look(self, name, minute):
        self.clock.move_to(START + timedelta(minutes=minute))
        for step in (*sweeps.STEPS, lambda: review_incidents(seconds=600), *siren_sweeps.STEPS):
            step()
        sent, tasks = defaultdict(list), defaultdict(list)
        new = Transmission.objects.filter(pk__gt=self.last).order_by("id")
        for row in new.exclude(purpose=Transmission.Purpose.WITHDRAWAL):
            valley = Incident.objects.get(pk=row.incident_id).responsible.district
            what = (
                row.signal
                if row.purpose == Transmission.Purpose.ALARM
                else Transmission.Purpose(row.purpose).name.lower()
            )
            sent[valley].append(f"{row.brigade or row.recipient_name}: {what}")
            self.last = row.pk
        for task in task_list.open_tasks().order_by("text"):
            calling = f" [{task.current_contact['role']}]" if task.kind == task_list.Kind.PHONE_CHAIN else ""
            tasks[task.incident.responsible.district].append(task.text + calling)
        due = {row.deployment.brigade.name: (row.due_at - START).seconds / 60 for row in running_deadlines()}
        self.seen[name] = {"sent": sent, "tasks": tasks, "due": due}


def after_an_upgrade():
    with time_machine.travel(START, tick=False) as clock:
        observer = Observer(clock)
        observer.look("at first", UPGRADED_AT_MINUTE)
        reopen_incident(incident_in("Closed"), "Test")
        cancel_incident(incident_in("Told"), "Test")
        change_incident(incident_in("Boat"), Change(floor=0), "Test")
        release_brigade(incident_in("Extra"), brigade("Extra 2"), "Test")
        [chain] = task_list.open_tasks(kind=task_list.Kind.PHONE_CHAIN)
        record_not_reached(chain.pk, chain.position, "Test")
        observer.look("worked on", UPGRADED_AT_MINUTE)
        for minute in (24, 25, 26, 27, 28):
            observer.look(str(minute), minute)
    print(json.dumps(observer.seen))


def after_a_restore():
    with time_machine.travel(datetime.now(UTC), tick=False) as clock:
        minute = (datetime.now(UTC) - START) / timedelta(minutes=1)
        observer = Observer(clock)
        set_link(brigade("Cut 1"))
        observer.look("at first", minute)
        observer.look("later", minute + 60)
    print(json.dumps(observer.seen))
