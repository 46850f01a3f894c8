"""Alarming more: a higher level, a corrected address, or single resources. Only the difference is sent."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from alarmordnung.fleet import Fleet
from alarmordnung.rulebook import Keyword
from dispatch import journal
from dispatch.incidents.carrying_out import carry_out
from dispatch.incidents.confirming import confirm, done_before, journal_proposal, remember
from dispatch.incidents.deadlines import take_back_extensions
from dispatch.incidents.notifying import publish, send_notices
from dispatch.incidents.standing import case_for, fleet_for, held_by, open_incident, standing_of, take_over
from dispatch.models import Incident
from dispatch.planner.planning import plan_addition, plan_alarm
from dispatch.planner.values import Case, Overrides, Plan
from dispatch.proposals import situation_at, warm_up
from geo.values import Location
from inputs.refusal import Refusal
from live.locking import exclusive


@dataclass(frozen=True)
class Change:
    """What is left out stays as it is."""

    level: str = ""
    keyword: Keyword | None = None
    scene: Location | None = None
    persons_in_danger: bool | None = None
    floor: int | None = None
    remarks: str | None = None
    overrides: Overrides = field(default_factory=Overrides)
    # The dispatcher's own words, where they name no keyword.
    title: str = ""

    def title_for(self, incident: Incident) -> str:
        return self.title or (self.keyword.name if self.keyword else incident.keyword)


def propose_change(incident: Incident, change: Change, fleet: Fleet) -> Plan:
    before = case_for(incident, fleet)
    case = _changed(before, change, fleet)
    situation = situation_at(case.scene, fleet, case.at, incident)
    standing = standing_of(incident, fleet)
    if not _needs_new_plan(incident, change, fleet):
        return plan_addition(case, situation, standing, new_text=_rewords(incident, change))
    if case.scene == before.scene and case.overrides.responsible is None:
        case = replace(case, overrides=replace(case.overrides, responsible=incident.responsible_id))
    return plan_alarm(case, situation, standing)


def change_incident(
    incident_id: int, change: Change, actor: object, seen: Sequence[str] | None = None, key: str = ""
) -> Incident:
    warm_up()
    with exclusive():
        if earlier := done_before(key):
            return earlier
        incident = open_incident(incident_id)
        fleet = fleet_for(incident)
        plan = propose_change(incident, change, fleet)
        confirm(plan, seen)
        if _needs_new_plan(incident, change, fleet):
            by_the_rules = replace(change, overrides=Overrides())
            proposed = plan if by_the_rules == change else propose_change(incident, by_the_rules, fleet)
            _adopt(incident, change, plan, fleet, actor)
            _forget_old_fills(incident, plan)
            journal_proposal(incident, actor, proposed, plan)
        elif _rewords(incident, change):
            _adopt(incident, change, plan, fleet, actor)
        elif not (plan.lines or plan.missing or plan.notify or change.overrides.services):
            raise Refusal("Nichts zu alarmieren: Es wurde nichts geändert und nichts angefordert.")
        carry_out(incident, plan, fleet.book, actor)
        remember(key, incident)
        publish(incident, "changed")
        return incident


def _changed(case: Case, change: Change, fleet: Fleet) -> Case:
    return replace(
        case,
        level=fleet.book.level(change.level) if change.level else case.level,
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
    as_it_stands = not (asked.extras or asked.services or asked.add_ons or _rewords(incident, change))
    return (
        _changed(before, replace(change, overrides=before.overrides), fleet) != before
        or asked.responsible not in (None, incident.responsible_id)
        or (as_it_stands and _lost_its_alarm(incident))
    )


def _rewords(incident: Incident, change: Change) -> bool:
    return change.title_for(incident) != incident.keyword or change.remarks not in (None, incident.remarks)


def _lost_its_alarm(incident: Incident) -> bool:
    """After a reopening nobody is in it; after a restore, it is unknown whether the silent were alarmed."""
    deployed = incident.deployments.filter(released_at=None)
    return not deployed or any(not (d.signals or d.queued or d.reported_at) for d in deployed)


def _adopt(incident: Incident, change: Change, plan: Plan, fleet: Fleet, actor: object) -> None:
    before, told = _summary(incident), (incident.level, incident.responsible_id)
    take_over(incident, plan)
    incident.keyword = change.title_for(incident)
    incident.remarks = incident.remarks if change.remarks is None else change.remarks
    incident.save()
    after = _summary(incident)
    journal.write(
        incident, actor, journal.Kind.STATE, f"{before} → {after}" if before != after else "Angaben geändert"
    )
    if incident.urgent:
        take_back_extensions(incident, fleet.book)
    if told != (incident.level, incident.responsible_id):
        send_notices(incident, plan.case.level, fleet.book)


def _summary(incident: Incident) -> str:
    return f"{incident.headline} (zuständig {incident.responsible})"


def _forget_old_fills(incident: Incident, plan: Plan) -> None:
    """The new plan says afresh what each vehicle is for. Extras beside it keep their purpose."""
    planned = {vehicle.id for line in plan.lines for vehicle in line.vehicles}
    for assignment in held_by(incident):
        assignment.fills = [
            f for f in assignment.fills if f["additional"] and assignment.vehicle_id not in planned
        ]
        assignment.save()
