"""The map in square tiles of lines and labels, which static/js/map-tiles.js paints."""

import math
from typing import Any

import numpy as np
import shapely

from geo.current_map.basemap import BaseMap
from geo.datasets.mapdata import ROAD_CLASSES
from geo.geometry.arrays import Array, least_of_each, run_starts, spread
from geo.roads.graph import RoadGraph
from geo.search.gazetteer import Kind
from geo.search.kilometres import km_text

PIXELS = 512
# Positions are whole numbers of half pixels.
UNITS = 2 * PIXELS
ZOOMS = range(5, 20)

_ROADS_FROM = {"motorway": 5, "trunk": 5, "primary": 7, "secondary": 9, "tertiary": 10, "unclassified": 12}
_ROADS_FROM |= {
    "residential": 12,
    "living_street": 13,
    "link": 12,
    "service": 14,
    "pedestrian": 14,
    "track": 14,
}
_FIRST_ZOOM = np.array([_ROADS_FROM[road_class] for road_class in ROAD_CLASSES])
_PLACES_FROM = {"city": 5, "town": 8, "village": 10, "suburb": 12, "hamlet": 13, "listed": 99}
BOUNDARIES_FROM, STREETS_FROM, KILOMETRES_FROM, HOUSES_FROM, OBJECTS_FROM, NUMBERS_FROM = (
    9,
    15,
    14,
    15,
    17,
    18,
)
ROAD_NUMBERS_FROM, FIELD_NAMES_FROM = 11, 15


