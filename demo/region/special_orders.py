"""Sonderalarmierungsordnungen for care homes, hospitals and motorways."""

from collections import defaultdict
from typing import Any

from alarmordnung.rulebooks.rulebook import RuleBook
from demo.region.stations import Station
from geo.datasets.mapdata import KilometrePoint, MapData, NamedObject

Entry = dict[str, Any]

NOTES = {
    "Pflegeheim": "Viele Bewohner sind nicht gehfähig. Schlüsselsafe beim Haupteingang.",
    "Krankenhaus": "Zufahrt über die Rettungseinfahrt. Brandmeldezentrale beim Portier.",
}
POINTS_PER_STRETCH = 24


def invent_special_orders(data: MapData, stations: list[Station], book: RuleBook) -> list[Entry]:
    motorways = {road.ref for road in data.roads if road.road_class == "motorway"}
    points = defaultdict(list)
    for point in sorted(data.kilometres, key=lambda point: point.km):
        if point.road in motorways:
            points[point.road].append(point)
    stretches = [
        row[at : at + POINTS_PER_STRETCH]
        for row in points.values()
        for at in range(0, len(row), POINTS_PER_STRETCH)
    ]
    objects = [named for named in data.objects if named.category in NOTES]
    return [*(_for_object(named, book) for named in objects), *(_for_stretch(s, stations) for s in stretches)]


def _for_object(named: NamedObject, book: RuleBook) -> Entry:
    ladder = [
        {"count": 1, "vehicle": row} for row, kind in book.special_resources.items() if "DLK" in kind.types
    ]
    return {
        "name": named.name,
        "kind": "object",
        "address": f"{named.street} {named.number}, {named.place}",
        "lat": named.point.lat,
        "lon": named.point.lon,
        "radius_m": 12,
        "resources": ladder[:1],
        "levels": [level.id for level in book.levels if level.kind == "fire" and level.rank > 0],
        "notes": NOTES[named.category],
    }


def _for_stretch(points: list[KilometrePoint], stations: list[Station]) -> Entry:
    """A motorway is served by one of the larger brigades beside it."""
    middle = points[len(points) // 2]
    near = sorted(stations, key=lambda station: station.point.metres_to(middle.point))[:3]
    return {
        "name": f"{middle.road} ab km {points[0].km:g}",
        "kind": "road",
        "road": middle.road,
        "from_km": points[0].km,
        "to_km": points[-1].km + 0.499,
        "responsible": max(near, key=lambda station: station.size).name,
        "notes": "Rettungsgasse beachten.",
    }
