"""Starting, ending and extending the time by which a brigade must report (DA section 1)."""

from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from alarmordnung.rulebooks.rulebook import RuleBook
from dispatch.control_room import journal
from dispatch.incidents.lookups import fleet_for, open_incident
from dispatch.models import Deadline, Deployment, Incident
from inputs.refusal import Refusal
from live.locking import exclusive


def realarm_delay(book: RuleBook) -> timedelta:
    return timedelta(seconds=settings.REALARM_SECONDS or book.procedure.realarm_seconds)


def running_deadlines(**filters: Any) -> QuerySet[Deadline]:
    return Deadline.objects.filter(state=Deadline.State.RUNNING, **filters)


def start_deadline(deployment: Deployment, book: RuleBook, now: datetime) -> None:
    """One that is running already goes on: it counts from the first alarm."""
    if not running_deadlines(deployment=deployment).exists():
        Deadline.objects.create(deployment=deployment, started_at=now, due_at=now + realarm_delay(book))


def end_deadlines(**filters: Any) -> None:
    running_deadlines(**filters).update(state=Deadline.State.ENDED)


def may_extend(incident: Incident, book: RuleBook) -> bool:
    return book.procedure.deadline_extendable and not incident.urgent


@exclusive()
def extend_deadline(incident_id: int, brigade_id: int, actor: object) -> None:
    """The full time once more, counted from now, so that a double press extends it once."""
    incident = open_incident(incident_id)
    book = fleet_for(incident).book
    if not may_extend(incident, book):
        raise Refusal("Die Frist dieses Einsatzes darf laut Regelwerk nicht verlängert werden.")
    deadline = running_deadlines(deployment__incident=incident, deployment__brigade=brigade_id).first()
    if deadline is None:
        raise Refusal("Für diese Feuerwehr läuft keine Frist.")
    deadline.due_at = timezone.now() + realarm_delay(book)
    deadline.save()
    until = f"{timezone.localtime(deadline.due_at):%H:%M:%S}"
    journal.write(
        incident,
        actor,
        journal.Kind.DEADLINE,
        f"Frist für {deadline.deployment.brigade} bis {until} verlängert",
    )


def take_back_extensions(incident: Incident, book: RuleBook) -> None:
    """For an incident that has become urgent."""
    for deadline in running_deadlines(deployment__incident=incident):
        deadline.due_at = min(deadline.due_at, max(timezone.now(), deadline.started_at + realarm_delay(book)))
        deadline.save()
