"""What goes into the planner and what comes out."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from typing import Protocol, runtime_checkable

from alarmordnung.orders.fleet import Availability, Fleet, FleetBrigade, FleetVehicle
from alarmordnung.orders.special_orders import Resource, SpecialOrder
from alarmordnung.rulebooks.rulebook import Keyword, Level, Need
from alarmordnung.rulebooks.signals import Signals
from geo.geometry.values import Location, Point

BY_DISPATCHER = "vom Disponenten angefordert"


class DriveTimes(Protocol):
    """Seconds from each station to the scene. Iterating goes fastest first, and only as far as asked."""

    @property
    def by_road(self) -> bool: ...

    def __iter__(self) -> Iterator[tuple[int, float]]: ...

    def seconds(self, key: int) -> float: ...

    def is_estimate(self, key: int) -> bool: ...

    def route(self, key: int) -> list[Point]: ...


@runtime_checkable
class KnowsObstacles(Protocol):
    """Drive times that can say what an engine cannot pass on its way. Such a time is an estimate."""

    def obstacles(self, key: int) -> list[str]: ...


@dataclass(frozen=True)
class Situation:
    """Who has what, what of it is free, and how far away it is."""

    fleet: Fleet
    availability: Availability
    times: DriveTimes
    # Under Starklast, the brigades whose station is manned: a job that is not urgent only queues there.
    queueing: frozenset[int] = frozenset()
    # Brigades that have lately ignored a re-alarm, at any incident.
    unreachable: frozenset[int] = frozenset()
    # Of the busy vehicles, those whose incident is not urgent.
    yielding: frozenset[int] = frozenset()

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
    # Brigades that are asked for more by radio, without a signal.
    by_radio: frozenset[int] = frozenset()
    # Vehicles to take away from an incident that is not urgent.
    taken: frozenset[int] = frozenset()
    # Whether to release the brigades that a corrected place makes needless, and those that go all the same.
    releases_needless: bool = False
    staying: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Case:
    level: Level
    scene: Location
    at: datetime
    keyword: Keyword | None = None
    persons_in_danger: bool = False
    floor: int | None = None
    overrides: Overrides = field(default_factory=Overrides)
    # Known from an earlier keyword of the incident.
    building: bool = False
    # What the caller said beyond the keyword, and the words for which people are assumed to be in danger.
    words: str = field(default="", compare=False)
    assumed_for: tuple[str, ...] = field(default=(), compare=False)

    @property
    def is_building_fire(self) -> bool:
        return self.building or self.floor is not None or bool(self.keyword and self.keyword.building)

    @property
    def is_urgent(self) -> bool:
        return self.level.urgent or self.persons_in_danger


class Origin(StrEnum):
    """What asks for a need, and so for how long it holds."""

    RESPONSIBLE = "responsible"
    LEVEL = "level"
    SECOND_BRIGADE = "second_brigade"
    SPECIAL_ORDER = "special_order"
    KEYWORD = "keyword"
    DISPATCHER = "dispatcher"
    NEIGHBOUR = "neighbour"


@dataclass(frozen=True)
class Demand:
    """A need and who asks for it. An additional one is not met by a vehicle that is coming anyway."""

    need: Need
    source: str
    additional: bool = False
    brigade: int | None = None
    origin: Origin = Origin.LEVEL
    # The same need has the same key in every plan of an incident.
    key: str = ""
    # The vehicles that were in the incident when the dispatcher asked for one more.
    beside: tuple[int, ...] = ()
    waived: int = 0
    lacking: int = 0

    @property
    def is_named(self) -> bool:
        return self.brigade is not None and self.source == BY_DISPATCHER


@dataclass(frozen=True)
class Summons:
    """A need for a brigade as such. Without `brigade`, it is for the fastest ready one."""

    reason: str
    origin: Origin
    brigade: int | None = None
    key: str = ""
    # Whether any ready brigade can go in its place. None can for a Stützpunkt.
    replaceable: bool = True
    stand_in: int | None = None
    waived: bool = False
    lacking: bool = False


@dataclass(frozen=True)
class Needs:
    """All that an incident asks for."""

    demands: tuple[Demand, ...] = ()
    summonses: tuple[Summons, ...] = ()
    # The responsible brigade sees to it alone: its own incident, or a job in its Starklast queue.
    local: bool = False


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
    # It has let a deadline pass.
    silent: bool = False
    # The signals of the alarms that it has not answered.
    unanswered: Signals = ()
    has_answered_all: bool = False
    has_left: bool = False
    queued: bool = False
    needless: bool = False


@dataclass(frozen=True)
class Standing:
    """What an incident has so far. Its vehicles are not `busy` in the availability that goes with it."""

    level: str = ""
    responsible: int | None = None
    brigades: Mapping[int, Alarmed] = field(default_factory=dict)
    # Of every vehicle that counts.
    fills: tuple[Fill, ...] = ()
    needs: Needs = Needs()
    scene: Location | None = None
    keyword: str = ""
    urgent: bool = False
    # Vehicles that are held and whose brigade knows so, whether they count or not.
    called: frozenset[int] = frozenset()
    # Vehicles and brigades that have done their part and gone home.
    vehicles_home: frozenset[int] = frozenset()
    brigades_home: frozenset[int] = frozenset()
    # "Kann nicht".
    vehicles_declined: frozenset[int] = frozenset()
    brigades_declined: frozenset[int] = frozenset()
    released: frozenset[int] = frozenset()
    # Brigades whose deadline is up, though the sweep has not yet come to it.
    overdue: frozenset[int] = frozenset()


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
    # The vehicles that the brigade does not yet know to be wanted.
    asked: frozenset[int] = frozenset()
    by_radio: bool = False

    @property
    def is_alarm(self) -> bool:
        """Whether anything new is asked of the brigade, be that by a signal or without."""
        return bool(self.signals or self.asked or self.queued or self.by_radio)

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
class Bound:
    """A vehicle at another incident."""

    vehicle: FleetVehicle
    brigade: FleetBrigade
    incident: int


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
    needs: Needs = Needs()
    # What each vehicle is for, also those of brigades without a line.
    fills: tuple[Fill, ...] = ()
    # Vehicles that have gone home no longer count: the level is raised, or the scene is another.
    begins_anew: bool = False
    needless: tuple[FleetBrigade, ...] = ()
    # Faster vehicles at incidents that are not urgent.
    takeable: tuple[Bound, ...] = ()
    # What the dispatcher asked for and cannot have, each with the reason.
    refused: tuple[str, ...] = ()

    @property
    def releases(self) -> tuple[FleetBrigade, ...]:
        return self.needless if self.case.overrides.releases_needless else ()
