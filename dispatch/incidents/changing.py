"""Alarming more: a higher level, a corrected address, single resources or a replacement.

Only the difference is sent."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from alarmordnung.orders.fleet import Fleet
from alarmordnung.rulebooks.rulebook import Keyword
from dispatch.call_taking.proposals import situation_at, warm_up
from dispatch.control_room import journal, task_list
from dispatch.incidents.confirming import confirm, done_before, journal_proposal, remember
from dispatch.incidents.deadlines import take_back_extensions
from dispatch.incidents.deploying import carry_out
from dispatch.incidents.lookups import case_for, fleet_for, open_incident, take_over
from dispatch.incidents.parties import enter_sms_recipients, publish
from dispatch.incidents.reconciling import standing_of
from dispatch.models import Incident
from dispatch.planner.lines import is_raised
from dispatch.planner.planning import plan_addition, plan_alarm, plan_replacement
from dispatch.planner.values import Case, Overrides, Plan
from geo.geometry.values import Location
from inputs.refusal import Refusal
from live.locking import exclusive

READY_CHANGES = (task_list.Kind.WAITING_CALL, task_list.Kind.FURTHER_CALL)


@dataclass(frozen=True)
class Change:
    """What is left out stays as it is. With nothing in it, it asks for what is missing."""

    level: str = ""
    keyword: Keyword | None = None
    scene: Location | None = None
    persons_in_danger: bool | None = None
    floor: int | None = None
    remarks: str | None = None
    overrides: Overrides = field(default_factory=Overrides)
    # The dispatcher's own words, where they name no keyword.
    title: str = ""
    # What the caller said beyond the keyword.
    words: str | None = None

    def title_for(self, incident: Incident) -> str:
        return self.title or (self.keyword.name if self.keyword else incident.keyword)


def propose_change(incident: Incident, change: Change, fleet: Fleet) -> Plan:
    before = case_for(incident, fleet)
    case = _changed(before, change, fleet)
    situation = situation_at(case.scene, fleet, case.at, incident)
    standing = standing_of(incident, fleet)
    if not _needs_new_plan(incident, change, fleet):
        asked, rewords = change.overrides, _rewords(incident, change)
        if asked.extras or asked.services or asked.add_ons or rewords:
            return plan_addition(case, situation, standing, new_text=rewords)
        return plan_replacement(case, situation, standing)
    if case.scene.point == before.scene.point and case.overrides.responsible is None:
        case = replace(case, overrides=replace(case.overrides, responsible=incident.responsible_id))
    return plan_alarm(case, situation, standing)


def change_incident(
    incident_id: int,
    change: Change,
    actor: object,
    seen: Sequence[str] | None = None,
    key: str = "",
    digest: str = "",
) -> Incident:
    warm_up()
    with exclusive():
        if earlier := done_before(key, digest):
            return earlier
        incident = open_incident(incident_id)
        fleet = fleet_for(incident)
        plan = propose_change(incident, change, fleet)
        confirm(plan, seen)
        if _needs_new_plan(incident, change, fleet):
            by_the_rules = replace(
                change, overrides=Overrides(releases_needless=change.overrides.releases_needless)
            )
            proposed = plan if by_the_rules == change else propose_change(incident, by_the_rules, fleet)
            _adopt(incident, change, plan, fleet, actor)
            journal_proposal(incident, actor, proposed, plan)
        elif _rewords(incident, change):
            _adopt(incident, change, plan, fleet, actor)
        elif not _does_anything(plan):
            why = (
                f"Kein Ersatz für {'; '.join(plan.missing)}"
                if plan.missing
                else "Es wurde nichts geändert und nichts angefordert"
            )
            raise Refusal(f"Nichts zu alarmieren: {' '.join(plan.refused) or why + '.'}")
        carry_out(incident, plan, fleet.book, actor)
        remember(key, incident, digest)
        if key:
            task_list.settle(task_list.open_tasks(kind__in=READY_CHANGES, subject=key), actor)
        publish(incident, "changed")
        return incident


def _changed(case: Case, change: Change, fleet: Fleet) -> Case:
    level = fleet.book.level(change.level) if change.level else case.level
    # A building fire that grows stays one, whatever it is called then. A corrected keyword says afresh.
    grows = is_raised(fleet.book, case.level.id, level) and level.kind == case.level.kind
    return replace(
        case,
        level=level,
        building=case.building and (grows or change.keyword in (None, case.keyword)),
        keyword=change.keyword or case.keyword,
        scene=change.scene or case.scene,
        persons_in_danger=case.persons_in_danger
        if change.persons_in_danger is None
        else change.persons_in_danger,
        floor=case.floor if change.floor is None else change.floor,
        overrides=change.overrides,
    )


def _needs_new_plan(incident: Incident, change: Change, fleet: Fleet) -> bool:
    before, asked = case_for(incident, fleet), change.overrides
    return _changed(
        before, replace(change, overrides=before.overrides), fleet
    ) != before or asked.responsible not in (None, incident.responsible_id)


def _rewords(incident: Incident, change: Change) -> bool:
    return (
        change.title_for(incident) != incident.keyword
        or change.remarks not in (None, incident.remarks)
        or change.words not in (None, incident.words)
    )


def _does_anything(plan: Plan) -> bool:
    asked = plan.case.overrides
    requests = any(resource.need for resource in asked.extras) and not plan.refused
    alarms = any(line.is_alarm for line in plan.lines)
    return bool(alarms or requests or plan.releases or asked.staying or asked.services or asked.add_ons)


def _adopt(incident: Incident, change: Change, plan: Plan, fleet: Fleet, actor: object) -> None:
    before, told = _summary(incident), (incident.level, incident.responsible_id)
    take_over(incident, plan)
    incident.keyword = change.title_for(incident)
    incident.remarks = incident.remarks if change.remarks is None else change.remarks
    incident.words = incident.words if change.words is None else change.words
    incident.save()
    after = _summary(incident)
    journal.write(
        incident, actor, journal.Kind.STATE, f"{before} → {after}" if before != after else "Angaben geändert"
    )
    if incident.urgent:
        take_back_extensions(incident, fleet.book)
    if told[1] != incident.responsible_id:
        # Those who serve the other brigade's area, and know nothing yet, need not learn of it.
        incident.parties.filter(brigade=told[1], told=None).delete()
    if told != (incident.level, incident.responsible_id):
        enter_sms_recipients(incident, plan.case.level, fleet.book)


def _summary(incident: Incident) -> str:
    return f"{incident.headline} (zuständig {incident.responsible})"
