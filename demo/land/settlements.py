"""Building one village: its streets, their names, its houses and its named objects."""

import math
from dataclasses import dataclass
from itertools import pairwise
from random import Random

import shapely

from demo import names
from demo.land.country_roads import CountryRoad
from demo.land.network import Network, Way
from demo.land.outline import Outline, Village
from demo.land.plane import XY
from demo.land.streets import SideStreets
from geo.datasets.mapdata import Address, NamedObject
from geo.geometry.values import Point

# Street, number and position.
House = tuple[str, str, XY]

VILLAGE_KMH = 45
HOUSES_PER_STEP = 4
SETBACK = 16
# The fire station's plot on the main street, unless that ends sooner.
STATION_PLOT = 14
# The others are second houses on a plot ("12a") and doors ("12/3").
SHARE_OF_PLAIN_NUMBERS = 0.92
# Smaller villages number their houses through, with no street names.
STREET_NAMES_FROM = 260
# The least inhabitants, the category, and the name.
OBJECTS = (
    (200, "Gasthaus", "Gasthaus {family}"),
    (300, "Kirche", "Pfarrkirche {village}"),
    (500, "Kindergarten", "Kindergarten {village}"),
    (700, "Schule", "Volksschule {village}"),
    (900, "Sportplatz", "Sportplatz {village}"),
    (1200, "Betrieb", "Tischlerei {family}"),
    (1800, "Tankstelle", "Tankstelle {family}"),
    (2200, "Pflegeheim", "Pflegeheim {village}"),
    (2500, "Schule", "Mittelschule {village}"),
    (2800, "Bahnhof", "Bahnhof {village}"),
    (4000, "Hotel", "Hotel {family}"),
    (6000, "Krankenhaus", "Krankenhaus {village}"),
)


@dataclass
class Settlement:
    village: Village
    addresses: list[Address]
    objects: list[NamedObject]
    station: Point
    # How many steps of each country road, by its two ends, lie within the village.
    built_up: dict[tuple[int, int], int]


def settle(
    number: int, houses: int, arms: list[CountryRoad], outline: Outline, network: Network, random: Random
) -> Settlement:
    village, ground = outline.villages[number], outline.grounds[number]
    arms = sorted(arms, key=lambda arm: (not arm.ref, arm.road_class))
    steps = math.ceil(houses * SHARE_OF_PLAIN_NUMBERS / HOUSES_PER_STEP)
    through = [_within_village(arm, number, rank, steps, outline, network) for rank, arm in enumerate(arms)]
    network.ways += through
    steps -= sum(len(way.nodes) - 1 for way in through)
    side = SideStreets(network, village.position, ground, random).grow([way.nodes for way in through], steps)
    if village.inhabitants >= STREET_NAMES_FROM:
        _name_streets(through, side, [outline.villages[arm.other_end(number)] for arm in arms], random)
    addresses = _addresses(village, [*through, *side], houses, outline, network, random)
    return Settlement(
        village,
        addresses,
        _objects(village, addresses, random),
        station=outline.plane.point(_plots(through[0], network)[:STATION_PLOT][-1]),
        built_up={arm.ends: len(way.nodes) - 1 for arm, way in zip(arms, through, strict=True)},
    )


def _within_village(
    arm: CountryRoad, number: int, rank: int, steps: int, outline: Outline, network: Network
) -> Way:
    """Villages here stretch along their two best roads."""
    nodes = arm.nodes_from(number)
    reach = min(round(math.sqrt(steps) * (1.15 if rank < 2 else 0.7)), (len(nodes) - 1) // 2)
    while reach > 1 and not shapely.contains_xy(outline.grounds[number], *network.positions[nodes[reach]]):
        reach -= 1
    return Way(nodes[: max(reach, 1) + 1], arm.road_class, VILLAGE_KMH, ref=arm.ref)


def _name_streets(through: list[Way], side: list[Way], neighbours: list[Village], random: Random) -> None:
    supply = names.street_names(random)
    taken = {""}
    for way, neighbour in zip(through, neighbours, strict=True):
        wanted = "Hauptstraße" if way is through[0] else names.road_to(neighbour.name)
        way.name = next(supply) if wanted in taken else wanted
        taken.add(way.name)
    for way in side:
        way.name = next(supply)


def _plots(way: Way, network: Network) -> list[XY]:
    """Left and right in turn, which puts the odd numbers on one side."""
    plots = []
    for (x, y), (end_x, end_y) in pairwise(network.positions[node] for node in way.nodes):
        east, north = end_x - x, end_y - y
        setback = SETBACK / math.hypot(east, north)
        plots += [
            (x + east * along - north * side, y + north * along + east * side)
            for along in (0.3, 0.75)
            for side in (setback, -setback)
        ]
    return plots


def _addresses(
    village: Village, ways: list[Way], houses: int, outline: Outline, network: Network, random: Random
) -> list[Address]:
    plots: dict[str, list[XY]] = {}
    for way in ways:
        plots.setdefault(way.name, []).extend(_plots(way, network))
    entries = [(street, str(n), at) for street, row in plots.items() for n, at in enumerate(row, 1)][:houses]
    entries += _further_numbers(entries, houses - len(entries), village, random)
    points = outline.plane.lat_lon([at for _, _, at in entries])
    return [
        Address(street, number, Point(*point), village.name, village.municipality, village.postcode)
        for (street, number, _), point in zip(entries, points, strict=True)
    ]


def _further_numbers(plain: list[House], wanted: int, village: Village, random: Random) -> list[House]:
    """Second houses and doors. A cramped town has too few plots for its people, and so more doors on each."""
    doors = [f"/{door}" for door in range(1, 4 + wanted // len(plain))]
    share_of_flats = 1 if wanted > len(plain) else 0.6 if village.kind == "town" else 0.1
    further = [
        (street, number + addition, (x + 4, y + 4))
        for street, number, (x, y) in random.sample(plain, min(wanted, len(plain)))
        for addition in (doors if random.random() < share_of_flats else ["a"])
    ]
    return further[:wanted]


def _objects(village: Village, addresses: list[Address], random: Random) -> list[NamedObject]:
    kinds = [(category, name) for least, category, name in OBJECTS if village.inhabitants >= least]
    homes = random.sample(addresses[: len(addresses) // 2], len(kinds))
    return [
        NamedObject(
            name.format(village=village.name, family=names.person_name(random)[1]),
            home.point,
            category,
            home.street,
            home.number,
            village.name,
        )
        for (category, name), home in zip(kinds, homes, strict=True)
    ]
