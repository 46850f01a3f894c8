"""A running incident as the planner's values, and back."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from alarmordnung.fleet import Fleet
from alarmordnung.fleet_loading import current_fleet
from alarmordnung.rulebook import Need
from alarmordnung.rulebook_file import parse_rulebook
from dispatch.models import Assignment, Deadline, Incident
from dispatch.planner.values import Alarmed, Case, Demand, Fill, Plan, Standing
from dispatch.scenes import is_vague
from inputs.refusal import Refusal


class NoSuchIncident(Refusal):
    pass


def any_incident(incident_id: int) -> Incident:
    incident = Incident.objects.filter(pk=incident_id).first()
    if incident is None:
        raise NoSuchIncident(f"Einen Einsatz {incident_id} gibt es nicht.")
    return incident


def open_incident(incident_id: int) -> Incident:
    incident = any_incident(incident_id)
    if not incident.is_open:
        raise Refusal(f"{incident} ist bereits {incident.get_state_display()}.")
    return incident


def fleet_for(incident: Incident) -> Fleet:
    """Today's brigades under the rule book that the incident was planned under."""
    fleet, text = current_fleet(), incident.rulebook.text
    return fleet if fleet.book_text == text else replace(fleet, book=parse_rulebook(text), book_text=text)


def case_for(incident: Incident, fleet: Fleet) -> Case:
    return Case(
        level=fleet.book.level(incident.level),
        scene=incident.scene,
        at=timezone.now(),
        keyword=next((keyword for keyword in fleet.book.keywords if keyword.name == incident.keyword), None),
        persons_in_danger=incident.persons_in_danger,
        floor=incident.floor,
    )


def take_over(incident: Incident, plan: Plan) -> None:
    """Make the incident say what the plan was made for."""
    case = plan.case
    incident.level, incident.kind, incident.urgent = case.level.id, case.level.kind, case.is_urgent
    incident.persons_in_danger, incident.floor = case.persons_in_danger, case.floor
    incident.location, incident.label = case.scene.to_json(), case.scene.label
    incident.lat, incident.lon, incident.vague = (
        case.scene.point.lat,
        case.scene.point.lon,
        is_vague(case.scene),
    )
    incident.responsible_id = plan.responsible.id


def standing_of(incident: Incident, fleet: Fleet) -> Standing:
    """A brigade counts as silent from its first deadline on, even if the sweep has not yet come to it."""
    overdue = Deadline.objects.filter(
        deployment__incident=incident, state=Deadline.State.RUNNING, due_at__lte=timezone.now()
    )
    overdue_ids = set(overdue.values_list("deployment_id", flat=True))
    brigades = {
        deployment.brigade_id: Alarmed(
            tuple(deployment.signals),
            deployment.by_cell,
            silent=not deployment.reported_at
            and (bool(deployment.realarmed_at) or deployment.pk in overdue_ids),
        )
        for deployment in incident.deployments.filter(released_at=None)
    }
    fills = tuple(fill for assignment in held_by(incident) for fill in _fills_of(assignment, fleet))
    return Standing(incident.level, incident.responsible_id, brigades, fills)


def held_by(incident: Incident) -> QuerySet[Assignment]:
    return Assignment.objects.filter(deployment__incident=incident, released_at=None)


def stored_fills(fills: Iterable[Fill]) -> list[dict[str, Any]]:
    return [{**asdict(fill.demand), "count": fill.count} for fill in fills if fill.demand]


def _fills_of(assignment: Assignment, fleet: Fleet) -> Iterator[Fill]:
    if vehicle := fleet.vehicles.get(assignment.vehicle_id):
        for stored in assignment.fills:
            yield Fill(
                vehicle,
                Demand(Need(**stored["need"]), stored["source"], stored["additional"]),
                stored["count"],
            )
        if not assignment.fills:
            yield Fill(vehicle)
