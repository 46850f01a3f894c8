"""A road through three villages, two of which form one Gemeinde."""

from geo.datasets.mapdata import Address, MapData, Place, Road
from geo.geometry.values import Point
from geo.storage.store import store_map

VILLAGES = [
    Place("Au", Point(47.8, 16.5), "Au"),
    Place("Berg", Point(47.85, 16.55), "Berg", other_names=["Brig"]),
    Place("Kleinhöflein im Tal", Point(47.9, 16.6), "Berg"),
]


def store_villages():
    road = Road([1, 2, 3], [(place.point.lat, place.point.lon) for place in VILLAGES], "secondary")
    addresses = [Address("Hauptstraße", "1", p.point, p.name, p.municipality) for p in VILLAGES]
    store_map(MapData(roads=[road], places=VILLAGES, addresses=addresses), origin="land.osm")
