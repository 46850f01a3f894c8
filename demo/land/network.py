"""Roads while they are being laid."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from demo.land.plane import XY, Plane
from geo.datasets.mapdata import Road

# From one node to the next, in villages and on country roads.
STEP = 55
# How near a new street may come to another.
CLEARANCE = 66


@dataclass(slots=True)
class Way:
    nodes: list[int]
    road_class: str
    speed_kmh: float
    name: str = ""
    ref: str = ""
    one_way: bool = False


class Network:
    def __init__(self) -> None:
        self.positions: list[XY] = []
        self.ways: list[Way] = []
        # Nodes that other roads keep away from and never join: those of motorways and their ramps.
        self.fenced: set[int] = set()
        self._squares: dict[tuple[float, float], list[int]] = defaultdict(list)

    def add_node(self, position: XY) -> int:
        self._squares[position[0] // CLEARANCE, position[1] // CLEARANCE].append(len(self.positions))
        self.positions.append(position)
        return len(self.positions) - 1

    def add_nodes(self, positions: Iterable[Iterable[float]]) -> list[int]:
        return [self.add_node((x, y)) for x, y in positions]

    def crowding(self, position: XY) -> list[int]:
        """The nodes within the clearance."""
        column, row = position[0] // CLEARANCE, position[1] // CLEARANCE
        return [
            node
            for east in (-1, 0, 1)
            for north in (-1, 0, 1)
            for node in self._squares.get((column + east, row + north), ())
            if math.dist(self.positions[node], position) < CLEARANCE
        ]

    def roads(self, plane: Plane) -> list[Road]:
        coordinates = plane.lat_lon(self.positions)
        return [
            Road(
                nodes=[node + 1 for node in way.nodes],
                coordinates=[coordinates[node] for node in way.nodes],
                road_class=way.road_class,
                name=way.name,
                ref=way.ref,
                speed_kmh=way.speed_kmh,
                one_way=way.one_way,
            )
            for way in self.ways
        ]


def count_junctions(ways: Iterable[Sequence[int]]) -> int:
    """Nodes with more than two arms. A way gives one arm to each of its ends, and two to a node between."""
    arms = np.bincount([node for way in ways for node in (*way, *way[1:-1])], minlength=1)
    return int((arms > 2).sum())
