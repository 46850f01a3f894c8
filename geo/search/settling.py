"""Agreeing on the names of places and municipalities, which each source spells and omits in its own way."""

from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np
import shapely

from geo.datasets.mapdata import Boundary, ListedPlace, MapData, Place
from geo.datasets.sources import Source
from geo.geometry.values import Point
from geo.search.gazetteer import VILLAGES, Texts
from geo.search.locator import Anchors, Boundaries
from geo.search.spelling import key_of, without_suffix

# A simplified boundary may leave a village's own houses this far outside, in degrees.
_BOUNDARY_SLACK = 0.01
_SAME_PLACE_METRES = 8000


class Settlements:
    def __init__(self, sources: dict[Source, MapData]) -> None:
        self.areas = Texts()
        self.listed = sources[Source.PLACE_LIST].listed_places
        self.drawn = sources[Source.AREAS].boundaries
        imported = [*sources[Source.MAP].boundaries, *sources[Source.BOUNDARIES].boundaries]
        places = sources[Source.MAP].places
        # One spelling of each name. The map's comes first: brigades' places were entered against it.
        self._spelled: dict[str, str] = {}
        self._spelled_cache: dict[str, str] = {}
        self.imported = [replace(boundary, name=self.spelled(boundary.name)) for boundary in imported]
        self.boundaries = Boundaries(self.imported, self.drawn, self.areas)
        self.municipalities: dict[str, list[Boundary]] = defaultdict(list)
        for boundary in filter(lambda boundary: boundary.is_municipality, self.imported):
            self.municipalities[boundary.name].append(boundary)
        self._listed_as: dict[str, list[ListedPlace]] = defaultdict(list)
        for listed in self.listed:
            self._listed_as[key_of(listed.name)].append(listed)
        # A code's first digit is the state.
        rows = [row for place in places for row in self._listed_as.get(key_of(place.name), ())]
        self._state = max(
            states := Counter(row.municipality_code[:1] for row in rows), key=states.__getitem__, default=""
        )
        self._short_names = {
            without_suffix(row.name) for row in self.listed if row.municipality_code[:1] == self._state
        }
        self.places = self._settled(places)
        self._by_first_word: dict[str, list[Place]] = defaultdict(list)
        for place in self.places:
            self._by_first_word[place.name.partition(" ")[0]].append(place)

    def spelled(self, name: str) -> str:
        if name not in self._spelled_cache:
            self._spelled_cache[name] = self._spelled.setdefault(key_of(name) or name, name)
        return self._spelled_cache[name]

    def listed_in(self, name: str, municipality: str) -> ListedPlace | None:
        rows = self._listed_as.get(key_of(name), ())
        return next((row for row in rows if key_of(row.municipality) == key_of(municipality)), None)

    def settle(self, place: str, municipality: str, holder: str, point: Point) -> tuple[str, str]:
        """An address's place and municipality, from what it says itself and the boundary that holds it."""
        place, municipality = self.spelled(place), self.spelled(municipality)
        nodes = [node for node in self._near(place, point) if f"{node.name} ".startswith(f"{place} ")]
        exact = [node for node in nodes if node.name == place]
        # "Krems" is "Krems an der Donau".
        if not exact and len(nodes) == 1 and place not in self.municipalities:
            place, exact = nodes[0].name, nodes
        if municipality == place and not holder:
            # A village address names its village twice, and the list knows better.
            municipality = self._only_listed_municipality(place) or place
        if municipality and (not holder or municipality in self.municipalities):
            return place, municipality
        if place == holder or self._borders_on(place, point):
            return place, place
        of_node = exact[0].municipality if exact else ""
        return place, holder or of_node or self._only_listed_municipality(place) or place

    def anchors(self, kinds: tuple[str, ...]) -> Anchors:
        places = [place for place in self.places if place.kind in kinds]
        return Anchors(
            np.array([place.point.lat for place in places]),
            np.array([place.point.lon for place in places]),
            np.array([self.areas[place.name] for place in places]),
            np.array([self.areas[place.municipality] for place in places]),
        )

    def _near(self, name: str, point: Point) -> list[Place]:
        places = self._by_first_word.get(name.partition(" ")[0], ())
        return [place for place in places if place.point.metres_to(point) < _SAME_PLACE_METRES]

    def _borders_on(self, municipality: str, point: Point) -> bool:
        shapes = [boundary.shape for boundary in self.municipalities.get(municipality, ())]
        return any(shape.dwithin(shapely.Point(point.lon, point.lat), _BOUNDARY_SLACK) for shape in shapes)

    def _only_listed_municipality(self, name: str) -> str:
        rows = self._listed_as.get(key_of(name), ())
        rows = [row for row in rows if row.municipality_code[:1] == self._state] or rows
        # Our Breitenbrunn is listed as "Breitenbrunn am Neusiedler See", and is not the one in Styria.
        if len(rows) != 1 or (name in self._short_names and rows[0].municipality_code[:1] != self._state):
            return ""
        return self.spelled(rows[0].municipality)

    def _settled(self, places: list[Place]) -> list[Place]:
        lats, lons = np.array([(p.point.lat, p.point.lon) for p in places]).reshape(-1, 2).T
        holders, texts = self.boundaries.holding(lats, lons).municipality, list(self.areas)
        return [
            self._settled_place(place, texts[holder]) for place, holder in zip(places, holders, strict=True)
        ]

    def _settled_place(self, place: Place, holder: str) -> Place:
        name, is_village = self.spelled(place.name), place.kind in VILLAGES
        municipality = self.spelled(place.municipality) or holder
        if is_village and not place.municipality and self._borders_on(name, place.point):
            municipality = name
        if is_village and not municipality:
            municipality = self._only_listed_municipality(name)
        kind = "village" if not is_village and self.listed_in(name, municipality) else place.kind
        return replace(place, name=name, municipality=municipality, kind=kind)
