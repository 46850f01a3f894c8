"""A small invented land, laid out in metres east and north of one corner.

Three villages lie on a main road that runs east. A slow lane bypasses it to the north, and a motorway with
two carriageways runs to the south, with a junction at each end.
"""

import math
from itertools import count

import shapely

from geo.datasets.mapdata import Address, Boundary, KilometrePoint, MapData, NamedObject, Place, Road
from geo.geometry.values import METRES_PER_DEGREE, Point

_nodes = {}
_numbers = count(1)


def at(east, north):
    lon = 16.5 + east / METRES_PER_DEGREE / math.cos(math.radians(47.5))
    return Point(round(47.5 + north / METRES_PER_DEGREE, 7), round(lon, 7))


def road(*corners, speed=36, **details):
    """At the default speed, ten metres take a second."""
    nodes = [_nodes.setdefault(corner, next(_numbers)) for corner in corners]
    points = [at(*corner) for corner in corners]
    return Road(nodes, [(point.lat, point.lon) for point in points], speed_kmh=speed, **details)


def line(*corners):
    return shapely.LineString([(at(*corner).lon, at(*corner).lat) for corner in corners])


def box(west, south, east, north):
    return line((west, south), (east, north)).envelope


def land():
    motorway = {"road_class": "motorway", "ref": "A 4", "one_way": True, "speed": 90}
    roads = [
        road((0, 0), (3000, 0), name="Hauptstraße", ref="B50", road_class="primary"),
        road((3000, 0), (6000, 0), (10000, 0), name="Hauptstraße", ref="B50", road_class="primary"),
        road((0, 0), (0, 2000), (6000, 2000), (6000, 0), name="Feldweg"),
        road((3000, 0), (3000, 500), name="Kirchengasse"),
        road((0, 0), (0, -1000), (0, -1030)),
        road((10000, 0), (10000, -1000), (10000, -1030)),
        road((0, -1030), (10000, -1030), **motorway),
        road((10000, -1000), (0, -1000), **motorway),
    ]
    addresses = [
        Address("Hauptstraße", "1", at(100, 20), "A-Dorf", postcode="7001"),
        Address("Hauptstraße", "7", at(400, 20), "A-Dorf", postcode="7001"),
        Address("Alte Hauptstraße", "9", at(300, 300), "A-Dorf"),
        Address("Berggasse", "3", at(200, 200), "A-Dorf"),
        Address("Hauptstraße", "1", at(3100, 20), "B-Dorf", postcode="7002"),
        Address("Hauptstraße", "12", at(3200, 20), "B-Dorf"),
        Address("Hauptstraße", "12a", at(3240, 20), "B-Dorf"),
        Address("Hauptstraße", "20-24", at(3400, 20), "B-Dorf"),
        Address("Kirchengasse", "2", at(3020, 200), "B-Dorf"),
        Address("Burggasse", "3", at(3300, 300), "B-Dorf"),
        Address("Mühlbachstraße", "4", at(3500, 300), "B-Dorf"),
        Address("Straße des 17. Juni", "5", at(3600, 300), "B-Dorf"),
        Address("Dr.-Karl-Renner-Straße", "8", at(3700, 300), "B-Dorf"),
        Address("", "12", at(6100, 1500), "Tschanigraben"),
        Address("Ödenburger Straße", "6", at(9900, 20), "Sankt Georgen"),
    ]
    places = [
        Place("A-Dorf", at(200, 0)),
        Place("B-Dorf", at(3200, 0), other_names=["Felsőőr", "Gornja Borta"]),
        Place("Sankt Georgen", at(9900, 0)),
    ]
    return MapData(
        roads=roads,
        addresses=addresses,
        places=places,
        boundaries=[Boundary("B-Dorf", box(2000, -2000, 8000, 3000))],
        objects=[NamedObject("Zum Hirschen", at(3050, 100), "Gasthaus")],
        kilometres=[KilometrePoint("A4", 40 + step / 2, at(step * 500, -1015)) for step in range(21)],
    )
