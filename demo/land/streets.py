"""A village's streets: the country roads within it, and side streets that grow out from its centre."""

import heapq
import math
from collections.abc import Iterator
from random import Random
from typing import Any

import shapely

from demo.land.network import STEP, Network, Way
from demo.land.plane import XY, ahead, heading_of

SIDE_STREET_KMH = 32


class SideStreets:
    """Each street offers its flanks to further streets; the offers nearest to the centre are taken first."""

    def __init__(self, network: Network, centre: XY, ground: Any, random: Random) -> None:
        self.network, self.centre, self.random = network, centre, random
        self.ground = ground.buffer(-40)
        shapely.prepare(self.ground)
        self.offers: list[tuple[float, int, float]] = []

    def grow(self, arms: list[list[int]], steps: int) -> list[Way]:
        for arm in arms:
            self._offer_flanks(arm)
        streets = []
        while steps > 0 and self.offers:
            _, node, heading = heapq.heappop(self.offers)
            if nodes := self._street_from(node, heading):
                streets.append(Way(nodes, "residential", SIDE_STREET_KMH))
                steps -= len(nodes) - 1
                self._offer_flanks(nodes)
        self.network.ways += streets
        return streets

    def _offer_flanks(self, nodes: list[int]) -> None:
        positions = [self.network.positions[node] for node in nodes]
        for index in range(1, len(nodes)):
            along = heading_of(positions[index - 1], positions[min(index + 1, len(nodes) - 1)])
            for side in (-1, 1):
                order = math.dist(positions[index], self.centre) * self.random.uniform(0.6, 1.6)
                heading = along + side * math.pi / 2 + self.random.uniform(-0.1, 0.1)
                heapq.heappush(self.offers, (order, nodes[index], heading))

    def _street_from(self, origin: int, heading: float) -> list[int]:
        """It ends on the first street in its way, or as a dead end. Empty if there is no room."""
        course: list[XY] = []
        met: list[int] = []
        for position in self._course(self.network.positions[origin], heading):
            near = [node for node in self.network.crowding(position) if node != origin]
            if near or not shapely.contains_xy(self.ground, *position):
                met = self._straight_ahead(course, position, near)
                break
            course.append(position)
        if len(course) < 3 and not met:
            return []
        return [origin, *self.network.add_nodes(course), *met]

    def _course(self, position: XY, heading: float) -> Iterator[XY]:
        curve = self.random.gauss(0, 0.045)
        for _ in range(self.random.randint(4, 13)):
            position = ahead(position, heading, STEP)
            heading += curve
            yield position

    def _straight_ahead(self, course: list[XY], position: XY, near: list[int]) -> list[int]:
        if not (course and near) or self.network.fenced.intersection(near):
            return []
        heading = heading_of(course[-1], position)
        straightness = {
            node: math.cos(heading_of(course[-1], self.network.positions[node]) - heading) for node in near
        }
        best = max(near, key=straightness.__getitem__)
        return [best] if straightness[best] > 0.93 else []
