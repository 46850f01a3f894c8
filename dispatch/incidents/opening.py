"""How an incident begins: with an alarm, or because a brigade is already on its way."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from django.utils import timezone

from alarmordnung.fleet import Fleet
from alarmordnung.fleet_loading import current_fleet
from alarmordnung.rulebook_choice import keep_text
from alarmordnung.signals import Signals
from dispatch import journal, todo
from dispatch.calls import Call
from dispatch.incidents.carrying_out import carry_out, deploy
from dispatch.incidents.confirming import confirm, done_before, journal_proposal, remember, without_overrides
from dispatch.incidents.deadlines import start_deadline
from dispatch.incidents.notifying import publish, send_notices
from dispatch.incidents.standing import open_incident, take_over
from dispatch.models import Caller, Deployment, Incident
from dispatch.planner.planning import plan_alarm, plan_own
from dispatch.planner.values import Case, Plan
from dispatch.proposals import case_of, situation_at, warm_up
from dispatch.wording import alarm_text
from inputs.phones import normalise_phone
from inputs.refusal import Refusal
from live.locking import exclusive
from sirens.sending import send_alarm


@dataclass(frozen=True)
class Notruf:
    """A call beside its case. `key` makes a repeat harmless; `title` is the keyword, or the words."""

    title: str = ""
    caller: str = ""
    phone: str = ""
    note: str = ""
    key: str = ""
    began_at: datetime | None = None
    exercise: bool = False
    origin: Incident.Origin = Incident.Origin.CALL


def alarm_call(call: Call, actor: object, *, key: str = "", exercise: bool = False) -> Incident:
    """For programs: no person checks the plan, so the words must name their keyword exactly."""
    if earlier := done_before(key):
        return earlier
    case = case_of(call, current_fleet(), exactly=True)
    return raise_alarm(case, replace(notruf_of(call, case, key), exercise=exercise), actor)


def notruf_of(call: Call, case: Case, key: str = "") -> Notruf:
    title = case.keyword.name if case.keyword and not call.level else call.what
    return Notruf(title, call.caller, call.phone, call.note, key)


def raise_alarm(case: Case, notruf: Notruf, actor: object, seen: Sequence[str] | None = None) -> Incident:
    warm_up()
    with exclusive():
        if earlier := done_before(notruf.key):
            return earlier
        fleet, now = current_fleet(), timezone.now()
        if notruf.exercise and not fleet.book.procedure.exercise_alarms:
            raise Refusal("Für Übungen wird laut Regelwerk nicht alarmiert.")
        situation = situation_at(case.scene, fleet, now)
        plan = plan_alarm(replace(case, at=now), situation)
        confirm(plan, seen)
        incident = _open(plan, fleet, notruf, actor)
        by_the_rules = without_overrides(plan)
        proposed = plan if by_the_rules == plan.case else plan_alarm(by_the_rules, situation)
        journal_proposal(incident, actor, proposed, plan)
        carry_out(incident, plan, fleet.book, actor)
        send_notices(incident, case.level, fleet.book)
        publish(incident, "opened")
        return incident


def enter_own_incident(case: Case, notruf: Notruf, actor: object, sounded: Signals = ()) -> Incident:
    """The responsible brigade's own incident: nobody is alarmed, and its endpoint gets a silent order.

    `sounded` is what it set off at its station. Then it has not reported yet, and a deadline runs.
    """
    warm_up()
    with exclusive():
        if earlier := done_before(notruf.key):
            return earlier
        fleet, now = current_fleet(), timezone.now()
        plan = plan_own(replace(case, at=now), situation_at(case.scene, fleet, now))
        origin = Incident.Origin.STATION if sounded else Incident.Origin.OWN
        incident = _open(plan, fleet, replace(notruf, origin=origin), actor)
        [line] = plan.lines
        deployment = deploy(incident, replace(line, signals=sounded, by_cell=True), now)
        if sounded:
            start_deadline(deployment, fleet.book, now)
        else:
            deployment.reported_at, deployment.reported_via = now, Deployment.Via.RADIO
            deployment.save()
        text = alarm_text(plan.case, line, incident.title, incident.remarks)
        send_alarm(line.brigade.id, (), text, incident_id=incident.pk, point=case.scene.point)
        publish(incident, "opened")
        return incident


@exclusive()
def attach_call(incident_id: int, notruf: Notruf, actor: object, persons_in_danger: bool = False) -> Incident:
    """A further call about the same event. It alarms nobody."""
    if earlier := done_before(notruf.key):
        return earlier
    incident = open_incident(incident_id)
    _record_call(incident, notruf, actor, "Weiterer Anruf" + (f": {notruf.title}" if notruf.title else ""))
    if persons_in_danger and not incident.persons_in_danger:
        text = "Ein weiterer Anruf nennt Personen in Gefahr: Alarmstufe prüfen"
        todo.add_task(todo.Kind.CHECK, todo.Urgency.URGENT, text, incident=incident, subject="persons")
    return incident


def _open(plan: Plan, fleet: Fleet, notruf: Notruf, actor: object) -> Incident:
    incident = Incident(
        origin=notruf.origin,
        exercise=notruf.exercise,
        call_began_at=notruf.began_at,
        rulebook=keep_text(fleet.book_text),
        keyword=notruf.title,
        remarks=notruf.note,
    )
    take_over(incident, plan)
    incident.save()
    _record_call(incident, notruf, actor, f"{notruf.origin.label}: {incident.headline}")
    return incident


def _record_call(incident: Incident, notruf: Notruf, actor: object, text: str) -> None:
    phone = notruf.phone
    # "Wer" never holds up an alarm: what is no number is kept as it was said.
    with suppress(Refusal):
        phone = normalise_phone(phone)
    Caller.objects.create(incident=incident, name=notruf.caller, phone=phone, note=notruf.note)
    journal.write(incident, actor, journal.Kind.CALL, text)
    remember(notruf.key, incident)
    if notruf.key:
        todo.settle(todo.open_tasks(kind=todo.Kind.WAITING_CALL, subject=notruf.key), actor)
