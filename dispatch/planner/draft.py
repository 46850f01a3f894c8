"""A plan while it is being put together."""

from collections.abc import Callable, Iterable, Sequence

from alarmordnung.rulebook import Keyword, Need
from alarmordnung.special_orders import Resource, SpecialOrder
from dispatch.planner.filling import Filler
from dispatch.planner.lines import build_line
from dispatch.planner.values import BY_DISPATCHER, Case, Demand, Fill, Line, Plan, Situation, Standing


class Draft:
    """Brigades enter it by `call` for a reason of their own, or by meeting one of the `demands`."""

    def __init__(
        self,
        case: Case,
        situation: Situation,
        standing: Standing,
        responsible: int,
        kept: Iterable[Fill] = (),
    ) -> None:
        self.case, self.situation, self.standing = case, situation, standing
        self.fleet = situation.fleet
        self.responsible = self.fleet.brigades[responsible]
        self.reasons: dict[int, list[str]] = {}
        self.demands: list[Demand] = []
        self.alarm_roles: list[str] = []
        self.notify: list[str] = []
        self.missing: list[str] = []
        self.warnings: list[str] = []
        self._filler = Filler(situation, responsible, self._barred(), kept, standing)

    def call(self, brigade: int, reason: str) -> None:
        if brigade in self.fleet.brigades:
            self.reasons.setdefault(brigade, []).append(reason)

    def call_planned(self, brigade: int) -> None:
        self.call(brigade, f"laut Alarmplan von {self.responsible.name}")
        self._filler.planned.append(brigade)

    def call_service(self, service: str) -> None:
        members = [brigade.id for brigade in self.fleet.brigades.values() if service in brigade.services]
        for member in members:
            self.call(member, service)
        if not members and service in self.case.level.services:
            self.missing.append(f"{service}: keine Feuerwehr eingetragen")

    def call_fastest_ready(self, reason: str, eligible: Callable[[int], bool]) -> None:
        ranked = (brigade for brigade, _ in self.situation.times)
        if (fastest := next((b for b in ranked if eligible(b) and self.is_ready(b)), None)) is None:
            self.missing.append(f"{reason}: keine weitere Feuerwehr ist einsatzbereit")
        else:
            self.call(fastest, reason)

    def is_ready(self, brigade: int) -> bool:
        return self._filler.is_ready(brigade)

    def add(self, resource: Resource, source: str) -> None:
        if resource.need:
            self.demands.append(Demand(resource.need, source, additional=True, brigade=resource.brigade))
        elif resource.brigade is not None:
            self.call(resource.brigade, source)

    def add_keyword(self, keyword: Keyword) -> None:
        for need in keyword.adds:
            self.add(Resource(need), keyword.name)
        self.notify += keyword.notify

    def add_overrides(self) -> None:
        overrides = self.case.overrides
        for resource in overrides.extras:
            self.add(resource, BY_DISPATCHER)
        for service in overrides.services:
            self.call_service(service)
        for keyword in overrides.add_ons:
            self.add_keyword(keyword)

    def finish(
        self,
        *,
        also: Iterable[int] = (),
        special_orders: Sequence[SpecialOrder] = (),
        never_sms_alone: bool = False,
    ) -> Plan:
        """`also` are brigades of the incident that get a line even if nothing new is asked of them."""
        self._filler.meet_all(self.demands)
        if self.case.level.rank:
            for brigade in self.reasons:
                self._filler.drive_out(brigade)
        supplying = [fill.vehicle.brigade_id for fill in self._filler.fills]
        brigades = {*self.reasons, *supplying, *also} & self.fleet.brigades.keys()
        never_sms_alone |= self.case.persons_in_danger or not self.case.level.sms_alone
        lines = [self._line(brigade, never_sms_alone) for brigade in brigades]
        lines.sort(key=lambda line: (not line.responsible, line.travel_s, line.brigade.name))
        dropped = [line for line in lines if self._is_dropped(line)]
        lines = [line for line in lines if not self._is_dropped(line)]
        return Plan(
            case=self.case,
            responsible=self.responsible,
            lines=tuple(lines),
            times=self.situation.times,
            alarm_roles=tuple(self.alarm_roles),
            notify=tuple(dict.fromkeys(self.notify)),
            missing=(*self._filler.missing, *self.missing, *self._missing_through(dropped)),
            passed_over=tuple(self._filler.passed_over.values()),
            warnings=(*self.warnings, *self._warnings_about(lines)),
            dropped=tuple(dropped),
            special_orders=tuple(special_orders),
        )

    def _barred(self) -> dict[int, str]:
        barred = dict.fromkeys(self.case.overrides.barred, "vom Disponenten ausgeschlossen")
        for brigade, alarmed in self.standing.brigades.items():
            if alarmed.silent and brigade in self.fleet.brigades:
                barred |= {
                    vehicle.id: "Feuerwehr meldet sich nicht"
                    for vehicle in self.fleet.brigades[brigade].vehicles
                }
        return barred

    def _line(self, brigade: int, never_sms_alone: bool) -> Line:
        return build_line(
            self.fleet.brigades[brigade],
            self.reasons.get(brigade, []),
            [fill for fill in self._filler.fills if fill.vehicle.brigade_id == brigade],
            case=self.case,
            situation=self.situation,
            standing=self.standing,
            responsible=brigade == self.responsible.id,
            never_sms_alone=never_sms_alone,
        )

    def _is_dropped(self, line: Line) -> bool:
        return line.brigade.id in self.case.overrides.dropped and not line.responsible

    def _missing_through(self, dropped: list[Line]) -> list[str]:
        needs: list[tuple[int, Need, str]] = [
            (fill.count, fill.demand.need, line.brigade.name)
            for line in dropped
            for fill in line.fills
            if fill.demand
        ]
        return [
            f"{count} × {self.fleet.book.name_of(need)} ({name} abgewählt)" for count, need, name in needs
        ]

    def _warnings_about(self, lines: list[Line]) -> list[str]:
        reduced = self.situation.availability.reduced
        warnings = [
            f"{line.brigade.name} ist vermindert einsatzbereit."
            for line in lines
            if line.brigade.id in reduced
        ]
        if self.case.scene.approximate:
            warnings.append("Der Einsatzort ist nur ungefähr bekannt.")
        if not self.situation.times.by_road:
            warnings.append("Kein Straßennetz geladen: Die Fahrzeiten sind nach Luftlinie geschätzt.")
        return warnings
