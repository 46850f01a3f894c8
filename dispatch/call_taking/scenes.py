"""Finding the scene. With no address found, a brigade or one of its places will do."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from django.db import connection

from alarmordnung.orders.fleet import Fleet, FleetBrigade, place_key
from alarmordnung.orders.special_orders import SpecialOrder
from dispatch.models import FireAlarmSystem
from geo.current_map.atlas import Atlas, Sites, current_atlas
from geo.geometry.values import Ambiguous, Location, Meaning, Phrase, Point
from geo.search.spelling import printable
from inputs.refusal import Refusal

SUGGESTIONS = 6
# An order's object stands at the address that it was entered with. A house farther off is a neighbour's.
OWN_HOUSE_METRES = 15
# The middle of an order's area or water that is wider than this says little about the scene.
WIDE_METRES = 600

# In plain SQL: it runs at each keystroke, and building the query would cost most of that.
_SYSTEMS = (
    f"SELECT name, CAST(location AS text) FROM {FireAlarmSystem._meta.db_table} WHERE NOT retired ORDER BY id"
)


class Whereabouts(NamedTuple):
    """What tells one suggestion from the next."""

    district: str
    municipality: str
    metres_from_first: float


def resolve_scene(text: str, fleet: Fleet) -> Location:
    """The one location that is meant, never a guess."""
    atlas = current_atlas()
    return _resolve(text, fleet, atlas, _sites(fleet, atlas))


def _resolve(text: str, fleet: Fleet, atlas: Atlas, sites: Sites) -> Location:
    try:
        return atlas.resolve(text, sites)
    except Ambiguous:
        raise
    except Refusal:
        holders = [fleet.brigades[holder] for holder in fleet.holders_of(text)]
        if len(holders) == 1:
            return _meant_by(_near_station(holders[0], text), text)
        if brigade := fleet.named(text):
            return _meant_by(station_of(brigade), text)
        raise


def suggest_scenes(text: str, fleet: Fleet) -> tuple[list[Location], Location | None]:
    """The suggestions, and the one that needs no choice if there is one."""
    atlas = current_atlas()
    sites = _sites(fleet, atlas)
    found = atlas.search(text, SUGGESTIONS, sites)
    with suppress(Refusal):
        scene = _resolve(text, fleet, atlas, sites)
        return found if scene in found else [scene, *found], scene
    return found or places_of_brigades(text, fleet), None


def whereabouts(scenes: list[Location], fleet: Fleet) -> list[Whereabouts]:
    """For each suggestion. The district is that of its responsible brigade, or else of the nearest."""
    found = []
    for scene in scenes:
        holders = fleet.holders_of(scene.place, scene) or fleet.holders_of(scene.municipality, scene)
        brigades = [fleet.brigades[key] for key in holders or fleet.brigades]
        district = min(((b.point.metres_to(scene.point), b.district) for b in brigades), default=(0, ""))[1]
        found.append(Whereabouts(district, scene.municipality, scene.point.metres_to(scenes[0].point)))
    return found


def is_vague(scene: Location) -> bool:
    return scene.approximate or scene.kind in ("street", "place", "kilometre", "stretch")


def station_of(brigade: FleetBrigade) -> Location:
    place = brigade.places[0] if brigade.places else brigade.name
    return Location(f"Feuerwehrhaus {brigade.name}", brigade.point, "object", place, name="Feuerwehrhaus")


def _near_station(brigade: FleetBrigade, place: str) -> Location:
    name = next(name for name in brigade.places if place_key(name) == place_key(place))
    return Location(name, brigade.point, "place", name, approximate=True)


def places_of_brigades(text: str, fleet: Fleet) -> list[Location]:
    """Those that begin with one of the words. The other words are their leftover."""
    words = printable(text).replace(",", " ").split()
    keys = {word: key for word in words if len(key := place_key(word)) > 2}
    found = [
        (_near_station(brigade, place) if place in brigade.places else station_of(brigade), place_key(place))
        for brigade in fleet.brigades.values()
        for place in brigade.places or [brigade.name]
        if place_key(place).startswith(tuple(keys.values()))
    ]
    return [
        _meant_by(location, text, [word for word in words if word not in keys or keys[word] not in name])
        for location, name in found[:SUGGESTIONS]
    ]


def _meant_by(location: Location, text: str, unread: Sequence[str] = ()) -> Location:
    runs = groupby(printable(text).replace(",", " ").split(), lambda word: word in unread)
    phrases = [
        Phrase(" ".join(run), Meaning.LEFTOVER if is_unread else Meaning.PLACE) for is_unread, run in runs
    ]
    leftover = " ".join(words for words, meaning in phrases if meaning is Meaning.LEFTOVER)
    return replace(location, leftover=leftover, phrases=tuple(phrases))


def _sites(fleet: Fleet, atlas: Atlas) -> Sites:
    """At one query. Its rows stay text, and are parsed only when one has changed."""
    with connection.cursor() as cursor:
        cursor.execute(_SYSTEMS)
        systems = tuple(cursor.fetchall())
    return _indexed(fleet, atlas, systems)


@lru_cache(maxsize=2)
def _indexed(fleet: Fleet, atlas: Atlas, systems: tuple[tuple[str, str], ...]) -> Sites:
    wired = [replace(Location.from_json(json.loads(stored)), name=name) for name, stored in systems]
    orders = [order for order in fleet.special_orders.orders if order.shape is not None]
    return Sites([*wired, *(_site_of(order, atlas) for order in orders)])


def _site_of(order: SpecialOrder, atlas: Atlas) -> Location:
    shape = order.shape
    middle = shape.centroid if shape.contains(shape.centroid) else shape.representative_point()
    point, (west, south, east, north) = Point(round(middle.y, 7), round(middle.x, 7)), shape.bounds
    is_wide = Point(south, west).metres_to(Point(north, east)) > WIDE_METRES
    at = atlas.house_at(point, OWN_HOUSE_METRES) or atlas.locate(point)
    return replace(at, point=point, name=order.name, approximate=is_wide)
