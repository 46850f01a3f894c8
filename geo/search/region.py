"""The region that the map covers: its extent, its places and boundaries, and what lies at a point."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import shapely

from geo.datasets.mapdata import Boundary, Place
from geo.geometry.arrays import Array
from geo.geometry.values import Location, Namesake, Point
from geo.roads.graph import RoadGraph
from geo.search.gazetteer import VILLAGES, Gazetteer, Kind, Texts
from geo.search.locator import Anchors, Boundaries, Locator

_NEAR_DEGREES = 1
_MOST_NAMESAKES = 50
_SAME_VILLAGE_METRES = 5000


class Region:
    def __init__(self, gazetteer: Gazetteer, graph: RoadGraph | None) -> None:
        self._areas = gazetteer.areas
        self.places = [Place(name, Point(lat, lon), *rest) for name, lat, lon, *rest in gazetteer.places]
        self.boundaries: list[Boundary] = []
        self.drawn: list[Boundary] = []
        for name, shape, is_municipality, municipality, is_drawn in gazetteer.boundaries:
            boundary = Boundary(name, shapely.from_wkb(shape), is_municipality, municipality)
            (self.drawn if is_drawn else self.boundaries).append(boundary)
        areas = Texts()
        areas.update({text: index for index, text in enumerate(gazetteer.areas)})
        entry, villages = gazetteer.address_entry, gazetteer.kind == Kind.VILLAGE
        columns = gazetteer.lat, gazetteer.lon, gazetteer.place, gazetteer.municipality
        self._addresses = Anchors(
            gazetteer.address_lat, gazetteer.address_lon, *(column[entry] for column in columns[2:])
        )
        self._locator = Locator(
            Boundaries(self.boundaries, self.drawn, areas),
            self._addresses,
            Anchors(*(column[villages] for column in columns)),
        )
        self.houses = dict(zip(gazetteer.areas, np.bincount(gazetteer.place[entry]).tolist(), strict=False))
        self._villages: dict[str, list[Point]] = defaultdict(list)
        for place in self.places:
            if place.kind in (*VILLAGES, "listed"):
                self._villages[place.name].append(place.point)
        self.bounds = _bounds(gazetteer, graph)

    def locate(self, point: Point) -> Location:
        return self.locate_all([point])[0]

    def locate_all(self, points: list[Point]) -> list[Location]:
        if not points:
            return []
        places = self.places_at(np.array([p.lat for p in points]), np.array([p.lon for p in points]))
        return [
            Location(f"{point}, {place}" if place else str(point), point, "point", place, municipality)
            for point, (place, municipality) in zip(points, places, strict=True)
        ]

    def places_at(self, lats: Array, lons: Array) -> list[tuple[str, str]]:
        found = zip(*self._locator.locate(lats, lons), strict=True)
        return [(self._areas[place], self._areas[municipality]) for place, municipality in found]

    def nearest_address(self, point: Point, metres: float) -> int | None:
        """Its row in the gazetteer."""
        row = int(self._addresses.nearest(np.array([point.lat]), np.array([point.lon]), metres)[0, 0])
        return row if row < len(self._addresses.place) - 1 else None

    def with_namesakes(self, location: Location) -> Location:
        """Of the villages with the name of its Ortsteil or its Gemeinde, all but the nearest.

        Those within a few kilometres are rather the same village, as two sources have it.
        """
        namesakes = tuple(
            Namesake(name, point)
            for name in dict.fromkeys([location.place, location.municipality])
            for point in sorted(self._villages.get(name, ()), key=location.point.metres_to)[1:_MOST_NAMESAKES]
            if point.metres_to(location.point) > _SAME_VILLAGE_METRES
        )
        return replace(location, namesakes=namesakes) if namesakes else location

    @property
    def centre(self) -> Point | None:
        return Point(*np.mean(self.bounds, axis=0).tolist()) if self.bounds else None

    def is_near(self, point: Point) -> bool:
        if not self.bounds:
            return False
        (south, west), (north, east) = self.bounds
        off = max(south - point.lat, point.lat - north, west - point.lon, point.lon - east)
        return off < _NEAR_DEGREES


def _bounds(gazetteer: Gazetteer, graph: RoadGraph | None) -> list[list[float]] | None:
    """South-west and north-east corner."""
    parts = [np.column_stack([gazetteer.lat, gazetteer.lon])]
    parts.append(np.array([row[2:] for row in gazetteer.kilometres]).reshape(-1, 2))
    if graph:
        corners = graph.plane.degrees([graph.x.min(), graph.x.max()], [graph.y.min(), graph.y.max()])
        parts = [np.column_stack(corners)]
    points = np.vstack(parts)
    return [points.min(axis=0).tolist(), points.max(axis=0).tolist()] if len(points) else None
