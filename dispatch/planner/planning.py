"""The plans: for a call or a change, for something more, and for what has been lost."""

from dataclasses import replace

from alarmordnung.orders.special_orders import SpecialOrder
from alarmordnung.rulebooks.signals import SIREN
from dispatch.planner.draft import Draft
from dispatch.planner.needs import keyed
from dispatch.planner.responsibility import find_responsible
from dispatch.planner.summoning import Gaps
from dispatch.planner.values import Case, Demand, Origin, Overrides, Plan, Situation, Standing

NOTHING_YET = Standing()


def plan_alarm(case: Case, situation: Situation, standing: Standing = NOTHING_YET) -> Plan:
    """For an incident that is running, the needs are worked out anew, and what it has counts first."""
    special_orders = situation.fleet.special_orders.at(case.scene)
    responsibility = find_responsible(case, situation, special_orders)
    draft = Draft(case, situation, standing, responsibility.brigade)
    if responsibility.assumed:
        draft.warnings.append(
            f"Für diesen Ort ist keine Feuerwehr eingetragen; angenommen ist {draft.responsible.name}."
        )
    same_brigade = standing.responsible == responsibility.brigade
    as_before = same_brigade and standing.level == case.level.id
    graver = draft.raised or (case.is_urgent and not standing.urgent)
    queues = situation.queues(responsibility.brigade, case)
    draft.local = standing.needs.local and (queues or not graver) if same_brigade else queues
    draft.lasting = {Origin.DISPATCHER, Origin.NEIGHBOUR}
    if case.level.proposes:
        draft.call(responsibility.brigade, responsibility.why, Origin.RESPONSIBLE)
        _name_people(draft)
        if not draft.local:
            _ask_for_level(draft)
            _add_special_orders(draft, special_orders)
            # The clock may have moved on to another column of the form. That alone alarms nobody.
            if as_before and not standing.needs.local:
                draft.lasting.add(Origin.SECOND_BRIGADE)
            else:
                _call_second_brigade(draft)
    if standing.keyword == (case.keyword.name if case.keyword else ""):
        draft.lasting.add(Origin.KEYWORD)
    if case.keyword:
        draft.add_keyword(case.keyword)
    draft.add_overrides()
    return draft.finish(also=standing.brigades, special_orders=special_orders)


def plan_own(case: Case, situation: Situation) -> Plan:
    """The responsible brigade alone and without a signal, for an incident that it has taken on by itself."""
    responsibility = find_responsible(case, situation, situation.fleet.special_orders.at(case.scene))
    case = replace(case, overrides=Overrides(signals={responsibility.brigade: ()}))
    draft = Draft(case, replace(situation, queueing=frozenset()), NOTHING_YET, responsibility.brigade)
    draft.call(responsibility.brigade, responsibility.why, Origin.RESPONSIBLE)
    draft.local = True
    return draft.finish()


def plan_addition(case: Case, situation: Situation, standing: Standing, *, new_text: bool = False) -> Plan:
    """Only what the case's overrides ask for, beside all that the incident has. A new text goes to all."""
    draft = Draft(case, situation, standing, _responsible(case, situation, standing))
    draft.add_overrides()
    return draft.finish(also=standing.brigades if new_text else ())


def plan_replacement(case: Case, situation: Situation, standing: Standing) -> Plan:
    """For every gap of the incident, as the dispatcher asks for it."""
    draft = Draft(case, situation, standing, _responsible(case, situation, standing))
    return draft.finish(old_gaps=Gaps.FILLED_BY_ANY)


def plan_relief(case: Case, situation: Situation, standing: Standing) -> Plan:
    """For what has just been lost, without a person: a neighbour, and the vehicles (DA section 1).

    Ours: nobody is alarmed by SMS alone or by a silent order.
    """
    situation = replace(situation, queueing=frozenset())
    draft = Draft(case, situation, standing, _responsible(case, situation, standing))
    return draft.finish(also=case.overrides.signals, never_sms_alone=True, unattended=True)


