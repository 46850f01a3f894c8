"""The plans: for a call or a new level, for something more, and for a brigade that stays silent."""

from collections.abc import Iterator
from dataclasses import replace

from alarmordnung.signals import SIREN
from alarmordnung.special_orders import SpecialOrder
from dispatch.planner.draft import Draft
from dispatch.planner.responsibility import find_responsible
from dispatch.planner.values import Case, Demand, Overrides, Plan, Situation, Standing

NOTHING_YET = Standing()


def plan_alarm(case: Case, situation: Situation, standing: Standing = NOTHING_YET) -> Plan:
    """For an incident that is running, each line holds only the signals that its brigade has not had."""
    special_orders = situation.fleet.special_orders.at(case.scene)
    responsibility = find_responsible(case, situation, special_orders)
    draft = Draft(case, situation, standing, responsibility.brigade)
    if responsibility.assumed:
        draft.warnings.append(
            f"Für diesen Ort ist keine Feuerwehr eingetragen; angenommen ist {draft.responsible.name}."
        )
    if case.level.proposes:
        draft.call(responsibility.brigade, responsibility.why)
        _name_people(draft)
        if not situation.queues(responsibility.brigade, case):
            _ask_for_level(draft)
            _call_second_brigade(draft)
            _add_special_orders(draft, special_orders)
    if case.keyword:
        draft.add_keyword(case.keyword)
    draft.add_overrides()
    return draft.finish(also=standing.brigades, special_orders=special_orders)


def plan_own(case: Case, situation: Situation) -> Plan:
    """The responsible brigade alone and without a signal, for an incident that it has taken on by itself."""
    responsibility = find_responsible(case, situation, situation.fleet.special_orders.at(case.scene))
    case = replace(case, overrides=Overrides(signals={responsibility.brigade: ()}))
    draft = Draft(case, replace(situation, queueing=frozenset()), NOTHING_YET, responsibility.brigade)
    draft.call(responsibility.brigade, responsibility.why)
    return draft.finish()


def plan_addition(case: Case, situation: Situation, standing: Standing, *, new_text: bool = False) -> Plan:
    """Only what the case's overrides ask for, beside all that the incident has. A new text goes to all."""
    draft = Draft(case, situation, standing, _responsible(case, situation, standing), kept=standing.fills)
    draft.add_overrides()
    return draft.finish(also=standing.brigades if new_text else ())


def plan_realarm(case: Case, situation: Situation, standing: Standing, silent: int) -> Plan:
    """DA section 1: the siren for the silent brigade, and the fastest ready one that is not yet alarmed.

    Ours: what the silent brigade was to bring is filled again, and nobody is alarmed by SMS alone.
    """
    case = replace(case, overrides=replace(case.overrides, signals={silent: (SIREN,)}))
    situation = replace(situation, queueing=frozenset())
    draft = Draft(case, situation, standing, _responsible(case, situation, standing), kept=standing.fills)
    name = situation.fleet.brigades[silent].name
    draft.call(silent, "Nachalarmierung: keine Rückmeldung")
    if situation.fleet.book.procedure.realarm_adds_neighbour:
        draft.call_fastest_ready(
            f"Nächste einsatzbereite Feuerwehr für {name}", lambda brigade: brigade not in standing.brigades
        )
        draft.demands += _owed_by(silent, standing, f"Ersatz für {name}")
    return draft.finish(never_sms_alone=True)


def _responsible(case: Case, situation: Situation, standing: Standing) -> int:
    if standing.responsible is not None and standing.responsible in situation.fleet.brigades:
        return standing.responsible
    return find_responsible(case, situation, ()).brigade


def _owed_by(silent: int, standing: Standing, source: str) -> Iterator[Demand]:
    for fill in standing.fills:
        if fill.demand and fill.vehicle.brigade_id == silent:
            yield Demand(replace(fill.demand.need, count=fill.count), source, fill.demand.additional)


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
    draft.demands += _minimum(draft)
    if level.district_base:
        _call_district_base(draft)
    if level.whole_district:
        for member in draft.fleet.brigades.values():
            if member.district == draft.responsible.district:
                draft.call(member.id, level.title)
    for service in level.services:
        draft.call_service(service)
    named = [brigade for plan in level.named_plans for brigade in draft.responsible.order.plans.get(plan, ())]
    for brigade in dict.fromkeys(named):
        draft.call_planned(brigade)


def _minimum(draft: Draft) -> Iterator[Demand]:
    case = draft.case
    for need in case.level.requires:
        if need.from_floor is None:
            if case.is_building_fire or not need.building:
                yield Demand(need, case.level.id)
        elif case.floor is not None:
            if case.floor >= need.from_floor:
                yield Demand(need, f"{case.floor}. OG")
        elif case.is_building_fire:
            name = draft.fleet.book.name_of(need)
            draft.warnings.append(
                f"Kein Stockwerk angegeben, daher ohne {name} (nötig ab dem {need.from_floor}. OG)."
            )


def _call_district_base(draft: Draft) -> None:
    district = draft.responsible.district
    bases = [b.id for b in draft.fleet.brigades.values() if b.district_base and b.district == district]
    if bases:
        draft.call(min(bases, key=draft.situation.times.seconds), "Bezirksstützpunktfeuerwehr")
    else:
        draft.missing.append(f"Bezirksstützpunktfeuerwehr: für {district} ist keine eingetragen")


def _call_second_brigade(draft: Draft) -> None:
    """Only the responsible brigade's wish counts; that of an additional brigade is not followed."""
    case, responsible = draft.case, draft.responsible
    cell, _ = responsible.order.cell_at(draft.fleet.book, case.level, case.at, draft.fleet.added_holidays)
    announced = responsible.id in draft.situation.availability.second_brigade_periods
    if not (cell.second_brigade or (announced and case.level.second_brigade)):
        return
    named = responsible.order.second_brigade
    if named is not None:
        draft.call(named, f"2. FW laut Formblatt von {responsible.name}")
    if named is None or not draft.is_ready(named):
        draft.call_fastest_ready(
            f"2. FW für {responsible.name}", lambda brigade: brigade not in (responsible.id, named)
        )
