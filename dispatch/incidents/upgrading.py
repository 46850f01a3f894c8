"""Taking up an incident of release 1, which kept neither needs nor who was told what.

A migration cannot do it, since the needs follow from the rule book. So it happens at the first touch, and
the migration has the sweep touch every open incident.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from alarmordnung.functionaries.district_notices import sms_recipients
from alarmordnung.orders.fleet import Availability, Fleet
from alarmordnung.rulebooks.signals import PHONE
from dispatch.consequences.comparing import consequences
from dispatch.consequences.messages import forces_of, truth_for
from dispatch.consequences.records import AlarmKind, Ending, Way
from dispatch.control_room import journal, task_list
from dispatch.control_room.starklast import WHOLE_STATE, starklast_districts
from dispatch.incidents.deadlines import running_deadlines
from dispatch.incidents.json_columns import read_fills, stored_fills, stored_needs, stored_told
from dispatch.incidents.loading import load_picture, truth_of
from dispatch.incidents.lookups import case_for, fleet_for
from dispatch.models import Alarm, Assignment, Deployment, Incident, Party
from dispatch.planner.fitting import fits
from dispatch.planner.needs import keyed
from dispatch.planner.planning import minimum_of
from dispatch.planner.values import Case, Demand, Fill, Needs, Origin, Summons
from live.locking import exclusive
from sirens.models import Transmission

Kind = task_list.Kind
FOLLOWING_FROM_STATE = (
    Kind.SILENT,
    Kind.PHONE_CHAIN,
    Kind.CONTROL_CENTRE,
    Kind.NOTIFY,
    Kind.ALARM_PERSON,
    Kind.MISSING,
)


def take_up(incident: Incident, fleet: Fleet | None = None) -> bool:
    """Whether there was anything to do. Nothing is sent for it, and deadlines keep their time."""
    if incident.needs is not None:
        return False
    with exclusive():
        incident.needs = Incident.objects.values_list("needs", flat=True).get(pk=incident.pk)
        if incident.needs is None:
            fleet = fleet or fleet_for(incident)
            case = case_for(incident, fleet)
            for deployment in incident.deployments.all():
                _alarms(incident, deployment)
            _depths(incident)
            incident.building = bool(case.keyword and case.keyword.building)
            incident.needs, incident.review_at = stored_needs(_needs(incident, fleet)), timezone.now()
            incident.save(update_fields=["needs", "building", "review_at"])
            _parties(incident, fleet)
            _what_was_told(incident, fleet)
    return True


def _alarms(incident: Incident, deployment: Deployment) -> None:
    deadline = running_deadlines(deployment=deployment).first()
    if not (deployment.reported_at or deployment.released_at or deployment.alarms.exists()):
        at = deadline.started_at if deadline else deployment.alarmed_at
        kind = AlarmKind.LOCAL
        if deployment.queued:
            # A silent order had no deadline, so its time begins now. Where Starklast is over it would sound
            # at once, perhaps for a job of last night: there a person asks instead.
            storm = {WHOLE_STATE, deployment.brigade.district} & set(starklast_districts())
            at, kind = timezone.now(), AlarmKind.ORDER if storm and not incident.urgent else AlarmKind.RADIO
        Alarm.objects.create(deployment=deployment, at=at, signals=[], kind=kind, sequence=0)
    pending = list(deployment.alarms.filter(answered_at=None))
    restored = not (deployment.signals or deployment.queued)
    phoning = task_list.open_tasks(kind=Kind.PHONE_CHAIN, incident=incident, brigade=deployment.brigade_id)
    for alarm in pending:
        again = deployment.realarmed_at is not None and alarm.at >= deployment.realarmed_at
        is_first_again = again and not any(other.kind == AlarmKind.AGAIN for other in pending)
        alarm.kind = AlarmKind.AGAIN if is_first_again else alarm.kind
        alarm.missed = deployment.realarmed_at is not None and not (again and deadline)
        if alarm.signals == [PHONE] and not deployment.brigade.control_centre:
            alarm.missed = not phoning.exists()
        alarm.void = bool(deployment.released_at) or restored or alarm.at < deployment.alarmed_at
        alarm.save()
    timed = [a for a in pending if not (a.missed or a.void) and a.signals != [PHONE]]
    if deadline and timed:
        deadline.started_at = timed[0].at
        deadline.save()

    assignments = deployment.assignments.all()
    first = next((alarm for alarm in pending if not alarm.void), None) or deployment.alarms.last()
    assignments.update(alarm=first)
    assignments.exclude(released_at=None).update(
        ending=Ending.CALLED_OFF if incident.is_open else Ending.CLOSED
    )
    if (
        arrived := assignments.exclude(released_at=None)
        .exclude(on_scene_at=None)
        .update(ending=Ending.SERVED)
    ):
        deployment.ending = Ending.SERVED
    if deployment.released_at:
        deployment.ending = Ending.SERVED if arrived else Ending.CALLED_OFF
        deployment.save()


def _depths(incident: Incident) -> None:
    """Whoever was alarmed in the same moment as a re-alarm is one neighbour further out."""
    alarms = Alarm.objects.filter(deployment__incident=incident)
    for again in alarms.filter(kind=AlarmKind.AGAIN).order_by("at"):
        earlier = alarms.filter(deployment=again.deployment_id, pk__lt=again.pk).values_list(
            "depth", flat=True
        )
        depth = max(earlier, default=0)
        alarms.filter(pk=again.pk).update(depth=depth)
        alarms.filter(at=again.at, kind=AlarmKind.SIGNAL).update(depth=depth + 1)


def _needs(incident: Incident, fleet: Fleet) -> Needs:
    """The level's minimum, what the rules add, and whatever else a vehicle was sent for."""
    case = case_for(incident, fleet)
    own = incident.deployments.filter(brigade=incident.responsible_id).first()
    assignments = list(Assignment.objects.filter(deployment__incident=incident, vehicle__in=fleet.vehicles))
    by_itself = incident.origin in (Incident.Origin.OWN, Incident.Origin.STATION)
    local = bool(own and own.queued) or (by_itself and not any(each.fills for each in assignments))
    demands = [] if local or not case.level.proposes else minimum_of(case)
    by_rule = list(keyed(_added_by_rules(case, fleet)))
    demands += [] if local else by_rule
    lost: list[tuple[datetime, Demand]] = []
    for assignment in assignments:
        vehicle = fleet.vehicles[assignment.vehicle_id]
        fills = []
        for index, fill in enumerate(read_fills(assignment.fills, vehicle)):
            demand = fill.demand
            assert demand is not None
            if demand.additional and not demand.source.startswith("Ersatz für"):
                if same := next((each for each in by_rule if _is_same(each, demand)), None):
                    demand = same
                elif gap := next((each for each in lost if _replaces(assignment, fill, *each, fleet)), None):
                    lost.remove(gap)
                    demand = gap[1]
                else:
                    need, key = replace(demand.need, count=fill.count), f"earlier {assignment.pk} {index}"
                    demand = Demand(need, demand.source, True, origin=Origin.DISPATCHER, key=key)
                demands += [demand] * bool(demand.key and demand not in demands)
            if assignment.released_at and not assignment.on_scene_at:
                lost.append((assignment.released_at, demand))
            fills.append(replace(fill, demand=demand))
        Assignment.objects.filter(pk=assignment.pk).update(fills=stored_fills(fills))
    responsible = Summons(
        "zuständig", Origin.RESPONSIBLE, incident.responsible_id, f"responsible {incident.responsible_id}"
    )
    return Needs(tuple(demands), (responsible, *_neighbours(incident)) if own else (), local)


