"""What brigades report: that they are there, where their vehicles are, and how things stand."""

from django.utils import timezone

from alarmordnung.models import Vehicle
from dispatch import journal, todo
from dispatch.calls import LIMITS, storable
from dispatch.incidents.deadlines import end_deadlines
from dispatch.incidents.standing import open_incident
from dispatch.models import Assignment, Deployment, Incident
from inputs.refusal import Refusal
from live.locking import exclusive

ANSWERED_BY_A_REPORT = (todo.Kind.SILENT, todo.Kind.PHONE_CHAIN, todo.Kind.CONTROL_CENTRE)
TIME_OF_STATE = {
    Assignment.State.OUT: "out_at",
    Assignment.State.ON_SCENE: "on_scene_at",
    Assignment.State.BACK: "released_at",
}


def deployment_in(incident: Incident, brigade_id: int) -> Deployment:
    deployment = incident.deployments.select_related("brigade").filter(brigade=brigade_id).first()
    if deployment is None:
        raise Refusal(f"Diese Feuerwehr ist zu {incident} nicht alarmiert.")
    return deployment


@exclusive()
def record_report(incident_id: int, brigade_id: int, via: Deployment.Via, actor: object) -> None:
    """Ends the brigade's deadline in this incident alone. The first report's time stands."""
    incident = open_incident(incident_id)
    deployment = deployment_in(incident, brigade_id)
    todo.settle(todo.open_tasks(kind__in=ANSWERED_BY_A_REPORT, incident=incident, brigade=brigade_id), actor)
    if deployment.reported_at:
        return
    deployment.reported_at, deployment.reported_via = timezone.now(), via
    deployment.save()
    end_deadlines(deployment=deployment)
    journal.write(incident, actor, journal.Kind.REPORT, f"{deployment.brigade} gemeldet, {via.label}")


@exclusive()
def move_vehicle(incident_id: int, vehicle_id: int, state: Assignment.State, actor: object) -> None:
    """Any vehicle of an alarmed brigade may go, planned or not. That it moves is the brigade's report."""
    incident = open_incident(incident_id)
    vehicle = Vehicle.objects.select_related("brigade").filter(pk=vehicle_id).first()
    if vehicle is None or state not in TIME_OF_STATE:
        raise Refusal("Dieses Fahrzeug oder diesen Status gibt es nicht.")
    name = f"{vehicle} {vehicle.brigade}"
    deployment = deployment_in(incident, vehicle.brigade_id)
    assignment = Assignment.objects.filter(vehicle=vehicle, released_at=None).first()
    if assignment and assignment.deployment_id != deployment.pk:
        raise Refusal(f"{name} ist bei {assignment.deployment.incident}. Bitte dort zuerst einrücken lassen.")
    if (assignment.state if assignment else Assignment.State.BACK) == state:
        return
    assignment = assignment or Assignment(deployment=deployment, vehicle=vehicle)
    assignment.state = state
    setattr(assignment, TIME_OF_STATE[state], timezone.now())
    assignment.save()
    if state != Assignment.State.BACK:
        Deployment.objects.filter(pk=deployment.pk).update(released_at=None, queued=False)
        record_report(incident_id, vehicle.brigade_id, Deployment.Via.RADIO, actor)
    journal.write(incident, actor, journal.Kind.REPORT, f"{name} {state.label}")


@exclusive()
def record_situation(incident_id: int, text: str, actor: object) -> None:
    """A Lagemeldung."""
    text = storable(text)
    if not 0 < len(text) <= LIMITS["note"]:
        raise Refusal(f"Eine Lagemeldung braucht 1 bis {LIMITS['note']} Zeichen.")
    incident = open_incident(incident_id)
    incident.situation_report = text
    incident.save()
    journal.write(incident, actor, journal.Kind.REPORT, f"Lagemeldung: {text}")
