from datetime import datetime
from typing import Annotated, Literal

from django.utils import timezone
from pydantic import AfterValidator, BaseModel, Field

from alarmordnung.rulebooks.rulebook import HIGHEST_FLOOR, LOWEST_FLOOR
from dispatch.call_taking.calls import LIMITS, Call, Text

Moment = Annotated[datetime, AfterValidator(timezone.localtime)]
Name = Annotated[Text, Field(min_length=1, max_length=100)]

Outcome = Literal["", "done", "false_alarm", "deceptive", "malicious", "not_needed", "handed_over"]
TAKE = 'Vehicles to take away from an incident that is not urgent, such as "TLF B-Dorf".'


class Error(BaseModel):
    error: str
    candidates: list[dict[str, str]] = []


class NewIncident(Call):
    """Alarmed now: `at` has no bearing."""

    exercise: bool = False
    take: list[Name] = Field([], max_length=20, description=TAKE)


class FurtherCall(BaseModel):
    """What it says beyond the incident becomes a task."""

    where: Text = Field("", max_length=LIMITS["where"])
    what: Text = Field("", max_length=LIMITS["what"])
    floor: int | None = Field(None, ge=LOWEST_FLOOR, le=HIGHEST_FLOOR)
    persons_in_danger: bool | None = False
    caller: Text = Field("", max_length=LIMITS["caller"])
    phone: Text = Field("", max_length=LIMITS["phone"])
    note: Text = Field("", max_length=LIMITS["note"])


class IncidentChange(BaseModel):
    """What is left out stays. `add` takes vehicles, equipment, brigades and services: "DLK", "TLF B-Dorf".

    With nothing in it, it alarms the replacement for what is missing.
    """

    level: Text = Field("", max_length=30)
    what: Text = Field("", max_length=LIMITS["what"])
    where: Text = Field("", max_length=LIMITS["where"])
    persons_in_danger: bool | None = None
    floor: int | None = Field(None, ge=LOWEST_FLOOR, le=HIGHEST_FLOOR)
    note: Annotated[Text, Field(max_length=LIMITS["note"])] | None = None
    responsible: Text = Field("", max_length=100)
    add: list[Name] = Field([], max_length=20)
    drop: list[Name] = Field([], max_length=20)
    signals: dict[Name, Name] = Field(
        {}, max_length=20, description='By brigade, such as {"A-Dorf": "F"} or "Funk".'
    )
    take: list[Name] = Field([], max_length=20, description=TAKE)
    release_needless: bool = Field(False, description="Release the brigades that a new place makes needless.")


class OfBrigade(BaseModel):
    brigade: Name


class Report(OfBrigade):
    via: Literal["radio", "phone"]


class VehicleMove(OfBrigade):
    vehicle: Name
    state: Literal["out", "on_scene", "back"]
    crew: Text = Field("", max_length=10, description='Such as "1:8".')


class Decline(OfBrigade):
    vehicle: Text = Field("", max_length=100, description="Empty if the whole brigade cannot go.")


class Merge(BaseModel):
    into: int = Field(ge=0, lt=2**63, description="The incident that goes on.")


class Leader(BaseModel):
    name: Text = Field(max_length=LIMITS["caller"])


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
    ending: str = Field(description='Why it is no longer in the incident, such as "served" or "declined".')
    out_at: Moment | None
    on_scene_at: Moment | None
    released_at: Moment | None
    crew: str


class WaterSourceOut(BaseModel):
    name: str
    kind: str = Field(description="hydrant, pond, tank, suction_point, well or other.")
    lat: float
    lon: float
    metres: int = Field(description="From the scene, in a straight line.")
    direction: str = Field(description='From the scene, such as "NE".')
    design: str = Field(description="Of a hydrant, if known: pillar, underground or wall.")
    diameter_mm: float | None
    pressure_bar: float | None = Field(description="While water flows.")
    static_pressure_bar: float | None
    volume_m3: float | None
    flow: str = Field(description="As its list gives it.")
    note: str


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
    outcome: str
    merged_into: int | None
    leader: str
    missing: list[str]
    alarms: list[AlarmOut]
    vehicles: list[VehicleOut]
    water_sources: list[WaterSourceOut] = Field(description="Nearest first.")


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
