"""Incidents as the API gives them, in four queries however many there are."""

from typing import Any

from django.db.models import F, QuerySet

from dispatch.models import Alarm, Assignment, Incident
from geo.geometry.values import Point
from geo.water.supply import NearbyWater, water_near

_AS_STORED = ("id", "state", "level", "lat", "lon", "opened_at", "closed_at", "outcome", "leader")
_OF_VEHICLE = ("state", "ending", "out_at", "on_scene_at", "released_at", "crew")
_OF_WATER = (
    "kind",
    "design",
    "diameter_mm",
    "pressure_bar",
    "static_pressure_bar",
    "volume_m3",
    "flow",
    "note",
)
_WHOSE = ("deployment__incident_id", "deployment__brigade__name")


def described(incidents: QuerySet[Incident]) -> list[dict[str, Any]]:
    named = incidents.annotate(responsible_name=F("responsible__name"))
    found = {incident.pk: _facts(incident, incident.responsible_name) for incident in named}
    alarms = Alarm.objects.filter(deployment__incident__in=found).exclude(signals=[])
    for pk, brigade, signals, at, reported in alarms.values_list(*_WHOSE, "signals", "at", "answered_at"):
        found[pk]["alarms"].append(
            {"brigade": brigade, "signals": signals, "at": at, "reported_at": reported}
        )
    assignments = Assignment.objects.filter(deployment__incident__in=found).order_by("deployment_id", "id")
    for pk, brigade, vehicle, *facts in assignments.values_list(*_WHOSE, "vehicle__type", *_OF_VEHICLE):
        found[pk]["vehicles"].append(
            {"brigade": brigade, "vehicle": vehicle, **dict(zip(_OF_VEHICLE, facts, strict=True))}
        )
    scenes = [Point(each["lat"], each["lon"]) for each in found.values()]
    for each, water in zip(found.values(), water_near(scenes), strict=True):
        each["water_sources"] = list(map(_water, water))
    return list(found.values())


def _water(nearby: NearbyWater) -> dict[str, Any]:
    source = nearby.source
    where = {
        "lat": source.point.lat,
        "lon": source.point.lon,
        "metres": nearby.metres,
        "direction": nearby.direction,
    }
    return {
        "name": source.name or source.label,
        **where,
        **{name: getattr(source, name) for name in _OF_WATER},
    }


def _facts(incident: Incident, responsible: str) -> dict[str, Any]:
    stored = {name: getattr(incident, name) for name in _AS_STORED}
    worded = {"keyword": incident.title, "where": incident.label, "responsible": responsible}
    since = {
        "merged_into": incident.merged_into_id,
        "missing": incident.missing.split("; ") if incident.missing else [],
    }
    return stored | worded | since | {"alarms": [], "vehicles": []}
