"""How an incident, or one brigade's part in it, ends."""

from django.utils import timezone

from dispatch.consequences.records import Ending
from dispatch.control_room import journal, task_list
from dispatch.incidents.leaving import end_deployments
from dispatch.incidents.lookups import any_incident, held_by, open_incident
from dispatch.incidents.parties import publish
from dispatch.incidents.reconciling import reconcile
from dispatch.incidents.reporting import deployment_in
from dispatch.incidents.upgrading import take_up
from dispatch.models import Assignment, Incident
from inputs.refusal import Refusal
from inputs.words import some_of
from live.locking import exclusive
from sirens.outbox.sending import withdraw

OUTCOMES = {
    outcome.value: outcome.label for outcome in Incident.Outcome if outcome != Incident.Outcome.MERGED
}


@exclusive()
def close_incident(incident_id: int, actor: object, outcome: str = "") -> Incident:
    """Frees its vehicles and ends its deadlines. What has not been delivered never will be."""
    if outcome and outcome not in OUTCOMES:
        raise Refusal(f"Den Grund „{outcome[:40]}“ gibt es nicht (möglich: {', '.join(OUTCOMES)}).")
    incident = any_incident(incident_id)
    if incident.is_open:
        end_incident(incident, Incident.State.CLOSED, actor, outcome)
    return incident


@exclusive()
def cancel_incident(incident_id: int, actor: object) -> Incident:
    """As closing, but nobody knows yet: telling them becomes a task."""
    incident = any_incident(incident_id)
    if incident.is_open:
        end_incident(incident, Incident.State.CANCELLED, actor)
    return incident


@exclusive()
def reopen_incident(incident_id: int, actor: object) -> Incident:
    """Revives no deadline and takes back no vehicle. What had not arrived shows as a gap."""
    incident = any_incident(incident_id)
    if not incident.is_open:
        incident.state, incident.closed_at = Incident.State.OPEN, None
        incident.outcome, incident.merged_into = "", None
        incident.save()
        incident.tasks.filter(kind=task_list.Kind.FURTHER_CALL).exclude(draft={}).update(
            done_at=None, done_by=""
        )
        journal.write(incident, actor, journal.Kind.STATE, "Wieder geöffnet")
        reconcile(incident)
        publish(incident, "reopened")
    return incident


@exclusive()
def release_brigade(
    incident_id: int,
    brigade_id: int,
    actor: object,
    ending: Ending = Ending.CALLED_OFF,
    *,
    knows: bool = False,
) -> None:
    """It is no longer needed. With another `ending`, it has said itself that it is back."""
    incident = open_incident(incident_id)
    deployment = deployment_in(incident, brigade_id)
    if deployment.released_at:
        return
    if brigade_id == incident.responsible_id and not deployment.reported_at:
        raise Refusal(
            f"{deployment.brigade} ist zuständig und hat sich nicht gemeldet; sie bleibt alarmiert."
        )
    withdraw(incident.pk, brigade_id)
    end_deployments([deployment], ending, knowing=[brigade_id] * (knows or ending != Ending.CALLED_OFF))
    words = "aus dem Einsatz entlassen" if ending == Ending.CALLED_OFF else "eingerückt"
    journal.write(incident, actor, journal.Kind.STATE, f"{deployment.brigade} {words}")
    reconcile(incident)


def unfinished(incident: Incident, speaking: int | None = None) -> str:
    """Why to ask before closing, if at all. The brigade that is `speaking` says itself that it is done."""
    present = list(incident.deployments.filter(released_at=None, declined=False).select_related("brigade"))
    if speaking is None and len(present) == 1 and not present[0].alarms.filter(answered_at=None).exists():
        speaking = present[0].brigade_id
    holding = set(held_by(incident).values_list("deployment_id", flat=True))
    out = [
        row.brigade.name
        for row in present
        if row.brigade_id != speaking and (row.pk in holding or not row.assignments.exists())
    ]
    urgent = list(
        task_list.open_tasks(incident=incident, urgency=task_list.Urgency.URGENT).values_list(
            "text", flat=True
        )
    )
    reasons = [f"Noch im Einsatz: {some_of(out, 5)}."] * bool(out)
    return " ".join([*reasons, *[f"Dringend offen: {some_of(urgent, 2)}."] * bool(urgent)])


def end_incident(incident: Incident, state: Incident.State, actor: object, outcome: str = "") -> None:
    take_up(incident)
    incident.state, incident.closed_at, incident.outcome = state, timezone.now(), outcome
    incident.save()
    present = list(incident.deployments.filter(released_at=None))
    knowing = {row.brigade_id for row in present if row.declined or not incident.came_to_nothing}
    if len(present) > 1:
        # Whoever ends it is at the scene. One that is known to be still on the road has not heard.
        states = set(held_by(incident).values_list("deployment__brigade_id", "state"))
        if any(state == Assignment.State.ON_SCENE for _, state in states):
            knowing -= {brigade for brigade, state in states if state == Assignment.State.OUT}
    end_deployments(present, Ending.CLOSED, knowing=knowing)
    withdraw(incident.pk)
    before = list(task_list.open_tasks(incident=incident).exclude(kind=task_list.Kind.REMINDER))
    # Its ready change is kept, so that what a further caller said comes back with a reopening.
    unheard = task_list.open_tasks(incident=incident, kind=task_list.Kind.FURTHER_CALL)
    unheard.update(done_at=incident.closed_at, done_by=str(actor))
    task_list.settle(task_list.open_tasks(pk__in=[task.pk for task in before], matter=""), actor)
    reconcile(incident)
    remaining = (
        set(task_list.open_tasks(incident=incident).values_list("text", flat=True)) if before else set()
    )
    for task in before:
        if task.text not in remaining:
            journal.write(incident, actor, journal.Kind.TASK, f"Entfallen: {task.text}")
    reason = f": {incident.get_outcome_display()}" if outcome else ""
    journal.write(incident, actor, journal.Kind.STATE, state.label.capitalize() + reason)
    publish(incident, state.value)
