"""An invented valley: five villages on one road, 3, 4, 5 and 6 km apart, with their brigades."""

import json
from copy import deepcopy

from geo.geometry.values import METRES_PER_DEGREE

SOUTH, LON = 47.2, 16.2
KILOMETRES = {"Au": 0, "Berg": 3, "Dorf": 7, "Eck": 12, "Feld": 18}
ALWAYS = {"work": "Mo-So 00:00-24:00"}


def lat_at(km):
    return round(SOUTH + km * 1000 / METRES_PER_DEGREE, 6)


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
    steps = range(-5, 186)
    nodes = [f'<node id="{100 + step}" lat="{lat_at(step / 10)}" lon="{LON}"/>' for step in steps]
    for index, (name, km) in enumerate(KILOMETRES.items()):
        tags = f'<tag k="place" v="village"/><tag k="name" v="{name}"/>'
        nodes.append(f'<node id="{1000 + 10 * index}" lat="{lat_at(km)}" lon="{LON}">{tags}</node>')
        for number in (1, 2, 3):
            address = {"street": "Hauptstraße", "housenumber": number, "city": name}
            tags = "".join(f'<tag k="addr:{key}" v="{value}"/>' for key, value in address.items())
            at = f'lat="{lat_at(km + number / 10)}" lon="{LON + 0.0002}"'
            nodes.append(f'<node id="{1000 + 10 * index + number}" {at}>{tags}</node>')
    road = "".join(f'<nd ref="{100 + step}"/>' for step in steps) + '<tag k="highway" v="secondary"/>'
    return f'<osm version="0.6">{"".join(nodes)}<way id="1">{road}</way></osm>'


def install(florian, data=None):
    """Load the valley into an `Installation`, and serve it."""
    (florian.home / "valley.osm").write_text(map_xml(), encoding="utf-8")
    (florian.home / "valley.json").write_text(json.dumps(data or REGION), encoding="utf-8")
    florian.run("import_osm", florian.home / "valley.osm")
    florian.run("import_region", florian.home / "valley.json")
    return florian.serve()
