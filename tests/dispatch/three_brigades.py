"""Three villages along one road, 7.5 minutes apart, each with four houses around its church."""

from datetime import UTC, datetime

from alarmordnung.imports.region import load_region
from alarmordnung.models import Brigade
from dispatch.call_taking.calls import Call
from dispatch.incidents.opening import alarm_call
from geo.datasets.mapdata import Address, MapData, Place, Road
from geo.geometry.values import Point
from geo.storage.store import store_map

JULY_13_01 = datetime(2026, 7, 15, 11, 1, tzinfo=UTC)
LATS = {"Au": 47.8, "Berg": 47.8675, "Öd": 47.935}
AU = {
    "district": "Nord",
    "section": "1",
    "vehicles": [{"type": "TLFA 2000", "equipment": {"ats": 2}}, {"type": "LF"}],
    "functionaries": [{"role": "FKdt", "name": "Eva Groß", "phone": "0664 1234567"}],
    "order": {
        "cells": {"B1": {"work": "SA1+2FW", "leisure": "SA2", "weekend": "F"}, "T1": {"holiday": "SA3"}},
        "second_brigade": "Berg",
    },
}
BERG = {
    "district": "Nord",
    "section": "2",
    "vehicles": [{"type": "RLFA 2000", "equipment": {"ats": 1}}, {"type": "DLK 23-12"}],
    "order": {"windows": {"work": "Mo-So 00:00-24:00"}, "cells": {"B1": {"work": "SA5"}}},
    "special": {"DLK/TMB": "SA4"},
}
OED = {"district": "Süd", "section": "1", "vehicles": [{"type": "KLF"}]}


def settle_valley():
    road = Road([1, 2], [(47.79, 16.5), (47.95, 16.5)], "primary", "Talstraße", speed_kmh=60)
    places = [Place(name, Point(lat, 16.5), name) for name, lat in LATS.items()]
    houses = [
        Address("Talstraße", str(number), Point(lat + number / 100_000, 16.5001), name, name)
        for name, lat in LATS.items()
        for number in range(1, 5)
    ]
    store_map(MapData(roads=[road], addresses=houses, places=places))
    brigades = [
        {"name": name, "lat": lat, "lon": 16.5, "places": [name], **rest}
        for (name, lat), rest in zip(LATS.items(), (AU, BERG, OED), strict=True)
    ]
    load_region({"format": 1, "rulebook": "bgld-2023", "brigades": brigades}, "Tal")
    return {brigade.name: brigade for brigade in Brigade.objects.all()}


def alarm(village="Au", level="T1", **call):
    return alarm_call(Call(where=f"Talstraße 1, {village}", level=level, **call), "Disponentin")
