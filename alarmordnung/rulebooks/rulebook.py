"""A rule book: one regulation as data. The code knows no level by name; see docs/rule-books.md."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from alarmordnung.rulebooks.signals import SIREN
from alarmordnung.rulebooks.time_criteria import Window, parse_window
from alarmordnung.rulebooks.vehicle_types import base_type
from inputs.folding import squeeze
from inputs.refusal import Refusal

LOWEST_FLOOR, HIGHEST_FLOOR = -9, 99


class Entry:
    """A misspelt key in a rule book is a fault, never a rule that silently does not apply."""

    __pydantic_config__ = {"extra": "forbid"}


@dataclass(frozen=True)
class Need(Entry):
    """So many vehicles of a class or type, pieces of equipment, or people."""

    count: int = 1
    vehicle: str = ""
    equipment: str = ""
    crew: bool = False
    building: bool = False
    from_floor: int | None = None


@dataclass(frozen=True)
class VehicleClass(Entry):
    types: tuple[str, ...] = ()
    # Types that belong to the class only while they carry this equipment.
    types_with: dict[str, tuple[str, ...]] = field(default_factory=dict)
    stand_ins: tuple[str, ...] = ()
    # One vehicle fills only one place among all the classes of a pool.
    pool: str = ""


@dataclass(frozen=True)
class SpecialResource(Entry):
    """A row of the form "Sondereinsatzmittel"."""

    types: tuple[str, ...] = ()
    equipment: str = ""
    # For a brigade whose form leaves the row empty. Without it, the level's cell.
    signal: str = ""


@dataclass(frozen=True)
class Level(Entry):
    id: str
    title: str
    kind: Literal["fire", "technical", "hazmat", "other"]
    rank: int
    requires: tuple[Need, ...] = ()
    alarm_roles: tuple[str, ...] = ()
    notify: tuple[str, ...] = ()
    district_base: bool = False
    # Every brigade of the responsible brigade's district.
    whole_district: bool = False
    services: tuple[str, ...] = ()
    signal: str = SIREN
    signal_fixed: bool = False
    sms_alone: bool = False
    second_brigade: bool = True
    urgent: bool = True
    # Where the incident goes when nobody answers the phone, or when a rank 0 meets people in danger.
    next_level: str = ""
    # The levels whose brigades, as the responsible brigade's plan names them, are alarmed at this one.
    named_plans: tuple[str, ...] = ()
    # Roles that get an SMS by themselves, whatever their district's form says.
    sms_roles: tuple[str, ...] = ()
    # False: the incident is only recorded, and the dispatcher picks who goes.
    proposes: bool = True


@dataclass(frozen=True)
class Keyword(Entry):
    """Without a level it is an add-on: it brings its `adds` and `notify` to an incident of any level."""

    name: str
    level: str = ""
    words: tuple[str, ...] = ()
    persons_in_danger: bool = False
    level_with_persons: str = ""
    building: bool = False
    adds: tuple[Need, ...] = ()
    notify: tuple[str, ...] = ()


@dataclass(frozen=True)
class Vocabulary(Entry):
    """In a keyword's words, a group's name stands for each of its members."""

    groups: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # Groups that outweigh the other words of a call.
    decisive: tuple[str, ...] = ()
    # Wordings that mean people in danger, whatever the keyword.
    danger: tuple[str, ...] = ()
    # By group, wordings that amount to it: "Fahrzeug gegen" is an "Unfall".
    implied: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # Groups that are no incident by themselves, such as a car or a door.
    ordinary: tuple[str, ...] = ()


@dataclass(frozen=True)
class Answer(Entry):
    key: str
    text: str
    persons: bool | None = None
    floor: int | None = None
    # The keyword that it is instead, or one that is there as well.
    keyword: str = ""
    further: str = ""
    level: str = ""
    # What the crew is told.
    remark: str = ""


@dataclass(frozen=True)
class Question(Entry):
    """It names its keywords, and not they it, so that it also serves the LFKdo's own catalogue."""

    id: str
    text: str
    answers: tuple[Answer, ...]
    keywords: tuple[str, ...] = ()
    # Groups of the vocabulary. A caller who has affirmed or denied one is not asked.
    settled_by: tuple[str, ...] = ()


