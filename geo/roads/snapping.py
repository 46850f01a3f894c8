"""The nearest point of a road."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geo.datasets.mapdata import ROAD_CLASSES
from geo.geometry.arrays import Array, least_of_each, spread
from geo.geometry.values import Point
from geo.roads.graph import RoadGraph

RADII = (40, 150, 600, 2000)
# Ten lengths of hose.
HOSE_METRES = 200
# A street behind an obstacle may lie across a river. Only from this near is it as good as reached.
NEXT_DOOR_METRES = 50
_SERVICE = ROAD_CLASSES.index("service")
_PAIRS_BUDGET = 150_000


class Snap(NamedTuple):
    edge: int
    share: float
    metres: float


@dataclass(frozen=True)
class Snaps:
    """Of many points. One with no road within the last radius has the edge -1."""

    edge: Array
    share: Array
    metres: Array

    def __getitem__(self, index: int | np.integer) -> Snap:
        return Snap(int(self.edge[index]), float(self.share[index]), float(self.metres[index]))


def snap(graph: RoadGraph, point: Point, allowed: Array) -> Snap | None:
    found = snap_all(graph, np.array([point.lat]), np.array([point.lon]), allowed)[0]
    return found if found.edge >= 0 else None


def snap_all(graph: RoadGraph, lats: Array, lons: Array, allowed: Array) -> Snaps:
    """Onto the edges for which `allowed` is true.

    Where the nearest is a track, a private drive, an obstacle or a stub at the map's edge, the engine stops
    on a through road if a hose reaches from there. A point on a motorway stays on it.
    """
    x, y = graph.plane.metres(lats, lons)
    snaps = _nearest(graph, x, y, allowed)
    edges = snaps.edge
    aside = (snaps.metres < HOSE_METRES) & ~graph.is_clear[edges] & ~graph.is_motorway[edges]
    is_street = (
        graph.is_through_road[edges] & (graph.hindrance[edges] == 0) & (graph.road_class[edges] != _SERVICE)
    )
    for which, radius in ((aside & is_street, NEXT_DOOR_METRES), (aside & ~is_street, HOSE_METRES)):
        if which.any():
            _move(graph, x, y, np.flatnonzero(which), radius, graph.to_lay_hose_from, snaps)
    return snaps


def nearest(graph: RoadGraph, point: Point, allowed: Array) -> Snap | None:
    """Whether or not an engine would stop there."""
    x, y = graph.plane.metres(np.array([point.lat]), np.array([point.lon]))
    found = _nearest(graph, x, y, allowed)[0]
    return found if found.edge >= 0 else None


def _nearest(graph: RoadGraph, x: Array, y: Array, allowed: Array) -> Snaps:
    snaps = Snaps(np.full(len(x), -1, dtype=np.int32), np.zeros(len(x)), np.full(len(x), np.inf))
    for radius in RADII:
        _move(graph, x, y, np.flatnonzero(snaps.edge < 0), radius, allowed, snaps)
    return snaps


def nearest_on(graph: RoadGraph, edges: Array, owners: Array, x: Array, y: Array) -> tuple[Array, Snaps]:
    """Each point (x, y) onto the nearest of the edges that it owns; first the points that own any."""
    segments, pairs = spread(graph.first_vertex[edges], graph.first_vertex[edges + 1] - 1)
    points = owners[pairs]
    from_x, from_y = graph.x[segments], graph.y[segments]
    dx, dy = graph.x[segments + 1] - from_x, graph.y[segments + 1] - from_y
    off_x, off_y = x[points] - from_x, y[points] - from_y
    part = np.clip((off_x * dx + off_y * dy) / np.maximum(dx * dx + dy * dy, 1e-9), 0, 1)
    squared = (off_x - part * dx) ** 2 + (off_y - part * dy) ** 2
    best = least_of_each(points, squared)
    before, after = graph.share[segments[best]], graph.share[segments[best] + 1]
    shares = before * (1 - part[best]) + after * part[best]
    return points[best], Snaps(edges[pairs[best]], shares, np.sqrt(squared[best]))


def _move(
    graph: RoadGraph, x: Array, y: Array, which: Array, radius: int, allowed: Array, snaps: Snaps
) -> None:
    """Snaps those of these points that have an allowed edge within the radius."""
    batch = _PAIRS_BUDGET // radius
    for start in range(0, len(which), batch):
        slots = which[start : start + batch]
        east, north = x[slots], y[slots]
        edges, owners = graph.edges_near(east - radius, north - radius, east + radius, north + radius)
        usable = allowed[edges]
        points, found = nearest_on(graph, edges[usable], owners[usable], east, north)
        near = found.metres <= radius
        filled = slots[points[near]]
        snaps.edge[filled] = found.edge[near]
        snaps.share[filled] = found.share[near]
        snaps.metres[filled] = found.metres[near]


def metres_off_road(graph: RoadGraph, point: Point) -> float:
    if found := nearest(graph, point, graph.leavable):
        return found.metres
    x, y = graph.plane.metres(np.array([point.lat]), np.array([point.lon]))
    usable = np.repeat(graph.leavable, np.diff(graph.first_vertex))
    return float(np.hypot(graph.x[usable] - x, graph.y[usable] - y).min())
