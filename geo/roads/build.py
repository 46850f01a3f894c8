"""From polylines to the stored graph."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from geo.datasets.mapdata import ROAD_CLASSES, Road, TurnRestriction
from geo.geometry.arrays import Array, Plane, distinct, offsets, run_starts, spread
from geo.geometry.values import METRES_PER_DEGREE, Point
from geo.roads import partition
from geo.roads.graph import SAMPLE_METRES, RoadGraph, square_of
from geo.roads.subgraph import Arcs, Subgraph
from geo.roads.turn_lanes import Lane, turn_lanes

# A part of the network counts as a main one from this share of the largest. Smaller ones are mapping
# faults or cut off by the extract's edge, and nothing is snapped to them.
MAIN_NETWORK_SHARE = 0.2
LEAST_SECONDS = 0.01
_BATCH = 500_000
# Where every way is hindered, a forbidden turn is the least evil. A barrier is passed as two halves.
_TURN_HINDRANCE, _HALF_HINDRANCE, _WAY_HINDRANCE = 1, 2, 4


class _Edges(NamedTuple):
    """The last axis of each runs over the edges."""

    starts: Array  # positions among the vertices of all roads
    ends: Array
    road: Array
    junctions: Array  # the tails, and the heads


def build_graph(roads: Sequence[Road], restrictions: Sequence[TurnRestriction] = ()) -> RoadGraph:
    """Each road has at least two nodes, and there is at least one road."""
    nodes = np.fromiter(chain.from_iterable(road.nodes for road in roads), dtype=np.int64)
    edges = _split_at_junctions(nodes, offsets([len(road.nodes) for road in roads]))
    ways, one_way = np.array([(road.way, road.one_way) for road in roads])[edges.road].T
    turn_ends, lanes = turn_lanes(
        restrictions, nodes[[edges.starts, edges.ends]], edges.junctions, ways, one_way
    )
    roads, edges = _with_lanes(roads, edges, lanes)

    pairs = chain.from_iterable(road.coordinates for road in roads)
    lats, lons = np.fromiter(chain.from_iterable(pairs), dtype=float).reshape(-1, 2).T
    plane = Plane.around(lats, lons)
    xy = np.column_stack(plane.metres(lats, lons)).astype(np.float32)
    cells = list(partition.cells(xy[edges.starts], xy[edges.ends]))
    order = np.concatenate(cells)
    starts, ends, road_of = edges.starts[order], edges.ends[order], edges.road[order]
    tail, head = (side[order] for side in edges.junctions)
    is_lane = road_of >= len(roads) - len(lanes)

    along = _metres_along(lats, lons)
    metres = along[ends] - along[starts]
    vertices, edge_of = spread(starts, ends + 1)
    first_vertex = offsets(ends + 1 - starts)
    share = (along[vertices] - along[starts][edge_of]) / np.maximum(metres, 1e-9)[edge_of]
    share[first_vertex[1:] - 1] = 1

    names = {"": 0}
    one_way = np.array([road.one_way for road in roads], dtype=bool)[road_of]
    speed = np.array([road.speed_kmh for road in roads])[road_of] / 3.6
    weight = np.maximum(metres, 1e-9)
    wait = (np.array([road.wait_seconds for road in roads]) / np.bincount(road_of, weight))[road_of] * weight
    for_cars = np.array([road.for_cars for road in roads], dtype=bool)[road_of]
    # A point lies before a gate or behind it, never in it, and never in a turn lane.
    has_room = (metres > 0) | ((wait == 0) & ~is_lane)
    enterable, leavable = (edges & has_room for edges in _connections(tail, head, one_way, metres))
    name = np.array([names.setdefault(road.name, len(names)) for road in roads], dtype=np.int32)
    ref = np.array([names.setdefault(road.ref, len(names)) for road in roads], dtype=np.int32)
    obstacles = {"": 0}
    obstacle = np.array([obstacles.setdefault(road.obstacle, len(obstacles)) for road in roads])[road_of]
    hindrance = np.select(
        [obstacle == 0, is_lane, metres == 0], [0, _TURN_HINDRANCE, _HALF_HINDRANCE], _WAY_HINDRANCE
    )
    through, clear = (
        _through_roads(tail, head, one_way, metres, usable) & enterable & leavable
        for usable in (for_cars, for_cars & (obstacle == 0))
    )
    first_edge = offsets([len(cell) for cell in cells])
    x, y = xy[vertices, 0], xy[vertices, 1]
    graph = RoadGraph(
        [plane.lat, plane.lon],
        list(names),
        tail,
        head,
        np.maximum(metres / speed + wait, LEAST_SECONDS).astype(np.float32),
        one_way,
        np.array([ROAD_CLASSES.index(road.road_class) for road in roads], dtype=np.uint8)[road_of],
        name[road_of],
        ref[road_of],
        enterable,
        leavable,
        through,
        first_vertex,
        x,
        y,
        share.astype(np.float32),
        first_edge,
        np.zeros(0, dtype=bool),
        *Arcs.joined([]),
        *_grid(x, y, edge_of),
    )
    graph.level = np.array([road.level for road in roads], dtype=np.int8)[road_of]
    graph.hindrance, graph.is_clear = hindrance.astype(np.int8), clear
    graph.obstacle, graph.obstacles = obstacle.astype(np.int32), list(obstacles)
    if lanes:
        graph.turn_ends = np.ascontiguousarray(turn_ends[:, :, order])
    graph.is_gate = _gates(graph)
    _add_shortcuts(graph)
    return graph


def _with_lanes(roads: Sequence[Road], edges: _Edges, lanes: list[Lane]) -> tuple[list[Road], _Edges]:
    """Each turn lane is one more road of no length, and one more edge."""
    first_vertex = offsets([len(road.nodes) for road in roads])
    added, junctions = [], []
    for lane in lanes:
        side, edge = lane.beside
        road, vertex = roads[edges.road[edge]], (edges.ends if side else edges.starts)[edge]
        spot = road.coordinates[vertex - first_vertex[edges.road[edge]]]
        obstacle = f"Abbiegeverbot ({road.name or f'bei {Point(*spot)}'})" if lane.is_forbidden else ""
        added.append(Road((), [spot, spot], "service", one_way=True, obstacle=obstacle))
        junctions.append(edges.junctions[side, edge])
    numbers = np.arange(len(lanes))
    starts = first_vertex[-1] + 2 * numbers
    more = _Edges(starts, starts + 1, len(roads) + numbers, np.array([junctions] * 2, dtype=np.int32))
    return [*roads, *added], _Edges(*map(np.hstack, zip(edges, more, strict=True)))


def _split_at_junctions(nodes: Array, first_node: Array) -> _Edges:
    _, number, uses = np.unique(nodes, return_inverse=True, return_counts=True)
    opens, closes = uses[number] > 1, uses[number] > 1
    opens[first_node[:-1]], closes[first_node[:-1]] = True, False
    opens[first_node[1:] - 1], closes[first_node[1:] - 1] = False, True
    starts, ends = np.flatnonzero(opens), np.flatnonzero(closes)
    junctions = np.unique(nodes[[starts, ends]], return_inverse=True)[1].reshape(2, -1).astype(np.int32)
    return _Edges(starts, ends, np.searchsorted(first_node, starts, side="right") - 1, junctions)


def _metres_along(lats: Array, lons: Array) -> Array:
    steps = np.hypot(np.diff(lats), np.diff(lons) * np.cos(np.radians(lats[1:])))
    return np.concatenate([[0], np.cumsum(steps * METRES_PER_DEGREE)])


def _connections(tail: Array, head: Array, one_way: Array, metres: Array) -> tuple[Array, Array]:
    """Which edges can be reached from the main network, and which lead to it."""
    tails, heads = np.concatenate([tail, head[~one_way]]), np.concatenate([head, tail[~one_way]])
    size = max(tail.max(), head.max()) + 1
    matrix = csr_array((np.ones(len(tails)), (tails, heads)), shape=(size, size))
    _, part = connected_components(matrix, connection="strong")
    lengths = np.bincount(part[tail], weights=metres * (part[tail] == part[head]), minlength=part.max() + 1)
    seeds = np.unique(part, return_index=True)[1][lengths >= MAIN_NETWORK_SHARE * lengths.max()]
    reached = np.isfinite(dijkstra(matrix, indices=seeds, min_only=True))
    reaching = np.isfinite(dijkstra(matrix.T.tocsr(), indices=seeds, min_only=True))
    return reached[tail], reaching[head]


def _through_roads(tail: Array, head: Array, one_way: Array, metres: Array, for_cars: Array) -> Array:
    """The edges that a car can both get to and leave."""
    through = for_cars.copy()
    if for_cars.any():
        to, away = _connections(tail[for_cars], head[for_cars], one_way[for_cars], metres[for_cars])
        through[for_cars] = to & away
    return through


def _gates(graph: RoadGraph) -> Array:
    count = len(graph.first_edge) - 1
    cell = np.repeat(np.arange(count), np.diff(graph.first_edge))
    memberships = distinct((graph.junctions_of(np.arange(len(cell))).astype(np.int64) * count + cell).ravel())
    return np.bincount(memberships // count) > 1


def _grid(x: Array, y: Array, edge_of: Array) -> tuple[Array, Array]:
    segments = np.flatnonzero(edge_of[1:] == edge_of[:-1])
    batches = [_squares(x, y, edge_of, segments[i : i + _BATCH]) for i in range(0, len(segments), _BATCH)]
    squares, edges = (np.concatenate(column) for column in zip(*batches, strict=True))
    order = np.argsort(squares, kind="stable")
    squares, edges = squares[order], edges[order]
    first = run_starts(squares) | run_starts(edges)
    return squares[first], edges[first].astype(np.int32)


def _squares(x: Array, y: Array, edge_of: Array, segments: Array) -> tuple[Array, Array]:
    dx, dy = x[segments + 1] - x[segments], y[segments + 1] - y[segments]
    samples = (np.hypot(dx, dy) // SAMPLE_METRES).astype(np.int64) + 1
    step, owner = spread(np.zeros_like(samples), samples)
    share, start = (step + 0.5) / samples[owner], segments[owner]
    squares, edges = square_of(x[start] + share * dx[owner], y[start] + share * dy[owner]), edge_of[start]
    first = run_starts(squares) | run_starts(edges)
    return squares[first], edges[first]


def _add_shortcuts(graph: RoadGraph) -> None:
    cells = range(len(graph.first_edge) - 1)
    arcs = Arcs.joined([Subgraph(graph, graph.edges_of(cell), np.zeros(0)).shortcuts(cell) for cell in cells])
    graph.shortcut_cell, graph.shortcut_tail, graph.shortcut_head, graph.shortcut_seconds = arcs
