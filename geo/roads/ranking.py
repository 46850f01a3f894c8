"""Origins by their drive time to one scene."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from geo.geometry.arrays import Array
from geo.geometry.values import Origins, Point
from geo.roads.digraph import Tree
from geo.roads.estimates import CUT_OFF_SECONDS, FAR_OFF_METRES, off_road_seconds, straight_seconds
from geo.roads.graph import HINDRANCE_SECONDS
from geo.roads.network import Network
from geo.roads.routes import obstacles_between, route_between
from geo.roads.snapping import Snap

# The search widens in these steps.
LIMITS = (1000, 2000, 4000, 8000, np.inf)
# Only a full search tells who is cut off or meets an obstacle, and none of those may be passed before it.
WARY_LIMITS = (1000, CUT_OFF_SECONDS - 1, np.inf)


class Ranking:
    """Iterates `(key, seconds)`, fastest first. This base goes by the straight line, for want of a road."""

    by_road = False

    def __init__(self, origins: Origins, scene: Point) -> None:
        self._origins = origins
        self._scene = scene

    def __iter__(self) -> Iterator[tuple[Any, float]]:
        return iter(sorted(self._straight.items(), key=lambda item: item[1]))

    def seconds(self, key: Any) -> float:
        return self._straight[key]

    def is_estimate(self, key: Any) -> bool:
        return True

    def route(self, key: Any) -> list[Point]:
        return [self._origins.points[key], self._scene]

    def obstacles(self, key: Any) -> list[str]:
        """What an engine cannot pass on its way, where no way leads round."""
        return []

    @cached_property
    def _straight(self) -> dict[Any, float]:
        points = self._origins.points
        lats, lons = np.array([(point.lat, point.lon) for point in points.values()]).reshape(-1, 2).T
        return dict(zip(points, straight_seconds(lats, lons, self._scene).tolist(), strict=True))


class RoadRanking(Ranking):
    by_road = True
    _tree: Tree

    def __init__(self, origins: Origins, scene: Point, network: Network, snap: Snap) -> None:
        super().__init__(origins, scene)
        self._network, self._snap = network, snap
        self._overlay = network.overlay(origins)
        self._cell = int(network.graph.cell_of(snap.edge))
        self._search_own_cell()
        connected = self._overlay.all_reach(self._gates[self._from_gates < HINDRANCE_SECONDS])
        self._limits, self._limit = LIMITS if connected else WARY_LIMITS, -1.0
        self._as_the_crow_flies = straight_seconds(self._overlay.lats, self._overlay.lons, scene)
        # Inside a closure the times of the cut-off may lose their surcharge, so they are needed at once.
        self._widen(np.inf if network.is_closed_at(snap) else LIMITS[0])
        # So may those of the hindered, unless somebody is known to have a clear way.
        if not connected and not (self._on_road < HINDRANCE_SECONDS).any():
            self._widen(np.inf)

    def __iter__(self) -> Iterator[tuple[Any, float]]:
        done = -1.0
        for limit in self._limits:
            self._widen(limit)
            seconds = self._seconds
            found = np.flatnonzero((seconds > done) & (seconds <= limit))
            for index in found[np.argsort(seconds[found], kind="stable")].tolist():
                yield self._overlay.keys[index], float(seconds[index])
            done = limit

    def seconds(self, key: Any) -> float:
        index = self._settled(key)
        return float(self._seconds[index])

    def is_estimate(self, key: Any) -> bool:
        index = self._settled(key)
        far_off = max(self._overlay.snaps.metres[index], self._snap.metres) > FAR_OFF_METRES
        return bool(far_off or self._on_road[index] >= HINDRANCE_SECONDS)

    def route(self, key: Any) -> list[Point]:
        index = self._settled(key)
        if np.isinf(self._on_road[index]):
            return super().route(key)
        on_road = route_between(self._network, self._overlay.snaps[index], self._snap, self._cells(index))
        return [self._origins.points[key], *on_road, self._scene]

    def obstacles(self, key: Any) -> list[str]:
        index = self._settled(key)
        if not HINDRANCE_SECONDS <= self._on_road[index] < np.inf:
            return []
        return obstacles_between(self._network, self._overlay.snaps[index], self._snap, self._cells(index))

    def _cells(self, index: int) -> set[int]:
        cells = {self._cell}
        if self._on_road[index] < self._inside_cell[index]:
            cells.update(self._overlay.cells_along(self._tree.path_from(self._overlay.first_origin + index)))
        return cells

    def _settled(self, key: Any) -> int:
        index = self._overlay.index[key]
        for limit in self._limits:
            if self._seconds[index] > self._limit and limit > 0.8 * self._as_the_crow_flies[index]:
                self._widen(limit)
        return index

    def _search_own_cell(self) -> None:
        network, overlay = self._network, self._overlay
        cell = network.cell(self._cell)
        junctions, head_starts = network.ways_in(self._snap)
        to_scene = cell.backward.search(cell.local(junctions), head_starts).seconds
        self._gates, self._from_gates = overlay.local(cell.junctions[cell.gates]), to_scene[cell.gates]
        self._inside_cell = np.full(len(overlay.keys), np.inf)
        for index in np.flatnonzero(overlay.cells == self._cell):
            start = overlay.snaps[index]
            exits, seconds = network.ways_out(start)
            over_junctions = (seconds + to_scene[cell.local(exits)]).min()
            self._inside_cell[index] = min(over_junctions, network.straight_on(start, self._snap))

    def _widen(self, limit: float) -> None:
        """Afterwards every time up to the limit is final."""
        if limit <= self._limit:
            return
        overlay = self._overlay
        self._tree = overlay.backward.search(self._gates, self._from_gates, limit)
        self._on_road = np.minimum(self._tree.seconds[overlay.first_origin :], self._inside_cell)
        driven = _past_obstacles(self._on_road) if np.isinf(limit) else self._on_road
        seconds = driven + off_road_seconds(overlay.snaps.metres) + off_road_seconds(self._snap.metres)
        seconds = np.where(overlay.cells < 0, self._as_the_crow_flies, seconds)
        if np.isinf(limit) and np.isinf(seconds).any():
            seconds = np.where(np.isinf(seconds), self._cut_off_seconds(), seconds)
        self._seconds: Array = seconds
        self._limit = limit

    def _cut_off_seconds(self) -> Array:
        if self._network is self._network.open:
            return self._as_the_crow_flies + CUT_OFF_SECONDS
        unclosed = RoadRanking(self._origins, self._scene, self._network.open, self._snap)
        unclosed._widen(np.inf)
        # A scene in the midst of a closure is cut off from all alike, and the crews will be let through.
        let_through = self._network.is_closed_at(self._snap) and np.isinf(self._on_road).all()
        return unclosed._seconds + (0 if let_through else CUT_OFF_SECONDS)


def _past_obstacles(costs: Array) -> Array:
    """The hindered count as cut off. If all are, the scene needs its brigades no less, and in their order."""
    hindered = np.isfinite(costs) & (costs >= HINDRANCE_SECONDS)
    seconds = costs.copy()
    surcharge = CUT_OFF_SECONDS if (costs < HINDRANCE_SECONDS).any() else 0
    seconds[hindered] = costs[hindered] % HINDRANCE_SECONDS + surcharge
    return seconds