def _added_by_rules(case: Case, fleet: Fleet) -> Iterator[Demand]:
    """As a new plan will ask for them, which must find them covered."""
    for order in fleet.special_orders.at(case.scene):
        for resource in order.resources if order.adds_at(case.level) else ():
            if resource.need:
                source = f"Sonderalarmierungsordnung „{order.name}“"
                yield Demand(resource.need, source, True, resource.brigade, Origin.SPECIAL_ORDER)
    if case.keyword:
        yield from (
            Demand(need, case.keyword.name, True, origin=Origin.KEYWORD) for need in case.keyword.adds
        )


def _is_same(one: Demand, other: Demand) -> bool:
    return one.source == other.source and replace(one.need, count=1) == replace(other.need, count=1)


def _replaces(assignment: Assignment, fill: Fill, lost_at: datetime, lost: Demand, fleet: Fleet) -> bool:
    """Release 1 knew no replacement: the dispatcher asked for one more of the kind that was lost."""
    asked_at = assignment.alarm.at if assignment.alarm else assignment.deployment.alarmed_at
    return asked_at >= lost_at and bool(lost.need.vehicle) and fits(fleet.book, fill.vehicle, lost.need)


def _neighbours(incident: Incident) -> list[Summons]:
    """The brigade that came into the incident with a re-alarm was its neighbour."""
    deployments = list(incident.deployments.select_related("brigade"))
    return [
        Summons(
            f"Nächste einsatzbereite Feuerwehr für {silent.brigade}",
            Origin.NEIGHBOUR,
            key=f"neighbour {silent.brigade_id}",
            stand_in=next(
                (
                    row.brigade_id
                    for row in deployments
                    if row.alarmed_at >= silent.realarmed_at and row != silent
                ),
                None,
            ),
        )
        for silent in deployments
        if silent.realarmed_at
    ]


