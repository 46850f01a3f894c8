"""Meeting demands with vehicles: from the responsible brigade first, then by drive time."""

from collections.abc import Collection, Iterable, Iterator
from math import inf

from alarmordnung.orders.fleet import FleetVehicle
from alarmordnung.rulebooks.rulebook import Need
from dispatch.planner.cover import in_turn
from dispatch.planner.fitting import equipment_relied_on, is_stand_in, offers, place_of, suppliers
from dispatch.planner.values import Demand, Fill, Situation, Standing

EXCLUDED = "vom Disponenten ausgeschlossen"


class Filler:
    """Collects the new fills of one plan, with what stays missing and what was passed over.

    `barred` gives the reason for each vehicle that must not be used. `kept` are an incident's fills that
    still count: those vehicles have given what they can.
    """

    def __init__(
        self,
        situation: Situation,
        responsible: int,
        barred: dict[int, str],
        kept: Iterable[Fill],
        standing: Standing,
    ) -> None:
        self._situation = situation
        self._book = situation.fleet.book
        self._responsible = responsible
        self._barred = barred
        self._home = standing.vehicles_home
        self._coming = set(standing.called)
        self.kept = list(kept)
        # The brigades that the alarm plan names: they supply before faster ones that it does not.
        self.planned: list[int] = []
        self.fills: list[Fill] = []
        self.missing: list[str] = []
        self.passed_over: dict[tuple[int, str], str] = {}
        self.takeable: dict[int, FleetVehicle] = {}

    def meet_all(self, demands: Iterable[Demand]) -> None:
        for demand in in_turn(self._book, demands):
            if lacking := self.meet(demand, demand.need.count):
                self.missing.append(f"{lacking} × {self._book.name_of(demand.need)}")

    def meet(self, demand: Demand, lacking: int, shunned: Collection[int] = ()) -> int:
        """So much of the demand, from any but the `shunned` brigades. Returns what is still lacking."""
        if not lacking:
            return 0
        slowest = 0.0
        for vehicle in self._candidates(demand):
            if vehicle.brigade_id not in shunned and (count := min(lacking, self._spare(vehicle, demand))):
                self.fills.append(Fill(vehicle, demand, count))
                self._coming.add(vehicle.id)
                lacking -= count
                slowest = max(slowest, self._situation.times.seconds(vehicle.brigade_id))
                if not lacking:
                    break
        self._note_passed_over(demand, inf if lacking else slowest, shunned)
        return lacking

    def is_ready(self, brigade: int) -> bool:
        return brigade not in self._situation.availability.reduced and self._first_engine(brigade) is not None

    def drive_out(self, brigade: int) -> None:
        """A brigade that is alarmed for no vehicle in particular still leaves with one (ours)."""
        out = [fill for fill in self.kept if fill.vehicle.id not in self._home]
        has_one = any(fill.vehicle.brigade_id == brigade for fill in (*out, *self.fills))
        if not has_one and (engine := self._first_engine(brigade)):
            self.fills.append(Fill(engine))

    def why_not(self, demand: Demand) -> str:
        """For a vehicle that was asked for by its brigade's name."""
        owned = suppliers(self._situation.fleet, demand.need).get(demand.brigade or 0, [])
        obstacles = (self._obstacle(vehicle, demand.need, named=True) for vehicle in owned)
        return next(filter(None, obstacles), "schon im Einsatz" if owned else "nicht vorhanden")

    def _candidates(self, demand: Demand) -> Iterator[FleetVehicle]:
        owners = suppliers(self._situation.fleet, demand.need)
        first = demand.brigade or self._responsible
        for brigade in [first] if demand.is_named else self._in_turn(owners, first):
            yield from self._by_preference(owners.get(brigade, []), demand)

    def _in_turn(self, owners: dict[int, list[FleetVehicle]], first: int) -> Iterator[int]:
        ahead = dict.fromkeys([first, *self.planned])
        yield from (brigade for brigade in ahead if brigade in owners)
        yield from (brigade for brigade, _ in self._fastest(owners) if brigade not in ahead)

    def _fastest(
        self, owners: dict[int, list[FleetVehicle]], limit: float = inf
    ) -> Iterator[tuple[int, float]]:
        left = len(owners)
        for brigade, seconds in self._situation.times if left else ():
            if seconds >= limit:
                return
            if brigade in owners:
                yield brigade, seconds
                if not (left := left - 1):
                    return

    def _by_preference(self, vehicles: list[FleetVehicle], demand: Demand) -> list[FleetVehicle]:
        def preference(vehicle: FleetVehicle) -> tuple[bool, ...]:
            return (
                bool(self._fills_of(vehicle)) == demand.additional,
                vehicle.id not in self._coming,
                bool(self._book.special_row_of(vehicle.type)),
                is_stand_in(self._book, vehicle, demand.need),
            )

        return sorted(vehicles, key=preference) if len(vehicles) > 1 else vehicles

    def _spare(self, vehicle: FleetVehicle, demand: Demand) -> int:
        """How much of the demand this vehicle can still meet."""
        need = demand.need
        if self._obstacle(vehicle, need, named=demand.is_named):
            return 0
        if any(fill.vehicle.id == vehicle.id for fill in self.kept):
            goes_out_again = demand.additional and vehicle.id in self._home
            if not goes_out_again:
                return 0
        earlier = self._fills_of(vehicle)
        named = demand.brigade == vehicle.brigade_id
        if demand.additional and (earlier or vehicle.id in demand.beside) and not named:
            return 0
        place = place_of(self._book, need)
        used = sum(
            fill.count
            for fill in earlier
            if fill.demand
            and (fill.demand.key == demand.key if named else place_of(self._book, fill.demand.need) == place)
        )
        return max(0, offers(self._book, self._situation.availability, vehicle, need) - used)

    def _fills_of(self, vehicle: FleetVehicle) -> list[Fill]:
        return [fill for fill in self.fills if fill.vehicle.id == vehicle.id]

    def _obstacle(self, vehicle: FleetVehicle, need: Need, *, named: bool = False) -> str:
        """The dispatcher who names a vehicle knows better than what bars it."""
        availability = self._situation.availability
        if vehicle.id in availability.out_of_service:
            return "nicht einsatzbereit"
        equipment = equipment_relied_on(self._book, vehicle, need)
        if equipment and not availability.working(vehicle, equipment):
            return f"{self._book.equipment.get(equipment, equipment)} defekt"
        if vehicle.id in availability.busy:
            return _at_incident(availability.busy[vehicle.id])
        reason = self._barred.get(vehicle.id, "")
        return "" if named and reason != EXCLUDED else reason

    def _note_passed_over(self, demand: Demand, slowest: float, shunned: Collection[int]) -> None:
        owners, busy = suppliers(self._situation.fleet, demand.need), self._situation.availability.busy
        first = demand.brigade or self._responsible
        faster = [] if demand.is_named else [brigade for brigade, _ in self._fastest(owners, slowest)]
        if first in owners and not any(
            f.demand is demand and f.vehicle.brigade_id == first for f in self.fills
        ):
            faster.insert(0, first)
        usual = "der Alarmplan geht vor" if self.planned else "die zuständige Feuerwehr geht vor"
        precedence = "namentlich angefordert geht vor" if demand.brigade else usual
        bound = []
        for brigade in faster:
            name = self._situation.fleet.brigades[brigade].name
            for vehicle in owners[brigade]:
                unused = vehicle.id not in self._coming and self._spare(vehicle, demand)
                otherwise = "entlassen oder nicht erreichbar" if brigade in shunned else precedence
                if reason := self._obstacle(vehicle, demand.need) or (unused and otherwise):
                    self.passed_over[vehicle.id, reason] = f"{vehicle.type} {name}: {reason}"
                yields = vehicle.id in self._situation.yielding and vehicle.id not in self._barred
                if yields and vehicle.id in busy and reason == _at_incident(busy[vehicle.id]):
                    bound.append(vehicle)
        for vehicle in bound[: demand.need.count]:
            if self._situation.times.seconds(vehicle.brigade_id) < slowest:
                self.takeable[vehicle.id] = vehicle

    def _first_engine(self, brigade: int) -> FleetVehicle | None:
        for name in self._book.procedure.ready_classes:
            need = Need(vehicle=name)
            for vehicle in self._by_preference(
                suppliers(self._situation.fleet, need).get(brigade, []), Demand(need, "")
            ):
                if not self._obstacle(vehicle, need):
                    return vehicle
        return None


def _at_incident(incident: int) -> str:
    return f"im Einsatz {incident}"
