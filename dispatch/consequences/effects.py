"""What is to be done about an incident."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import IntEnum

from alarmordnung.rulebooks.signals import Signals
from dispatch.consequences.records import AlarmKind, Told
from dispatch.planner.values import Fill, Needs

ROUTINE, SOON, URGENT = 0, 1, 2


class Cost(IntEnum):
    """What it costs to leave a task waiting."""

    # Somebody learns of it later.
    INFORMATION = 0
    # Something may be amiss.
    DOUBT = 1
    # Help goes to the wrong place, or for nothing.
    DETOUR = 2
    # Help that is counted on does not come.
    GAP = 3
    # Nobody is on the way to people in danger, or to a fire.
    LIFE = 4


@dataclass(frozen=True)
class Duty:
    """A task that must be open. Its `matter` changes with its news, so a stale tick answers nothing."""

    matter: str
    kind: str
    urgency: int
    cost: Cost
    text: str
    brigade: int | None = None
    party: int | None = None
    # Ticking it off changes no other record, so the tick itself is what ends it.
    until_ticked: bool = False


@dataclass(frozen=True)
class Repeat:
    """An alarm that the machine adds for a brigade that has not answered."""

    kind: AlarmKind
    signals: Signals
    depth: int


@dataclass(frozen=True)
class Message:
    """All that goes to one brigade's station, pagers and phones now."""

    brigade: int
    told: Told
    # The recorded alarms that it carries, by id.
    alarms: tuple[int, ...] = ()
    repeat: Repeat | None = None
    signals: Signals = ()
    # The brigade was told otherwise before. `news` says what is different.
    corrects: bool = False
    news: tuple[str, ...] = ()
    # The forces that it does not know of yet, in words.
    joined: tuple[str, ...] = ()
    # The pager groups and the SMS that get the correction.
    corrected_by: Signals = ()
    # Signals before this sequence are no longer to sound.
    hushes_before: int | None = None
    resources: tuple[str, ...] = ()


@dataclass(frozen=True)
class Notice:
    """An SMS to a functionary."""

    party: int
    told: Told
    mark: str = ""


@dataclass
class Effects:
    # Vehicles, by their record, that are out of service before they arrived.
    lost: list[int] = field(default_factory=list)
    # Brigades that have nothing left to bring.
    idle: list[int] = field(default_factory=list)
    # Brigades whose unanswered alarms are taken back.
    voided: list[int] = field(default_factory=list)
    needs: Needs | None = None
    fills: dict[int, tuple[Fill, ...]] = field(default_factory=dict)
    messages: list[Message] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    # By brigade, what is to be remembered although nothing is sent.
    told: dict[int, Told] = field(default_factory=dict)
    crews_told: dict[int, Told] = field(default_factory=dict)
    # By brigade, from when its deadline counts. None ends it.
    deadlines: dict[int, datetime | None] = field(default_factory=dict)
    duties: list[Duty] = field(default_factory=list)
    lapsed: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return any(vars(self).values())
