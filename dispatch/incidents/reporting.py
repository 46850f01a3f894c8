"""What brigades report: that they are there, where their vehicles are, and how things stand."""

import re

from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import load_availability
from alarmordnung.models import Vehicle
from dispatch.call_taking.calls import LIMITS, storable
from dispatch.consequences.records import Ending
from dispatch.control_room import journal
from dispatch.incidents.leaving import end_assignments
from dispatch.incidents.lookups import open_incident
from dispatch.incidents.reconciling import reconcile
from dispatch.incidents.upgrading import take_up
from dispatch.models import Assignment, Deployment, Incident, Unreachable
from inputs.refusal import Refusal
from live.locking import exclusive

State = Assignment.State
TIME_OF_STATE = {State.OUT: "out_at", State.ON_SCENE: "on_scene_at", State.BACK: "released_at"}
CREW = re.compile(r"\d{1,2}(:\d{1,2}){0,2}")


def deployment_in(incident: Incident, brigade_id: int) -> Deployment:
    take_up(incident)
    deployment = incident.deployments.select_related("brigade").filter(brigade=brigade_id).first()
    if deployment is None:
        raise Refusal(f"Diese Feuerwehr ist zu {incident} nicht alarmiert.")
    return deployment


@exclusive()
def record_report(
    incident_id: int, brigade_id: int, via: Deployment.Via, actor: object, *, up_to: int | None = None
) -> None:
    """Answers the brigade's alarms in this incident alone: all so far, or those `up_to` a sequence."""
    incident = open_incident(incident_id)
    if answer_alarms(deployment_in(incident, brigade_id), via, actor, up_to):
        reconcile(incident)


def answer_alarms(
    deployment: Deployment, via: Deployment.Via, actor: object, up_to: int | None = None
) -> bool:
    """Whether that was news. The first report's time stands."""
    now = timezone.now()
    Unreachable.objects.filter(pk=deployment.brigade_id).delete()
    unanswered = deployment.alarms.filter(answered_at=None)
    answered = (unanswered if up_to is None else unanswered.filter(sequence__lte=up_to)).update(
        answered_at=now
    )
    is_first = deployment.reported_at is None and (answered or up_to is None)
    if is_first:
        deployment.reported_at, deployment.reported_via = now, via
        deployment.save(update_fields=["reported_at", "reported_via"])
    if answered or is_first:
        journal.write(
            deployment.incident, actor, journal.Kind.REPORT, f"{deployment.brigade} gemeldet, {via.label}"
        )
    return bool(answered or is_first)


@exclusive()
def move_vehicle(
    incident_id: int, vehicle_id: int, state: Assignment.State, actor: object, crew: str = ""
) -> None:
    """Any vehicle of an alarmed brigade may go, planned or not. That it leaves is the brigade's report."""
    incident = open_incident(incident_id)
    vehicle = Vehicle.objects.select_related("brigade").filter(pk=vehicle_id).first()
    if vehicle is None or state not in TIME_OF_STATE:
        raise Refusal("Dieses Fahrzeug oder diesen Status gibt es nicht.")
    if crew and not CREW.fullmatch(crew):
        raise Refusal(f"„{crew[:20]}“ ist keine Mannschaftsstärke wie 1:8 oder 9.")
    name = f"{vehicle} {vehicle.brigade}"
    deployment = deployment_in(incident, vehicle.brigade_id)
    held = Assignment.objects.filter(vehicle=vehicle, released_at=None).first()
    if held and held.deployment_id != deployment.pk:
        raise Refusal(f"{name} ist bei {held.deployment.incident}. Bitte dort zuerst einrücken lassen.")
    if (held.state if held else State.BACK) == state and not (held and crew and crew != held.crew):
        return
    if state == State.BACK:
        end_assignments(deployment.assignments.filter(vehicle=vehicle), Ending.TURNED_BACK)
    else:
        _go(held or Assignment(deployment=deployment, vehicle=vehicle), deployment, state, crew, actor)
    journal.write(incident, actor, journal.Kind.REPORT, f"{name} {state.label}" + f", {crew}" * bool(crew))
    reconcile(incident)


def _go(
    assignment: Assignment, deployment: Deployment, state: Assignment.State, crew: str, actor: object
) -> None:
    now, leaves = timezone.now(), assignment.state == State.ALARMED
    if assignment.state != state:
        setattr(assignment, TIME_OF_STATE[state], now)
    if state == State.OUT:
        # "An" pressed by mistake is taken back this way.
        assignment.on_scene_at = None
    if leaves:
        assignment.despite_outage = assignment.vehicle_id in load_availability(now).out_of_service
    assignment.state, assignment.crew = state, crew or assignment.crew
    assignment.save()
    if leaves:
        if deployment.released_at and deployment.told:
            # It has had no correction since its release, so it leaves with the last text of that time.
            deployment.crews_told = deployment.told | {"vehicles": [], "forces": []}
        deployment.released_at, deployment.ending, deployment.queued = None, "", False
        deployment.declined = False
        deployment.save()
    # A crew that was on the road already cannot answer for one that is yet to come to the station.
    awaited = deployment.assignments.filter(released_at=None, state=State.ALARMED, alarm__answered_at=None)
    if leaves or not awaited.exclude(alarm=None).exists():
        answer_alarms(deployment, Deployment.Via.RADIO, actor)


@exclusive()
def record_situation(incident_id: int, text: str, actor: object) -> None:
    """A Lagemeldung."""
    text = storable(text)
    if not 0 < len(text) <= LIMITS["note"]:
        raise Refusal(f"Eine Lagemeldung braucht 1 bis {LIMITS['note']} Zeichen.")
    incident = open_incident(incident_id)
    incident.situation_report = text
    incident.save(update_fields=["situation_report"])
    journal.write(incident, actor, journal.Kind.REPORT, f"Lagemeldung: {text}")


@exclusive()
def name_leader(incident_id: int, name: str, actor: object) -> None:
    """The Einsatzleiter. An empty name takes the entry back."""
    incident, name = open_incident(incident_id), " ".join(storable(name).split())
    if len(name) > LIMITS["caller"]:
        raise Refusal(f"Der Name des Einsatzleiters darf {LIMITS['caller']} Zeichen haben.")
    if name != incident.leader:
        incident.leader = name
        incident.save(update_fields=["leader"])
        journal.write(incident, actor, journal.Kind.REPORT, f"Einsatzleiter: {name or 'nicht bekannt'}")
