"""Small invented regions."""

from copy import deepcopy

from alarmordnung.imports.region import load_region

AU = {"name": "Au", "district": "Nord", "lat": 47.8, "lon": 16.5}
BERG = {"name": "Berg", "district": "Nord", "lat": 47.85, "lon": 16.55}
POND = {"type": "Polygon", "coordinates": [[[16.5, 47.8], [16.51, 47.8], [16.5, 47.81], [16.5, 47.8]]]}

EVERYTHING = {
    "format": 1,
    "rulebook": "bgld-2023",
    "brigades": [
        AU
        | {
            "section": "1",
            "places": ["Au"],
            "district_base": True,
            "services": ["Schadstoffzug"],
            "vehicles": [
                {"type": "RLFA 2000", "equipment": {"ats": 2, "hydraulic": 1}, "defective": {"ats": 1}},
                {"type": "DLK 23-12", "crew": 2, "ready": False},
            ],
            "functionaries": [
                {"role": "FKdt", "name": "Eva Groß", "rank": "HBI", "phone": "0664 1234567"},
                {"role": "GrKdt", "name": "Jan Böhm", "email": "jan@example.org"},
            ],
            "order": {
                "windows": {"work": "Mo-So 00:00-24:00"},
                "cells": {"B1": {"work": "SA1+2FW", "holiday": "F+SA2"}, "T1": {"work": "SMS"}},
                "second_brigade": "Berg",
                "plans": {"B2": ["Berg"]},
            },
            "special": {"DLK/TMB": "SA4"},
            "special_orders": [
                {
                    "name": "Löschteich",
                    "kind": "area",
                    "geometry": POND,
                    "resources": [{"count": 2, "vehicle": "LF-EA", "brigade": "Berg"}],
                    "levels": ["B2"],
                    "notes": "Zufahrt Nord\nSchlüssel beim Wirt",
                }
            ],
        },
        BERG | {"pagers": False, "control_centre": {"name": "LWZ Nachbarland", "phone": "02272 12345"}},
    ],
    "functionaries": [
        {"role": "AFKdt", "name": "Ida Kern", "district": "Nord", "section": "1"},
        {"role": "Polizei", "name": "Landesleitzentrale", "phone": "133"},
    ],
    "special_orders": [
        {"name": "A4", "kind": "road", "road": "A4", "from_km": 0.0, "to_km": 4.5, "responsible": "Au"}
    ],
    "district_notices": {"Nord": [{"role": "AFKdt", "name": "Ida Kern", "levels": ["B1"]}]},
    "service_lists": {"Flugdienst": {"people": [{"name": "Udo Falk", "phone": "0676 7654321"}]}},
    "holidays": [{"day": "2026-11-11", "name": "Martini"}],
    "keywords": [
        {"name": "Schilfbrand", "level": "B2", "words": ["Schilf"], "adds": [{"vehicle": "Boot"}]},
    ],
}


def load(*brigades, **top_level):
    return load_region(deepcopy({"brigades": list(brigades), **top_level}), "land.json")
