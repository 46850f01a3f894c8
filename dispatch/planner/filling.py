"""Meeting demands with vehicles: from the responsible brigade first, then by drive time."""

from collections.abc import Iterable, Iterator
from math import inf

from alarmordnung.fleet import FleetVehicle
from alarmordnung.rulebook import Need
from dispatch.planner.fitting import equipment_relied_on, is_stand_in, place_of, suppliers
from dispatch.planner.values import BY_DISPATCHER, Demand, Fill, Situation, Standing


class Filler:
    """Collects the fills of one plan, with what stays missing and what was passed over.

    `barred` gives the reason for each vehicle that must not be used. `kept` are an incident's fills that
    still count. Without them it is planned anew, and the vehicles in its `standing` are preferred.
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
        self._kept = list(kept)
        self._held = {fill.vehicle.id for fill in standing.fills}
        self._coming = set(self._held)
        # In another brigade's area, what set out for the old address may be far from the fastest.
        self._on_their_way = standing.fills if standing.responsible == responsible and not self._kept else ()
        # The brigades that the alarm plan names: they supply before faster ones that it does not.
        self.planned: list[int] = []
        self.fills: list[Fill] = []
        self.missing: list[str] = []
        self.passed_over: dict[tuple[int, str], str] = {}

    def meet_all(self, demands: Iterable[Demand]) -> None:
        for demand in sorted(demands, key=self._turn):
            self._meet(demand)

    def is_ready(self, brigade: int) -> bool:
        return brigade not in self._situation.availability.reduced and self._first_engine(brigade) is not None

    def drive_out(self, brigade: int) -> None:
        """A brigade that is alarmed for no vehicle in particular still leaves with one (ours)."""
        has_one = any(fill.vehicle.brigade_id == brigade for fill in (*self._kept, *self.fills))
        if not has_one and (engine := self._first_engine(brigade)):
            self.fills.append(Fill(engine))

    def _turn(self, demand: Demand) -> tuple[bool, bool, bool]:
        """The minimum before additions, vehicles before equipment, and LF-EA before LF-U."""
        vehicle_class = self._book.classes.get(demand.need.vehicle)
        return demand.additional, not demand.need.vehicle, bool(vehicle_class and vehicle_class.stand_ins)

    def _meet(self, demand: Demand) -> None:
        lacking, slowest = demand.need.count, 0.0
        for vehicle in self._candidates(demand):
            if count := min(lacking, self._spare(vehicle, demand)):
                self.fills.append(Fill(vehicle, demand, count))
                self._coming.add(vehicle.id)
                lacking -= count
                slowest = max(slowest, self._situation.times.seconds(vehicle.brigade_id))
            if not lacking:
                break
        if lacking:
            self.missing.append(f"{lacking} × {self._book.name_of(demand.need)}")
        self._note_passed_over(demand, inf if lacking else slowest)

    def _candidates(self, demand: Demand) -> Iterator[FleetVehicle]:
        owners = suppliers(self._situation.fleet, demand.need)
        sent = [
            vehicle for vehicle in self._sent_for(demand) if vehicle in owners.get(vehicle.brigade_id, ())
        ]
        yield from sent
        for brigade in self._in_turn(owners, demand.brigade or self._responsible):
            yield from (v for v in self._by_preference(owners[brigade], demand) if v not in sent)

    def _sent_for(self, demand: Demand) -> list[FleetVehicle]:
        """Ours: what is on its way for a need keeps it, even if something faster has come free since."""

        def purpose(of: Demand) -> tuple[str, bool]:
            return self._book.name_of(of.need), of.additional

        sent = (f.vehicle for f in self._on_their_way if f.demand and purpose(f.demand) == purpose(demand))
        return [] if demand.brigade else list({vehicle.id: vehicle for vehicle in sent}.values())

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
        if self._obstacle(vehicle, need):
            return 0
        earlier = self._fills_of(vehicle)
        named = demand.brigade == vehicle.brigade_id
        coming_anyway = earlier or (demand.source == BY_DISPATCHER and vehicle.id in self._held)
        if demand.additional and coming_anyway and not named:
            return 0
        place = place_of(self._book, need)
        used = sum(
            fill.count for fill in earlier if fill.demand and place_of(self._book, fill.demand.need) == place
        )
        return max(0, self._offers(vehicle, need) - (0 if named else used))

    def _fills_of(self, vehicle: FleetVehicle) -> list[Fill]:
        return [fill for fill in (*self._kept, *self.fills) if fill.vehicle.id == vehicle.id]

    def _offers(self, vehicle: FleetVehicle, need: Need) -> int:
        if need.vehicle:
            return 1
        if need.equipment:
            return self._situation.availability.working(vehicle, need.equipment)
        return self._book.crew_of(vehicle.type) if vehicle.crew is None else vehicle.crew

    def _obstacle(self, vehicle: FleetVehicle, need: Need) -> str:
        availability = self._situation.availability
        if vehicle.id in availability.out_of_service:
            return "nicht einsatzbereit"
        if vehicle.id in availability.busy:
            return f"im Einsatz {availability.busy[vehicle.id]}"
        equipment = equipment_relied_on(self._book, vehicle, need)
        if equipment and not availability.working(vehicle, equipment):
            return f"{self._book.equipment.get(equipment, equipment)} defekt"
        return self._barred.get(vehicle.id, "")

    def _note_passed_over(self, demand: Demand, slowest: float) -> None:
        owners = suppliers(self._situation.fleet, demand.need)
        first = demand.brigade or self._responsible
        faster = [brigade for brigade, _ in self._fastest(owners, slowest)]
        if first in owners and not any(
            f.demand is demand and f.vehicle.brigade_id == first for f in self.fills
        ):
            faster.insert(0, first)
        usual = "der Alarmplan geht vor" if self.planned else "die zuständige Feuerwehr geht vor"
        usual = "ein anderes Fahrzeug ist schon alarmiert" if self._sent_for(demand) else usual
        precedence = "namentlich angefordert geht vor" if demand.brigade else usual
        for brigade in faster:
            for vehicle in owners[brigade]:
                unused = vehicle.id not in self._coming and self._spare(vehicle, demand)
                if reason := self._obstacle(vehicle, demand.need) or (unused and precedence):
                    name = self._situation.fleet.brigades[brigade].name
                    self.passed_over[vehicle.id, reason] = f"{vehicle.type} {name}: {reason}"

    def _first_engine(self, brigade: int) -> FleetVehicle | None:
        for name in self._book.procedure.ready_classes:
            need = Need(vehicle=name)
            for vehicle in self._by_preference(
                suppliers(self._situation.fleet, need).get(brigade, []), Demand(need, "")
            ):
                if not self._obstacle(vehicle, need):
                    return vehicle
        return None
