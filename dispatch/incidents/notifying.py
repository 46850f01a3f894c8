"""The people beside the brigades: tasks to phone them, SMS to functionaries, events for other systems."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.db import transaction

from alarmordnung.district_notices import service_list, sms_recipients
from alarmordnung.models import Brigade
from alarmordnung.rulebook import Level, RuleBook
from dispatch import journal, todo
from dispatch.models import Incident
from dispatch.planner.values import Plan
from sirens.sending import publish_event, send_notice

logger = logging.getLogger(__name__)

Details = ParamSpec("Details")
Step = Callable[Concatenate[Incident, Details], None]


def _beside_the_alarm(whom: str) -> Callable[[Step[Details]], Step[Details]]:
    """A fault undoes this step alone, and leaves it to the dispatcher. The sirens sound all the same."""

    def guard(step: Step[Details]) -> Step[Details]:
        @wraps(step)
        def guarded(incident: Incident, /, *args: Details.args, **kwargs: Details.kwargs) -> None:
            try:
                with transaction.atomic():
                    step(incident, *args, **kwargs)
            except Exception:
                logger.exception("%s failed for incident %s", step.__name__, incident.pk)
                text = f"Interner Fehler: {whom} bitte von Hand verständigen"
                todo.add_task(todo.Kind.CHECK, todo.Urgency.URGENT, text, incident=incident, subject=whom)

        return guarded

    return guard


@_beside_the_alarm("Personen und Dienststellen")
def ask_to_tell(incident: Incident, plan: Plan, book: RuleBook) -> None:
    """Each once an incident. Who is now to be alarmed need not also be told."""
    for role in plan.alarm_roles:
        todo.settle(todo.open_tasks(kind=todo.Kind.NOTIFY, incident=incident, subject=role), journal.SYSTEM)
        _ask(incident, role, incident.responsible, alarm=True)
    for role in plan.notify:
        _ask(incident, role, incident.responsible)
    services = set(plan.case.overrides.services)
    bringing_specials = [
        line.brigade.id
        for line in plan.lines
        if not line.responsible and (line.specials or services.intersection(line.brigade.services))
    ]
    for role in book.procedure.notify_for_special:
        for brigade in Brigade.objects.filter(pk__in=bringing_specials):
            _ask(incident, role, brigade)
    for service in plan.case.overrides.services:
        _ask_for_service(incident, plan, service)


@_beside_the_alarm("Funktionäre")
def send_notices(incident: Incident, level: Level, book: RuleBook) -> None:
    """By the district's form "Verständigung Bezirksfunktionäre"."""
    text = f"{incident.headline}, FF {incident.responsible}"
    for person in sms_recipients(book, level, incident.responsible):
        send_notice(
            f"{person.role} {person}", person.phone, text, incident_id=incident.pk, email=person.email
        )
        journal.write(
            incident, journal.SYSTEM, journal.Kind.TRANSMISSION, f"SMS an {person.role} {person} beauftragt"
        )


@_beside_the_alarm("angeschlossene Systeme")
def publish(incident: Incident, event: str) -> None:
    """Other systems learn what and where, never who called."""
    scene = incident.scene
    brigades = list(incident.deployments.values_list("brigade__name", flat=True))
    facts = {"id": incident.pk, "state": incident.state, "level": incident.level, "keyword": incident.title}
    where = {"where": scene.label, "lat": scene.point.lat, "lon": scene.point.lon}
    publish_event(f"incident.{event}", {**facts, **where, "brigades": brigades})


def _ask(incident: Incident, role: str, brigade: Brigade, *, alarm: bool = False) -> None:
    contacts = todo.contacts_for([role], brigade)
    kinds = [todo.Kind.ALARM_PERSON] if alarm else [todo.Kind.ALARM_PERSON, todo.Kind.NOTIFY]
    # After a corrected address the same role may be another person, who has not been told.
    if any(task.contacts == contacts for task in incident.tasks.filter(kind__in=kinds, subject=role)):
        return
    pressing = alarm or incident.persons_in_danger
    todo.add_task(
        kinds[-1],
        todo.Urgency.SOON if pressing else todo.Urgency.ROUTINE,
        f"{role} {'alarmieren' if alarm else 'verständigen'}",
        incident=incident,
        brigade=brigade,
        subject=role,
        contacts=contacts,
    )


def _ask_for_service(incident: Incident, plan: Plan, service: str) -> None:
    """DA section 11: by the service's own alarm list."""
    people = service_list(service)
    if people or not any(service in line.brigade.services for line in plan.lines):
        todo.add_task(
            todo.Kind.ALARM_PERSON,
            todo.Urgency.URGENT,
            f"{service} alarmieren" + ("" if people else " (keine Alarmliste hinterlegt)"),
            incident=incident,
            subject=service,
            contacts=[
                todo.contact(f"{place}.", name, phone) for place, (name, phone) in enumerate(people, 1)
            ],
        )