def plan_realarm(case: Case, situation: Situation, standing: Standing, silent: int) -> Plan:
    """What the deadline of a silent brigade sets off: its siren, and its relief."""
    case = replace(case, overrides=replace(case.overrides, signals={silent: (SIREN,)}))
    if (had := standing.brigades.get(silent)) and not had.silent:
        others = tuple(fill for fill in standing.fills if fill.vehicle.brigade_id != silent)
        brigades = {**standing.brigades, silent: replace(had, silent=True)}
        standing = replace(standing, brigades=brigades, fills=others)
    return plan_relief(case, situation, standing)


def _responsible(case: Case, situation: Situation, standing: Standing) -> int:
    if standing.responsible is not None and standing.responsible in situation.fleet.brigades:
        return standing.responsible
    return find_responsible(case, situation, ()).brigade


def _name_people(draft: Draft) -> None:
    draft.alarm_roles += draft.case.level.alarm_roles
    draft.notify += draft.case.level.notify
    if draft.case.persons_in_danger:
        draft.notify += draft.fleet.book.procedure.notify_with_persons


def _add_special_orders(draft: Draft, special_orders: list[SpecialOrder]) -> None:
    for order in special_orders:
        for resource in order.resources if order.adds_at(draft.case.level) else ():
            draft.add(resource, f"Sonderalarmierungsordnung „{order.name}“")


def _ask_for_level(draft: Draft) -> None:
    level = draft.case.level
    draft.demands += minimum_of(draft.case)
    _warn_of_floor(draft)
    if level.district_base:
        _call_district_base(draft)
    if level.whole_district:
        for member in draft.fleet.brigades.values():
            if member.district == draft.responsible.district:
                draft.call(member.id, level.title, unique=True)
    for service in level.services:
        draft.call_service(service)
    named = [brigade for plan in level.named_plans for brigade in draft.responsible.order.plans.get(plan, ())]
    for brigade in dict.fromkeys(named):
        draft.call_planned(brigade)


def minimum_of(case: Case) -> list[Demand]:
    demands = []
    for need in case.level.requires:
        if need.from_floor is None:
            if case.is_building_fire or not need.building:
                demands.append(Demand(need, case.level.id))
        elif case.floor is not None and case.floor >= need.from_floor:
            demands.append(Demand(need, f"{case.floor}. OG"))
    return list(keyed(demands))


def _warn_of_floor(draft: Draft) -> None:
    case = draft.case
    for need in case.level.requires if case.floor is None and case.is_building_fire else ():
        if need.from_floor is not None:
            name = draft.fleet.book.name_of(need)
            draft.warnings.append(
                f"Kein Stockwerk angegeben, daher ohne {name} (nötig ab dem {need.from_floor}. OG)."
            )


def _call_district_base(draft: Draft) -> None:
    district = draft.responsible.district
    bases = [b.id for b in draft.fleet.brigades.values() if b.district_base and b.district == district]
    if bases:
        draft.call(min(bases, key=draft.situation.times.seconds), "Bezirksstützpunktfeuerwehr", unique=True)
    else:
        draft.lack(f"Bezirksstützpunktfeuerwehr: für {district} ist keine eingetragen")


def _call_second_brigade(draft: Draft) -> None:
    """Only the responsible brigade's wish counts; that of an additional brigade is not followed."""
    case, responsible = draft.case, draft.responsible
    cell, _ = responsible.order.cell_at(draft.fleet.book, case.level, case.at, draft.fleet.added_holidays)
    announced = responsible.id in draft.situation.availability.second_brigade_periods
    if not (cell.second_brigade or (announced and case.level.second_brigade)):
        return
    named = responsible.order.second_brigade
    if named is not None:
        draft.call(named, f"2. FW laut Formblatt von {responsible.name}", Origin.SECOND_BRIGADE)
    if named is None or not draft.is_ready(named):
        draft.call_fastest_ready(
            f"2. FW für {responsible.name}", lambda brigade: brigade not in (responsible.id, named)
        )
