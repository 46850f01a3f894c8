"""Incidents as the API gives them, in three queries however many there are."""

from typing import Any

from django.db.models import F, QuerySet

from dispatch.models import Alarm, Assignment, Incident

_AS_STORED = ("id", "state", "level", "lat", "lon", "opened_at", "closed_at", "outcome", "leader")
_OF_VEHICLE = ("state", "ending", "out_at", "on_scene_at", "released_at", "crew")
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
    return list(found.values())


def _facts(incident: Incident, responsible: str) -> dict[str, Any]:
    stored = {name: getattr(incident, name) for name in _AS_STORED}
    worded = {"keyword": incident.title, "where": incident.label, "responsible": responsible}
    since = {
        "merged_into": incident.merged_into_id,
        "missing": incident.missing.split("; ") if incident.missing else [],
    }
    return stored | worded | since | {"alarms": [], "vehicles": []}
