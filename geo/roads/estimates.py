"""Drive times where the map cannot tell. All of these figures are ours."""

from typing import Any

import numpy as np

from geo.geometry.arrays import Array
from geo.geometry.values import METRES_PER_DEGREE, Point

# 50 km/h on roads that are 1.4 times as long as the straight line.
SECONDS_PER_STRAIGHT_METRE = 1.4 * 3.6 / 50
# A yard or a drive costs nothing; the way beyond it is estimated.
YARD_METRES = 100
# From this far off the road, a time is called an estimate.
FAR_OFF_METRES = 500
# Added for an origin from which no open road leads to the scene.
CUT_OFF_SECONDS = 1800


def straight_seconds(lats: Array, lons: Array, scene: Point) -> Array:
    east = (lons - scene.lon) * np.cos(np.radians((lats + scene.lat) / 2))
    return np.hypot(lats - scene.lat, east) * METRES_PER_DEGREE * SECONDS_PER_STRAIGHT_METRE


def off_road_seconds(metres: Any) -> Any:
    return np.maximum(metres - YARD_METRES, 0) * SECONDS_PER_STRAIGHT_METRE
