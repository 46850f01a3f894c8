"""Reading an incident's rows into its `Picture`."""

from collections import defaultdict
from datetime import timedelta

from django.conf import settings

from alarmordnung.caller_words.findings import find_in
from alarmordnung.in_effect.fleet_loading import load_availability
from alarmordnung.orders.fleet import Fleet, FleetVehicle
from alarmordnung.rulebooks.rulebook import RuleBook
from dispatch.consequences.duties import digest
from dispatch.consequences.records import (
    AlarmKind,
    AlarmRecord,
    Ending,
    Force,
    PartyRecord,
    Picture,
    TaskRecord,
    Told,
    VehicleRecord,
    Way,
)
from dispatch.control_room.starklast import WHOLE_STATE, starklast_districts
from dispatch.incidents.deadlines import realarm_delay, running_deadlines
from dispatch.incidents.json_columns import read_fills, read_needs, read_told
from dispatch.incidents.lookups import case_for
from dispatch.models import Alarm, Assignment, Incident
from sirens.outbox.sending import oldest_undelivered

_ALARM = ("id", "at", "kind", "signals", "depth", "sequence", "answered_at", "missed", "void")


def load_picture(incident: Incident, fleet: Fleet) -> Picture:
    case = case_for(incident, fleet)
    tasks = list(
        incident.tasks.exclude(matter="").order_by().values_list("matter", "text", "urgency", "done_at")
    )
    parties = incident.parties.values_list("id", "role", "way", "told", "contacts")
    return Picture(
        case=case,
        truth=truth_of(incident, fleet.book),
        responsible=incident.responsible_id,
        fleet=fleet,
        availability=load_availability(case.at),
        delay=realarm_delay(fleet.book),
        turnout=timedelta(seconds=settings.REALARM_SECONDS or fleet.book.procedure.turnout_seconds),
        is_open=incident.is_open,
        needs=read_needs(incident.needs),
        forces=_forces(incident, fleet),
        parties=tuple(
            PartyRecord(pk, role, Way(way), read_told(told), bool(contacts))
            for pk, role, way, told, contacts in parties
        ),
        tasks={matter: TaskRecord(text, urgency) for matter, text, urgency, done in tasks if not done},
        ticked=frozenset(matter for matter, _, _, done in tasks if done),
    )


def truth_of(incident: Incident, book: RuleBook) -> Told:
    remarks = remarks_of(incident, book)
    return Told(
        incident=incident.pk,
        place=incident.label,
        point=f"{incident.lat:.5f}, {incident.lon:.5f}",
        level=incident.level,
        keyword=incident.title,
        persons=incident.persons_in_danger,
        floor=incident.floor,
        remarks=remarks and digest(remarks),
        wanted=not incident.came_to_nothing,
        people=tuple(digest(word.casefold()) for word in find_in(remarks).people) if remarks else (),
    )


def remarks_of(incident: Incident, book: RuleBook) -> str:
    """Richtlinie OÖ 1.3: there the crew phones the caller itself."""
    callers = incident.callers.exclude(phone="").values_list("phone", flat=True)
    phone = callers.first() if book.procedure.text_has_caller_phone else None
    return ", ".join(filter(None, [incident.words, phone and f"Anrufer {phone}", incident.remarks]))


def _forces(incident: Incident, fleet: Fleet) -> tuple[Force, ...]:
    deployments = list(incident.deployments.select_related("brigade"))
    if not deployments:
        return ()
    ids = [deployment.pk for deployment in deployments]
    alarms, vehicles = defaultdict(list), defaultdict(list)
    for deployment, pk, at, kind, signals, *rest in Alarm.objects.filter(deployment__in=ids).values_list(
        "deployment_id", *_ALARM
    ):
        alarms[deployment].append(AlarmRecord(pk, at, AlarmKind(kind), tuple(signals), *rest))
    for assignment in Assignment.objects.filter(deployment__in=ids):
        vehicles[assignment.deployment_id].append(_vehicle(assignment, fleet))
    running = running_deadlines(deployment__in=ids).values_list("deployment_id", "started_at", "due_at")
    deadlines = {deployment: (start, due) for deployment, start, due in running}
    undelivered = oldest_undelivered(incident.pk)
    storm = set() if incident.urgent else set(starklast_districts())
    return tuple(
        Force(
            id=row.pk,
            brigade=row.brigade_id,
            name=row.brigade.name,
            control_centre=row.brigade.control_centre,
            has_pagers=row.brigade.has_pagers,
            signals=tuple(row.signals),
            by_cell=row.by_cell,
            queued=row.queued,
            reported=row.reported_at is not None,
            declined=row.declined,
            needless=row.needless,
            ending=Ending(row.ending or Ending.CLOSED) if row.released_at else None,
            alarms=tuple(alarms[row.pk]),
            vehicles=tuple(vehicles[row.pk]),
            told=read_told(row.told),
            crews_told=read_told(row.crews_told),
            deadline=deadlines.get(row.pk),
            undelivered=undelivered.get(row.brigade_id),
            in_starklast=bool(storm & {WHOLE_STATE, row.brigade.district}),
        )
        for row in deployments
    )


def _vehicle(row: Assignment, fleet: Fleet) -> VehicleRecord:
    vehicle = fleet.vehicles.get(row.vehicle_id)
    if vehicle is None:
        retired = row.vehicle
        vehicle = FleetVehicle(retired.pk, retired.brigade_id, retired.type, retired.equipment, retired.crew)
    return VehicleRecord(
        id=row.pk,
        vehicle=vehicle,
        alarm=row.alarm_id,
        fills=read_fills(row.fills, vehicle),
        left_at=row.out_at or row.on_scene_at,
        arrived=row.on_scene_at is not None,
        ending=Ending(row.ending or Ending.CLOSED) if row.released_at else None,
        despite_outage=row.despite_outage,
    )
