"""All brigades with their vehicles and forms in force, as the frozen values that the planner reads."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from alarmordnung.orders.order import AlarmOrder
from alarmordnung.orders.special_orders import SpecialOrders
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.rulebooks.signals import Signals
from geo.geometry.values import Location, Origins, Point
from inputs.folding import fold


@dataclass(frozen=True)
class FleetVehicle:
    id: int
    brigade_id: int
    type: str
    equipment: Mapping[str, int] = field(default_factory=dict)
    crew: int | None = None


@dataclass(frozen=True)
class FleetBrigade:
    id: int
    name: str
    district: str
    point: Point
    section: str = ""
    places: tuple[str, ...] = ()
    district_base: bool = False
    services: tuple[str, ...] = ()
    control_centre: str = ""
    has_pagers: bool = True
    vehicles: tuple[FleetVehicle, ...] = ()
    order: AlarmOrder = field(default_factory=AlarmOrder)
    special: Mapping[str, Signals] = field(default_factory=dict)
    version_ids: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Fleet:
    book: RuleBook
    brigades: Mapping[int, FleetBrigade]
    special_orders: SpecialOrders = field(default_factory=SpecialOrders)
    added_holidays: frozenset[date] = frozenset()
    book_text: str = ""

    def holders_of(self, place: str, scene: Location | None = None) -> list[int]:
        """With a scene, only those that mean its village. Of two Limbachs, a brigade means the nearer."""
        key = place_key(place)
        holders = self._holders.get(key, [])
        if scene is None or not scene.namesakes:
            return holders
        others = [point for name, point in scene.namesakes if place_key(name) == key]
        return [holder for holder in holders if _is_nearest(scene.point, others, self.brigades[holder].point)]

    def named(self, name: str) -> FleetBrigade | None:
        exact = next((brigade for brigade in self.brigades.values() if brigade.name == name), None)
        return exact or self._by_name.get(place_key(name))

    @cached_property
    def origins(self) -> Origins:
        return Origins({brigade.id: brigade.point for brigade in self.brigades.values()})

    @cached_property
    def vehicles(self) -> dict[int, FleetVehicle]:
        return {vehicle.id: vehicle for brigade in self.brigades.values() for vehicle in brigade.vehicles}

    @cached_property
    def _by_name(self) -> dict[str, FleetBrigade]:
        return {place_key(brigade.name): brigade for brigade in self.brigades.values()}

    @cached_property
    def _holders(self) -> dict[str, list[int]]:
        holders = defaultdict(list)
        for brigade in self.brigades.values():
            for place in brigade.places:
                holders[place_key(place)].append(brigade.id)
        return dict(holders)


@dataclass(frozen=True)
class Availability:
    """What changes by the minute. `busy` maps a vehicle to the incident that it is out at."""

    out_of_service: frozenset[int] = frozenset()
    defective: Mapping[tuple[int, str], int] = field(default_factory=dict)
    reduced: frozenset[int] = frozenset()
    second_brigade_periods: frozenset[int] = frozenset()
    busy: Mapping[int, int] = field(default_factory=dict)

    def working(self, vehicle: FleetVehicle, equipment: str) -> int:
        return max(0, vehicle.equipment.get(equipment, 0) - self.defective.get((vehicle.id, equipment), 0))


def _is_nearest(point: Point, others: list[Point], to: Point) -> bool:
    return all(to.metres_to(point) <= to.metres_to(other) for other in others)


def place_key(name: str) -> str:
    """The same for all spellings of a name, such as "St. Georgen" and "Sankt Georgen"."""
    return re.sub(r"\bst\b", "sankt", fold(name)).replace(" ", "")
