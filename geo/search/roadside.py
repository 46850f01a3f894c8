"""Locations along a numbered road."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from geo.datasets.mapdata import Place
from geo.geometry.arrays import Array
from geo.geometry.values import Location, Point
from geo.roads.graph import RoadGraph
from geo.search.directions import COMPASS, SIGNPOSTED
from geo.search.gazetteer import VILLAGES, Gazetteer
from geo.search.hits import Hit
from geo.search.kilometres import KilometreQuery, Line, km_text, lines_of
from geo.search.names import ALIKE, NameIndex
from geo.search.spelling import key_of, words_of
from inputs.refusal import Refusal


class Roadside:
    def __init__(
        self,
        gazetteer: Gazetteer,
        graph: RoadGraph | None,
        places: list[Place],
        locate: Callable[[Point], Location],
    ) -> None:
        self.lines = lines_of(gazetteer.kilometres, graph)
        self._locate = locate
        villages = [(place.name, place.point) for place in places if place.kind in VILLAGES]
        self._targets = [*SIGNPOSTED.items(), *villages] if self.lines else []
        self._names = NameIndex([*(name for name, _ in self._targets), *COMPASS])

    def hits(self, query: KilometreQuery) -> list[Hit]:
        line, km = self.lines[query.road], query.km
        if not line.covers(km):
            known = f"km {km_text(line.kms[0])} bis {km_text(line.kms[-1])}"
            raise Refusal(
                f"{line.name} km {km_text(km)} ist nicht bekannt. Kilometerpunkte gibt es von {known}."
            )
        if direction := self._direction(line, km, query.direction):
            return [Hit(self._location(line, km, *direction))]
        either = self._location(line, km)
        if line.point_at(km, True) != line.point_at(km, False):
            either = replace(either, approximate=True)
        if query.direction:
            either = replace(either, approximate=True)
        both = [self._location(line, km, *direction) for direction in self._ends(line, km)]
        return [Hit(either, doubtful=bool(query.direction)), *(Hit(location, 1) for location in both)]

    def hits_from(self, query: KilometreQuery, origin: str) -> list[Hit]:
        """For one who comes from there. Empty if that says nothing about the direction."""
        line = self.lines[query.road]
        if not line.covers(query.km) or not (behind := self._direction(line, query.km, origin)):
            return []
        rising = not behind[1]
        name = next((name for name, way in self._ends(line, query.km) if way == rising), None)
        if name is None:
            heading = line.heading(query.km, span=10) * (1 if rising else -1)
            name = max(COMPASS, key=lambda name: heading @ COMPASS[name])
        return [Hit(self._location(line, query.km, name, rising))]

    def on_road(self, road: str, point: Point, heading: Array | None = None) -> Location:
        """With the kilometre and its direction where known, for the Sonderalarmierungsordnungen."""
        at, line = replace(self._locate(point), road=road), self.lines.get(key_of(road))
        if not line or (km := line.km_at(point)) is None:
            return at
        return replace(at, km=km, km_rising=None if heading is None else bool(heading @ line.heading(km) > 0))

    def heading(self, road: str, km: float, direction: str) -> Array | None:
        """Metres east and north, of any length."""
        rising = self.km_rising(road, km, direction)
        return None if rising is None else self.lines[key_of(road)].heading(km) * (1 if rising else -1)

    def km_rising(self, road: str, km: float, direction: str) -> bool | None:
        line = self.lines.get(key_of(road))
        found = self._direction(line, km, direction) if line else None
        return found[1] if found else None

    def with_kilometre(self, location: Location) -> Location:
        """A point on a road with kilometre points gets its road and kilometre."""
        for line in self.lines.values():
            if (km := line.km_at(location.point)) is not None:
                return replace(location, road=line.name, km=km)
        return location

    def _direction(self, line: Line, km: float, typed: str) -> tuple[str, bool] | None:
        if not (words := words_of(typed)) or len(line.kms) < 2:
            return None
        costs = self._names.costs(words)
        if costs is None or costs.min() >= ALIKE:
            return None
        fits = [
            self._towards(line, km, i)
            for i in np.argsort(costs, kind="stable")[:6]
            if costs[i] < costs.min() + 0.2
        ]
        # Several places may be meant, as long as they all lie the same way.
        return fits[0] if len({rising for _, rising in fits}) == 1 else None

    def _towards(self, line: Line, km: float, target: int) -> tuple[str, bool]:
        if target < len(self._targets):
            name, point = self._targets[target]
            return name, line.rises_towards(km, point)
        name = list(COMPASS)[target - len(self._targets)]
        return name, bool(line.heading(km, span=10) @ COMPASS[name] > 0)

    def _ends(self, line: Line, km: float) -> list[tuple[str, bool]]:
        """Each direction under the name of a place near that end of the road."""
        found = []
        for rising, end in ((False, line.kms[0]), (True, line.kms[-1])) if len(line.kms) > 1 else ():
            point = line.point_at(end)
            signposted = [item for item in SIGNPOSTED.items() if item[1].metres_to(point) < 10_000]
            nearest = sorted(signposted or self._targets, key=lambda target: target[1].metres_to(point))[:3]
            found += [(name, rising) for name, at in nearest if line.rises_towards(km, at) == rising][:1]
        return found

    def _location(self, line: Line, km: float, direction: str = "", rising: bool | None = None) -> Location:
        at = self._locate(line.point_at(km, rising))
        label = f"{line.name} km {km_text(km)}" + (f" Richtung {direction}" if direction else "")
        return replace(
            at,
            label=f"{label} ({at.place})" if at.place else label,
            kind="kilometre",
            road=line.name,
            km=km,
            direction=direction,
            km_rising=rising,
            approximate=not line.is_exact_at(km),
        )
