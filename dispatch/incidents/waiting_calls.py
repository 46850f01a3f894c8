"""Calls that wait on the console: parked by a dispatcher, or opened by a Brandmeldeanlage."""

import json
from datetime import timedelta
from uuid import uuid4

from django.db.models import Q
from django.utils import timezone

from dispatch.call_taking.calls import LIMITS
from dispatch.control_room import journal, task_list
from dispatch.incidents.confirming import done_before
from dispatch.models import FireAlarmMessage, FireAlarmSystem, Incident, Task
from live.locking import exclusive

PARKED_FOR = timedelta(minutes=3)
REPEATS_FOR = timedelta(days=1)


@exclusive()
def park_call(draft: dict[str, str], key: str, label: str, actor: object, *, pressing: bool = False) -> None:
    """Any console can take it up. It stays a task until it is alarmed or discarded.

    It is `pressing` if it would sound a siren.
    """
    if not done_before(key):
        earlier = task_list.open_tasks(kind=task_list.Kind.WAITING_CALL, subject=key).first()
        urgency = task_list.Urgency(earlier.urgency) if earlier else task_list.Urgency.SOON
        urgency = task_list.Urgency.URGENT if pressing else urgency
        urgent_at = None if urgency == task_list.Urgency.URGENT else timezone.now() + PARKED_FOR
        text = (
            f"Geparkte Änderung zu Einsatz {changing}: {label}"
            if (changing := draft.get("incident", "")[:12])
            else f"Geparkter Notruf: {label}"
        )
        task_list.add_task(
            task_list.Kind.WAITING_CALL, urgency, text, subject=key, draft=draft, urgent_at=urgent_at
        )
        journal.write(None, actor, journal.Kind.CALL, text)


@exclusive()
def receive_fire_alarm(system: FireAlarmSystem, message_id: str, text: str) -> tuple[Task, bool]:
    """The waiting call, and whether the message is new. Further detectors join a call that still waits."""
    if earlier := _repeated_message(system, message_id, text):
        return earlier.task, False
    waiting = system.messages.filter(task__done_at=None).first()
    task = waiting.task if waiting else _open_call(system)
    note = ", ".join(filter(None, [task.draft.get("note"), text]))
    task.draft["note"] = note[: LIMITS["note"]]
    task.save()
    FireAlarmMessage.objects.create(system=system, message_id=message_id, text=text, task=task)
    journal.write(None, system, journal.Kind.CALL, f"Brandmeldeanlage {system}, Meldung {message_id}: {text}")
    return task, True


def _repeated_message(system: FireAlarmSystem, message_id: str, text: str) -> FireAlarmMessage | None:
    """A system that is reset or replaced counts from the start again, so an id alone proves no repeat."""
    recent = system.messages.filter(message_id=message_id, at__gt=timezone.now() - REPEATS_FOR)
    return recent.filter(Q(text=text) | Q(text=None)).first()


def _open_call(system: FireAlarmSystem) -> Task:
    key = uuid4().hex
    draft = {
        "key": key,
        "origin": Incident.Origin.FIRE_ALARM,
        "began": str(timezone.now().timestamp()),
        "where": system.location["label"],
        "scene": json.dumps(system.location),
        "what": system.keyword,
        "keyword": system.keyword,
        "caller": "Brandmeldeanlage",
        "note": ", ".join(filter(None, [system.name, system.notes])),
    }
    text = f"Brandmeldeanlage: {system}, {system.location['label']}"
    return task_list.add_task(
        task_list.Kind.WAITING_CALL, task_list.Urgency.URGENT, text, subject=key, draft=draft
    )
