"""The flat sheet that the land is drawn on."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from geo.geometry.values import METRES_PER_DEGREE, Point

XY = tuple[float, float]


@dataclass(frozen=True)
class Plane:
    """True to scale along one parallel."""

    latitude: float

    @property
    def scale(self) -> np.ndarray:
        return METRES_PER_DEGREE * np.array([math.cos(math.radians(self.latitude)), 1])

    def xy(self, lat: float, lon: float) -> XY:
        x, y = self.scale * (lon, lat)
        return float(x), float(y)

    def lat_lon(self, positions: Any) -> list[tuple[float, float]]:
        lon, lat = np.round(np.asarray(positions).reshape(-1, 2) / self.scale, 6).T.tolist()
        return list(zip(lat, lon, strict=True))

    def point(self, position: Any) -> Point:
        return Point(*self.lat_lon(position)[0])

    def in_degrees(self, shape: Any) -> Any:
        return shapely.transform(shape, lambda positions: np.round(positions / self.scale, 6))


def ahead(position: XY, heading: float, metres: float) -> XY:
    return position[0] + metres * math.cos(heading), position[1] + metres * math.sin(heading)


def heading_of(start: XY, end: XY) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])


def bent(positions: np.ndarray) -> np.ndarray:
    """Bends straight lines gently. It depends on the position alone, so what met before still meets."""
    x, y = positions.T
    east = 110 * np.sin(y / 470 + np.sin(x / 1300)) + 45 * np.sin((x + y) / 290)
    north = 110 * np.sin(x / 530 + np.sin(y / 1100)) + 45 * np.sin((x - y) / 310)
    return positions + np.column_stack([east, north])


def metres_along(line: np.ndarray) -> np.ndarray:
    """From the line's start to each of its points."""
    return np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])


def evenly_spaced(line: np.ndarray, metres: float) -> np.ndarray:
    along = metres_along(line)
    stops = np.linspace(0, along[-1], max(2, round(along[-1] / metres) + 1))
    return np.column_stack([np.interp(stops, along, axis) for axis in line.T])
