"""A plan while it is being put together: first what is needed, then who meets what is lacking."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from alarmordnung.orders.special_orders import Resource, SpecialOrder
from alarmordnung.rulebooks.rulebook import Keyword
from dispatch.planner import remarks
from dispatch.planner.cover import cover, gaps, in_turn, is_met, lack_of, with_neighbours
from dispatch.planner.filling import EXCLUDED, Filler
from dispatch.planner.lines import build_line, is_raised
from dispatch.planner.needs import renewed
from dispatch.planner.summoning import Gaps, Summoner
from dispatch.planner.values import (
    BY_DISPATCHER,
    Bound,
    Case,
    Demand,
    Fill,
    Line,
    Needs,
    Origin,
    Plan,
    Situation,
    Standing,
    Summons,
)

# Ours: up to this far, a corrected place in another brigade's area is still the same drive.
SAME_DRIVE_METRES = 1000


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
        self.case, self.fleet = case, situation.fleet
        self.responsible = self.fleet.brigades[responsible]
        self.raised = is_raised(self.fleet.book, standing.level, case.level)
        self.moved_away = (
            standing.scene is not None
            and standing.responsible != responsible
            and standing.scene.point.metres_to(case.scene.point) > SAME_DRIVE_METRES
        )
        self.situation = _with_taken(situation, case)
        self.standing = self._what_counts(replace(standing, fills=standing.fills or tuple(kept)))
        self.demands: list[Demand] = []
        self.summonses: list[Summons] = []
        # The origins whose earlier needs go on, beside those that this draft asks for.
        self.lasting = set(Origin)
        self.local = standing.needs.local
        self.alarm_roles: list[str] = []
        self.notify: list[str] = []
        self.warnings: list[str] = []
        self._before, self._busy = standing, situation.availability.busy
        self._filler = Filler(self.situation, responsible, self._barred(), (), self.standing)

    def call(self, brigade: int, reason: str, origin: Origin = Origin.LEVEL, *, unique: bool = False) -> None:
        """No other brigade can stand in for a `unique` one."""
        if brigade in self.fleet.brigades:
            self.summonses.append(Summons(reason, origin, brigade, replaceable=not unique))

    def call_planned(self, brigade: int) -> None:
        self.call(brigade, f"laut Alarmplan von {self.responsible.name}")
        self._filler.planned.append(brigade)

    def call_service(self, service: str, origin: Origin = Origin.LEVEL) -> None:
        members = [brigade.id for brigade in self.fleet.brigades.values() if service in brigade.services]
        for member in members:
            self.call(member, service, origin, unique=True)
        if not members and service in self.case.level.services:
            self.lack(f"{service}: keine Feuerwehr eingetragen")

    def call_fastest_ready(
        self, reason: str, eligible: Callable[[int], bool], origin: Origin = Origin.SECOND_BRIGADE
    ) -> None:
        """One that is in the incident counts first."""
        present = [b for b, had in self.standing.brigades.items() if not (had.silent or had.needless)]
        chosen = self._fastest_ready(lambda b: eligible(b) and b in present) if present else None
        self.summonses.append(Summons(reason, origin, stand_in=chosen or self._fastest_ready(eligible)))

    def lack(self, what: str) -> None:
        """A need that no brigade can meet."""
        self.summonses.append(Summons(what, Origin.LEVEL, replaceable=False))

    def is_ready(self, brigade: int) -> bool:
        return self._filler.is_ready(brigade)

    def add(self, resource: Resource, source: str, origin: Origin = Origin.SPECIAL_ORDER) -> None:
        if resource.need:
            beside = tuple(sorted(self.standing.called)) if origin == Origin.DISPATCHER else ()
            # A keyword's equipment is on top of the level's, but may ride on a vehicle that comes anyway.
            additional = not (origin == Origin.KEYWORD and resource.need.equipment)
            self.demands.append(
                Demand(resource.need, source, additional, resource.brigade, origin, beside=beside)
            )
        elif resource.brigade is not None:
            self.call(resource.brigade, source, origin)

    def add_keyword(self, keyword: Keyword, origin: Origin = Origin.KEYWORD) -> None:
        for need in keyword.adds:
            self.add(Resource(need), keyword.name, origin)
        self.notify += keyword.notify

    def add_overrides(self) -> None:
        overrides = self.case.overrides
        for resource in overrides.extras:
            self.add(resource, BY_DISPATCHER, Origin.DISPATCHER)
        for service in overrides.services:
            self.call_service(service, Origin.DISPATCHER)
        for keyword in overrides.add_ons:
            self.add_keyword(keyword, Origin.DISPATCHER)

    def finish(
        self,
        *,
        also: Iterable[int] = (),
        special_orders: Sequence[SpecialOrder] = (),
        never_sms_alone: bool = False,
        old_gaps: Gaps = Gaps.LEFT,
        unattended: bool = False,
    ) -> Plan:
        """`also` get a line even if nothing new is asked of them. `unattended`: no person checks the plan."""
        if old_gaps == Gaps.LEFT and (self.raised or self.moved_away):
            old_gaps = Gaps.FILLED
        demands, summonses = self._needs()
        self._filler.kept = self._kept(demands)
        shunned = self._shunned(unattended)
        summoner = Summoner(
            self.standing,
            existing=self.fleet.brigades,
            named={s.brigade for s in self.summonses if s.origin == Origin.DISPATCHER},
            dropped=self.case.overrides.dropped,
            shunned=shunned,
            fastest_ready=self._fastest_ready,
            old_gaps=old_gaps,
            unattended=unattended,
            begins_anew=self.raised or self.moved_away,
        )
        summonses, called = summoner.meet_all(summonses), summoner.called
        refused = list(self._fill(demands, old_gaps, shunned, unattended))
        for brigade in called if self.case.level.rank else ():
            self._filler.drive_out(brigade)

        fills = self._all_fills()
        asked = {fill.vehicle.brigade_id for fill in self._filler.fills}
        needless = self._needless(summonses, fills)
        staying = [b for b in needless if b in self.case.overrides.staying]
        summonses += [Summons(BY_DISPATCHER, Origin.DISPATCHER, b, f"dispatcher {b}") for b in staying]
        needless = [brigade for brigade in needless if brigade not in staying]
        never_sms_alone |= self.case.persons_in_danger or not self.case.level.sms_alone
        lines = [
            self._line(brigade, summonses, fills, never_sms_alone)
            for brigade in {*called, *asked, *also} & self.fleet.brigades.keys() - set(needless)
        ]
        lines.sort(key=lambda line: (not line.responsible, line.travel_s, line.brigade.name))
        dropped = [line for line in lines if self._is_dropped(line)]
        lines = [line for line in lines if not self._is_dropped(line)]

        left_out = {vehicle for line in dropped for vehicle in line.asked}
        fills = [fill for fill in fills if fill.vehicle.id not in left_out]
        going = called - {line.brigade.id for line in dropped}
        needs = Needs(
            tuple(replace(demand, lacking=lack_of(demand, fills)) for demand in demands),
            tuple(
                replace(s, lacking=not (is_met(s, self.standing) or going & {s.brigade, s.stand_in}))
                for s in summonses
            ),
            self.local,
        )
        takeable = self._filler.takeable.values() if self.case.is_urgent else ()
        return Plan(
            case=self.case,
            responsible=self.responsible,
            lines=tuple(lines),
            times=self.situation.times,
            alarm_roles=tuple(self.alarm_roles),
            notify=tuple(dict.fromkeys(self.notify)),
            missing=tuple(remarks.missing(gaps(needs, self.fleet), needs, dropped)),
            passed_over=tuple(self._filler.passed_over.values()),
            warnings=(*self.warnings, *remarks.warnings(lines, self.case, self.situation, self._before)),
            dropped=tuple(dropped),
            special_orders=tuple(special_orders),
            needs=needs,
            fills=tuple(fills),
            begins_anew=self.raised or self.moved_away,
            needless=tuple(self.fleet.brigades[b] for b in needless if b in self.fleet.brigades),
            takeable=tuple(Bound(v, self.fleet.brigades[v.brigade_id], self._busy[v.id]) for v in takeable),
            refused=(*refused, *remarks.refused_signals(lines, self.case, self.fleet.book, self.standing)),
        )

    def _what_counts(self, standing: Standing) -> Standing:
        # The dispatcher who names a brigade has heard that it can go after all.
        if able := standing.brigades_declined & {resource.brigade for resource in self.case.overrides.extras}:
            theirs = {
                v.id for b in able & self.fleet.brigades.keys() for v in self.fleet.brigades[b].vehicles
            }
            standing = replace(
                standing,
                brigades_declined=standing.brigades_declined - able,
                vehicles_declined=standing.vehicles_declined - theirs,
            )
        if self.moved_away:
            # What set out for the old address may be far from the fastest.
            requests = (d for d in standing.needs.demands if d.origin == Origin.DISPATCHER)
            needs = Needs(
                tuple(replace(demand, beside=(), lacking=0) for demand in requests),
                tuple(s for s in standing.needs.summonses if s.origin == Origin.DISPATCHER),
            )
            standing = replace(standing, fills=(), needs=needs, released=frozenset())
        if self.moved_away or self.raised:
            out = tuple(fill for fill in standing.fills if fill.vehicle.id not in standing.vehicles_home)
            return replace(standing, fills=out, vehicles_home=frozenset(), brigades_home=frozenset())
        return standing

    def _barred(self) -> dict[int, str]:
        standing = self.standing
        silent = standing.overdue | {key for key, had in standing.brigades.items() if had.silent}
        reasons = dict.fromkeys(
            silent - {self.responsible.id} if self.moved_away else silent, "Feuerwehr meldet sich nicht"
        )
        reasons |= dict.fromkeys(standing.brigades_declined, "Feuerwehr kann nicht")
        return {
            **{
                vehicle.id: reason
                for brigade, reason in reasons.items()
                if brigade in self.fleet.brigades
                for vehicle in self.fleet.brigades[brigade].vehicles
            },
            **dict.fromkeys(standing.vehicles_declined, "kann nicht"),
            **dict.fromkeys(self.case.overrides.barred, EXCLUDED),
        }

    def _needs(self) -> tuple[list[Demand], list[Summons]]:
        demands, summonses = renewed(
            self.standing.needs, self.demands, self.summonses, self.lasting, keeps_waivers=not self.raised
        )
        standing = self.standing
        if self.moved_away:
            standing = replace(
                standing, brigades={k: v for k, v in standing.brigades.items() if k == self.responsible.id}
            )
        return demands, with_neighbours(summonses, self.fleet, standing, self.responsible.id)

    def _kept(self, demands: list[Demand]) -> list[Fill]:
        def minimum(among: Iterable[Demand]) -> set[tuple[str, int]]:
            return {(demand.key, demand.need.count) for demand in among if not demand.additional}

        grown = not minimum(demands) <= minimum(self.standing.needs.demands)
        return cover(self.fleet.book, self.situation.availability, demands, self.standing, extras_count=grown)

    def _shunned(self, unattended: bool) -> frozenset[int]:
        """A person may call the responsible brigade back. The machine never does."""
        shunned = (self.standing.released | self.situation.unreachable) - {self.responsible.id}
        return shunned | self.standing.released if unattended else shunned

    def _fill(
        self, demands: list[Demand], old_gaps: Gaps, shunned: Collection[int], unattended: bool
    ) -> Iterator[str]:
        """Yields why a vehicle that the dispatcher has just named cannot come."""
        filler, earlier = self._filler, {demand.key for demand in self.standing.needs.demands}
        for demand in in_turn(self.fleet.book, demands):
            lacking = lack_of(demand, filler.kept)
            old = min(lacking, demand.lacking)
            if demand.key not in earlier:
                if filler.meet(demand, lacking) and demand.is_named:
                    yield remarks.cannot_come(demand, self.fleet, filler.why_not(demand))
                continue
            # A named vehicle that is lost is replaced like any other.
            anywhere = replace(demand, brigade=None) if demand.is_named and not self.moved_away else demand
            filler.meet(anywhere, lacking - old, shunned if unattended else ())
            if old_gaps != Gaps.LEFT:
                rest = filler.meet(anywhere, old, shunned)
                filler.meet(anywhere, rest if old_gaps == Gaps.FILLED_BY_ANY else 0)

    def _all_fills(self) -> list[Fill]:
        """A vehicle that has got a purpose no longer needs the fill that merely says it is there."""
        new = self._filler.fills
        renewed_ids = {fill.vehicle.id for fill in new}
        return [*(f for f in self._filler.kept if f.demand or f.vehicle.id not in renewed_ids), *new]

    def _needless(self, summonses: list[Summons], fills: list[Fill]) -> list[int]:
        wanted = {fill.vehicle.brigade_id for fill in fills}
        wanted |= {brigade for s in summonses for brigade in (s.brigade, s.stand_in) if brigade}
        brigades = self.standing.brigades.items()
        return [key for key, had in brigades if (self.moved_away or had.needless) and key not in wanted]

    def _fastest_ready(self, eligible: Callable[[int], bool]) -> int | None:
        ranked = (brigade for brigade, _ in self.situation.times)
        return next((brigade for brigade in ranked if eligible(brigade) and self.is_ready(brigade)), None)

    def _line(
        self, brigade: int, summonses: Collection[Summons], fills: list[Fill], never_sms_alone: bool
    ) -> Line:
        home = self.standing.vehicles_home - {fill.vehicle.id for fill in self._filler.fills}
        reasons = [
            s.reason if not (s.stand_in and s.brigade) else remarks.in_place_of(s, self.fleet)
            for s in summonses
            if (s.stand_in or s.brigade) == brigade
        ]
        return build_line(
            self.fleet.brigades[brigade],
            reasons,
            [fill for fill in fills if fill.vehicle.brigade_id == brigade and fill.vehicle.id not in home],
            case=self.case,
            situation=self.situation,
            standing=self.standing,
            responsible=brigade == self.responsible.id,
            never_sms_alone=never_sms_alone,
        )

    def _is_dropped(self, line: Line) -> bool:
        return line.brigade.id in self.case.overrides.dropped and not line.responsible


def _with_taken(situation: Situation, case: Case) -> Situation:
    taken = case.overrides.taken & situation.yielding if case.is_urgent else frozenset()
    if not taken:
        return situation
    busy = {vehicle: at for vehicle, at in situation.availability.busy.items() if vehicle not in taken}
    return replace(situation, availability=replace(situation.availability, busy=busy))
