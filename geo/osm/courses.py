"""Rivers and paths, which are found by name although no engine drives on them."""

from collections.abc import Sequence

import numpy as np

from geo.datasets.mapdata import Waypoint
from geo.geometry.arrays import Plane
from geo.geometry.values import Point
from geo.osm.extract import Coordinates
from geo.osm.obstacles import Tags

STEP_METRES = 250
_WATERS = ("river", "stream", "canal", "drain", "ditch", "riverbank")
_PATHS = (
    "path",
    "footway",
    "cycleway",
    "bridleway",
    "steps",
    "via_ferrata",
    "track",
    "service",
    "pedestrian",
)


def course_in(tags: Tags) -> str:
    """The category of a way that is a river or a path, else ""."""
    return "Gewässer" if tags.get("waterway") in _WATERS else "Weg" if tags.get("highway") in _PATHS else ""


def waypoints_along(
    coordinates: Coordinates, name: str, category: str, others: Sequence[str]
) -> list[Waypoint]:
    lats, lons = np.array(coordinates).T
    x, y = Plane(*coordinates[0]).metres(lats, lons)
    along = np.concatenate([[0], np.hypot(np.diff(x), np.diff(y)).cumsum()])
    count = int(along[-1] // STEP_METRES) + 1
    stops = (np.arange(count) + 0.5) * along[-1] / count
    points = map(Point, np.interp(stops, along, lats).tolist(), np.interp(stops, along, lons).tolist())
    return [Waypoint(name, point, category, others) for point in points]
