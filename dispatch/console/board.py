"""Incidents as frozen rows, in a handful of queries however many there are."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from datetime import datetime
from functools import cached_property
from typing import Any, Literal

from django.db.models import F

from dispatch.consequences.records import ENDING_LABELS, AlarmKind, Ending
from dispatch.incidents.deadlines import running_deadlines
from dispatch.models import Alarm, Assignment, Deployment, Incident
from inputs.folding import fold
from sirens.outbox.states import SENDING, DeliveryState, delivery_states

State = Literal[
    "silent", "waiting", "phone", "queued", "reported", "out", "on_scene", "declined", "needless", "released"
]

LABELS: dict[State, str] = {
    "silent": "keine Meldung",
    "waiting": "alarmiert",
    "phone": "anrufen",
    "queued": "Auftrag",
    "reported": "gemeldet",
    "out": "ausgerückt",
    "on_scene": "vor Ort",
    "declined": "kann nicht",
    "needless": "zurückrufen",
    "released": "eingerückt",
}
UNANSWERED = ("silent", "waiting", "phone")


@dataclass(frozen=True)
class Unit:
    """One brigade in one incident. `deadline` is its start and end in epoch seconds."""

    brigade_id: int
    name: str
    signals: str
    state: State
    deadline: tuple[int, int] | None
    delivery: DeliveryState | None
    # Why it is out, where that is not simply its return.
    ending: str = ""

    @property
    def label(self) -> str:
        return self.ending or LABELS[self.state]

    @property
    def can_report(self) -> bool:
        return self.state in (*UNANSWERED, "queued")

    @property
    def in_trouble(self) -> bool:
        return self.state in ("silent", "needless") or bool(
            self.can_report and self.delivery and self.delivery.tone == "danger"
        )


@dataclass(frozen=True)
class Row:
    id: int
    opened_at: datetime
    level: str
    kind: str
    keyword: str
    label: str
    lat: float
    lon: float
    urgent: bool
    persons_in_danger: bool
    exercise: bool
    brigade: str
    district: str
    units: tuple[Unit, ...]
    handlers: tuple[str, ...]
    situation_report: str = ""
    missing: str = ""

    @cached_property
    def turn(self) -> tuple[bool, bool, bool, int]:
        """What needs attention first, then the urgent, and within each the newest."""
        return not self.in_trouble, not self.unanswered, not self.urgent, -self.id

    @cached_property
    def is_sending(self) -> bool:
        """A signal is on its way, or still being tried."""
        deliveries = [unit.delivery for unit in self.units if unit.can_report and unit.delivery]
        return any(delivery == SENDING or delivery.tone == "danger" for delivery in deliveries)

    @cached_property
    def unanswered(self) -> bool:
        return not self.units or any(unit.state in UNANSWERED for unit in self.units)

    @cached_property
    def in_trouble(self) -> bool:
        return bool(self.missing) or any(unit.in_trouble for unit in self.units)

    @cached_property
    def words(self) -> str:
        names = " ".join(unit.name for unit in self.units)
        return fold(f"{self.id} {self.level} {self.keyword} {self.label} {self.district} {names}")


def read_open_rows(incident_ids: list[int], handlers: Mapping[int, tuple[str, ...]]) -> list[Row]:
    copied = [field.name for field in fields(Row) if hasattr(Incident, field.name)]
    incidents: Iterable[Any] = Incident.objects.filter(pk__in=incident_ids, state=Incident.State.OPEN).values(
        *copied, brigade=F("responsible__name"), district=F("responsible__district")
    )
    units = units_of(ids) if (ids := [facts["id"] for facts in incidents]) else {}
    return [
        Row(**facts, units=tuple(units[facts["id"]]), handlers=handlers.get(facts["id"], ()))
        for facts in incidents
    ]


def units_of(incident_ids: list[int]) -> dict[int, list[Unit]]:
    running = running_deadlines(deployment__incident__in=incident_ids)
    deadlines = {
        deployment: (round(start.timestamp()), round(due.timestamp()))
        for deployment, start, due in running.values_list("deployment_id", "started_at", "due_at")
    }
    moving = defaultdict(set)
    held = Assignment.objects.filter(deployment__incident__in=incident_ids, released_at=None)
    for deployment, state in held.values_list("deployment_id", "state"):
        moving[deployment].add(state)
    deliveries = delivery_states(incident_ids)
    units = defaultdict(list)
    pending = defaultdict(list)
    unanswered = Alarm.objects.filter(deployment__incident__in=incident_ids, answered_at=None, void=False)
    for deployment, kind, missed in unanswered.values_list("deployment_id", "kind", "missed"):
        pending[deployment].append((kind, missed))
    columns = ("id", "incident_id", "brigade_id", "brigade__name", "signals", "reported_at")
    deployments = Deployment.objects.filter(incident__in=incident_ids)
    for row in deployments.values(*columns, "released_at", "ending", "declined", "needless"):
        deadline, delivery = deadlines.get(row["id"]), deliveries.get((row["incident_id"], row["brigade_id"]))
        state = _state(row, moving[row["id"]], pending[row["id"]], deadline is not None)
        ending = ENDING_LABELS[Ending(row["ending"])] if state == "released" and row["ending"] else ""
        unit = Unit(
            row["brigade_id"],
            row["brigade__name"],
            "+".join(row["signals"]),
            state,
            deadline,
            delivery,
            ending,
        )
        units[row["incident_id"]].append(unit)
    return units


def _state(
    deployment: Any, vehicle_states: set[str], alarms: list[tuple[str, bool]], has_deadline: bool
) -> State:
    """`alarms` are the unanswered ones, each with its kind and whether its time has passed."""
    if deployment["declined"] and not vehicle_states:
        return "declined"
    if deployment["released_at"]:
        return "released"
    if deployment["needless"]:
        return "needless"
    if any(missed and kind != AlarmKind.ORDER for kind, missed in alarms):
        return "silent"
    if alarms and all(kind == AlarmKind.ORDER for kind, _ in alarms):
        return "queued"
    if alarms or not deployment["reported_at"]:
        return "waiting" if has_deadline else "phone"
    if Assignment.State.ON_SCENE in vehicle_states:
        return "on_scene"
    return "out" if Assignment.State.OUT in vehicle_states else "reported"
