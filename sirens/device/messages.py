"""What the control centre and an endpoint say to each other; docs/sirens.md describes the fields."""

from datetime import UTC, datetime
from typing import Annotated, Literal
from uuid import UUID

from pydantic import AfterValidator, AwareDatetime, BaseModel, Field, ValidationError

from sirens.device.sounds import SOUNDS
from sirens.text.alphabets import one_line

LONGEST_TEXT = 500
LONGEST_MESSAGE = 1_000_000
Outcome = Literal["done", "left_out", "withdrawn"]
Source = Literal["panel", "button"]


def first_fault(error: ValidationError) -> str:
    fault = error.errors()[0]
    return f"{'.'.join(map(str, fault['loc'])) or 'Inhalt'}: {fault['msg']}"


def _known(signal: str) -> str:
    if signal and signal not in SOUNDS:
        raise ValueError("unbekanntes Signal")
    return signal


SignalName = Annotated[str, AfterValidator(_known)]
Line = Annotated[str, Field(max_length=LONGEST_TEXT), AfterValidator(one_line)]


class Command(BaseModel):
    key: UUID
    endpoint: int
    # Rises with each command, so that a late retry cannot undo a newer one.
    sequence: int
    action: Literal["sound", "order", "withdraw"]
    signal: SignalName = ""
    # A test is left out while the endpoint sounds a real signal.
    test: bool = False
    incident: int | None = None
    text: str = ""
    pager_text: str = ""
    order_limit: int = 0
    withdrawn_keys: list[UUID] = []


class Confirmation(BaseModel):
    key: UUID
    outcome: Outcome


class Event(BaseModel):
    """Something that happened at the station."""

    key: UUID
    endpoint: int
    at: AwareDatetime = Field(gt=datetime(1969, 1, 1, tzinfo=UTC), lt=datetime(9000, 1, 1, tzinfo=UTC))
    kind: Literal["manned", "finished", "triggered", "fault", "fault_cleared"]
    answered_keys: list[UUID] = Field([], max_length=10_000)
    incident: int | None = Field(None, ge=0, lt=2**63)
    signal: SignalName = ""
    source: Source = "panel"
    text: Line = ""
