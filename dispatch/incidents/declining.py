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


@exclusive()
def take_back_decline(
    incident_id: int, brigade_id: int, actor: object, vehicle_id: int | None = None
) -> None:
    """The brigade says "kann doch" itself, so what it was asked for counts again without an alarm."""
    incident = open_incident(incident_id)
    deployment = deployment_in(incident, brigade_id)
    latest = {
        assignment.vehicle_id: assignment for assignment in deployment.assignments.select_related("vehicle")
    }
    declined = [
        a for a in latest.values() if a.ending == Ending.DECLINED and vehicle_id in (None, a.vehicle_id)
    ]
    if not (declined or deployment.declined):
        raise Refusal(f"Von {deployment.brigade} ist dazu kein „kann nicht“ eingetragen.")
    for assignment in declined:
        if elsewhere := Assignment.objects.filter(vehicle=assignment.vehicle_id, released_at=None).first():
            name = f"{assignment.vehicle} {deployment.brigade}"
            raise Refusal(f"{name} ist inzwischen bei {elsewhere.deployment.incident}.")
        if not (assignment.alarm_id or assignment.out_at or assignment.on_scene_at):
            assignment.delete()
            continue
        on_the_road = Assignment.State.OUT if assignment.out_at else Assignment.State.ALARMED
        assignment.state = Assignment.State.ON_SCENE if assignment.on_scene_at else on_the_road
        assignment.released_at, assignment.ending = None, ""
        assignment.save()
    deployment.declined = False
    if deployment.ending in (Ending.DECLINED, Ending.IDLE):
        # Its station has dropped the order, and its crews know what was sent before that.
        deployment.crews_told = deployment.told and deployment.told | {"vehicles": [], "forces": []}
        deployment.released_at, deployment.ending, deployment.told = None, "", None
    deployment.save()
    who = f"{declined[0].vehicle} {deployment.brigade}" if vehicle_id and declined else deployment.brigade
    journal.write(incident, actor, journal.Kind.REPORT, f"{who} kann doch")
    reconcile(incident)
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
