"""Noticing a second call about the same event: near in place and time."""

from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from accounts.models import User
from dispatch.call_taking.scenes import is_vague
from dispatch.console.desks import occupied_desks
from dispatch.models import Incident
from geo.geometry.values import METRES_PER_DEGREE, Location, Point

RECENT = timedelta(hours=3)
# Ours. A neighbour reports the house next door; a driver is unsure of the kilometre.
NEAR_METRES = 250
NEAR_METRES_IF_VAGUE = 1500
SHOWN = 2


@dataclass(frozen=True)
class Nearby:
    incident: Incident
    metres: int


def incidents_near(scene: Location) -> list[Nearby]:
    recent = Incident.objects.filter(state=Incident.State.OPEN, opened_at__gt=timezone.now() - RECENT)
    band = NEAR_METRES_IF_VAGUE / METRES_PER_DEGREE
    recent = recent.filter(lat__range=(scene.point.lat - band, scene.point.lat + band))
    distances = sorted(
        (metres, -pk)
        for pk, lat, lon, vague in recent.values_list("pk", "lat", "lon", "vague")
        if (metres := scene.point.metres_to(Point(lat, lon))) <= _reach(vague or is_vague(scene))
    )[:SHOWN]
    found = Incident.objects.in_bulk([-pk for _, pk in distances])
    return [Nearby(found[-pk], int(round(metres, -1))) for metres, pk in distances]


def colleagues_near(scene: Location, user: User) -> list[str]:
    """Who is typing a call for about the same place right now."""
    desks = occupied_desks().filter(location__isnull=False).values_list("user_id", "location")
    typing = {pk: Location.from_json(location) for pk, location in desks if pk != user.pk}
    near = {
        pk: theirs
        for pk, theirs in typing.items()
        if scene.point.metres_to(theirs.point) <= _reach(is_vague(scene) or is_vague(theirs))
    }
    colleagues = User.objects.in_bulk(near)
    return [f"{colleagues[pk]} nimmt gerade einen Notruf für {near[pk].label} auf." for pk in near]


def _reach(vague: bool) -> int:
    return NEAR_METRES_IF_VAGUE if vague else NEAR_METRES
