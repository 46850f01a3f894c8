"""The water sources of an OpenStreetMap extract, in filtered passes of their own."""

from collections.abc import Iterator
from pathlib import Path

import osmium
import shapely

from geo.datasets.mapdata import MapData
from geo.geometry.values import Point
from geo.osm.extract import Coordinates, Extract, open_extract
from geo.water.measures import DIAMETER, PRESSURE, VOLUME
from geo.water.sources import DESIGNS, Kind, WaterSource
from inputs.words import tidy

_KINDS = {
    "fire_hydrant": Kind.HYDRANT,
    "suction_point": Kind.SUCTION_POINT,
    "water_tank": Kind.TANK,
    "fire_water_pond": Kind.POND,
}
_OUT_OF_USE = {("disused", "yes"), ("operational_status", "broken"), ("operational_status", "out_of_order")}
_AROUND_DEGREES = 0.02


def read_osm_water(path: Path) -> list[WaterSource]:
    with open_extract(path) as extract:
        return [_source(tags, point) for tags, point in _tagged(extract) if not tags.items() & _OUT_OF_USE]


def around(data: MapData, sources: list[WaterSource]) -> list[WaterSource]:
    """Those that belong to a map which was cut out of a larger file."""
    corners = [road.coordinates[0][::-1] for road in data.roads if road.coordinates]
    corners += [(each.point.lon, each.point.lat) for each in data.addresses]
    corners += [(each.point.lon, each.point.lat) for each in data.places]
    land = shapely.multipoints(corners).convex_hull.buffer(_AROUND_DEGREES)
    shapely.prepare(land)
    return [source for source in sources if shapely.intersects_xy(land, source.point.lon, source.point.lat)]


def _tagged(extract: Extract) -> Iterator[tuple[dict[str, str], Point]]:
    water = osmium.filter.TagFilter(*(("emergency", value) for value in _KINDS))
    for node in extract.nodes(water):
        if node.location.valid():
            yield dict(node.tags), Point(node.lat, node.lon)
    extract.index_nodes()
    for way in extract.ways(water):
        if outline := extract.coordinates(way):
            yield dict(way.tags), _middle(outline)
    areas = [
        (dict(relation.tags), [m.ref for m in relation.members if m.type == "w" and m.ref > 0])
        for relation in extract.relations(water)
    ]
    if wanted := {way for _, ways in areas for way in ways}:
        lines = {way.id: extract.coordinates(way) for way in extract.ways(osmium.filter.IdFilter(wanted))}
        for tags, ways in areas:
            if outline := [corner for way in ways for corner in lines.get(way, [])]:
                yield tags, _middle(outline)


def _middle(outline: Coordinates) -> Point:
    middle = shapely.multipoints(outline).convex_hull.centroid
    return Point(round(middle.x, 7), round(middle.y, 7))


def _source(tags: dict[str, str], point: Point) -> WaterSource:
    def value(*keys: str) -> str:
        return next((tidy(tags[key]) for key in keys if key in tags), "")[:100]

    kind, design, pressure = (
        _KINDS[tags["emergency"]],
        value("fire_hydrant:type"),
        value("fire_hydrant:pressure"),
    )
    # A pipe into a pond is mapped as a hydrant, but the crew needs suction hoses there.
    if kind is Kind.HYDRANT and (design == "pond" or pressure == "suction"):
        kind = Kind.SUCTION_POINT
    # A bare number may be litres or cubic metres, so only one with its unit counts.
    volume = value("water_tank:volume", "water_volume", "volume")
    return WaterSource(
        kind,
        point,
        name=value("name", "ref"),
        design=design if kind is Kind.HYDRANT and design in DESIGNS else "",
        diameter_mm=DIAMETER.read_if_plain(value("fire_hydrant:diameter")),
        pressure_bar=PRESSURE.read_if_plain(pressure),
        volume_m3=None if volume.isdigit() else VOLUME.read_if_plain(volume),
        flow=value("flow_rate"),
    )
