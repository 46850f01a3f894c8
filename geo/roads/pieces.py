"""Short pieces of a line in metres."""

import numpy as np
import shapely
from shapely.ops import substring

from geo.geometry.arrays import Array
from geo.roads.lines import RoadLines


def point_along(line: shapely.LineString, metres: float) -> Array:
    return shapely.get_coordinates(line.interpolate(max(metres, 0)))[0]


def heading_at(line: shapely.LineString, at: Array) -> Array:
    """Of length 1, and taken over a hundred metres so that a kink does not mislead."""
    along = line.project(shapely.Point(at))
    step = point_along(line, along + 50) - point_along(line, along - 50)
    return step / max(np.hypot(*step), 1)


def piece_around(lines: RoadLines, edges: Array, at: Array, metres: float) -> shapely.LineString:
    """Of the road with these edges, about that far to each side."""
    own = shapely.LineString(np.column_stack(lines.graph.stretch(lines.snaps(edges, at)[0].edge, 0, 1)))
    step = metres * heading_at(own, at)
    line = lines.between(at - step, at + step, edges)
    if line and line.length < 4 * metres:
        return line
    along = own.project(shapely.Point(at))
    return substring(own, max(along - metres, 0), along + metres) if own.length else own


def corners_of(line: shapely.LineString, most: int) -> Array:
    tolerance = 10
    while len(corners := shapely.get_coordinates(line.simplify(tolerance))) > most:
        tolerance *= 2
    return corners
