"""From a plan to rows: brigades, vehicles, transmissions and deadlines, all in the caller's transaction."""

from datetime import datetime, timedelta
from typing import Any

from django.utils import timezone

from alarmordnung.rulebook import RuleBook
from alarmordnung.signals import PHONE, combine, starts_deadline
from dispatch import journal, todo
from dispatch.incidents.deadlines import start_deadline
from dispatch.incidents.notifying import ask_to_tell
from dispatch.incidents.standing import stored_fills
from dispatch.models import Alarm, Assignment, Deployment, Incident
from dispatch.planner.values import Line, Plan
from dispatch.wording import alarm_text, line_outline
from live.push import CONSOLE, announce
from sirens.sending import send_alarm

NOBODY_YET = "Noch niemand alarmiert: disponieren"


def carry_out(incident: Incident, plan: Plan, book: RuleBook, actor: object) -> None:
    now = timezone.now()
    deployed = {deployment.brigade_id: deployment for deployment in incident.deployments.all()}
    for line in plan.lines:
        earlier = deployed.get(line.brigade.id)
        deployment = deployed[line.brigade.id] = deploy(incident, line, now, earlier)
        text = alarm_text(plan.case, line, incident.title, incident.remarks)
        if line.brigade.control_centre:
            _phone_control_centre(deployment, line)
        else:
            # An endpoint that lists its orders gets a silent one beside the phone call (Richtlinie OÖ 2.5).
            listed = line.signals == (PHONE,) and book.procedure.endpoint_orders
            signals = () if listed else line.signals
            send_alarm(line.brigade.id, signals, text, incident_id=incident.pk, point=plan.case.scene.point)
        if line.signals:
            Alarm.objects.create(deployment=deployment, at=now, signals=list(line.signals))
        if line.signals and not line.brigade.control_centre:
            if earlier and starts_deadline(line.signals):
                _end_phone_chain(deployment)
            _await_answer(deployment, line, book, now)
        journal.write(incident, actor, journal.Kind.ALARM, f"{line_outline(line)} – {'; '.join(line.why)}")
    incident.form_versions.add(*_versions_used(plan))
    ask_to_tell(incident, plan, book)
    _list_missing(incident, plan)
    if not deployed:
        todo.add_task(todo.Kind.CHECK, todo.Urgency.SOON, NOBODY_YET, incident=incident)
    else:
        todo.settle(todo.open_tasks(incident=incident, text=NOBODY_YET), journal.SYSTEM)
    announce(CONSOLE, at_once=True)


def deploy(incident: Incident, line: Line, now: datetime, earlier: Deployment | None = None) -> Deployment:
    """Enter the brigade and its vehicles. One that had been released starts afresh."""
    afresh = Deployment(incident=incident, brigade_id=line.brigade.id, alarmed_at=now)
    afresh.pk = earlier.pk if earlier else None
    deployment = earlier if earlier and not earlier.released_at else afresh
    # An answer on the phone or to a silent order does not say that a crew will follow the siren.
    only_told = deployment.queued or deployment.reported_via == Deployment.Via.CHAIN
    if only_told and starts_deadline(line.signals):
        deployment.alarmed_at, deployment.reported_at, deployment.reported_via = now, None, ""
    deployment.signals = list(combine([*deployment.signals, *line.signals]))
    deployment.queued = (deployment.queued or line.queued) and not deployment.signals
    deployment.by_cell |= line.by_cell
    deployment.column = deployment.column or line.column
    deployment.travel_s = round(line.travel_s)
    deployment.save()
    held = {a.vehicle_id: a for a in earlier.assignments.filter(released_at=None)} if earlier else {}
    for vehicle in line.vehicles:
        assignment = held.setdefault(vehicle.id, Assignment(deployment=deployment, vehicle_id=vehicle.id))
        assignment.fills += stored_fills(fill for fill in line.fills if fill.vehicle.id == vehicle.id)
        assignment.save()
    return deployment


def _phone_control_centre(deployment: Deployment, line: Line) -> None:
    """Another state's brigade has no deadline here. Its task stays urgent until the call is made."""
    incident, brigade = deployment.incident, deployment.brigade
    about: dict[str, Any] = {
        "incident": incident,
        "brigade": brigade,
        "contacts": todo.station_contacts(brigade),
    }
    if line.signals:
        held = deployment.assignments.filter(released_at=None).values_list("vehicle__type", flat=True)
        text = f"{brigade} über {brigade.control_centre} alarmieren" + (
            f": {', '.join(held)}" if held else ""
        )
        todo.add_task(todo.Kind.CONTROL_CENTRE, todo.Urgency.URGENT, text, **about)
    elif not todo.open_tasks(kind=todo.Kind.CONTROL_CENTRE, incident=incident, brigade=brigade).exists():
        text = f"Neue Angaben für {brigade} an {brigade.control_centre} durchgeben"
        todo.add_task(todo.Kind.CHECK, todo.Urgency.URGENT, text, **about)


def _end_phone_chain(deployment: Deployment) -> None:
    about = {"incident": deployment.incident_id, "brigade": deployment.brigade_id}
    todo.settle(todo.open_tasks(kind=todo.Kind.PHONE_CHAIN, **about), journal.SYSTEM)


def _await_answer(deployment: Deployment, line: Line, book: RuleBook, now: datetime) -> None:
    if starts_deadline(line.signals):
        start_deadline(deployment, book, now)
    if PHONE in line.signals:
        incident, brigade = deployment.incident, deployment.brigade
        todo.add_task(
            todo.Kind.PHONE_CHAIN,
            todo.Urgency.SOON,
            f"{brigade} telefonisch verständigen",
            incident=incident,
            brigade=brigade,
            contacts=[c for c in todo.contacts_for(book.procedure.phone_chain, brigade) if c["phone"]],
            urgent_at=now + timedelta(seconds=book.procedure.phone_chain_seconds),
        )


def _versions_used(plan: Plan) -> list[int]:
    special = [order.version_id for order in plan.special_orders if order.version_id]
    return [*special, *(version for line in plan.lines for version in line.brigade.version_ids)]


def _list_missing(incident: Incident, plan: Plan) -> None:
    if plan.missing:
        text = f"Es fehlt: {'; '.join(plan.missing)}"
        todo.add_task(todo.Kind.MISSING, todo.Urgency.URGENT, text, incident=incident, subject=text[:300])
        journal.write(incident, journal.SYSTEM, journal.Kind.PROPOSAL, text)
