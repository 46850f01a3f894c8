"""A vehicle or a brigade says "kann nicht". It holds for this incident until the dispatcher names it."""

from django.utils import timezone

from alarmordnung.models import Vehicle
from dispatch.call_taking.proposals import situation_at, warm_up
from dispatch.consequences.records import Ending
from dispatch.control_room import journal
from dispatch.incidents.deploying import record_plan
from dispatch.incidents.leaving import end_assignments, end_deployments
from dispatch.incidents.lookups import case_for, fleet_for, open_incident
from dispatch.incidents.parties import publish
from dispatch.incidents.reconciling import reconcile, standing_of
from dispatch.incidents.reporting import answer_alarms, deployment_in
from dispatch.models import Assignment, Deployment, Incident
from dispatch.planner.planning import plan_relief
from inputs.refusal import Refusal
from live.locking import exclusive
from sirens.outbox.sending import withdraw


def record_decline(
    incident_id: int, brigade_id: int, actor: object, vehicle_id: int | None = None, *, replace: bool = False
) -> None:
    """The gap shows with its replacement proposed. With `replace`, that is alarmed at once."""
    if replace:
        warm_up()
    with exclusive():
        incident = open_incident(incident_id)
        deployment = deployment_in(incident, brigade_id)
        if vehicle_id is None:
            who = _decline_brigade(incident, deployment, actor)
        else:
            who = _decline_vehicle(deployment, vehicle_id, actor)
        if not who:
            return
        journal.write(incident, actor, journal.Kind.REPORT, f"{who} kann nicht")
        if replace:
            fleet = fleet_for(incident)
            case = case_for(incident, fleet)
            situation = situation_at(case.scene, fleet, case.at, incident)
            record_plan(
                incident, plan_relief(case, situation, standing_of(incident, fleet)), fleet.book, actor
            )
        reconcile(incident, knowing=[brigade_id])
        publish(incident, "changed")


def _decline_vehicle(deployment: Deployment, vehicle_id: int, actor: object) -> str:
    vehicle = Vehicle.objects.filter(pk=vehicle_id, brigade=deployment.brigade_id).first()
    if vehicle is None:
        raise Refusal(f"{deployment.brigade} hat dieses Fahrzeug nicht.")
    assignments = deployment.assignments.filter(vehicle=vehicle)
    last = assignments.last()
    if last and last.ending == Ending.DECLINED:
        return ""
    answer_alarms(deployment, Deployment.Via.RADIO, actor)
    if last and last.released_at is None:
        end_assignments(assignments, Ending.DECLINED)
    else:
        # It was not asked for, and now it will not be.
        assignments.create(
            deployment=deployment,
            vehicle=vehicle,
            state=Assignment.State.BACK,
            released_at=timezone.now(),
            ending=Ending.DECLINED,
        )
    return f"{vehicle} {deployment.brigade}"


def _decline_brigade(incident: Incident, deployment: Deployment, actor: object) -> str:
    """Where some of its vehicles have left and others have not, it is said of the others."""
    if deployment.declined:
        return ""
    answer_alarms(deployment, Deployment.Via.RADIO, actor)
    deployment.declined = True
    deployment.save(update_fields=["declined"])
    held = deployment.assignments.filter(released_at=None)
    waiting = held.filter(state=Assignment.State.ALARMED)
    end_assignments(waiting if waiting.exists() else held.filter(on_scene_at=None), Ending.DECLINED)
    if not (held.exists() or deployment.released_at or deployment.brigade_id == incident.responsible_id):
        withdraw(incident.pk, deployment.brigade_id)
        end_deployments([deployment], Ending.DECLINED, knowing=[deployment.brigade_id])
    return str(deployment.brigade)
