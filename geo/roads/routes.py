"""The line that a drive follows."""

import numpy as np

from geo.geometry.arrays import Array, spread
from geo.geometry.values import Point
from geo.roads.graph import RoadGraph
from geo.roads.network import Network
from geo.roads.snapping import Snap


def route_between(network: Network, start: Snap, end: Snap, cells: set[int]) -> list[Point]:
    """The fastest drive, which is known to exist and to stay within these cells."""
    graph = network.graph
    roads = network.cell(*cells) if len(cells) == 1 else network.subgraph(sorted(cells))
    exits, to_exits = network.ways_out(start)
    entries, from_entries = network.ways_in(end)
    tree = roads.forward.search(roads.local(exits), to_exits)
    totals = tree.seconds[roads.local(entries)] + from_entries
    if network.straight_on(start, end) <= totals.min():
        return _points(graph, [graph.stretch(start.edge, start.share, end.share)])
    entry = int(totals.argmin())
    path = tree.path_from(int(roads.local(entries)[entry]))[::-1]
    exit_ = int(np.where(roads.local(exits) == path[0], to_exits, np.inf).argmin())
    pieces = [
        graph.stretch(start.edge, start.share, exit_),
        _whole_edges(graph, *roads.edges_along(path)),
        graph.stretch(end.edge, entry, end.share),
    ]
    return _points(graph, pieces)


def _whole_edges(graph: RoadGraph, edges: Array, forward: Array) -> tuple[Array, Array]:
    first, last = graph.first_vertex[edges], graph.first_vertex[edges + 1] - 1
    vertices, owners = spread(first + 1, last + 1)
    vertices = np.where(forward[owners], vertices, (first + last)[owners] - vertices)
    return graph.x[vertices], graph.y[vertices]


def _points(graph: RoadGraph, pieces: list[tuple[Array, Array]]) -> list[Point]:
    lats, lons = graph.plane.degrees(*(np.concatenate(axis) for axis in zip(*pieces, strict=True)))
    return list(map(Point, lats.round(6).tolist(), lons.round(6).tolist()))
