"""Collecting the gazetteer's entries from addresses, roads, places and objects."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geo.datasets.mapdata import ListedPlace, NamedObject, Place, StreetNames, Waypoint
from geo.geometry.arrays import Array, least_of_each
from geo.geometry.values import Point
from geo.roads.graph import RoadGraph
from geo.search.addresses import NEIGHBOUR_METRES, AddressTable, keys_of
from geo.search.categories import STOP
from geo.search.gazetteer import VILLAGES, Kind, Texts
from geo.search.locator import Locator
from geo.search.settling import Settlements
from geo.search.spelling import key_of

_SAME_OBJECT_METRES = 250
_IN_VILLAGE_METRES = 700


@dataclass(slots=True)
class Entry:
    kind: Kind
    name: str
    place: str
    municipality: str
    point: Point
    postcodes: tuple[str, str] = ("", "")
    stated_place: str = ""
    street: str = ""
    number: str = ""
    category: str = ""
    other_names: tuple[str, ...] = ()

    def goes_by(self, names: Sequence[str]) -> None:
        self.other_names = tuple(
            name for name in dict.fromkeys([*self.other_names, *names]) if name != self.name
        )


class Entries:
    """In the order of adding: what is there already keeps its position and spelling."""

    def __init__(self, settlements: Settlements, locator: Locator, names: Texts) -> None:
        self.all: list[Entry] = []
        self._settlements, self._locator, self._names = settlements, locator, names
        self._known: dict[tuple[str, str, str], int] = {}
        self._keys: dict[str, str] = {}
        self._villages: dict[str, list[Point]] = defaultdict(list)

    def add_places(self, addresses: AddressTable) -> None:
        areas = list(self._settlements.areas)
        groups = addresses.place * len(areas) + addresses.municipality
        inhabited = [
            Place(areas[addresses.place[i]], _point(addresses, i), areas[addresses.municipality[i]])
            for i in _central(groups, addresses.lat, addresses.lon)[0]
            if addresses.place[i]
        ]
        by_name = defaultdict(list)
        for place in inhabited:
            by_name[place.name].append(place)
        places = self._settlements.places
        for place, located in zip(places, self._located([place.point for place in places]), strict=True):
            namesakes = [p for p in by_name[place.name] if p.point.metres_to(place.point) < 5000]
            if place.kind in VILLAGES or namesakes:
                municipality = place.municipality or (namesakes[0].municipality if namesakes else "")
                self._add_village(place.name, municipality or self._municipality(place, located), place.point)
            else:
                self._add(Entry(Kind.HAMLET, place.name, *located, place.point))
        for place in inhabited:
            if not self._has_village_near(place):
                self._add_village(place.name, place.municipality, place.point)
        self._add_areas()
        self._add_listed()

    def add_addresses(self, table: AddressTable) -> Array:
        """Gives the entry of each address."""
        names, areas = list(self._names), list(self._settlements.areas)
        groups = (keys_of(self._names)[table.street] * len(areas) + table.place) * len(
            areas
        ) + table.municipality
        central, group_of = _central(groups, table.lat, table.lon)
        first = np.unique(group_of, return_index=True)[1]
        other_postcode = np.zeros(len(central), dtype=int)
        differing = (table.postcode > 0) & (table.postcode != table.postcode[central][group_of])
        other_postcode[group_of[differing]] = table.postcode[differing]
        entries = []
        for i, spelling, other in zip(central, table.street[first], other_postcode, strict=True):
            place, municipality = areas[table.place[i]], areas[table.municipality[i]]
            entries.append(
                self._add(Entry(Kind.STREET, names[spelling], place, municipality, _point(table, i)))
            )
            entry = self.all[entries[-1]]
            entry.postcodes = areas[table.postcode[i]], areas[other]
            entry.stated_place = areas[table.stated_place[i]]
        return np.array(entries, dtype=int)[group_of]

    def add_roads(self, graph: RoadGraph) -> None:
        edges = np.flatnonzero((graph.name > 0) | (graph.ref > 0))
        first, last = graph.first_vertex[edges], graph.first_vertex[edges + 1] - 1
        before, after = (first + last) // 2, (first + last + 1) // 2
        x, y = (graph.x[before] + graph.x[after]) / 2, (graph.y[before] + graph.y[after]) / 2
        lats, lons = graph.plane.degrees(x, y)
        place, municipality = self._locator.locate(lats, lons, NEIGHBOUR_METRES)
        areas = list(self._settlements.areas)
        for names in (graph.name[edges], graph.ref[edges]):
            groups = (names.astype(int) * len(areas) + place) * len(areas) + municipality
            for i in _central(groups, lats, lons)[0]:
                for name in filter(None, graph.names[names[i]].split(";")):
                    point = Point(lats[i], lons[i])
                    self._add(
                        Entry(Kind.STREET, name.strip(), areas[place[i]], areas[municipality[i]], point)
                    )

    def add_objects(self, objects: list[NamedObject]) -> None:
        seen: dict[tuple[str, str], list[Entry]] = defaultdict(list)
        located = zip(objects, self._located([item.point for item in objects]), strict=True)
        # A stop is named after what it serves, and must not stand in for that.
        for item, (place, municipality) in sorted(located, key=lambda pair: pair[0].category == STOP):
            name = item.name
            if self._key(name) == self._key(place):
                name = item.category and f"{item.category} {name}"
            namesakes = seen[self._key(name), municipality]
            entry = next((e for e in namesakes if e.point.metres_to(item.point) <= _SAME_OBJECT_METRES), None)
            if name and not entry:
                entry = Entry(Kind.OBJECT, name, place or item.place, municipality, item.point)
                entry.stated_place, entry.street, entry.number = item.place, item.street, item.number
                namesakes.append(entry)
                self.all.append(entry)
            if entry:
                entry.category = entry.category or item.category
                entry.goes_by(item.other_names)

    def add_courses(self, waypoints: list[Waypoint]) -> None:
        """A river or a path once for each place that it passes, where it comes nearest to the village."""
        parts: dict[tuple[str, str, str], list[Waypoint]] = defaultdict(list)
        points, areas = [waypoint.point for waypoint in waypoints], list(self._settlements.areas)
        villages = self._settlements.anchors(VILLAGES)
        lats, lons = np.array([(point.lat, point.lon) for point in points]).reshape(-1, 2).T
        beside = villages.nearest(lats, lons, _IN_VILLAGE_METRES)
        for waypoint, (place, municipality), [near] in zip(
            waypoints, self._located(points), beside, strict=True
        ):
            # The houses of a small village often name only their Gemeinde.
            if place == municipality == areas[villages.municipality[near]]:
                place = areas[villages.place[near]]
            parts[self._key(waypoint.name), place, municipality].append(waypoint)
        for (key, place, municipality), along in parts.items():
            if (key, place, municipality) not in self._known:
                centres = self._villages.get(place) or [along[len(along) // 2].point]
                at = min(along, key=lambda waypoint: min(map(waypoint.point.metres_to, centres)))
                self._add(Entry(Kind.COURSE, at.name, place, municipality, at.point, category=at.category))
            entry = self.all[self._known[key, place, municipality]]
            entry.goes_by([name for waypoint in along for name in waypoint.other_names])

    def add_street_names(self, streets: list[StreetNames]) -> None:
        """Only that village's street gets them: not every Rennergasse was once a Schulgasse."""
        for street, located in zip(streets, self._located([s.point for s in streets]), strict=True):
            if (entry := self._known.get((self._key(street.name), *located))) is not None:
                self.all[entry].goes_by(street.other_names)

    def _municipality(self, place: Place, located: tuple[str, str]) -> str:
        return located[1] if place.kind == "suburb" else place.name

    def _has_village_near(self, place: Place) -> bool:
        """A few houses across the boundary do not make a second village."""
        namesakes = self._villages.get(place.name, ())
        return any(point.metres_to(place.point) < 5000 for point in namesakes)

    def _add_areas(self) -> None:
        settlements = self._settlements
        boundaries = [*settlements.imported, *settlements.drawn]
        centres = [boundary.shape.representative_point() for boundary in boundaries]
        points = [Point(centre.y, centre.x) for centre in centres]
        for boundary, point, (_, municipality) in zip(boundaries, points, self._located(points), strict=True):
            if boundary.is_municipality:
                self._add_village(boundary.name, boundary.name, point)
            elif not self._has_village_near(Place(boundary.name, point)):
                self._add_village(boundary.name, boundary.municipality or municipality, point)

    def _add_listed(self) -> None:
        seats = {entry.municipality: entry for entry in reversed(self.all) if entry.kind is Kind.VILLAGE}
        spelled = self._settlements.spelled
        by_code: dict[tuple[str, str], list[ListedPlace]] = defaultdict(list)
        for listed in self._settlements.listed:
            by_code[spelled(listed.municipality), listed.municipality_code].append(listed)
        for seat in seats.values():
            # Of two Gemeinden with one name, ours is the one with more of its places on the map.
            namesakes = [rows for (name, _), rows in by_code.items() if name == seat.municipality]
            for listed in max(namesakes, key=self._count_known, default=[]):
                name = spelled(listed.name)
                entry = self.all[
                    self._add(Entry(Kind.UNPLACED_VILLAGE, name, name, seat.municipality, seat.point))
                ]
                postcodes = [*listed.postcodes, "", ""]
                entry.postcodes = postcodes[0], postcodes[1]

    def _count_known(self, listed: list[ListedPlace]) -> int:
        return sum(self._settlements.spelled(place.name) in self._villages for place in listed)

    def _add_village(self, name: str, municipality: str, point: Point) -> None:
        self._villages[name].append(point)
        self._add(Entry(Kind.VILLAGE, name, name, municipality, point))

    def _add(self, entry: Entry) -> int:
        key = self._key(entry.name), entry.place, entry.municipality
        if key not in self._known:
            self._known[key] = len(self.all)
            self.all.append(entry)
        return self._known[key]

    def _key(self, name: str) -> str:
        if name not in self._keys:
            self._keys[name] = key_of(name)
        return self._keys[name]

    def _located(self, points: list[Point]) -> list[tuple[str, str]]:
        lats, lons = np.array([(point.lat, point.lon) for point in points]).reshape(-1, 2).T
        found, areas = self._locator.locate(lats, lons, NEIGHBOUR_METRES), list(self._settlements.areas)
        return [(areas[place], areas[municipality]) for place, municipality in zip(*found, strict=True)]


def _central(groups: Array, lats: Array, lons: Array) -> tuple[Array, Array]:
    """For each group the member nearest to its middle, and for each member its group."""
    _, group_of, sizes = np.unique(groups, return_inverse=True, return_counts=True)
    off = [axis - (np.bincount(group_of, axis, len(sizes)) / sizes)[group_of] for axis in (lats, lons)]
    order = np.argsort(group_of, kind="stable")
    return order[least_of_each(group_of[order], np.hypot(*off)[order])], group_of


def _point(table: AddressTable, row: int) -> Point:
    return Point(table.lat[row], table.lon[row])
