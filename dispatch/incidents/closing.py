"""How an incident, or one brigade's part in it, ends."""

from django.db.models import QuerySet
from django.utils import timezone

from dispatch import journal, todo
from dispatch.incidents.deadlines import end_deadlines
from dispatch.incidents.notifying import publish
from dispatch.incidents.reporting import ANSWERED_BY_A_REPORT, deployment_in
from dispatch.incidents.standing import any_incident, open_incident
from dispatch.models import Assignment, Deployment, Incident
from inputs.refusal import Refusal
from live.locking import exclusive
from sirens.sending import withdraw


@exclusive()
def close_incident(incident_id: int, actor: object) -> Incident:
    """Frees its vehicles and ends its deadlines. What has not been delivered never will be."""
    incident = any_incident(incident_id)
    if incident.is_open:
        _end(incident, Incident.State.CLOSED, actor)
    return incident


@exclusive()
def cancel_incident(incident_id: int, actor: object) -> Incident:
    """As closing, but the brigades do not know yet: telling them becomes a task."""
    incident = any_incident(incident_id)
    if incident.is_open:
        on_their_way = list(incident.deployments.filter(released_at=None).select_related("brigade"))
        _end(incident, Incident.State.CANCELLED, actor)
        for brigade in (deployment.brigade for deployment in on_their_way):
            text, contacts = f"Storno an {brigade} durchgeben", todo.station_contacts(brigade)
            todo.add_task(
                todo.Kind.CHECK,
                todo.Urgency.SOON,
                text,
                incident=incident,
                brigade=brigade,
                contacts=contacts,
            )
    return incident


@exclusive()
def reopen_incident(incident_id: int, actor: object) -> Incident:
    """Revives no deadline and takes back no vehicle. Whoever is needed again is alarmed anew."""
    incident = any_incident(incident_id)
    if not incident.is_open:
        todo.settle(todo.open_tasks(incident=incident), actor)
        incident.state, incident.closed_at = Incident.State.OPEN, None
        incident.save()
        journal.write(incident, actor, journal.Kind.STATE, "Wieder geöffnet")
        publish(incident, "reopened")
    return incident


@exclusive()
def release_brigade(incident_id: int, brigade_id: int, actor: object) -> None:
    """It is back, or no longer needed."""
    incident = open_incident(incident_id)
    deployment = deployment_in(incident, brigade_id)
    if deployment.released_at:
        return
    if brigade_id == incident.responsible_id and not deployment.reported_at:
        raise Refusal(
            f"{deployment.brigade} ist zuständig und hat sich nicht gemeldet; sie bleibt alarmiert."
        )
    _release(incident.deployments.filter(pk=deployment.pk))
    withdraw(incident.pk, brigade_id)
    moot = (*ANSWERED_BY_A_REPORT, todo.Kind.UNCONFIRMED)
    todo.settle(todo.open_tasks(kind__in=moot, incident=incident, brigade=brigade_id), actor)
    journal.write(incident, actor, journal.Kind.STATE, f"{deployment.brigade} aus dem Einsatz entlassen")


def _end(incident: Incident, state: Incident.State, actor: object) -> None:
    incident.state, incident.closed_at = state, timezone.now()
    incident.save()
    _release(incident.deployments.filter(released_at=None))
    withdraw(incident.pk)
    # Without its role, a task that lapses does not count as told once the incident is reopened.
    lapsing = incident.tasks.filter(done_at=None)
    lapsing.update(subject="")
    for task in lapsing:
        todo.finish_task(task, actor, "Entfallen")
    journal.write(incident, actor, journal.Kind.STATE, state.label.capitalize())
    publish(incident, state.value)


def _release(deployments: QuerySet[Deployment]) -> None:
    now = timezone.now()
    end_deadlines(deployment__in=deployments)
    held = Assignment.objects.filter(deployment__in=deployments, released_at=None)
    held.update(released_at=now, state=Assignment.State.BACK)
    deployments.update(released_at=now)
