"""The piece of land that a printed map shows, and where on the paper a position lies."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geo.geometry.arrays import Array, Plane
from geo.geometry.values import Point

# Room for a mark and its label at the edge, in points.
MARGIN = 26


class Window:
    """North is up. Paper positions are in points from the lower left corner."""

    def __init__(self, shown: Sequence[Point], width: float, height: float, least_metres: float) -> None:
        lats, lons = np.array([(point.lat, point.lon) for point in shown]).T
        self.width, self.height = width, height
        self._plane = Plane((lats.min() + lats.max()) / 2, (lons.min() + lons.max()) / 2)
        x, y = self._plane.metres(lats, lons)
        self.metres_a_point = float(
            max(least_metres / width, np.ptp(x) / (width - 2 * MARGIN), np.ptp(y) / (height - 2 * MARGIN))
        )

    @property
    def metres_across(self) -> float:
        return self.width * self.metres_a_point

    @property
    def box(self) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        half = np.array([-0.5, 0.5]) * self.metres_a_point
        (south, north), (west, east) = self._plane.degrees(half * self.width, half * self.height)
        return west, south, east, north

    def holds(self, lat: Any, lon: Any) -> Any:
        west, south, east, north = self.box
        return (lat >= south) & (lat <= north) & (lon >= west) & (lon <= east)

    def on_paper(self, lats: Array, lons: Array) -> Array:
        metres = np.column_stack(self._plane.metres(lats, lons))
        return metres / self.metres_a_point + (self.width / 2, self.height / 2)

    def course(self, points: Sequence[Point]) -> Array:
        return self.on_paper(*np.array([(point.lat, point.lon) for point in points]).reshape(-1, 2).T)
