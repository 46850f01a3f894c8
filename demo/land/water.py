"""Hydrants along the streets of each village, and a pond or a tank beside it."""

from collections.abc import Iterator
from random import Random

from scipy.spatial import KDTree

from demo.land.plane import XY
from demo.land.settlements import Settlement
from geo.geometry.arrays import Plane
from geo.geometry.values import Point
from geo.water.sources import Kind, WaterSource

LEAST_METRES_APART = 110
POND_BEYOND_METRES = 70
SHARE_OF_PONDS = 0.7
SHARE_UNDERGROUND = 0.2


def invent_water(settlements: list[Settlement]) -> list[WaterSource]:
    return [source for settlement in settlements if settlement.addresses for source in _water_of(settlement)]


def _water_of(settlement: Settlement) -> Iterator[WaterSource]:
    """With a generator of its own, so that the rest of the land does not depend on the water."""
    name, plane = settlement.village.name, Plane(settlement.station.lat, settlement.station.lon)
    random = Random(name)
    houses = [plane.metres(address.point.lat, address.point.lon) for address in settlement.addresses]
    static_pressure = random.randint(45, 65) / 10
    for number, (x, y) in enumerate(_spaced(houses), 1):
        yield WaterSource(
            Kind.HYDRANT,
            _point(plane, x + 6, y + 6),
            f"H {number}",
            design="underground" if random.random() < SHARE_UNDERGROUND else "pillar",
            diameter_mm=random.choice((80, 80, 100, 100, 150)),
            pressure_bar=round(static_pressure - random.uniform(1, 2.5), 1),
            static_pressure_bar=static_pressure,
        )
    x, y = min(houses, key=lambda house: house[1])
    beyond = _point(plane, x, y - POND_BEYOND_METRES)
    if random.random() < SHARE_OF_PONDS:
        yield WaterSource(Kind.POND, beyond, f"Löschteich {name}", volume_m3=50 * random.randint(4, 20))
    else:
        yield WaterSource(Kind.TANK, beyond, name, volume_m3=random.choice((50, 80, 100)))


def _spaced(houses: list[XY]) -> Iterator[XY]:
    tree, served = KDTree(houses), set[int]()
    for number, house in enumerate(houses):
        if number not in served:
            served.update(tree.query_ball_point(house, LEAST_METRES_APART))
            yield house


def _point(plane: Plane, x: float, y: float) -> Point:
    lat, lon = plane.degrees(x, y)
    return Point(round(float(lat), 6), round(float(lon), 6))
