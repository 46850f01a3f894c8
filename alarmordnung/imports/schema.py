"""The region file; see docs/imports.md. None stands for a key that is left out: what is stored stays."""

from typing import Any

from pydantic import BaseModel, ConfigDict

from alarmordnung.imports import field_types as f

FORMAT = 1


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid")


class VehicleEntry(Entry):
    type: f.Label
    crew: f.Count | None = None
    ready: f.Flag | None = None
    equipment: dict[str, f.Count] | None = None
    defective: dict[str, f.Count] | None = None


class OrderEntry(Entry):
    windows: dict[str, f.Line | None] | None = None
    cells: dict[str, dict[str, f.Text | None]] | None = None
    second_brigade: f.Text | None = None
    plans: dict[str, list[f.Name]] | None = None


class PersonEntry(Entry):
    role: f.Label
    name: f.Name
    rank: f.Rank | None = None
    phone: f.Phone | None = None
    email: f.Email | None = None


class FunctionaryEntry(PersonEntry):
    brigade: f.Text | None = None
    district: f.Text | None = None
    section: f.Section | None = None


class ControlCentreEntry(Entry):
    name: f.Text
    phone: f.Phone | None = None


class NeedEntry(Entry):
    count: f.Amount | None = None
    vehicle: f.Text | None = None
    equipment: f.Text | None = None


class ResourceEntry(NeedEntry):
    brigade: f.Text | None = None


class SpecialOrderEntry(Entry):
    name: f.Line
    kind: f.Label
    address: f.Line | None = None
    lat: f.Latitude | None = None
    lon: f.Longitude | None = None
    radius_m: f.Metres | None = None
    geometry: dict[str, Any] | None = None
    road: f.Text | None = None
    from_km: f.Kilometre | None = None
    to_km: f.Kilometre | None = None
    direction: f.Text | None = None
    responsible: f.Text | None = None
    resources: list[ResourceEntry] | None = None
    levels: list[f.Name] | None = None
    notes: f.Notes | None = None


class WiderSpecialOrderEntry(SpecialOrderEntry):
    district: f.Text | None = None
    section: f.Section | None = None


class BrigadeEntry(Entry):
    name: f.Name
    district: f.Name
    section: f.Section | None = None
    lat: f.Latitude
    lon: f.Longitude
    places: list[f.Name] | None = None
    district_base: f.Flag | None = None
    services: list[f.Name] | None = None
    pagers: f.Flag | None = None
    control_centre: ControlCentreEntry | None = None
    vehicles: list[VehicleEntry] | None = None
    functionaries: list[PersonEntry] | None = None
    order: OrderEntry | None = None
    special: dict[str, f.Text | None] | None = None
    special_orders: list[SpecialOrderEntry] | None = None


class NoticeEntry(Entry):
    role: f.Label
    name: f.Text | None = None
    levels: list[f.Name]


class ListedPersonEntry(Entry):
    name: f.Name
    role: f.Text | None = None
    phone: f.Phone


class ServiceListEntry(Entry):
    people: list[ListedPersonEntry] = []
    notes: f.Notes | None = None


class HolidayEntry(Entry):
    day: f.Day
    name: f.Name


class AddedNeedEntry(NeedEntry):
    crew: f.Flag | None = None
    building: f.Flag | None = None
    from_floor: f.Count | None = None


class KeywordEntry(Entry):
    name: f.KeywordName
    level: f.Text | None = None
    words: list[f.Wording] | None = None
    persons_in_danger: f.Flag | None = None
    level_with_persons: f.Text | None = None
    building: f.Flag | None = None
    adds: list[AddedNeedEntry] | None = None
    notify: list[f.Name] | None = None


class Region(Entry):
    format: f.Format = FORMAT
    rulebook: f.Name | None = None
    rulebook_text: f.BookText | None = None
    brigades: list[BrigadeEntry]
    functionaries: list[FunctionaryEntry] | None = None
    special_orders: list[WiderSpecialOrderEntry] | None = None
    district_notices: dict[str, list[NoticeEntry]] | None = None
    service_lists: dict[str, ServiceListEntry] | None = None
    holidays: list[HolidayEntry] | None = None
    keywords: list[KeywordEntry] | None = None
