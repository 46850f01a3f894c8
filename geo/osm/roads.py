"""From ways to roads, with the barriers, gates and traffic lights on them."""

from itertools import count, pairwise
from typing import Any

from geo.datasets.mapdata import Road
from geo.osm import driving
from geo.osm.extract import Coordinates, Extract
from geo.osm.tags import tidy


class RoadBuilder:
    def __init__(self, extract: Extract) -> None:
        self._extract = extract
        self._barriers: set[int] = set()
        self._gates: set[int] = set()
        self._signals: set[int] = set()
        self._spare_nodes = count(1 << 60)

    def note_node(self, node: int, tags: driving.Tags) -> None:
        """Before any way that passes it."""
        if driving.is_barrier(tags):
            self._barriers.add(node)
        elif driving.is_gate(tags):
            self._gates.add(node)
        if tags.get("highway") == "traffic_signals":
            self._signals.add(node)

    def of_way(self, way: Any, tags: driving.Tags, road_class: str) -> list[Road]:
        name, ref = tidy(tags.get("name")), tidy(tags.get("ref"))
        speed, direction = driving.speed_kmh(tags), driving.direction(tags)
        for_cars = driving.is_for_cars(tags)
        roads = []
        for nodes, coordinates in self._pieces(way):
            if direction < 0:
                nodes, coordinates = nodes[::-1], coordinates[::-1]
            road = Road(nodes, coordinates, road_class, name, ref, speed, bool(direction), for_cars)
            # One at the end of a road is shared with the next.
            signals = sum((a in self._signals) + (b in self._signals) for a, b in pairwise(nodes)) / 2
            road.wait_seconds = signals * driving.SIGNAL_SECONDS
            roads += self._with_gates(road)
        return roads

    def _pieces(self, way: Any) -> list[tuple[list[int], Coordinates]]:
        """A road ends where the extract lacks a node, and comes apart at a barrier or a gate."""
        pieces: list[tuple[list[int], Coordinates]] = [([], [])]
        for node in way.nodes:
            if (position := self._extract.position(node)) is None:
                pieces.append(([], []))
                continue
            is_barrier = node.ref in self._barriers
            pieces[-1][0].append(next(self._spare_nodes) if is_barrier else node.ref)
            pieces[-1][1].append(position)
            if is_barrier or node.ref in self._gates:
                pieces.append(([next(self._spare_nodes) if is_barrier else node.ref], [position]))
        return [piece for piece in pieces if len(piece[0]) > 1]

    def _with_gates(self, road: Road) -> list[Road]:
        """Each road that ends at a gate is joined to it by half the wait."""
        nodes, halves, half = list(road.nodes), [], driving.GATE_SECONDS / 2
        for end in (0, -1):
            if (gate := nodes[end]) in self._gates:
                nodes[end] = next(self._spare_nodes)
                spot = [road.coordinates[end]] * 2
                halves.append(
                    Road([gate, nodes[end]], spot, road.road_class, for_cars=road.for_cars, wait_seconds=half)
                )
        road.nodes = nodes
        return [road, *halves]