@dataclass(frozen=True)
class Procedure(Entry):
    realarm_seconds: int
    realarm_adds_neighbour: bool = True
    # In Starklast, whether a missed deadline of an incident that is not urgent re-alarms. If not, a task.
    realarm_in_starklast: bool = True
    # After a brigade's report for an urgent incident, by when its first vehicle should have left.
    turnout_seconds: int = 480
    # Whether the alarm text gives the caller's number.
    text_has_caller_phone: bool = False
    # Whether the dispatcher may extend the deadline of an incident that is not urgent.
    deadline_extendable: bool = False
    exercise_alarms: bool = False
    saturday_test: bool = True
    # The endpoint lists its orders, with F5 to accept and F4 to end each. 0: it has only the one button.
    endpoint_orders: int = 0
    # Told in the district of each additional brigade that brings a Sondereinsatzmittel.
    notify_for_special: tuple[str, ...] = ()
    # Vehicle types that no brigade may report out of service.
    always_in_service: tuple[str, ...] = ()
    ready_classes: tuple[str, ...] = ()
    notify_with_persons: tuple[str, ...] = ()
    phone_chain: tuple[str, ...] = ()
    phone_chain_seconds: int = 180
    approvers: tuple[Literal["section", "district", "lfkdo"], ...] = ("lfkdo",)


@dataclass(frozen=True)
class DistrictNotices(Entry):
    """The form "Verständigung Bezirksfunktionäre": its rows, its columns and the cells that are fixed."""

    roles: tuple[str, ...] = ()
    levels: tuple[str, ...] = ()
    always: dict[str, tuple[str, ...]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class RuleBook(Entry):
    format: Literal[1]
    id: str
    title: str
    source: str
    procedure: Procedure
    levels: tuple[Level, ...]
    keywords_note: str = ""
    windows: dict[str, str] = field(default_factory=dict)
    classes: dict[str, VehicleClass] = field(default_factory=dict)
    special_resources: dict[str, SpecialResource] = field(default_factory=dict)
    equipment: dict[str, str] = field(default_factory=dict)
    crews: dict[str, int] = field(default_factory=dict)
    services: tuple[str, ...] = ()
    district_notices: DistrictNotices = DistrictNotices()
    # Shipped files whose keywords and vocabulary the book takes over.
    catalogues: tuple[str, ...] = ()
    # The book's own level for each that a catalogue calls otherwise.
    catalogue_levels: dict[str, str] = field(default_factory=dict)
    keywords: tuple[Keyword, ...] = ()
    vocabulary: Vocabulary = Vocabulary()
    questions: tuple[Question, ...] = ()

    def find_level(self, written: str) -> Level | None:
        """Case and spaces do not matter: "b 2" is B2."""
        return self._levels_by_letters.get(squeeze(written))

    def level(self, written: str) -> Level:
        if level := self.find_level(written):
            return level
        known = ", ".join(level.id for level in self.levels)
        raise Refusal(f"unbekannte Alarmstufe „{written[:40]}“ (in {self.id}: {known})")

    def type_of(self, written: str) -> str | None:
        return base_type(written, self._known_types)

    def has_class(self, written: str) -> bool:
        """A type that fits no class is kept, and fills no requirement."""
        return self.type_of(written) in self._classed_types

    def special_row_of(self, written: str) -> str:
        base = self.type_of(written)
        return next((name for name, row in self.special_resources.items() if base in row.types), "")

    def special_row_of_equipment(self, equipment: str) -> str:
        rows = self.special_resources.items()
        return next((name for name, row in rows if equipment and row.equipment == equipment), "")

    def crew_of(self, written: str) -> int:
        return self.crews.get(self.type_of(written) or "", 0)

    def name_of(self, need: Need) -> str:
        return (
            "Einsatzkräfte"
            if need.crew
            else need.vehicle or self.equipment.get(need.equipment, need.equipment)
        )

    @cached_property
    def default_windows(self) -> dict[str, Window]:
        return {column: parse_window(text) for column, text in self.windows.items()}

    @cached_property
    def _levels_by_letters(self) -> dict[str, Level]:
        return {squeeze(level.id): level for level in self.levels}

    @cached_property
    def _classed_types(self) -> frozenset[str]:
        groups = [row.types for row in self.special_resources.values()]
        for vehicle_class in self.classes.values():
            groups += [vehicle_class.types, *vehicle_class.types_with.values()]
        return frozenset(name for group in groups for name in group)

    @cached_property
    def _known_types(self) -> frozenset[str]:
        return self._classed_types | frozenset(self.crews)
