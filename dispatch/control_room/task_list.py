"""Aufgaben: what needs the dispatcher. All of this runs inside the caller's `exclusive()`."""

from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from alarmordnung.functionaries.contacts import COMMANDER, RADIO_WARDEN, people_for
from alarmordnung.models import Brigade
from dispatch.consequences.effects import Cost
from dispatch.control_room import journal
from dispatch.models import Incident, Task
from live.push import CONSOLE, announce

Kind, Urgency = Task.Kind, Task.Urgency
Contact = dict[str, str]

USUAL_COST = {
    Kind.WAITING_CALL: Cost.LIFE,
    Kind.FURTHER_CALL: Cost.GAP,
    Kind.SAME_INCIDENT: Cost.GAP,
    Kind.SILENT: Cost.GAP,
    Kind.UNCONFIRMED: Cost.GAP,
    Kind.NOTIFY: Cost.INFORMATION,
}


def open_tasks(**filters: Any) -> QuerySet[Task]:
    return Task.objects.filter(done_at=None, **filters)


def add_task(
    kind: Task.Kind,
    urgency: Task.Urgency,
    text: str,
    *,
    incident: Incident | None = None,
    brigade: Brigade | None = None,
    subject: str = "",
    **details: Any,
) -> Task:
    """One that is still open for the same matter is brought up to date instead."""
    matter = {"kind": kind, "incident": incident, "brigade": brigade, "subject": subject, "matter": ""}
    task = open_tasks(**matter).first() or Task(**matter)
    for name, value in {
        "urgency": urgency,
        "cost": USUAL_COST.get(kind, Cost.DOUBT),
        "text": text,
        **details,
    }.items():
        setattr(task, name, value)
    task.save()
    announce(CONSOLE)
    return task


def settle(tasks: QuerySet[Task], actor: object) -> None:
    if tasks.update(done_at=timezone.now(), done_by=str(actor), draft={}):
        announce(CONSOLE)


def finish_task(task: Task, actor: object, outcome: str = "Erledigt") -> None:
    settle(open_tasks(pk=task.pk), actor)
    journal.write(task.incident, actor, journal.Kind.TASK, f"{outcome}: {task.text}")


def contacts_for(roles: Iterable[str], brigade: Brigade) -> list[Contact]:
    return [contact(person.role, str(person), person.phone) for person in people_for(list(roles), brigade)]


def station_contacts(brigade: Brigade) -> list[Contact]:
    """DA section 2: for a fault of the SSES, the FKdt or the Gerätewart Funk."""
    if brigade.control_centre:
        return [contact("Leitstelle", brigade.control_centre, brigade.control_centre_phone)]
    return contacts_for([COMMANDER, RADIO_WARDEN], brigade)


def contact(role: str, name: str, phone: str) -> Contact:
    return {"role": role, "name": name, "phone": phone}
