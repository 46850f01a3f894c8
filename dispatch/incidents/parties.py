"""The people beside the brigades: tasks to phone them, SMS to functionaries, events for other systems."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from django.db import transaction

from alarmordnung.functionaries.district_notices import service_list, sms_recipients
from alarmordnung.models import Brigade
from alarmordnung.rulebooks.rulebook import Level, RuleBook
from dispatch.consequences.effects import Notice
from dispatch.consequences.records import Way
from dispatch.control_room import journal, task_list
from dispatch.incidents.json_columns import stored_told
from dispatch.models import Incident, Party
from dispatch.planner.lines import special_name
from dispatch.planner.values import Plan
from sirens.outbox.sending import publish_event, send_notice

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
                task_list.add_task(
                    task_list.Kind.CHECK, task_list.Urgency.URGENT, text, incident=incident, subject=whom
                )

        return guarded

    return guard


@_beside_the_alarm("Personen und Dienststellen")
def enter_parties(incident: Incident, plan: Plan, book: RuleBook) -> None:
    """Enters who is to be phoned. Their tasks follow from that."""
    wanted = [
        *(_party(role, incident.responsible, Way.ALARM) for role in plan.alarm_roles),
        *(_party(role, incident.responsible) for role in plan.notify),
    ]
    services = set(plan.case.overrides.services)
    bringing_specials = [
        line.brigade.id
        for line in plan.lines
        if not line.responsible
        and (services.intersection(line.brigade.services) or any(special_name(book, f) for f in line.fills))
    ]
    for role in book.procedure.notify_for_special:
        wanted += [_party(role, brigade) for brigade in Brigade.objects.filter(pk__in=bringing_specials)]
    for service in plan.case.overrides.services:
        people = service_list(service)
        if people or not any(service in line.brigade.services for line in plan.lines):
            contacts = [task_list.contact(f"{place}.", *person) for place, person in enumerate(people, 1)]
            wanted.append(Party(role=service, contacts=contacts, way=Way.SERVICE))
    _enter(incident, wanted)


@_beside_the_alarm("Funktionäre")
def enter_sms_recipients(incident: Incident, level: Level, book: RuleBook) -> None:
    """Enters who gets an SMS, by the district's form "Verständigung Bezirksfunktionäre"."""
    _enter(
        incident,
        [
            Party(
                role=person.role,
                contacts=[
                    task_list.contact(person.role, str(person), person.phone) | {"email": person.email}
                ],
                way=Way.SMS,
            )
            for person in sms_recipients(book, level, incident.responsible)
        ],
    )


@_beside_the_alarm("Funktionäre")
def send_by_sms(incident: Incident, notices: list[Notice]) -> None:
    parties = incident.parties.in_bulk([notice.party for notice in notices])
    for notice in notices:
        party = parties[notice.party]
        [person] = party.contacts
        name = f"{party.role} {person['name']}"
        text = ": ".join(filter(None, [notice.mark, f"{incident.headline}, FF {incident.responsible}"]))
        send_notice(name, person["phone"], text, incident_id=incident.pk, email=person["email"])
        journal.write(incident, journal.SYSTEM, journal.Kind.TRANSMISSION, f"SMS an {name} beauftragt")
        party.told = stored_told(notice.told)
        party.save(update_fields=["told"])


@_beside_the_alarm("angeschlossene Systeme")
def publish(incident: Incident, event: str) -> None:
    """Other systems learn what and where, never who called."""
    scene = incident.scene
    brigades = list(incident.deployments.values_list("brigade__name", flat=True))
    facts = {"id": incident.pk, "state": incident.state, "level": incident.level, "keyword": incident.title}
    where = {"where": scene.label, "lat": scene.point.lat, "lon": scene.point.lon}
    publish_event(f"incident.{event}", {**facts, **where, "brigades": brigades})


def _party(role: str, brigade: Brigade, way: Way = Way.NOTIFY) -> Party:
    return Party(role=role, contacts=task_list.contacts_for([role], brigade), brigade=brigade, way=way)


def _enter(incident: Incident, wanted: list[Party]) -> None:
    """Each once. After a corrected address the same role may be another person, who has not been told."""
    known = list(incident.parties.all()) if wanted else []
    new = []
    for party in wanted:
        same = next((other for other in known if other.identity == party.identity), None)
        if same is None:
            party.incident = incident
            known.append(party)
            new.append(party)
        elif party.way == Way.ALARM and same.way == Way.NOTIFY:
            same.way = Way.ALARM
            Party.objects.filter(pk=same.pk).update(way=Way.ALARM)
    Party.objects.bulk_create(new)
