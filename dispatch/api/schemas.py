from datetime import datetime
from typing import Annotated, Literal

from django.utils import timezone
from pydantic import AfterValidator, BaseModel, Field

from dispatch.calls import HIGHEST_FLOOR, LIMITS, LOWEST_FLOOR, Call, Text

Moment = Annotated[datetime, AfterValidator(timezone.localtime)]
Name = Annotated[Text, Field(min_length=1, max_length=100)]


class Error(BaseModel):
    error: str
    candidates: list[dict[str, str]] = []


class NewIncident(Call):
    """Alarmed now: `at` has no bearing."""

    exercise: bool = False


class FurtherCall(BaseModel):
    persons_in_danger: bool | None = False
    caller: Text = Field("", max_length=LIMITS["caller"])
    phone: Text = Field("", max_length=LIMITS["phone"])
    note: Text = Field("", max_length=LIMITS["note"])


class IncidentChange(BaseModel):
    """What is left out stays. `add` takes vehicles, equipment, brigades and services: "DLK", "TLF B-Dorf"."""

    level: Text = Field("", max_length=30)
    what: Text = Field("", max_length=LIMITS["what"])
    where: Text = Field("", max_length=LIMITS["where"])
    persons_in_danger: bool | None = None
    floor: int | None = Field(None, ge=LOWEST_FLOOR, le=HIGHEST_FLOOR)
    note: Annotated[Text, Field(max_length=LIMITS["note"])] | None = None
    responsible: Text = Field("", max_length=100)
    add: list[Name] = Field([], max_length=20)
    drop: list[Name] = Field([], max_length=20)
    signals: dict[Name, Name] = Field({}, max_length=20, description='By brigade, such as {"A-Dorf": "F"}.')


class OfBrigade(BaseModel):
    brigade: Name


class Report(OfBrigade):
    via: Literal["radio", "phone"]


class VehicleMove(OfBrigade):
    vehicle: Name
    state: Literal["out", "on_scene", "back"]


class SituationReport(BaseModel):
    text: Text = Field(min_length=1, max_length=LIMITS["note"])


class NotReached(BaseModel):
    position: int = Field(ge=0, le=100, description="The task's `position` when the person was called.")


class StarklastSwitch(BaseModel):
    on: bool
    district: Text = Field("", max_length=100, description="Empty for the whole state.")


class FireAlarm(BaseModel):
    id: Name = Field(description="The system's own id of this message, the same in each repeat.")
    text: Text = Field("", max_length=200)


class AlarmOut(BaseModel):
    brigade: str
    signals: list[str]
    at: Moment
    reported_at: Moment | None


class VehicleOut(BaseModel):
    brigade: str
    vehicle: str
    state: str


class IncidentOut(BaseModel):
    id: int
    state: str
    level: str
    keyword: str
    where: str
    lat: float
    lon: float
    responsible: str
    opened_at: Moment
    closed_at: Moment | None
    alarms: list[AlarmOut]
    vehicles: list[VehicleOut]


class Incidents(BaseModel):
    incidents: list[IncidentOut]


class JournalLine(BaseModel):
    at: Moment
    actor: str
    kind: str
    text: str


class Journal(BaseModel):
    entries: list[JournalLine]


class TaskOut(BaseModel):
    id: int
    kind: str
    urgency: int
    text: str
    incident_id: int | None
    contacts: list[dict[str, str]]
    position: int


class Tasks(BaseModel):
    tasks: list[TaskOut]


class Activation(BaseModel):
    brigade: str
    signal: str
    text: str
    at: Moment


class Activations(BaseModel):
    activations: list[Activation]
