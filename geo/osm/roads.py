"""From ways to roads, with the barriers, gates and traffic lights on them."""

from itertools import count, pairwise
from typing import Any

from geo.datasets.mapdata import Road
from geo.geometry.values import Point
from geo.osm import driving, obstacles
from geo.osm.extract import Coordinates, Extract
from geo.osm.obstacles import Tags
from geo.osm.tags import tidy


class RoadBuilder:
    def __init__(self, extract: Extract) -> None:
        self._extract = extract
        # Barriers and gates, each with the obstacle that it is. A gate is none.
        self._stops: dict[int, str] = {}
        self._weight_limits: dict[int, str] = {}
        self._signals: set[int] = set()
        self._spare_nodes = count(1 << 60)

    def note_node(self, node: int, tags: Tags) -> None:
        """Before any way that passes it."""
        if "barrier" in tags or not tags.keys().isdisjoint(obstacles.NODE_KEYS):
            self._note_stop(node, tags)
        if tags.get("highway") == "traffic_signals":
            self._signals.add(node)

    def of_way(self, way: Any, tags: Tags, road_class: str) -> list[Road]:
        name, ref = tidy(tags.get("name")), tidy(tags.get("ref"))
        speed, direction = driving.speed_kmh(tags), driving.direction(tags)
        for_cars = driving.is_for_cars(tags)
        obstacle, level = obstacles.on_way(tags) or self._weak_bridge(way, tags), driving.level(tags)
        roads = []
        for nodes, coordinates in self._pieces(way):
            if direction < 0:
                nodes, coordinates = nodes[::-1], coordinates[::-1]
            road = Road(nodes, coordinates, road_class, name, ref, speed, bool(direction), for_cars)
            road.obstacle, road.level, road.way = obstacle, level, way.id
            # One at the end of a road is shared with the next.
            signals = sum((a in self._signals) + (b in self._signals) for a, b in pairwise(nodes)) / 2
            road.wait_seconds = signals * driving.SIGNAL_SECONDS
            roads += self._with_stops(road)
        return roads

    def _note_stop(self, node: int, tags: Tags) -> None:
        obstacle = obstacles.at_node(tags) or (
            obstacles.barrier_in_words(tags) if driving.is_barrier(tags) else ""
        )
        if obstacle or driving.is_gate(tags):
            self._stops[node] = obstacle
        if limit := obstacles.too_weak(tags, on_bridge=True):
            self._weight_limits[node] = limit

    def _weak_bridge(self, way: Any, tags: Tags) -> str:
        """The limit may be mapped on one of the bridge's nodes."""
        nodes = way.nodes if obstacles.is_bridge(tags) else ()
        return next((self._weight_limits[n.ref] for n in nodes if n.ref in self._weight_limits), "")

    def _pieces(self, way: Any) -> list[tuple[list[int], Coordinates]]:
        """A road ends where the extract lacks a node, and comes apart at a barrier or a gate."""
        pieces: list[tuple[list[int], Coordinates]] = [([], [])]
        for node in way.nodes:
            if (position := self._extract.position(node)) is None:
                pieces.append(([], []))
                continue
            pieces[-1][0].append(node.ref)
            pieces[-1][1].append(position)
            if node.ref in self._stops:
                pieces.append(([node.ref], [position]))
        return [piece for piece in pieces if len(piece[0]) > 1]

    def _with_stops(self, road: Road) -> list[Road]:
        """Each road that ends at a barrier or a gate is joined to it by one half of it."""
        nodes, halves = list(road.nodes), []
        for end in (0, -1):
            if (stop := nodes[end]) in self._stops:
                nodes[end] = next(self._spare_nodes)
                half = Road([stop, nodes[end]], [road.coordinates[end]] * 2, road.road_class, way=road.way)
                half.for_cars, half.wait_seconds = road.for_cars, driving.GATE_SECONDS / 2
                if obstacle := self._stops[stop]:
                    half.obstacle = _located(obstacle, road, end)
                halves.append(half)
        road.nodes = nodes
        if road.obstacle:
            road.obstacle = _located(road.obstacle, road, len(nodes) // 2)
        return [road, *halves]


def _located(obstacle: str, road: Road, vertex: int) -> str:
    return f"{obstacle} ({road.name or road.ref or f'bei {Point(*road.coordinates[vertex])}'})"
