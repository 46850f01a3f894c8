"""What travels up from the endpoints: one signal, sent inside `exclusive()` with `report=`, once each."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from django.dispatch import Signal

endpoint_reported = Signal()


@dataclass(frozen=True)
class Manned:
    """The button or F5, for what had arrived and no earlier press had answered. That may be nothing."""

    brigade_id: int
    incident_ids: tuple[int, ...]
    # For each of those incidents, the sequence of the latest command that had arrived.
    sequences: Mapping[int, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Finished:
    """F4."""

    brigade_id: int
    incident_id: int


@dataclass(frozen=True)
class LocalAlarm:
    """Feuer was set off at the station, on its panel or by the Brandmeldetaster."""

    brigade_id: int
    source: Literal["panel", "button"]
    text: str


@dataclass(frozen=True)
class Fault:
    brigade_id: int
    text: str
    cleared: bool = False


@dataclass(frozen=True)
class Unconfirmed:
    """Ten seconds have passed, or a try is known to have failed. The signal of a silent order is empty."""

    brigade_id: int
    incident_id: int
    transmission_id: int
    signal: str
    reason: str


@dataclass(frozen=True)
class Confirmed:
    brigade_id: int
    incident_id: int
    transmission_id: int
    signal: str


@dataclass(frozen=True)
class FellBack:
    """An alarm by SMS alone failed, and Feuer has been sent."""

    brigade_id: int
    incident_id: int
    reason: str


@dataclass(frozen=True)
class NoticeFailed:
    incident_id: int
    recipient_name: str
    phone: str
    reason: str


Report = Manned | Finished | LocalAlarm | Fault | Unconfirmed | Confirmed | FellBack | NoticeFailed


def pass_up(report: Report) -> None:
    endpoint_reported.send(type(report), report=report)
