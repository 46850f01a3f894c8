"""The invented land that the tests share. A test stores the part of it that it needs.

A valley runs north from Au, with its villages on one road. East of Au lies a plain with two Gemeinden, whose
border runs along 16.55°. `tests.geo.land` is another: release 1's stored map data pins it.
"""

import shapely

from geo.datasets.mapdata import Address, Boundary, KilometrePoint, MapData, Place, Road
from geo.geometry.values import METRES_PER_DEGREE, Point
from geo.storage.store import store_map

SOUTH, LON = 47.8, 16.5
KILOMETRES = {"Au": 0, "Berg": 3, "Kleinhöflein im Tal": 4.5, "Öd": 6, "Dorf": 7, "Eck": 12, "Feld": 18}
GEMEINDE_OF = {"Kleinhöflein im Tal": "Berg"}
OTHER_NAMES = {"Berg": ["Brig"]}

PLAIN = [
    Place("A-Dorf", Point(47.8, 16.52), "Aubach"),
    Place("A-Berg", Point(47.82, 16.52), "Aubach"),
    Place("B-Dorf", Point(47.8, 16.58), "Bergau"),
    Place("Neudorf", Point(47.78, 16.6), "Bergau"),
    Place("Neudorf", Point(47.3, 16.7), "C-Dorf"),
]


def lat_at(km):
    return round(SOUTH + km * 1000 / METRES_PER_DEGREE, 6)


def store_valley(*villages, houses=1, speed_kmh=60):
    """Each village's houses stand side by side at its centre."""
    data = MapData()
    for name in villages:
        lat, gemeinde = lat_at(KILOMETRES[name]), GEMEINDE_OF.get(name, name)
        data.places.append(Place(name, Point(lat, LON), gemeinde, other_names=OTHER_NAMES.get(name, [])))
        data.addresses += [
            Address("Hauptstraße", str(step + 1), Point(lat + step / 100_000, LON), name, gemeinde)
            for step in range(houses)
        ]
    course = [(place.point.lat, LON) for place in data.places]
    data.roads.append(Road(list(range(len(course))), course, "secondary", speed_kmh=speed_kmh))
    store_map(data, origin="land.osm")


def store_villages():
    """Three villages, two of which form one Gemeinde."""
    store_valley("Au", "Berg", "Kleinhöflein im Tal")


def valley_as_osm(villages):
    """For tests that go through the importer. Houses stand 100 m apart."""
    steps = range(-5, 186)
    nodes = [f'<node id="{100 + step}" lat="{lat_at(step / 10)}" lon="{LON}"/>' for step in steps]
    for index, name in enumerate(villages):
        km, tags = KILOMETRES[name], f'<tag k="place" v="village"/><tag k="name" v="{name}"/>'
        nodes.append(f'<node id="{1000 + 10 * index}" lat="{lat_at(km)}" lon="{LON}">{tags}</node>')
        for number in (1, 2, 3):
            address = {"street": "Hauptstraße", "housenumber": number, "city": name}
            tags = "".join(f'<tag k="addr:{key}" v="{value}"/>' for key, value in address.items())
            at = f'lat="{lat_at(km + number / 10)}" lon="{LON + 0.0002}"'
            nodes.append(f'<node id="{1000 + 10 * index + number}" {at}>{tags}</node>')
    road = "".join(f'<nd ref="{100 + step}"/>' for step in steps) + '<tag k="highway" v="secondary"/>'
    return f'<osm version="0.6">{"".join(nodes)}<way id="1">{road}</way></osm>'


def store_plain():
    """The A4 crosses both Gemeinden, and each has a school."""
    kilometres = [KilometrePoint("A4", km, Point(47.81, LON + km / 100)) for km in range(10)]
    data = MapData(places=list(PLAIN), kilometres=kilometres)
    for seat in (place for place in PLAIN if place.name in ("A-Dorf", "B-Dorf")):
        lon, gemeinde = seat.point.lon, seat.municipality
        data.boundaries.append(Boundary(gemeinde, shapely.box(lon - 0.03, 47.77, lon + 0.03, 47.83)))
        data.addresses.append(Address("Schulgasse", "1", Point(47.801, lon), seat.name, gemeinde))
    store_map(data)
