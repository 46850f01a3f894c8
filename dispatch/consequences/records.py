"""An incident's records as frozen values: what it needs, what was alarmed, and who was told what."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cached_property

from alarmordnung.orders.fleet import Availability, Fleet, FleetVehicle
from alarmordnung.rulebooks.signals import PHONE, SIREN, Signals, combine, starts_deadline
from dispatch.planner.values import Case, Fill, Needs


class AlarmKind(StrEnum):
    SIGNAL = "signal"
    AGAIN = "again"
    # Only the text goes to the station.
    ORDER = "order"
    RADIO = "radio"
    # The brigade set off its siren itself.
    LOCAL = "local"


class Ending(StrEnum):
    """Why a brigade or a vehicle is no longer in an incident."""

    SERVED = "served"
    # It served, and the level was raised since.
    SPENT = "spent"
    CALLED_OFF = "called_off"
    TURNED_BACK = "returned"
    DECLINED = "declined"
    OUT_OF_SERVICE = "broken"
    TAKEN = "taken"
    # Without a vehicle or a reason of its own, a brigade has nothing left to do.
    IDLE = "idle"
    CLOSED = "closed"


ENDING_LABELS = {
    Ending.SERVED: "eingerückt",
    Ending.SPENT: "eingerückt",
    Ending.CALLED_OFF: "entlassen",
    Ending.TURNED_BACK: "umgekehrt",
    Ending.DECLINED: "kann nicht",
    Ending.OUT_OF_SERVICE: "nicht einsatzbereit",
    Ending.TAKEN: "abgezogen",
    Ending.IDLE: "ohne Fahrzeug",
    Ending.CLOSED: "Einsatz beendet",
}


class Way(StrEnum):
    """How a service or person learns of an incident."""

    NOTIFY = "notify"
    ALARM = "alarm"
    # A special service, by its own alarm list (DA section 11).
    SERVICE = "service"
    SMS = "sms"


@dataclass(frozen=True)
class Told:
    """What somebody knows of an incident, or what is true of it."""

    incident: int
    place: str
    point: str
    level: str
    keyword: str
    persons: bool
    floor: int | None
    # A digest, since remarks may name the caller.
    remarks: str
    wanted: bool = True
    # A digest of each word in them that speaks of somebody in danger.
    people: tuple[str, ...] = ()
    # For a person: to come, and not only to know.
    alarmed: bool = False
    # For a brigade: its own vehicles, and the other brigades and Sondereinsatzmittel.
    vehicles: tuple[int, ...] = ()
    forces: tuple[str, ...] = ()

    def is_elsewhere(self, other: "Told") -> bool:
        """The same address without the caller's further words is no new place."""
        return self.point != other.point or not f"{other.place} (".startswith(f"{self.place} (")

    def has_more_people(self, other: "Told") -> bool:
        return self.persons and other.persons and not set(self.people) <= set(other.people)


@dataclass(frozen=True)
class AlarmRecord:
    id: int
    at: datetime
    kind: AlarmKind
    signals: Signals
    depth: int = 0
    sequence: int | None = None
    answered_at: datetime | None = None
    missed: bool = False
    void: bool = False

    @property
    def is_pending(self) -> bool:
        return not (self.answered_at or self.void)

    @property
    def is_timed(self) -> bool:
        """By phone or radio, the answer comes with the call."""
        return self.kind in (AlarmKind.ORDER, AlarmKind.LOCAL) or starts_deadline(self.signals)

    @property
    def sounds(self) -> bool:
        return self.is_timed and self.kind != AlarmKind.ORDER

    @property
    def is_by_phone(self) -> bool:
        return PHONE in self.signals


@dataclass(frozen=True)
class VehicleRecord:
    id: int
    vehicle: FleetVehicle
    alarm: int | None = None
    fills: tuple[Fill, ...] = ()
    left_at: datetime | None = None
    arrived: bool = False
    ending: Ending | None = None
    despite_outage: bool = False


@dataclass(frozen=True)
class Force:
    """One brigade in one incident."""

    id: int
    brigade: int
    name: str
    control_centre: str = ""
    has_pagers: bool = True
    signals: Signals = ()
    by_cell: bool = True
    queued: bool = False
    reported: bool = False
    declined: bool = False
    needless: bool = False
    ending: Ending | None = None
    alarms: tuple[AlarmRecord, ...] = ()
    vehicles: tuple[VehicleRecord, ...] = ()
    told: Told | None = None
    crews_told: Told | None = None
    # When its running deadline began, and when it is up.
    deadline: tuple[datetime, datetime] | None = None
    # The sequence of its oldest signal that has not got through.
    undelivered: int | None = None
    in_starklast: bool = False

    @cached_property
    def pending(self) -> list[AlarmRecord]:
        return [alarm for alarm in self.alarms if alarm.is_pending]

    @property
    def held(self) -> list[VehicleRecord]:
        return [record for record in self.vehicles if record.ending is None]

    @property
    def is_silent(self) -> bool:
        return any(alarm.missed and alarm.sounds for alarm in self.pending)

    @property
    def has_answered(self) -> bool:
        return self.reported or any(alarm.answered_at for alarm in self.alarms)

    @property
    def has_arrived(self) -> bool:
        return any(record.arrived for record in self.vehicles)

    @property
    def is_unable(self) -> bool:
        """One that declines with a vehicle on the road is still in it, and only cannot send more."""
        return self.declined and not (self.held or self.has_arrived)

    @property
    def knows(self) -> bool:
        """False if all its alarms were taken back unanswered."""
        return self.reported or bool(self.pending)

    @property
    def is_kept_informed(self) -> bool:
        """A needless brigade is not sent to the right place: a task says to call it back."""
        return self.knows and not (self.needless or self.is_unable)

    @property
    def unanswered_signals(self) -> Signals:
        local = [SIREN for alarm in self.pending if alarm.kind == AlarmKind.LOCAL]
        return combine([*local, *(signal for alarm in self.pending for signal in alarm.signals)])

    def alarm_of(self, record: VehicleRecord) -> AlarmRecord | None:
        return next((alarm for alarm in self.alarms if alarm.id == record.alarm), None)


@dataclass(frozen=True)
class PartyRecord:
    id: int
    role: str
    way: Way
    told: Told | None = None
    has_contacts: bool = True


@dataclass(frozen=True)
class TaskRecord:
    text: str
    urgency: int


@dataclass(frozen=True)
class Picture:
    """All that is known of one incident at `case.at`."""

    case: Case
    truth: Told
    responsible: int
    fleet: Fleet
    availability: Availability
    delay: timedelta
    turnout: timedelta
    is_open: bool = True
    needs: Needs = field(default_factory=Needs)
    forces: tuple[Force, ...] = ()
    parties: tuple[PartyRecord, ...] = ()
    # By their matter: the tasks that are open, and those that a person has ticked off.
    tasks: Mapping[str, TaskRecord] = field(default_factory=dict)
    ticked: frozenset[str] = frozenset()

    @property
    def now(self) -> datetime:
        return self.case.at

    @property
    def present(self) -> list[Force]:
        return [force for force in self.forces if force.ending is None]
