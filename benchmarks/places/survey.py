"""What an extract holds, read without Florian's importer, so that the right answers do not depend on it."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import osmium

from geo.geometry.values import Point

_STREETS = ("primary", "secondary", "tertiary", "unclassified", "residential", "living_street")


class Thing(NamedTuple):
    tags: dict[str, str]
    points: list[Point]

    @property
    def name(self) -> str:
        return self.tags.get("name", "")

    @property
    def point(self) -> Point:
        return self.points[len(self.points) // 2]


class Survey:
    def __init__(self, extract: Path) -> None:
        self.houses: list[Thing] = []
        self.villages: list[Thing] = []
        self.things: list[Thing] = []
        self.roads: dict[str, list[Point]] = defaultdict(list)
        self._streets_at: dict[Point, set[str]] = defaultdict(set)
        items = osmium.FileProcessor(extract, osmium.osm.NODE | osmium.osm.WAY).with_locations()
        for item in items.with_filter(osmium.filter.EmptyTagFilter()):
            nodes = [item] if item.is_node() else item.nodes
            if points := [Point(node.lat, node.lon) for node in nodes if node.location.valid()]:
                self._note(Thing(dict(item.tags), points))
        # An extract without place nodes still has the villages of its addresses.
        cities = {house.tags["addr:city"]: house.points for house in self.houses if "addr:city" in house.tags}
        self.villages = self.villages or [Thing({"name": name}, points) for name, points in cities.items()]
        self.crossings = [(sorted(names), at) for at, names in self._streets_at.items() if len(names) == 2]

    def village_at(self, point: Point) -> Thing:
        return min(self.villages, key=lambda village: village.point.metres_to(point))

    def _note(self, thing: Thing) -> None:
        tags = thing.tags
        if tags.get("addr:housenumber", "").isdecimal() and "addr:street" in tags:
            self.houses.append(thing)
        if tags.get("place") in ("city", "town", "village", "suburb") and thing.name:
            self.villages.append(thing)
        elif tags.get("highway") in (*_STREETS, "trunk", "motorway"):
            if (ref := tags.get("ref", "").replace(" ", ""))[:1].isalpha() and ";" not in ref:
                self.roads[ref] += _filled(thing.points)
            for point in thing.points if thing.name and tags["highway"] in _STREETS else ():
                self._streets_at[point].add(thing.name)
        elif tags.keys() & {"name", "amenity"}:
            self.things.append(thing._replace(points=_filled(thing.points)))


def _filled(points: list[Point]) -> list[Point]:
    """With a point at least every 100 m."""
    filled = points[:1]
    for b in points[1:]:
        a = filled[-1]
        steps = int(a.metres_to(b) // 100) + 1
        shares = [step / steps for step in range(1, steps + 1)]
        filled += [
            Point(a.lat + share * (b.lat - a.lat), a.lon + share * (b.lon - a.lon)) for share in shares
        ]
    return filled
