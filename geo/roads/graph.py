"""The road graph as it is stored: an edge is a stretch of road between two junctions."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geo.datasets.mapdata import ROAD_CLASSES
from geo.geometry.arrays import Array, Plane, distinct, spread

SQUARE_METRES = 200
# Roads are entered in the grid at points this far apart.
SAMPLE_METRES = 60
_COLUMN = 1 << 20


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

    @cached_property
    def plane(self) -> Plane:
        return Plane(*self.centre)

    @cached_property
    def to_houses(self) -> Array:
        """No house is reached from the motorway, however near it stands."""
        return self.enterable & ~self.is_motorway

    @cached_property
    def from_houses(self) -> Array:
        return self.leavable & ~self.is_motorway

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
