"""From a plan to the incident's records. What is sent follows from those."""

from collections import defaultdict
from datetime import datetime

from django.utils import timezone

from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.rulebooks.signals import combine, starts_deadline
from dispatch.call_taking.plan_text import line_outline
from dispatch.consequences.records import AlarmKind, Ending
from dispatch.control_room import journal, task_list
from dispatch.incidents.json_columns import stored_fills, stored_needs
from dispatch.incidents.leaving import end_assignments, end_deployments, forget_those_gone_home
from dispatch.incidents.parties import enter_parties
from dispatch.incidents.reconciling import reconcile
from dispatch.models import Alarm, Assignment, Deployment, Incident
from dispatch.planner.values import Line, Plan
from sirens.outbox.sending import withdraw


def carry_out(incident: Incident, plan: Plan, book: RuleBook, actor: object) -> None:
    record_plan(incident, plan, book, actor)
    reconcile(incident)


def record_plan(
    incident: Incident, plan: Plan, book: RuleBook, actor: object, *, silent: int = 0, depth: int = 0
) -> None:
    """For a re-alarm: `silent` is its brigade, and `depth` that of the alarm which went unanswered."""
    now = timezone.now()
    deployed = {deployment.brigade_id: deployment for deployment in incident.deployments.all()}
    if deployed:
        _bring_up_to_date(incident, plan, deployed, actor)
    if plan.case.overrides.taken:
        _take_vehicles(incident, plan, actor)
    for line in plan.lines:
        if line.brigade.id == silent:
            enter_brigade(incident, line, now, deployed.get(silent), kind=AlarmKind.AGAIN, depth=depth)
        else:
            enter_brigade(incident, line, now, deployed.get(line.brigade.id), depth=depth + bool(silent))
        why = "Nachalarmierung: keine Rückmeldung" if line.brigade.id == silent else "; ".join(line.why)
        if line.is_alarm or not line.already_alarmed:
            journal.write(incident, actor, journal.Kind.ALARM, f"{line_outline(line)} – {why}")
    incident.needs = stored_needs(plan.needs)
    incident.save(update_fields=["needs"])
    incident.form_versions.add(*_versions_used(plan))
    enter_parties(incident, plan, book)


def enter_brigade(
    incident: Incident,
    line: Line,
    now: datetime,
    earlier: Deployment | None = None,
    *,
    kind: AlarmKind | None = None,
    depth: int = 0,
    with_alarm: bool = True,
) -> Deployment:
    """Enter the brigade, its alarm and its vehicles. One that had been released starts afresh."""
    deployment = earlier or Deployment(incident=incident, brigade_id=line.brigade.id, alarmed_at=now)
    kind = kind or _kind_of(line)
    # An answer on the phone or to a silent order does not say that a crew will follow the siren.
    only_told = deployment.queued or deployment.reported_via == Deployment.Via.CHAIN
    if deployment.released_at or (only_told and starts_deadline(line.signals)):
        deployment.alarmed_at, deployment.reported_at, deployment.reported_via = now, None, ""
    if deployment.released_at:
        deployment.signals, deployment.by_cell, deployment.queued, deployment.column = [], False, False, ""
        deployment.released_at, deployment.realarmed_at, deployment.ending = None, None, ""
        deployment.told = None
    deployment.signals = list(combine([*deployment.signals, *line.signals]))
    deployment.queued = (deployment.queued or line.queued) and not deployment.signals
    deployment.by_cell |= line.by_cell
    deployment.declined &= not line.is_alarm
    deployment.column = deployment.column or line.column
    deployment.travel_s = round(line.travel_s)
    if kind == AlarmKind.AGAIN and line.signals:
        deployment.realarmed_at = deployment.realarmed_at or now
    deployment.save()

    alarm = None
    if line.is_alarm and with_alarm:
        signals = [] if kind == AlarmKind.LOCAL else list(line.signals)
        alarm = Alarm.objects.create(deployment=deployment, at=now, signals=signals, kind=kind, depth=depth)
    held = {a.vehicle_id: a for a in earlier.assignments.filter(released_at=None)} if earlier else {}
    for vehicle in line.vehicles:
        assignment = held.get(vehicle.id) or Assignment(deployment=deployment, vehicle_id=vehicle.id)
        assignment.fills = stored_fills(fill for fill in line.fills if fill.vehicle.id == vehicle.id)
        if vehicle.id in line.asked:
            assignment.alarm = alarm
        assignment.save()
    return deployment


def _kind_of(line: Line) -> AlarmKind:
    return AlarmKind.SIGNAL if line.signals else AlarmKind.RADIO if line.by_radio else AlarmKind.ORDER


def _bring_up_to_date(incident: Incident, plan: Plan, deployed: dict[int, Deployment], actor: object) -> None:
    """What the plan means for those who are in the incident already."""
    assignments = Assignment.objects.filter(deployment__incident=incident)
    if plan.begins_anew:
        forget_those_gone_home(incident)
    purposes = defaultdict(list)
    for fill in plan.fills:
        purposes[fill.vehicle.id].append(fill)
    for assignment in assignments.filter(ending__in=["", Ending.SERVED]):
        counted = assignment.vehicle_id in purposes or plan.begins_anew
        if counted and (fills := stored_fills(purposes[assignment.vehicle_id])) != assignment.fills:
            assignments.filter(pk=assignment.pk).update(fills=fills)

    needless = {brigade.id for brigade in plan.needless}
    for brigade, deployment in deployed.items():
        if deployment.needless != (brigade in needless) and not deployment.released_at:
            deployment.needless = brigade in needless
            deployment.save(update_fields=["needless"])
    for released in plan.releases:
        withdraw(incident.pk, released.id)
        end_deployments([deployed[released.id]], Ending.CALLED_OFF)
        journal.write(incident, actor, journal.Kind.STATE, f"{released.name} aus dem Einsatz entlassen")


def _take_vehicles(incident: Incident, plan: Plan, actor: object) -> None:
    asked = {vehicle for line in plan.lines for vehicle in line.asked}
    bound = Assignment.objects.filter(vehicle__in=asked, released_at=None).exclude(
        deployment__incident=incident
    )
    for assignment in bound.select_related("deployment__incident", "vehicle__brigade"):
        other, brigade = assignment.deployment.incident, assignment.vehicle.brigade
        name = f"{assignment.vehicle} {brigade}"
        end_assignments(Assignment.objects.filter(pk=assignment.pk), Ending.TAKEN)
        journal.write(other, actor, journal.Kind.STATE, f"{name} zu {incident} abgezogen")
        journal.write(incident, actor, journal.Kind.OVERRIDE, f"{name} von {other} abgezogen")
        if assignment.state != Assignment.State.ALARMED:
            task_list.add_task(
                task_list.Kind.CHECK,
                task_list.Urgency.URGENT,
                f"{name} per Funk von {other} hierher umleiten",
                incident=incident,
                brigade=brigade,
                subject=name[:300],
                contacts=task_list.station_contacts(brigade),
                cost=task_list.Cost.GAP,
            )
        other.refresh_from_db()
        reconcile(other, knowing=[brigade.pk])


def _versions_used(plan: Plan) -> list[int]:
    special = [order.version_id for order in plan.special_orders if order.version_id]
    return [*special, *(version for line in plan.lines for version in line.brigade.version_ids)]