def _parties(incident: Incident, fleet: Fleet) -> None:
    truth, parties = truth_of(incident, fleet.book), list[Party]()
    asked = incident.tasks.filter(kind__in=[Kind.NOTIFY, Kind.ALARM_PERSON])
    for task in asked.exclude(text__contains="SMS gescheitert").order_by("id"):
        way = Way.NOTIFY if task.kind == Kind.NOTIFY else Way.ALARM if task.brigade_id else Way.SERVICE
        # A task that lapsed with its incident lost its subject, and nobody was told.
        role = task.subject or re.sub(r" (verständigen|alarmieren)( \(.*\))?$", "", task.text)
        party = Party(incident=incident, role=role, contacts=task.contacts, brigade_id=task.brigade_id)
        party = next((other for other in parties if other.identity == party.identity), party)
        party.way = way
        if task.subject and task.done_at and task.done_by != journal.SYSTEM:
            party.told = stored_told(replace(truth, alarmed=way != Way.NOTIFY))
        party.save()
        parties.append(party)

    notices = Transmission.objects.filter(incident_id=incident.pk, purpose=Transmission.Purpose.NOTICE)
    if names := set(notices.values_list("recipient_name", flat=True)):
        for person in sms_recipients(fleet.book, fleet.book.level(incident.level), incident.responsible):
            if f"{person.role} {person}" in names:
                contacts = [
                    task_list.contact(person.role, str(person), person.phone) | {"email": person.email}
                ]
                incident.parties.create(
                    role=person.role, contacts=contacts, way=Way.SMS, told=stored_told(truth)
                )


def _what_was_told(incident: Incident, fleet: Fleet) -> None:
    picture = load_picture(incident, fleet)
    forces = forces_of(picture)
    for force in picture.present:
        told = {"told": truth_for(picture, force, forces), "crews_told": picture.truth}
        Deployment.objects.filter(pk=force.id).update(
            **{name: stored_told(each) for name, each in told.items()}
        )
    # Its open tasks go on as they are, so that a phone chain keeps its place.
    duties = consequences(replace(load_picture(incident, fleet), availability=Availability())).duties
    roles = dict(incident.parties.values_list("id", "role"))
    for task in task_list.open_tasks(incident=incident, kind__in=FOLLOWING_FROM_STATE):
        same = [
            duty
            for duty in duties
            if duty.kind == task.kind
            and (roles[duty.party] == task.subject if duty.party else duty.brigade == task.brigade_id)
        ]
        if same:
            duties.remove(same[0])
            task_list.open_tasks(pk=task.pk).update(matter=same[0].matter, cost=same[0].cost)
