"""A running incident as the planner's values, and back."""

from dataclasses import replace

from django.db.models import QuerySet
from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.orders.fleet import Fleet
from alarmordnung.rulebooks.files import parse_rulebook
from dispatch.call_taking.plan_text import address_of
from dispatch.call_taking.scenes import is_vague
from dispatch.models import Assignment, Incident
from dispatch.planner.values import Case, Plan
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
        into = f" (zusammengeführt mit Einsatz {incident.merged_into_id})" if incident.merged_into_id else ""
        raise Refusal(f"{incident} ist bereits {incident.get_state_display()}{into}.")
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
        building=incident.building,
    )


def level_with_persons(incident: Incident, fleet: Fleet) -> str:
    """The keyword's higher variant, and never level 0. A level that is higher already stays."""
    case = case_for(incident, fleet)
    levels = [case.level]
    if case.level.rank == 0 and case.level.next_level:
        levels = [fleet.book.level(case.level.next_level)]
    if case.keyword and case.keyword.level_with_persons:
        levels.append(fleet.book.level(case.keyword.level_with_persons))
    return max(levels, key=lambda level: level.rank).id


def take_over(incident: Incident, plan: Plan) -> None:
    """Make the incident say what the plan was made for."""
    case = plan.case
    incident.level, incident.kind, incident.urgent = case.level.id, case.level.kind, case.is_urgent
    incident.persons_in_danger, incident.floor = case.persons_in_danger, case.floor
    incident.building = case.building or bool(case.keyword and case.keyword.building)
    incident.location, incident.label = case.scene.to_json(), address_of(case.scene)
    incident.lat, incident.lon, incident.vague = (
        case.scene.point.lat,
        case.scene.point.lon,
        is_vague(case.scene),
    )
    incident.responsible_id = plan.responsible.id


def held_by(incident: Incident) -> QuerySet[Assignment]:
    return Assignment.objects.filter(deployment__incident=incident, released_at=None)
