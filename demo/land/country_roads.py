"""Winding roads between neighbouring villages, in classes by what they connect."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from random import Random

import numpy as np
import shapely
from scipy.sparse import csgraph, csr_array
from scipy.spatial import Delaunay

from demo.land.network import STEP, Network
from demo.land.outline import Outline
from demo.land.plane import evenly_spaced

Pair = tuple[int, int]

SPEEDS_KMH = {"primary": 75, "secondary": 68, "tertiary": 58, "unclassified": 45}
# Two villages get no road of their own if a third sees them further apart than this: it is on the way.
WIDEST_ANGLE = math.radians(86)
LONGEST_LINK = 12_000
SHORE = 500
SECONDARY_FROM_INHABITANTS = 1500


@dataclass
class CountryRoad:
    """From the centre of one village to that of another."""

    ends: Pair
    nodes: list[int]
    road_class: str = "unclassified"
    ref: str = ""

    def nodes_from(self, village: int) -> list[int]:
        return self.nodes if village == self.ends[0] else self.nodes[::-1]

    def other_end(self, village: int) -> int:
        return self.ends[1] if village == self.ends[0] else self.ends[0]


@dataclass
class CountryRoads:
    roads: list[CountryRoad]
    # The nodes of each numbered road, in the direction of its kilometres.
    courses: dict[str, list[int]]


def lay_country_roads(outline: Outline, network: Network, random: Random) -> CountryRoads:
    centres = network.add_nodes(outline.positions.tolist())
    roads = {}
    for start, end in _neighbours(outline):
        line = _winding(outline.positions[start], outline.positions[end], random)
        nodes = [centres[start], *network.add_nodes(line[1:-1].tolist()), centres[end]]
        roads[start, end] = CountryRoad((start, end), nodes)
    graph = _graph(outline, list(roads))
    _rank(outline, roads, graph)
    courses: dict[str, list[int]] = defaultdict(list)
    for highway in (highway for highway in outline.highways if not highway.motorway):
        for start, end in pairwise(outline.numbers[stop] for stop in highway.stops):
            for here, there in pairwise(_path(graph, start, end)):
                road = roads[_pair(here, there)]
                road.road_class, road.ref = "primary", road.ref or highway.ref
                courses[highway.ref] += road.nodes_from(here)[:-1]
    return CountryRoads(list(roads.values()), courses)


def _neighbours(outline: Outline) -> list[Pair]:
    """Those with no village between them, and as many more as it takes to leave none cut off."""
    positions = outline.positions
    widest: dict[Pair, float] = defaultdict(float)
    for triangle in Delaunay(positions).simplices.tolist():
        for turn in range(3):
            start, end, third = triangle[turn:] + triangle[:turn]
            one, other = (complex(*positions[corner] - positions[third]) for corner in (start, end))
            widest[_pair(start, end)] = max(widest[_pair(start, end)], abs(float(np.angle(one / other))))
    shore = outline.water.buffer(SHORE)
    lines = {pair: shapely.LineString(positions[list(pair)]) for pair in widest}
    dry = [pair for pair, line in lines.items() if not shore.intersects(line)]
    short = {pair for pair in dry if widest[pair] < WIDEST_ANGLE and lines[pair].length < LONGEST_LINK}
    needed = zip(*csgraph.minimum_spanning_tree(_graph(outline, dry)).nonzero(), strict=True)
    return sorted(short | {_pair(int(start), int(end)) for start, end in needed})


def _winding(start: np.ndarray, end: np.ndarray, random: Random) -> np.ndarray:
    """Long sweeps with short bends on them, dying away towards both villages."""
    length = math.dist(start, end)
    along = np.linspace(0, 1, max(8, int(length / 25)))
    swing = min(length * 0.08, SHORE * 0.6)
    waves = [(swing, random.uniform(0.6, 1.3)), (min(swing / 2, 110), length / 1900), (16, length / 700)]
    aside = sum(size * np.sin(math.tau * (count * along + random.random())) for size, count in waves)
    across = np.array([start[1] - end[1], end[0] - start[0]]) / length
    line = start + np.outer(along, end - start) + np.outer(aside * np.sin(math.pi * along), across)
    return evenly_spaced(line, STEP)


def _rank(outline: Outline, roads: dict[Pair, CountryRoad], graph: csr_array) -> None:
    """The seat of each Gemeinde has good roads to the nearest three, and each town better ones."""
    villages = list(enumerate(outline.villages))
    seats = [number for number, village in villages if village.name == village.municipality]
    towns = [number for number, village in villages if village.inhabitants >= SECONDARY_FROM_INHABITANTS]
    for road_class, group in (("tertiary", seats), ("secondary", towns)):
        for start in group:
            gaps = np.hypot(*(outline.positions[group] - outline.positions[start]).T)
            for end in np.take(group, np.argsort(gaps, kind="stable")[1:4]).tolist():
                for here, there in pairwise(_path(graph, start, end)):
                    roads[_pair(here, there)].road_class = road_class


def _graph(outline: Outline, pairs: list[Pair]) -> csr_array:
    starts, ends = np.array(pairs, dtype=np.int32).T
    lengths = np.hypot(*(outline.positions[starts] - outline.positions[ends]).T)
    return csr_array((lengths, (starts, ends)), shape=(len(outline.villages),) * 2)


def _path(graph: csr_array, start: int, end: int) -> list[int]:
    _, towards_end = csgraph.dijkstra(graph, directed=False, indices=end, return_predecessors=True)
    path = [start]
    while path[-1] != end:
        path.append(int(towards_end[path[-1]]))
    return path


def _pair(one: int, other: int) -> Pair:
    return min(one, other), max(one, other)
