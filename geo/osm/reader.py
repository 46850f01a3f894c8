"""From an extract to map data."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import osmium
import shapely

from geo.datasets.mapdata import Address, Boundary, KilometrePoint, MapData, StreetNames
from geo.geometry.values import Point
from geo.osm import driving, obstacles
from geo.osm.courses import course_in, waypoints_along
from geo.osm.cutout import Cutout
from geo.osm.extract import Coordinates, Extract, open_extract
from geo.osm.interpolation import Interpolations
from geo.osm.relations import Relations
from geo.osm.roads import RoadBuilder
from geo.osm.tags import (
    OBJECT_KEYS,
    addresses_in,
    boundary_name,
    is_municipality,
    object_in,
    other_names_in,
    place_in,
    structures_in,
    tidy,
)
from geo.search.gazetteer import VILLAGES
from inputs.progress import Progress, no_progress
from inputs.refusal import Refusal

CREDIT = "© OpenStreetMap-Mitwirkende"
MOST_RECORDS = 10_000_000
_KEYS = (
    "highway",
    "addr:housenumber",
    "name",
    "amenity",
    "barrier",
    "landuse",
    "man_made",
    "leisure",
    "power",
    "brand",
    "emergency",
    "addr:interpolation",
    "bridge:name",
    "tunnel:name",
    "railway",
)
_KILOMETRE = re.compile(r"(?:km )?(\d{1,4}(?:[.,]\d+)?)(?: ?km)?")
# Roughly how many bytes of a file go to one object that is looked at.
_BYTES_PER_OBJECT = 100


class OsmReader:
    def __init__(self, extract: Extract, progress: Progress) -> None:
        self.data = MapData(credit=CREDIT)
        self.fire_stations: list[tuple[str, Point]] = []
        self.cut_off: list[str] = []
        self._extract, self._progress = extract, progress
        self._tenants: list[Address] = []
        self._with_place: list[tuple[Address, str]] = []
        self._roads = RoadBuilder(extract)
        self._milestones: dict[int, tuple[float, Point]] = {}
        self._interpolations = Interpolations()
        self._seen = 0

    def read(self, state: str, margin_km: float) -> None:
        extract = self._extract
        self._progress("Grenzen lesen", 0)
        self._relations = relations = Relations(extract, state)
        self.data.turn_restrictions = relations.turn_restrictions
        self._progress("Punkte lesen", 0.05)
        extract.index_nodes()
        relations.read_outlines(extract)
        self._cutout = Cutout.of_state(relations, extract.name, state, margin_km) if state else Cutout()
        for node in self._counted(extract.nodes(osmium.filter.KeyFilter(*_KEYS, *obstacles.NODE_KEYS))):
            if node.location.valid() and self._cutout.holds(node.lat, node.lon):
                self._node(node, dict(node.tags), Point(node.lat, node.lon))
        for way in self._counted(extract.ways(osmium.filter.KeyFilter(*_KEYS))):
            if self._touches_cutout(way):
                self._way(way, dict(way.tags))
        for outline in relations.outlines:
            self._area(outline.tags, relations.shape_of(outline))
        # A shop's address is the house's, and the house's own position is the better one.
        self.data.addresses += self._tenants + self._interpolations.addresses(self.data.addresses)
        self._name_places()

    def _name_places(self) -> None:
        """`addr:place` is the Ortsteil if the map has such a place. It may as well be a campus."""
        known = {place.name for place in self.data.places if place.kind in (*VILLAGES, "hamlet")}
        for address, name in self._with_place:
            if not address.municipality and (name in known or not address.place):
                address.place, address.municipality = name, address.place

    def _counted(self, objects: Iterator[Any]) -> Iterator[Any]:
        for item in objects:
            self._seen += 1
            if self._seen % 2000 == 0:
                share = self._seen / (self._seen + self._extract.size / _BYTES_PER_OBJECT / 3)
                self._progress("Straßen und Adressen lesen", 0.2 + 0.8 * share)
                if len(self.data.roads) + len(self.data.addresses) + len(self.data.objects) > MOST_RECORDS:
                    raise Refusal(
                        f"{self._extract.name}: Mehr als {MOST_RECORDS // 10**6} Millionen Straßenstücke, "
                        "Adressen und Objekte. Bitte ein Bundesland ausschneiden."
                    )
            yield item

    def _touches_cutout(self, way: Any) -> bool:
        if self._cutout.is_everything or not len(way.nodes):
            return True
        ends = self._extract.position(way.nodes[0]), self._extract.position(way.nodes[-1])
        return any(end and self._cutout.holds(*end) for end in ends)

    def _node(self, node: Any, tags: dict[str, str], point: Point) -> None:
        self._roads.note_node(node.id, tags)
        distance = _KILOMETRE.fullmatch(tags.get("distance") or tags.get("pk", ""))
        if tags.get("highway") == "milestone" and distance:
            km = float(distance[1].replace(",", "."))
            if re.match(r"[A-Za-z]+ ?\d", ref := tidy(tags.get("ref"))):
                self._add_milestone(ref, km, point)
            else:
                self._milestones[node.id] = km, point
        self._thing(tags, point, self._relations.streets.get(("n", node.id), ""))

    def _way(self, way: Any, tags: dict[str, str]) -> None:
        road_class = driving.class_but_for_obstacles(tags)
        self._names_along(way, tags, is_road=bool(road_class))
        if road_class:
            self._road(way, tags, road_class)
        elif "addr:interpolation" in tags:
            self._interpolations.note(tags["addr:interpolation"], self._extract.coordinates(way))
        elif not course_in(tags) and _is_thing(tags) and (coordinates := self._extract.coordinates(way)):
            if (
                is_municipality(tags) is not None
                and way.is_closed()
                and len(coordinates) == len(way.nodes) > 3
            ):
                self._area(tags, shapely.Polygon([(lon, lat) for lat, lon in coordinates]).buffer(0))
            else:
                self._thing(tags, _middle(coordinates), self._relations.streets.get(("w", way.id), ""))

    def _names_along(self, way: Any, tags: dict[str, str], is_road: bool) -> None:
        name, routes = tidy(tags.get("name")), self._relations.routes.get(way.id, [])
        others = other_names_in(tags) if name else []
        course = course_in(tags) if name and not is_road else ""
        is_structure = any(key.startswith(("bridge", "tunnel")) for key in tags)
        if not (routes or course or is_structure or (is_road and others)):
            return
        if not (coordinates := self._extract.coordinates(way)):
            return
        if is_structure:
            self.data.objects += structures_in(tags, _halfway(coordinates))
        if course:
            self.data.waypoints += waypoints_along(coordinates, name, course, others)
        elif is_road and others:
            self.data.street_names.append(StreetNames(name, _middle(coordinates), others))
        for route in routes:
            self.data.waypoints += waypoints_along(coordinates, route, "Weg", [])

    def _road(self, way: Any, tags: dict[str, str], road_class: str) -> None:
        roads = self._roads.of_way(way, tags, road_class)
        self.data.roads += roads
        if ref := tidy(tags.get("ref")):
            for node in self._milestones.keys() & {node for road in roads for node in road.nodes}:
                self._add_milestone(ref, *self._milestones.pop(node))

    def _add_milestone(self, ref: str, km: float, point: Point) -> None:
        self.data.kilometres.append(KilometrePoint(ref.partition(";")[0].replace(" ", ""), km, point))

    def _area(self, tags: dict[str, str], shape: Any) -> None:
        municipal, name = is_municipality(tags), boundary_name(tags)
        if shape is None or shape.is_empty:
            self.cut_off += [name] if municipal and name else []
        elif self._cutout.meets(shape):
            if municipal is None:
                centre = shape.centroid if "building" in tags else shape.representative_point()
                self._thing(tags, Point(centre.y, centre.x))
            elif name:
                self.data.boundaries.append(Boundary(name, shape, municipal))

    def _thing(self, tags: dict[str, str], point: Point, street: str = "") -> None:
        if "addr:housenumber" in tags:
            addresses = addresses_in(tags, point, street)
            is_tenant = "name" in tags and "building" not in tags
            (self._tenants if is_tenant else self.data.addresses).extend(addresses)
            if "addr:place" in tags:
                self._with_place += [(address, tidy(tags["addr:place"])) for address in addresses]
        if place := place_in(tags, point):
            self.data.places.append(place)
        elif item := object_in(tags, point):
            self.data.objects.append(item)
        if tags.get("amenity") == "fire_station":
            self.fire_stations.append((tidy(tags.get("name")), point))


def _is_thing(tags: dict[str, str]) -> bool:
    return any(key in tags for key in ("addr:housenumber", "name", "brand", *OBJECT_KEYS))


def _middle(coordinates: Coordinates) -> Point:
    corners = coordinates[:-1] if len(coordinates) > 1 and coordinates[0] == coordinates[-1] else coordinates
    lats, lons = zip(*corners, strict=True)
    return Point(sum(lats) / len(lats), sum(lons) / len(lons))


def _halfway(coordinates: Coordinates) -> Point:
    """On the line itself, which tells a tunnel from what lies above it."""
    if len(coordinates) < 2:
        return Point(*coordinates[0])
    return Point(*shapely.LineString(coordinates).interpolate(0.5, normalized=True).coords[0])


def read_osm(
    path: Path, *, state: str = "", margin_km: float = 0, progress: Progress = no_progress
) -> OsmReader:
    with open_extract(path) as extract:
        reader = OsmReader(extract, progress)
        reader.read(state, margin_km)
    if not (reader.data.roads or reader.data.addresses or reader.data.places):
        raise Refusal(f"{path.name}: Die Datei enthält weder Straßen noch Adressen noch Orte.")
    return reader
