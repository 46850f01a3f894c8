"""How an incident begins: with an alarm, or because a brigade is already on its way."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils import timezone

from alarmordnung.in_effect.fleet_loading import current_fleet
from alarmordnung.in_effect.rulebook_choice import keep_text
from alarmordnung.orders.fleet import Fleet
from alarmordnung.rulebooks.signals import Signals
from dispatch.call_taking.calls import Call
from dispatch.call_taking.proposals import case_of, situation_at, warm_up
from dispatch.consequences.records import AlarmKind
from dispatch.incidents.callers import Heard, Notruf, attach_call, record_call
from dispatch.incidents.confirming import (
    confirm,
    digest_of,
    done_before,
    journal_proposal,
    key_in_use,
    without_overrides,
)
from dispatch.incidents.deploying import carry_out, enter_brigade
from dispatch.incidents.json_columns import stored_needs
from dispatch.incidents.lookups import take_over
from dispatch.incidents.parties import enter_sms_recipients, publish
from dispatch.incidents.reconciling import reconcile
from dispatch.models import Deployment, Incident, RequestKey
from dispatch.planner.planning import plan_alarm, plan_own
from dispatch.planner.values import Case, Overrides, Plan
from inputs.refusal import Refusal
from live.locking import exclusive


def alarm_call(
    call: Call, actor: object, *, key: str = "", exercise: bool = False, overrides: Overrides | None = None
) -> Incident:
    """For programs: no person checks the plan, so the words must name their keyword exactly."""
    if earlier := repeated(call, key, actor):
        return earlier
    case = replace(case_of(call, current_fleet(), exactly=True), overrides=overrides or Overrides())
    return raise_alarm(case, replace(notruf_of(call, case, key), exercise=exercise), actor)


def repeated(call: Call, key: str, actor: object) -> Incident | None:
    """The incident that this call has opened before. News of people or a floor is not swallowed with it."""
    earlier = done_before(key, _digest(call))
    if earlier is None:
        return None
    if RequestKey.objects.filter(key=key, digest="").exists():
        # Release 1 did not keep what a request said, so it is held against the incident.
        case = case_of(call, current_fleet())
        if (case.scene.label, case.level.id) != (earlier.scene.label, earlier.level):
            raise key_in_use(earlier)
    heard = Heard(persons_in_danger=bool(call.persons_in_danger), floor=call.floor)
    if earlier.is_open and heard.differences(earlier):
        again = Notruf("", call.caller, call.phone, call.note, digest_of(key, heard))
        attach_call(earlier.pk, again, actor, heard=heard)
    return earlier


def notruf_of(call: Call, case: Case, key: str = "") -> Notruf:
    title = case.keyword.name if case.keyword and not call.level else call.what
    return Notruf(
        title,
        call.caller,
        call.phone,
        call.note,
        key,
        where=call.where,
        what=call.what,
        words=case.words,
        digest=_digest(call),
    )


def raise_alarm(case: Case, notruf: Notruf, actor: object, seen: Sequence[str] | None = None) -> Incident:
    warm_up()
    with exclusive():
        if earlier := done_before(notruf.key, notruf.digest):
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
        enter_sms_recipients(incident, case.level, fleet.book)
        carry_out(incident, plan, fleet.book, actor)
        publish(incident, "opened")
        return incident


def enter_own_incident(case: Case, notruf: Notruf, actor: object, sounded: Signals = ()) -> Incident:
    """The responsible brigade's own incident: nobody is alarmed, and its endpoint gets a silent order.

    `sounded` is what it set off at its station. Then it has not reported yet, and a deadline runs.
    """
    warm_up()
    with exclusive():
        if earlier := done_before(notruf.key, notruf.digest):
            return earlier
        fleet, now = current_fleet(), timezone.now()
        plan = plan_own(replace(case, at=now), situation_at(case.scene, fleet, now))
        origin = Incident.Origin.STATION if sounded else Incident.Origin.OWN
        incident = _open(plan, fleet, replace(notruf, origin=origin), actor)
        [line] = plan.lines
        line = replace(line, signals=sounded, by_cell=True, asked=line.asked if sounded else frozenset())
        deployment = enter_brigade(incident, line, now, kind=AlarmKind.LOCAL)
        if not sounded:
            deployment.reported_at, deployment.reported_via = now, Deployment.Via.RADIO
            deployment.save()
        reconcile(incident, fleet)
        publish(incident, "opened")
        return incident


def _digest(call: Call) -> str:
    return digest_of(call.where, call.what, call.level.replace(" ", ""))


def _open(plan: Plan, fleet: Fleet, notruf: Notruf, actor: object) -> Incident:
    incident = Incident(
        origin=notruf.origin,
        exercise=notruf.exercise,
        call_began_at=notruf.began_at,
        rulebook=keep_text(fleet.book_text),
        keyword=notruf.title,
        remarks=notruf.note,
        words=notruf.words,
        needs=stored_needs(plan.needs),
    )
    take_over(incident, plan)
    incident.save()
    record_call(incident, notruf, actor, f"{notruf.origin.label}: {incident.headline}")
    return incident
