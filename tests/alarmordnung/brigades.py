"""Two Gemeinden side by side, and a third brigade in another district. The border runs along 16.55°."""

import shapely

from alarmordnung.imports.region import load_region
from geo.datasets.mapdata import Address, Boundary, KilometrePoint, MapData, Place
from geo.geometry.values import Point
from geo.storage.store import store_map

A_DORF = {
    "name": "A-Dorf",
    "district": "Nord",
    "section": "1",
    "lat": 47.8,
    "lon": 16.52,
    "places": ["A-Dorf"],
    "vehicles": [{"type": "KLF"}, {"type": "TLFA 2000", "equipment": {"ats": 2}}, {"type": "DLK 23-12"}],
    "order": {"cells": {"B2": {"work": "F", "leisure": "F", "weekend": "F"}}},
}
B_DORF = {
    "name": "B-Dorf",
    "district": "Nord",
    "section": "2",
    "lat": 47.8,
    "lon": 16.58,
    "places": ["B-Dorf"],
    "vehicles": [{"type": "LF"}, {"type": "RLFA 2000", "equipment": {"ats": 2}}, {"type": "ULF 2000"}],
}
C_DORF = {
    "name": "C-Dorf",
    "district": "Süd",
    "lat": 47.8,
    "lon": 16.7,
    "pagers": False,
    "vehicles": [{"type": "KLF"}],
}
FUNCTIONARIES = [
    {"role": "AFKdt", "name": "Ida Kovačić", "district": "Nord", "section": "1", "phone": "0664 1000001"},
    {"role": "AFKdt", "name": "Udo Erdős", "district": "Nord", "section": "2", "phone": "0664 1000002"},
    {"role": "BFKdt", "name": "Eva Groß", "district": "Nord", "phone": "0664 1000003"},
    {"role": "BFKdt", "name": "Jan Süd", "district": "Süd", "phone": "0664 1000004"},
]


def store_brigades():
    load_region({"brigades": [A_DORF, B_DORF, C_DORF], "functionaries": FUNCTIONARIES}, "dörfer.json")


def store_villages():
    villages = {"A-Dorf": ("Aubach", 16.52), "B-Dorf": ("Bergau", 16.58)}
    data = MapData(kilometres=[KilometrePoint("A4", km, Point(47.81, 16.5 + km / 100)) for km in range(10)])
    for name, (gemeinde, lon) in villages.items():
        data.places.append(Place(name, Point(47.8, lon), gemeinde))
        data.boundaries.append(Boundary(gemeinde, shapely.box(lon - 0.03, 47.77, lon + 0.03, 47.83)))
        data.addresses.append(Address("Schulgasse", "1", Point(47.801, lon), name, gemeinde))
    store_map(data)
