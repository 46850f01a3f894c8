"""Five brigades in the valley of `tests.land`, 3, 4, 5 and 6 km apart."""

import json
from copy import deepcopy

from tests.land import KILOMETRES, LON, lat_at, valley_as_osm

VILLAGES = ("Au", "Berg", "Dorf", "Eck", "Feld")
ALWAYS = {"work": "Mo-So 00:00-24:00"}


def vehicle(written, **equipment):
    return {"type": written, "equipment": equipment}


def order(**cells):
    return {"windows": ALWAYS, "cells": {level: {"work": cell} for level, cell in cells.items()}}


def brigade(name, *vehicles, **more):
    place = {"lat": lat_at(KILOMETRES[name]), "lon": LON, "places": [name]}
    return {"name": name, "district": "Tal", "section": "1", **place, "vehicles": list(vehicles), **more}


def person(role, name, last_digits):
    return {"role": role, "name": name, "phone": f"01 9999 0{last_digits}"}


AU_PEOPLE = [
    person("FKdt", "Anna Adler", 11),
    person("FKdt-Stv", "Bruno Bär", 12),
    person("ZKdt", "Carla Čech", 13),
    person("Gerätewart Funk", "Dora Dachs", 14),
]
REGION = {
    "format": 1,
    "rulebook": "bgld-2023",
    "brigades": [
        brigade(
            "Au", vehicle("KLF", ats=1), order=order(B1="SA2", B2="F", T1="SMS"), functionaries=AU_PEOPLE
        ),
        brigade(
            "Berg",
            vehicle("TLFA 2000", ats=1),
            vehicle("LF", ats=1),
            order=order(B1="SA3", B2="SA1", T1="SMS"),
        ),
        brigade(
            "Dorf",
            vehicle("RLFA 2000", ats=1, hydraulic=1),
            vehicle("DLK 23-12"),
            vehicle("KDOF"),
            order=order(B2="SA2", B3="SA2"),
            special={"DLK/TMB": "SA4"},
        ),
        brigade("Eck", vehicle("KLF", ats=1), vehicle("TLF 1000", ats=1, hydraulic=1)),
        brigade(
            "Feld",
            vehicle("LF"),
            vehicle("TMB 27"),
            vehicle("SRF", hydraulic=1),
            vehicle("KAT-LKW", g2_container=1),
            district_base=True,
            section="2",
        ),
    ],
    "functionaries": [
        {**person("AFKdt", "Emil Eule", 21), "district": "Tal", "section": "1"},
        {**person("AFKdt", "Franz Fink", 22), "district": "Tal", "section": "2"},
        {"role": "Polizei", "name": "Polizei", "phone": "133"},
    ],
}


def region():
    return deepcopy(REGION)


def map_xml():
    return valley_as_osm(VILLAGES)


def install(florian, data=None):
    """Load the valley into an `Installation`, and serve it."""
    (florian.home / "valley.osm").write_text(map_xml(), encoding="utf-8")
    (florian.home / "valley.json").write_text(json.dumps(data or REGION), encoding="utf-8")
    florian.run("import_osm", florian.home / "valley.osm")
    florian.run("import_region", florian.home / "valley.json")
    return florian.serve()
