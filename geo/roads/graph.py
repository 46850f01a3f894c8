"""The road graph as it is stored: an edge is a stretch of road between two junctions."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from geo.datasets.mapdata import ROAD_CLASSES
from geo.geometry.arrays import Array, Plane, distinct, spread

SQUARE_METRES = 200
# Roads are entered in the grid at points this far apart.
SAMPLE_METRES = 60
_COLUMN = 1 << 20
# What a search pays for each unit of hindrance. No drive takes as long, so any way round is preferred, and
# the remainder of a sum is the time.
HINDRANCE_SECONDS = float(1 << 15)
# At either end of an edge: where a drive along it begins, where it comes out, and where to stop at that end.
ENTRY, EXIT, STOP = range(3)


def _nothing() -> Array:
    return np.zeros(0, dtype=np.int32)


@dataclass(eq=False)
class RoadGraph:
    centre: list[float]
    names: list[str]  # the first is ""

    # By edge.
    tail: Array
    head: Array
    seconds: Array
    one_way: Array
    road_class: Array
    name: Array
    ref: Array
    enterable: Array  # can be reached from the main network
    leavable: Array  # leads to the main network
    is_through_road: Array  # both of the above, for a car too
    first_vertex: Array

    # By vertex. `share` runs from 0 at an edge's tail to 1 at its head.
    x: Array
    y: Array
    share: Array

    # Edges are sorted by cell. A gate is a junction between cells; shortcuts cross a cell from gate to gate.
    first_edge: Array
    is_gate: Array
    shortcut_cell: Array
    shortcut_tail: Array
    shortcut_head: Array
    shortcut_seconds: Array

    # Which edges pass through which square of a grid, sorted by square.
    square: Array
    square_edge: Array

    # By edge, and missing in format 2.
    level: Array = field(default_factory=_nothing)  # 1 on a bridge, -1 in a tunnel
    hindrance: Array = field(default_factory=_nothing)  # 0 where an engine gets through
    obstacle: Array = field(default_factory=_nothing)  # a position in `obstacles`
    is_clear: Array = field(default_factory=_nothing)  # a through road, also without passing an obstacle
    obstacles: list[str] = field(default_factory=lambda: [""])
    # By role, side and edge; empty without turn restrictions. See `junctions`.
    turn_ends: Array = field(default_factory=_nothing)

    def __post_init__(self) -> None:
        if not len(self.level):
            self.level = self.hindrance = self.obstacle = np.zeros(len(self.tail), dtype=np.int8)
            self.is_clear = self.is_through_road

    def junctions(self, role: int, side: int) -> Array:
        """By edge, at its tail (0) or head (1). The roles differ only where turns are restricted."""
        return self.turn_ends[role, side] if self.turn_ends.size else self.head if side else self.tail

    def junctions_of(self, edges: Array) -> Array:
        """In every role, a row for each."""
        if self.turn_ends.size:
            return self.turn_ends[:, :, edges].reshape(6, -1)
        return np.stack([self.tail[edges], self.head[edges]])

    @cached_property
    def plane(self) -> Plane:
        return Plane(*self.centre)

    @cached_property
    def to_houses(self) -> Array:
        """No house is reached from the motorway, a bridge or a tunnel, however near it stands."""
        return self.to_ground & ~self.is_motorway

    @cached_property
    def from_houses(self) -> Array:
        return self.leavable & self.on_ground & ~self.is_motorway

    @cached_property
    def on_ground(self) -> Array:
        return np.asarray(self.level == 0)

    @cached_property
    def to_ground(self) -> Array:
        return self.enterable & self.on_ground

    @cached_property
    def to_lay_hose_from(self) -> Array:
        return self.to_stop_on & self.is_clear & self.on_ground

    @cached_property
    def to_stop_on(self) -> Array:
        """To work beside the road. Motorways and trunk roads are fenced."""
        return self.is_through_road & (self.road_class > ROAD_CLASSES.index("trunk"))

    @cached_property
    def is_motorway(self) -> Array:
        return np.asarray(self.road_class == ROAD_CLASSES.index("motorway"))

    def cell_of(self, edges: Array | int) -> Array:
        return np.asarray(np.searchsorted(self.first_edge, edges, side="right") - 1)

    def edges_of(self, cell: int) -> Array:
        return np.arange(self.first_edge[cell], self.first_edge[cell + 1])

    def vertices_of(self, edge: int) -> slice:
        return slice(self.first_vertex[edge], self.first_vertex[edge + 1])

    def edges_near(self, west: Array, south: Array, east: Array, north: Array) -> tuple[Array, Array]:
        """The edges that may touch each box, some more than once, and the number of their box."""
        pad = SAMPLE_METRES / 2
        columns, boxes = spread(grid_step(west - pad), grid_step(east + pad) + 1)
        starts = np.searchsorted(self.square, columns * _COLUMN + grid_step(south - pad)[boxes])
        stops = np.searchsorted(self.square, columns * _COLUMN + grid_step(north + pad)[boxes] + 1)
        entries, strips = spread(starts, stops)
        return self.square_edge[entries], boxes[strips]

    def edges_within(self, west: float, south: float, east: float, north: float) -> Array:
        """The edges that may touch a box of degrees."""
        x, y = self.plane.metres(np.array([south, north]), np.array([west, east]))
        return distinct(self.edges_near(x[:1], y[:1], x[1:], y[1:])[0])

    def stretch(self, edge: int, start: float, end: float) -> tuple[Array, Array]:
        """The x and y of an edge from one share to another, in that order."""
        vertices = self.vertices_of(edge)
        shares = self.share[vertices]
        between = shares[(shares > min(start, end)) & (shares < max(start, end))]
        stops = np.concatenate([[start], between if start <= end else between[::-1], [end]])
        return np.interp(stops, shares, self.x[vertices]), np.interp(stops, shares, self.y[vertices])


def grid_step(metres: Array) -> Array:
    return np.floor(metres / SQUARE_METRES).astype(np.int64) + _COLUMN // 2


def square_of(x: Array, y: Array) -> Array:
    return grid_step(x) * _COLUMN + grid_step(y)
