"""From the nearest of many origins to each of very many points, in one search."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from geo.geometry.arrays import Array, Plane, least_of_each
from geo.geometry.values import Point
from geo.roads.estimates import SECONDS_PER_STRAIGHT_METRE, off_road_seconds
from geo.roads.graph import ENTRY, STOP
from geo.roads.network import BACKING_SECONDS, Network
from geo.roads.snapping import Snaps, snap_all


class Reach:
    def __init__(self, network: Network, targets: Snaps) -> None:
        graph = network.graph
        self._network, self._targets = network, targets
        # With every edge in it, the subgraph numbers junctions as the graph does.
        self._roads = network.subgraph(range(len(graph.first_edge) - 1)).forward
        edges, seconds = targets.edge, graph.seconds[targets.edge]
        self._from_tail = targets.share * seconds
        self._from_head = seconds - self._from_tail
        self._from_head[graph.one_way[edges] & (self._from_head > BACKING_SECONDS)] = np.inf
        for index in np.flatnonzero(np.isin(edges, network.closed) | (graph.hindrance[edges] > 0)):
            self._from_tail[index], self._from_head[index] = network.ways_in(targets[index])[1]
        self._tails, self._heads = (
            np.where(
                drive <= BACKING_SECONDS, *(graph.junctions(role, side)[edges] for role in (STOP, ENTRY))
            )
            for side, drive in enumerate([self._from_tail, self._from_head])
        )

    def seconds(self, origins: Sequence[Point], limit: float) -> Array:
        graph, targets = self._network.graph, self._targets
        snaps = snap_all(graph, *_columns(origins), graph.from_houses)
        on_road = np.flatnonzero(snaps.edge >= 0)
        if not len(on_road):
            return np.full(len(targets.edge), np.inf)
        at = self._to_junctions(snaps, on_road, limit)
        seconds = np.minimum(at[self._tails] + self._from_tail, at[self._heads] + self._from_head)
        beside = np.flatnonzero(np.isin(targets.edge, snaps.edge[on_road]))
        for origin in map(snaps.__getitem__, on_road):
            for index in beside[targets.edge[beside] == origin.edge]:
                direct = off_road_seconds(origin.metres) + self._network.straight_on(origin, targets[index])
                seconds[index] = min(seconds[index], direct)
        seconds += off_road_seconds(targets.metres)
        return np.where(seconds <= limit, seconds, np.inf)

    def _to_junctions(self, snaps: Snaps, origins: Array, limit: float) -> Array:
        ways = [self._network.ways_out(snaps[origin]) for origin in origins]
        junctions, seconds = (np.concatenate(column) for column in zip(*ways, strict=True))
        seconds += np.repeat(off_road_seconds(snaps.metres[origins]), 2)
        order = np.argsort(junctions)
        best = order[least_of_each(junctions[order], seconds[order])]
        return self._roads.search(junctions[best], seconds[best], limit).seconds


def straight_reach(origins: Sequence[Point], lats: Array, lons: Array, limit: float) -> Array:
    """The same without roads."""
    if not origins:
        return np.full(len(lats), np.inf)
    plane = Plane.around(lats, lons)
    tree = cKDTree(np.column_stack(plane.metres(*_columns(origins))))
    seconds = tree.query(np.column_stack(plane.metres(lats, lons)))[0] * SECONDS_PER_STRAIGHT_METRE
    return np.where(seconds <= limit, seconds, np.inf)


def _columns(points: Sequence[Point]) -> tuple[Array, Array]:
    return np.array([point.lat for point in points]), np.array([point.lon for point in points])
