"""The brigade that is always alarmed (DA section 5)."""

from collections.abc import Sequence
from dataclasses import dataclass

from alarmordnung.orders.special_orders import SpecialOrder
from dispatch.planner.values import Case, Situation


@dataclass(frozen=True)
class Responsibility:
    brigade: int
    why: str
    assumed: bool = False


def find_responsible(
    case: Case, situation: Situation, special_orders: Sequence[SpecialOrder]
) -> Responsibility:
    by_rule, chosen = _by_rule(case, situation, special_orders), case.overrides.responsible
    if chosen is None or chosen not in situation.fleet.brigades:
        return by_rule
    if chosen == by_rule.brigade and not by_rule.assumed:
        return by_rule
    return Responsibility(chosen, "zuständig (vom Disponenten bestimmt)")


def _by_rule(case: Case, situation: Situation, special_orders: Sequence[SpecialOrder]) -> Responsibility:
    fleet = situation.fleet
    for order in special_orders:
        if order.responsible is not None and order.responsible in fleet.brigades:
            return Responsibility(
                order.responsible, f"zuständig laut Sonderalarmierungsordnung „{order.name}“"
            )
    for place in (case.scene.place, case.scene.municipality):
        if holders := fleet.holders_of(place, case.scene):
            return Responsibility(min(holders, key=situation.times.seconds), f"zuständig für {place}")
    fastest, _ = next(iter(situation.times))
    return Responsibility(fastest, "als zuständig angenommen: schnellste Feuerwehr", assumed=True)
