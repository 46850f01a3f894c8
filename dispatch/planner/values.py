"""What goes into the planner and what comes out."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Protocol

from alarmordnung.fleet import Availability, Fleet, FleetBrigade, FleetVehicle
from alarmordnung.rulebook import Keyword, Level, Need
from alarmordnung.signals import Signals
from alarmordnung.special_orders import Resource, SpecialOrder
from geo.values import Location, Point

BY_DISPATCHER = "vom Disponenten angefordert"


class DriveTimes(Protocol):
    """Seconds from each station to the scene. Iterating goes fastest first, and only as far as asked."""

    @property
    def by_road(self) -> bool: ...

    def __iter__(self) -> Iterator[tuple[int, float]]: ...

    def seconds(self, key: int) -> float: ...

    def is_estimate(self, key: int) -> bool: ...

    def route(self, key: int) -> list[Point]: ...


@dataclass(frozen=True)
class Situation:
    """Who has what, what of it is free, and how far away it is."""

    fleet: Fleet
    availability: Availability
    times: DriveTimes
    # Under Starklast, the brigades whose station is manned: a job that is not urgent only queues there.
    queueing: frozenset[int] = frozenset()

    def queues(self, brigade: int, case: "Case") -> bool:
        return brigade in self.queueing and not case.is_urgent


@dataclass(frozen=True)
class Overrides:
    """What the dispatcher changed. A dropped brigade is not replaced; a barred vehicle is."""

    responsible: int | None = None
    dropped: frozenset[int] = frozenset()
    barred: frozenset[int] = frozenset()
    extras: tuple[Resource, ...] = ()
    services: tuple[str, ...] = ()
    add_ons: tuple[Keyword, ...] = ()
    signals: Mapping[int, Signals] = field(default_factory=dict)


@dataclass(frozen=True)
class Case:
    level: Level
    scene: Location
    at: datetime
    keyword: Keyword | None = None
    persons_in_danger: bool = False
    floor: int | None = None
    overrides: Overrides = field(default_factory=Overrides)

    @property
    def is_building_fire(self) -> bool:
        return self.floor is not None or bool(self.keyword and self.keyword.building)

    @property
    def is_urgent(self) -> bool:
        return self.level.urgent or self.persons_in_danger


@dataclass(frozen=True)
class Demand:
    """A need and who asks for it. An additional one is not met by a vehicle that is coming anyway."""

    need: Need
    source: str
    additional: bool = False
    brigade: int | None = None


@dataclass(frozen=True)
class Fill:
    """So much of a demand is met by this vehicle. Without a demand, the brigade simply drives it."""

    vehicle: FleetVehicle
    demand: Demand | None = None
    count: int = 1


@dataclass(frozen=True)
class Alarmed:
    """A brigade that is in the incident already."""

    signals: Signals = ()
    by_cell: bool = True
    silent: bool = False


@dataclass(frozen=True)
class Standing:
    """What an incident has so far. Its vehicles are not `busy` in the availability that goes with it."""

    level: str = ""
    responsible: int | None = None
    brigades: Mapping[int, Alarmed] = field(default_factory=dict)
    fills: tuple[Fill, ...] = ()


@dataclass(frozen=True)
class Line:
    """One brigade of a plan. Without signals it gets only the text."""

    brigade: FleetBrigade
    signals: Signals
    travel_s: float
    # Beside its vehicles: being responsible, the 2. FW, the Stützpunkt.
    reasons: tuple[str, ...]
    fills: tuple[Fill, ...] = ()
    # By vehicle, what it is there for.
    purposes: Mapping[int, str] = field(default_factory=dict)
    # The Sondereinsatzmittel that the alarm text names (DA section 10).
    specials: tuple[str, ...] = ()
    column: str = ""
    by_cell: bool = True
    responsible: bool = False
    estimated: bool = False
    already_alarmed: bool = False
    queued: bool = False

    @property
    def vehicles(self) -> list[FleetVehicle]:
        return list({fill.vehicle.id: fill.vehicle for fill in self.fills}.values())

    @property
    def why(self) -> list[str]:
        brought = [
            f"{vehicle.type} {self.purposes[vehicle.id]}"
            for vehicle in self.vehicles
            if vehicle.id in self.purposes
        ]
        return [*self.reasons, *brought] or ["bereits alarmiert"]


@dataclass(frozen=True)
class Plan:
    case: Case
    responsible: FleetBrigade
    lines: tuple[Line, ...]
    times: DriveTimes = field(compare=False)
    alarm_roles: tuple[str, ...] = ()
    notify: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    passed_over: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    dropped: tuple[Line, ...] = ()
    special_orders: tuple[SpecialOrder, ...] = ()
