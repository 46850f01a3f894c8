"""Taking up an incident of release 1, which kept neither needs nor who was told what.

A migration cannot do it, since the needs follow from the rule book. So it happens at the first touch, and
the migration has the sweep touch every open incident.
"""

from dataclasses import replace

from django.utils import timezone

from alarmordnung.fleet import Availability, Fleet
from alarmordnung.signals import PHONE
from dispatch import journal, todo
from dispatch.consequences.comparing import consequences
from dispatch.consequences.messages import forces_of, truth_for
from dispatch.consequences.records import AlarmKind, Ending, Way
from dispatch.incidents.deadlines import running_deadlines
from dispatch.incidents.loading import load_picture, truth_of
from dispatch.incidents.standing import case_for, fleet_for
from dispatch.incidents.stored import read_fills, stored_fills, stored_needs, stored_told
from dispatch.models import Alarm, Assignment, Deployment, Incident, Party
from dispatch.planner.planning import minimum_of
from dispatch.planner.values import Demand, Needs, Origin, Summons
from live.locking import exclusive

Kind = todo.Kind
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
            incident.building = bool(case.keyword and case.keyword.building)
            incident.needs, incident.review_at = stored_needs(_needs(incident, fleet)), timezone.now()
            incident.save(update_fields=["needs", "building", "review_at"])
            _parties(incident, fleet)
            _what_was_told(incident, fleet)
    return True


def _alarms(incident: Incident, deployment: Deployment) -> None:
    deadline = running_deadlines(deployment=deployment).first()
    if not (deployment.reported_at or deployment.released_at or deployment.alarms.exists()):
        # A silent order had no deadline, so its time begins now.
        at = (
            deadline.started_at
            if deadline
            else timezone.now()
            if deployment.queued
            else deployment.alarmed_at
        )
        kind = AlarmKind.ORDER if deployment.queued else AlarmKind.LOCAL
        Alarm.objects.create(deployment=deployment, at=at, signals=[], kind=kind, sequence=0)
    pending = list(deployment.alarms.filter(answered_at=None))
    restored = not (deployment.signals or deployment.queued)
    for alarm in pending:
        again = deployment.realarmed_at is not None and alarm.at >= deployment.realarmed_at
        is_first_again = again and not any(other.kind == AlarmKind.AGAIN for other in pending)
        alarm.kind = AlarmKind.AGAIN if is_first_again else alarm.kind
        alarm.missed = deployment.realarmed_at is not None and not (again and deadline)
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


def _needs(incident: Incident, fleet: Fleet) -> Needs:
    """The level's minimum, and whatever else a vehicle was sent for."""
    case, own = (
        case_for(incident, fleet),
        incident.deployments.filter(brigade=incident.responsible_id).first(),
    )
    assignments = list(Assignment.objects.filter(deployment__incident=incident, vehicle__in=fleet.vehicles))
    by_itself = incident.origin in (Incident.Origin.OWN, Incident.Origin.STATION)
    local = bool(own and own.queued) or (by_itself and not any(each.fills for each in assignments))
    demands = [] if local or not case.level.proposes else minimum_of(case)
    for assignment in assignments:
        fills = list(read_fills(assignment.fills, fleet.vehicles[assignment.vehicle_id]))
        for index, fill in enumerate(fills):
            if fill.demand and fill.demand.additional and not fill.demand.source.startswith("Ersatz für"):
                need, key = replace(fill.demand.need, count=fill.count), f"earlier {assignment.pk} {index}"
                demands.append(Demand(need, fill.demand.source, True, origin=Origin.DISPATCHER, key=key))
                fills[index] = replace(fill, demand=demands[-1])
        Assignment.objects.filter(pk=assignment.pk).update(fills=stored_fills(fills))
    responsible = Summons(
        "zuständig", Origin.RESPONSIBLE, incident.responsible_id, f"responsible {incident.responsible_id}"
    )
    return Needs(tuple(demands), (responsible, *_neighbours(incident)) if own else (), local)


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
    asked = incident.tasks.filter(kind__in=[Kind.NOTIFY, Kind.ALARM_PERSON]).exclude(subject="")
    for task in asked.exclude(text__contains="SMS gescheitert").order_by("id"):
        way = Way.NOTIFY if task.kind == Kind.NOTIFY else Way.ALARM if task.brigade_id else Way.SERVICE
        party = Party(
            incident=incident, role=task.subject, contacts=task.contacts, brigade_id=task.brigade_id
        )
        party = next((other for other in parties if other.identity == party.identity), party)
        party.way = way
        if task.done_at and task.done_by != journal.SYSTEM:
            party.told = stored_told(replace(truth, alarmed=way != Way.NOTIFY))
        party.save()
        parties.append(party)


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
    for task in todo.open_tasks(incident=incident, kind__in=FOLLOWING_FROM_STATE):
        same = [
            duty
            for duty in duties
            if duty.kind == task.kind
            and (roles[duty.party] == task.subject if duty.party else duty.brigade == task.brigade_id)
        ]
        if same:
            duties.remove(same[0])
            todo.open_tasks(pk=task.pk).update(matter=same[0].matter, cost=same[0].cost)
