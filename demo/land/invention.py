"""From an outline to a whole map. The same outline and size always give the same land."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate, pairwise
from random import Random

import numpy as np
import shapely

from demo.land.country_roads import SPEEDS_KMH, CountryRoad, lay_country_roads
from demo.land.motorways import lay_motorway
from demo.land.network import Network, Way, count_junctions
from demo.land.outline import Highway, Outline
from demo.land.settlements import Settlement, settle
from demo.land.tracks import lay_tracks
from geo.datasets.mapdata import KilometrePoint, MapData

SEED = 122
KILOMETRE_POINT_METRES = 500


@dataclass
class Land:
    map: MapData
    settlements: list[Settlement]


def invent_land(outline: Outline, *, addresses: int, junctions: int) -> Land:
    random, network = Random(SEED), Network()
    country = lay_country_roads(outline, network, random)
    country_nodes = len(network.positions)
    courses = {ref: np.array([network.positions[n] for n in nodes]) for ref, nodes in country.courses.items()}
    for highway in outline.highways:
        if highway.motorway:
            courses[highway.ref] = lay_motorway(highway, outline, network, country_nodes)
    settlements = _settle_all(outline, network, country.roads, addresses, random)
    open_road = _lay_open_road(country.roads, settlements, network)
    lacking = junctions - count_junctions(way.nodes for way in network.ways)
    lay_tracks(outline, network, open_road, lacking, random)
    data = MapData(
        roads=network.roads(outline.plane),
        addresses=[address for settlement in settlements for address in settlement.addresses],
        places=outline.places(),
        boundaries=outline.boundaries(),
        objects=[named for settlement in settlements for named in settlement.objects],
        kilometres=[
            point for road in outline.highways for point in _kilometres(road, courses[road.ref], outline)
        ],
        credit=outline.credit,
    )
    return Land(data, settlements)


def _settle_all(
    outline: Outline, network: Network, roads: list[CountryRoad], addresses: int, random: Random
) -> list[Settlement]:
    arms = defaultdict(list)
    for road in roads:
        for end in road.ends:
            arms[end].append(road)
    people = list(accumulate((village.inhabitants for village in outline.villages), initial=0))
    shares = pairwise(addresses * so_far // people[-1] for so_far in people)
    return [
        settle(number, after - before, arms[number], outline, network, random)
        for number, (before, after) in enumerate(shares)
    ]


def _lay_open_road(roads: list[CountryRoad], settlements: list[Settlement], network: Network) -> list[int]:
    """What the villages have left of each country road. Gives the nodes on it."""
    inner_nodes = []
    for road in roads:
        near, far = (settlements[end].built_up[road.ends] for end in road.ends)
        nodes = road.nodes[near : len(road.nodes) - far]
        if len(nodes) > 1:
            network.ways.append(Way(nodes, road.road_class, SPEEDS_KMH[road.road_class], ref=road.ref))
            inner_nodes += nodes[1:-1]
    return inner_nodes


def _kilometres(road: Highway, course: np.ndarray, outline: Outline) -> list[KilometrePoint]:
    line = shapely.LineString(course)
    return [
        KilometrePoint(
            road.ref, road.first_km + metres / 1000, outline.plane.point(line.interpolate(metres).coords[0])
        )
        for metres in range(0, int(line.length), KILOMETRE_POINT_METRES)
    ]
