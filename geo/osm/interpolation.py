"""Rows of houses of which only the ends are mapped, joined by a way with `addr:interpolation`."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import shapely

from geo.datasets.mapdata import Address
from geo.geometry.values import Point
from geo.osm.extract import Coordinates

LONGEST_ROW = 200
_STEPS = {"all": 1, "odd": 2, "even": 2}


class Interpolations:
    def __init__(self) -> None:
        self._rows: list[tuple[int, Coordinates]] = []

    def note(self, kind: str, coordinates: Coordinates) -> None:
        if kind in _STEPS:
            self._rows.append((_STEPS[kind], coordinates))

    def addresses(self, mapped: list[Address]) -> list[Address]:
        corners = {corner for _, coordinates in self._rows for corner in coordinates}
        ends = {
            at: a for a in mapped if (at := (a.point.lat, a.point.lon)) in corners and a.number.isdecimal()
        }
        found: list[Address] = []
        for step, coordinates in self._rows:
            numbered = [index for index, corner in enumerate(coordinates) if corner in ends]
            for start, stop in pairwise(numbered):
                line = coordinates[start : stop + 1]
                found += _between(ends[line[0]], ends[line[-1]], line, step)
        return found


def _between(first: Address, last: Address, coordinates: Coordinates, step: int) -> Iterator[Address]:
    start, stop, line = int(first.number), int(last.number), shapely.LineString(coordinates)
    if abs(stop - start) <= LONGEST_ROW:
        for number in range(min(start, stop) + step, max(start, stop), step):
            at = line.interpolate((number - start) / (stop - start), normalized=True)
            yield replace(first, number=str(number), point=Point(at.x, at.y))
