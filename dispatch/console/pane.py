"""One incident at a glance: what it needs, what covers that, what is missing and who has not been told."""

import json
import logging
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.db import Error as DatabaseFault
from django.urls import reverse

from accounts.models import User
from accounts.permissions.access import may_open
from alarmordnung.orders.fleet import Fleet
from dispatch.call_taking.plan_text import floor_name, line_outline, outline
from dispatch.consequences.counting import standing_in
from dispatch.consequences.records import Ending, Picture
from dispatch.console.board import Unit, units_of
from dispatch.console.desks import occupied_desks
from dispatch.control_room import journal, task_list
from dispatch.incidents.changing import Change, propose_change
from dispatch.incidents.closing import unfinished
from dispatch.incidents.deadlines import may_extend
from dispatch.incidents.lookups import fleet_for
from dispatch.incidents.reconciling import picture_of
from dispatch.models import Assignment, Deployment, Incident
from dispatch.planner.cover import brigade_name, in_turn
from dispatch.planner.values import Origin
from dispatch.radio_log import radio

logger = logging.getLogger(__name__)

JOURNAL_SHOWN = 30
Kind = task_list.Kind
TELLING = (Kind.NOTIFY, Kind.ALARM_PERSON, Kind.CORRECTION, Kind.RECALL, Kind.NEEDLESS, Kind.BY_RADIO)
STEPS = {"aus": ("aus", "out_at"), "an": ("vor Ort", "on_scene_at"), "ein": ("ein", "released_at")}


@dataclass(frozen=True)
class NeedRow:
    key: str
    name: str
    covered_by: str
    lacking: str = ""
    waived: bool = False


def pane_of(incident: Incident, user: User) -> dict[str, Any]:
    fleet = fleet_for(incident)
    picture = picture_of(incident, fleet) if incident.is_open else None
    deployments = incident.deployments.select_related("brigade").prefetch_related(
        "assignments", "brigade__vehicles"
    )
    by_brigade = {deployment.brigade_id: deployment for deployment in deployments}
    entries = incident.journal.select_related("call").order_by("-id")
    transmissions = entries.filter(kind=journal.Kind.TRANSMISSION)
    first_call = incident.callers.first()
    return {
        "incident": incident,
        "floor": "" if incident.floor is None else floor_name(incident.floor),
        "needs": list(_needs(picture)) if picture else [],
        "replacement": _replacement(incident, fleet) if incident.missing else None,
        "untold": task_list.open_tasks(incident=incident, kind__in=TELLING),
        "forces": [
            _force(unit, by_brigade[unit.brigade_id], user) for unit in units_of([incident.pk])[incident.pk]
        ],
        "unfinished": unfinished(incident) if incident.is_open else "",
        "may_extend": may_extend(incident, fleet.book),
        "special_orders": fleet.special_orders.at(incident.scene),
        "callers": incident.callers.exclude(name="", phone="", note=""),
        "caller_values": json.dumps(
            {"name": first_call.name, "phone": first_call.phone} if first_call else {}
        ),
        "leader_values": json.dumps({"name": incident.leader}),
        "journal": entries.exclude(kind=journal.Kind.TRANSMISSION)[:JOURNAL_SHOWN],
        "transmissions": transmissions[:JOURNAL_SHOWN],
        "transmission_count": transmissions.count(),
        "colleagues": occupied_desks().filter(incident=incident).exclude(user=user),
    }


def _needs(picture: Picture) -> Iterator[NeedRow]:
    fleet, names = picture.fleet, {force.brigade: force.name for force in picture.forces}
    fills = standing_in(picture).fills
    for demand in in_turn(fleet.book, picture.needs.demands):
        name, count = fleet.book.name_of(demand.need), demand.need.count
        vehicles = [fill.vehicle for fill in fills if fill.demand and fill.demand.key == demand.key]
        covering = ", ".join(f"{vehicle.type} {names[vehicle.brigade_id]}" for vehicle in vehicles)
        lacking = "fehlt" if demand.lacking == count else f"{demand.lacking} fehlt" * bool(demand.lacking)
        yield NeedRow(
            demand.key, f"{count} × {name}" if count > 1 else name, covering, lacking, demand.waived > 0
        )
    for summons in picture.needs.summonses:
        # Brigades that are simply there stand in the list of forces.
        usual = (
            summons.origin in (Origin.RESPONSIBLE, Origin.LEVEL, Origin.DISPATCHER) and not summons.stand_in
        )
        if summons.lacking or summons.waived or not usual:
            sent = summons.stand_in or summons.brigade
            covering = brigade_name(fleet, sent) if sent and not (summons.lacking or summons.waived) else ""
            whose = f": {brigade_name(fleet, summons.brigade)}" if summons.brigade and not covering else ""
            yield NeedRow(
                summons.key, summons.reason + whose, covering, "fehlt" * summons.lacking, summons.waived
            )


def _replacement(incident: Incident, fleet: Fleet) -> dict[str, Any]:
    """A fault in the planner must not hide the incident."""
    try:
        plan = propose_change(incident, Change(), fleet)
    except DatabaseFault:
        raise
    except Exception:
        logger.exception("No replacement could be proposed for incident %s", incident.pk)
        return {"warnings": ["Interner Fehler: Bitte den Ersatz unter „Ändern“ selbst anfordern."]}
    lines = [line for line in plan.lines if line.is_alarm]
    return {
        "lines": [f"{line_outline(line)}, {max(1, round(line.travel_s / 60))} min" for line in lines],
        "seen": json.dumps(outline(plan)),
        "warnings": plan.warnings if lines else (),
        "takeable": plan.takeable,
        "still_missing": plan.missing if lines else (),
    }


def _force(unit: Unit, deployment: Deployment, user: User) -> dict[str, Any]:
    """The brigade's other vehicles are listed too: any of them may go."""
    latest = {assignment.vehicle_id: assignment for assignment in deployment.assignments.all()}
    vehicles = [
        {"vehicle": vehicle, "assignment": latest.get(vehicle.pk), "steps": _steps(latest.get(vehicle.pk))}
        for vehicle in deployment.brigade.vehicles.all()
        if vehicle.pk in latest or not vehicle.retired
    ]
    panel = reverse("sirens:panel", args=[unit.brigade_id])
    return {
        "unit": unit,
        "deployment": deployment,
        "vehicles": vehicles,
        "has_others": len(vehicles) > len(latest),
        "panel": panel if may_open(user, panel) else "",
    }


def _steps(assignment: Assignment | None) -> list[dict[str, Any]]:
    drove = assignment is not None and assignment.ending in (
        "",
        Ending.SERVED,
        Ending.SPENT,
        Ending.TURNED_BACK,
    )
    return [
        {
            "step": step,
            "label": label,
            "title": radio.MOVES[step].label,
            "at": getattr(assignment, time) if drove or (step != "ein" and assignment) else None,
            "reached": drove and assignment is not None and assignment.state == radio.MOVES[step],
        }
        for step, (label, time) in STEPS.items()
    ]
