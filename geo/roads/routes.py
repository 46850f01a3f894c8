"""The line that a drive follows, and the obstacles on it."""

from typing import NamedTuple

import numpy as np

from geo.geometry.arrays import Array, spread
from geo.geometry.values import Point
from geo.roads.graph import RoadGraph
from geo.roads.network import BACKING_SECONDS, Network
from geo.roads.snapping import Snap


class _Part(NamedTuple):
    edge: int
    start: float
    end: float


class _Drive(NamedTuple):
    """A part of an edge, whole edges, and a part again."""

    first: _Part
    edges: Array
    forward: Array
    last: _Part | None


def route_between(network: Network, start: Snap, end: Snap, cells: set[int]) -> list[Point]:
    """The fastest drive, which is known to exist and to stay within these cells."""
    graph, drive = network.graph, _fastest(network, start, end, cells)
    pieces = [graph.stretch(*drive.first)]
    if drive.last:
        pieces += [_whole_edges(graph, drive.edges, drive.forward), graph.stretch(*drive.last)]
    return _points(graph, pieces)


def obstacles_between(network: Network, start: Snap, end: Snap, cells: set[int]) -> list[str]:
    """On that same drive, in its order."""
    graph, drive = network.graph, _fastest(network, start, end, cells)
    first, last = (
        [part.edge]
        if part and abs(part.end - part.start) * graph.seconds[part.edge] > BACKING_SECONDS
        else []
        for part in (drive.first, drive.last)
    )
    found = graph.obstacle[[*first, *drive.edges.tolist(), *last]]
    return [graph.obstacles[index] for index in dict.fromkeys(found[found > 0].tolist())]


def _fastest(network: Network, start: Snap, end: Snap, cells: set[int]) -> _Drive:
    roads = network.cell(*cells) if len(cells) == 1 else network.subgraph(sorted(cells))
    exits, to_exits = network.ways_out(start)
    entries, from_entries = network.ways_in(end)
    tree = roads.forward.search(roads.local(exits), to_exits)
    totals = tree.seconds[roads.local(entries)] + from_entries
    if network.straight_on(start, end) <= totals.min():
        return _Drive(_Part(start.edge, start.share, end.share), np.zeros(0, int), np.zeros(0, bool), None)
    entry = int(totals.argmin())
    path = tree.path_from(int(roads.local(entries)[entry]))[::-1]
    exit_ = int(np.where(roads.local(exits) == path[0], to_exits, np.inf).argmin())
    edges, forward = roads.edges_along(path)
    return _Drive(_Part(start.edge, start.share, exit_), edges, forward, _Part(end.edge, entry, end.share))


def _whole_edges(graph: RoadGraph, edges: Array, forward: Array) -> tuple[Array, Array]:
    first, last = graph.first_vertex[edges], graph.first_vertex[edges + 1] - 1
    vertices, owners = spread(first + 1, last + 1)
    vertices = np.where(forward[owners], vertices, (first + last)[owners] - vertices)
    return graph.x[vertices], graph.y[vertices]


def _points(graph: RoadGraph, pieces: list[tuple[Array, Array]]) -> list[Point]:
    lats, lons = graph.plane.degrees(*(np.concatenate(axis) for axis in zip(*pieces, strict=True)))
    return list(map(Point, lats.round(6).tolist(), lons.round(6).tolist()))