class Tile:
    def __init__(self, base: BaseMap, zoom: int, column: int, row: int) -> None:
        self._base, self._zoom = base, zoom
        self._across = 256 * 2**zoom / PIXELS
        self._corner = np.array([column, row])
        # A little wider, so that a thick line just outside is not cut off.
        self._west, self._north = self._degrees(column - 0.02, row - 0.02)
        self._east, self._south = self._degrees(column + 1.02, row + 1.02)

    def content(self) -> dict[str, Any]:
        """A label is [kind, text, lat, lon, angle], and a place's ends with its number of houses."""
        roads, labels = self._roads(self._base.graph) if self._base.graph else ({}, [])
        gazetteer = self._base.gazetteer
        houses = self._inside(gazetteer.address_lat, gazetteer.address_lon, HOUSES_FROM)
        return {
            "roads": roads,
            "boundaries": self._boundaries(),
            "houses": self._units(gazetteer.address_lat[houses], gazetteer.address_lon[houses]).tolist(),
            "labels": [*self._places(), *labels, *self._points(houses)],
        }

    def _roads(self, graph: RoadGraph) -> tuple[dict[str, list[list[int]]], list[list[Any]]]:
        edges = graph.edges_within(self._west, self._south, self._east, self._north)
        edges = edges[_FIRST_ZOOM[graph.road_class[edges]] <= self._zoom]
        vertices, owners = spread(graph.first_vertex[edges], graph.first_vertex[edges + 1])
        units = self._units(*graph.plane.degrees(graph.x[vertices], graph.y[vertices]))
        moved = run_starts(owners) | run_starts(units[:, 0]) | run_starts(units[:, 1])
        flat, bounds = (
            units[moved].ravel().tolist(),
            2 * np.searchsorted(owners[moved], np.arange(len(edges) + 1)),
        )
        lines: dict[str, list[list[int]]] = {}
        for i in np.flatnonzero(np.diff(bounds) > 2).tolist():
            lines.setdefault(ROAD_CLASSES[graph.road_class[edges[i]]], []).append(
                flat[bounds[i] : bounds[i + 1]]
            )
        labels = self._road_labels(graph, edges, graph.ref, "ref") if self._zoom >= ROAD_NUMBERS_FROM else []
        if self._zoom >= STREETS_FROM:
            labels += self._road_labels(graph, edges, graph.name, "street")
        return lines, labels

    def _road_labels(self, graph: RoadGraph, edges: Array, names: Array, kind: str) -> list[list[Any]]:
        """Each name once, halfway along its longest edge."""
        edges = edges[names[edges] > 0]
        edges = edges[np.argsort(names[edges], kind="stable")]
        labels = []
        for edge in edges[least_of_each(names[edges], -graph.seconds[edges])]:
            x, y = graph.stretch(edge, 0.35, 0.65)
            lat, lon = graph.plane.degrees(*np.array(graph.stretch(edge, 0.5, 0.5))[:, 0])
            angle = (math.degrees(math.atan2(y[0] - y[-1], x[-1] - x[0])) + 90) % 180 - 90
            text = graph.names[names[edge]].partition(";")[0]
            labels.append(_label(kind, text, lat, lon, angle if kind == "street" else 0))
        return labels

    def _boundaries(self) -> list[list[int]]:
        region = self._base.finder.region
        if self._zoom < BOUNDARIES_FROM:
            return []
        shapes = np.array([boundary.shape for boundary in [*region.boundaries, *region.drawn]], dtype=object)
        box = self._west, self._south, self._east, self._north
        outlines = shapely.boundary(shapes[shapely.intersects(shapely.envelope(shapes), shapely.box(*box))])
        lines = shapely.simplify(shapely.clip_by_rect(outlines, *box), (self._east - self._west) / UNITS)
        return [
            self._units(*shapely.get_coordinates(line).T[::-1]).ravel().tolist()
            for line in shapely.get_parts(lines)
        ]

    def _places(self) -> list[list[Any]]:
        region, labels = self._base.finder.region, []
        for place in region.places:
            kind, lat, lon = place.kind, place.point.lat, place.point.lon
            if _PLACES_FROM.get(kind, FIELD_NAMES_FROM) <= self._zoom and self._holds(lat, lon):
                label = _label(kind if kind in _PLACES_FROM else "hamlet", place.name, lat, lon)
                labels.append([*label, region.houses.get(place.name, 0)])
        return labels

    def _points(self, houses: Array) -> list[list[Any]]:
        gazetteer = self._base.gazetteer
        labels = [
            _label("kilometre", f"km {km_text(km)}", lat, lon)
            for _, km, lat, lon in (gazetteer.kilometres if self._zoom >= KILOMETRES_FROM else ())
            if self._holds(lat, lon)
        ]
        for i in houses if self._zoom >= NUMBERS_FROM else ():
            number = gazetteer.numbers[gazetteer.address_number[i]]
            labels.append(_label("number", number, gazetteer.address_lat[i], gazetteer.address_lon[i]))
        entries = self._inside(gazetteer.lat, gazetteer.lon, OBJECTS_FROM)
        for i in entries[gazetteer.kind[entries] == Kind.OBJECT]:
            labels.append(
                _label("object", gazetteer.names[gazetteer.name[i]], gazetteer.lat[i], gazetteer.lon[i])
            )
        return labels

    def _inside(self, lats: Array, lons: Array, from_zoom: int) -> Array:
        return np.flatnonzero(self._holds(lats, lons) if self._zoom >= from_zoom else [])

    def _holds(self, lat: Any, lon: Any) -> Any:
        return (lat >= self._south) & (lat <= self._north) & (lon >= self._west) & (lon <= self._east)

    def _degrees(self, column: float, row: float) -> tuple[float, float]:
        lat = math.atan(math.sinh(math.pi * (1 - 2 * row / self._across)))
        return column / self._across * 360 - 180, math.degrees(lat)

    def _units(self, lats: Array, lons: Array) -> Array:
        mercator = np.column_stack([lons / 360 + 0.5, 0.5 - np.arcsinh(np.tan(np.radians(lats))) / math.tau])
        return np.rint((mercator * self._across - self._corner) * UNITS).astype(int)


def _label(kind: str, text: str, lat: float, lon: float, angle: float = 0) -> list[Any]:
    return [kind, text, round(float(lat), 6), round(float(lon), 6), round(angle)]
