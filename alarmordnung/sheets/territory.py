"""Where a Sonderalarmierungsordnung may reach (DA section 9).

A commander's own ends at the Gemeinde's border. One of a section or district that reaches beyond it only
gets a remark: the approver decides.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import shapely
from shapely import geometry

from alarmordnung.models import Brigade, FormVersion
from alarmordnung.orders.checks import Finding
from alarmordnung.orders.fleet import place_key
from alarmordnung.orders.special_orders import drawn_geometry
from geo.current_map.atlas import Atlas, current_atlas
from geo.geometry.values import METRES_PER_DEGREE, Location, Point
from inputs.refusal import Refusal

SAMPLES = 24
# A finger on a phone's map does not follow a border more closely.
TOLERANCE_DEGREES = 30 / METRES_PER_DEGREE
BEYOND_GEMEINDE = (
    "Sonderalarmierungsordnungen, die über das Gemeindegebiet hinausgehen, erstellt der nächsthöhere "
    "Feuerwehrkommandant"
)


def check_territory(version: FormVersion) -> Iterator[Finding]:
    if not (entries := version.content.get("entries")):
        return
    atlas, brigades = current_atlas(), brigades_of(version)
    own = own_municipalities(brigades, atlas)
    for entry in entries:
        path = ("entries", entry["name"], "Ort")
        found = [at for at in _locations(entry, atlas) if at.municipality]
        foreign = ", ".join(
            sorted({at.municipality for at in found if place_key(at.municipality) not in own})
        )
        if not found:
            yield Finding(path, "Die Karte kennt diese Stelle nicht; die Lage ist nicht geprüft", False)
        elif foreign and version.brigade:
            yield Finding(path, f"Reicht nach {foreign}. {BEYOND_GEMEINDE}")
        elif foreign and brigades:
            yield Finding(path, f"Reicht nach {foreign}, außerhalb des eigenen Bereichs", blocking=False)
        if entry["kind"] == "road" and found and _has_unknown_direction(entry, atlas):
            message = "Die Karte kennt diese Richtung nicht; sie muss im Notruf wörtlich so genannt werden"
            yield Finding(path, message, blocking=False)


def own_municipalities(brigades: Iterable[Brigade], atlas: Atlas) -> set[str]:
    """As `place_key`s: where the stations stand, and where the places lie that the brigades serve."""
    places, stations = set(), set()
    for brigade in brigades:
        places |= set(map(place_key, brigade.places))
        stations.add(place_key(atlas.locate(Point(brigade.lat, brigade.lon)).municipality))
    municipalities: dict[str, set[str]] = {}
    for place in atlas.places:
        if (key := place_key(place.name)) in places:
            municipalities.setdefault(key, set()).add(place_key(place.municipality))
    # Of several villages of one name, only that in the station's Gemeinde is meant.
    return stations.union(places, *(found for found in municipalities.values() if len(found) == 1))


def within_gemeinde(area: Any, brigade: Brigade) -> Any:
    """The largest piece of the area inside the brigade's Gemeinde; all of it if the map has no borders."""
    atlas = current_atlas()
    own = own_municipalities([brigade], atlas)
    borders = [border for border in atlas.boundaries if border.is_municipality]
    land = shapely.union_all([border.shape for border in borders if place_key(border.name) in own])
    pieces = [piece for piece in shapely.get_parts(area.intersection(land)) if piece.area]
    return max(pieces, key=lambda piece: piece.area, default=area)


def brigades_of(version: FormVersion) -> list[Brigade]:
    if version.brigade:
        return [version.brigade]
    area = {"district": version.district} | ({"section": version.section} if version.section else {})
    return list(Brigade.objects.filter(retired=False, **area)) if version.district else []


def _locations(entry: Mapping[str, Any], atlas: Atlas) -> Iterator[Location]:
    if entry["kind"] != "road":
        yield from map(atlas.locate, _sample_points(geometry.shape(drawn_geometry(entry))))
        return
    for km in np.linspace(entry["from_km"], entry["to_km"], SAMPLES):
        try:
            found = atlas.resolve(f"{entry['road']} km {km:.2f}")
        except Refusal:
            return
        if found.kind == "kilometre":
            yield found


def _sample_points(shape: Any) -> list[Point]:
    """One inside, the outermost corners, and more along the edge."""
    points = [shape.representative_point()]
    core = shapely.make_valid(shape).buffer(-TOLERANCE_DEGREES).boundary if shape.area else shape
    if core is not None and core.length:
        points += [core.interpolate(share, normalized=True) for share in np.linspace(0, 1, SAMPLES)]
        corners = shapely.get_coordinates(core.convex_hull)
        points += list(shapely.points(corners[:: 1 + len(corners) // SAMPLES]))
    return [Point(point.y, point.x) for point in points]


def _has_unknown_direction(entry: Mapping[str, Any], atlas: Atlas) -> bool:
    direction, middle = entry.get("direction"), (entry["from_km"] + entry["to_km"]) / 2
    return bool(direction) and atlas.km_rising(entry["road"], middle, entry["direction"]) is None
