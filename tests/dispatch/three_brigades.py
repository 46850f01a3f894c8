"""Three brigades in the valley of `tests.land`, on a day when the road is slow: 7.5 minutes apart."""

from datetime import UTC, datetime

from alarmordnung.imports.region import load_region
from alarmordnung.models import Brigade
from dispatch.call_taking.calls import Call
from dispatch.incidents.opening import alarm_call
from tests.land import KILOMETRES, lat_at, store_valley

JULY_13_01 = datetime(2026, 7, 15, 11, 1, tzinfo=UTC)
LATS = {name: lat_at(KILOMETRES[name]) for name in ("Au", "Berg", "Öd")}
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
    store_valley(*LATS, houses=4, speed_kmh=24)
    brigades = [
        {"name": name, "lat": lat, "lon": 16.5, "places": [name], **rest}
        for (name, lat), rest in zip(LATS.items(), (AU, BERG, OED), strict=True)
    ]
    load_region({"format": 1, "rulebook": "bgld-2023", "brigades": brigades}, "Tal")
    return {brigade.name: brigade for brigade in Brigade.objects.all()}


def alarm(village="Au", level="T1", **call):
    return alarm_call(Call(where=f"Hauptstraße 1, {village}", level=level, **call), "Disponentin")
