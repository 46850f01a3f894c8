"""The sources of map data. Each is kept as it was imported, so that they can come in any order."""

from dataclasses import fields
from enum import StrEnum
from typing import Any

import numpy as np
import shapely

from geo.datasets.mapdata import (
    Address,
    Boundary,
    KilometrePoint,
    ListedPlace,
    MapData,
    NamedObject,
    Place,
    StreetNames,
    Waypoint,
)
from geo.geometry.values import Point


class Source(StrEnum):
    MAP = "map"
    REGISTER = "register"
    PLACE_LIST = "place_list"
    BOUNDARIES = "boundaries"
    KILOMETRES = "kilometres"
    AREAS = "areas"


TITLES = {
    Source.MAP: "Straßenkarte",
    Source.REGISTER: "Adressregister",
    Source.PLACE_LIST: "Ortschaften",
    Source.BOUNDARIES: "Grenzen",
    Source.KILOMETRES: "Straßenkilometer",
    Source.AREAS: "Gezeichnete Gebiete",
}
# Roads and turn restrictions are not among these: they are kept as the graph.
_RECORDS = {
    "addresses": Address,
    "places": Place,
    "boundaries": Boundary,
    "objects": NamedObject,
    "kilometres": KilometrePoint,
    "listed_places": ListedPlace,
    "waypoints": Waypoint,
    "street_names": StreetNames,
}
_NOUNS = {
    "roads": ("Straßenstück", "Straßenstücke"),
    "addresses": ("Adresse", "Adressen"),
    "places": ("Ort", "Orte"),
    "boundaries": ("Grenze", "Grenzen"),
    "objects": ("Objekt", "Objekte"),
    "kilometres": ("Kilometerpunkt", "Kilometerpunkte"),
    "listed_places": ("Ortschaft", "Ortschaften"),
}


def counts_of(data: MapData) -> dict[str, int]:
    return {kind: len(getattr(data, kind)) for kind in _NOUNS if getattr(data, kind)}


def in_words(counts: dict[str, int]) -> str:
    return ", ".join(counted(counts[kind], kind) for kind in _NOUNS if kind in counts) or "nichts"


def counted(count: int, kind: str) -> str:
    return f"{count:,} {_NOUNS[kind][count != 1]}".replace(",", ".")


def to_columns(data: MapData) -> dict[str, Any]:
    columns: dict[str, Any] = {"credit": data.credit, "is_outdated": data.is_outdated}
    for kind, record in _RECORDS.items():
        for field in fields(record):
            values = [getattr(item, field.name) for item in getattr(data, kind)]
            columns[f"{kind}.{field.name}"] = _stored(field.name, values)
    return columns


def from_columns(columns: dict[str, Any]) -> MapData:
    """Format 2 lacks the later kinds of record, and the last fields of others."""
    data = MapData(credit=columns["credit"], is_outdated=columns.get("is_outdated", True))
    for kind, record in _RECORDS.items():
        stored = [field.name for field in fields(record) if f"{kind}.{field.name}" in columns]
        if values := [_restored(field, columns[f"{kind}.{field}"]) for field in stored]:
            setattr(data, kind, list(map(record, *values)))
    return data


def _stored(field: str, values: list[Any]) -> Any:
    if field == "point":
        return np.array([(point.lat, point.lon) for point in values], dtype=float).reshape(-1, 2)
    return [shape.wkb_hex for shape in values] if field == "shape" else values


def _restored(field: str, values: Any) -> list[Any]:
    if field == "point":
        return list(map(Point, *values.T.tolist()))
    return list(map(shapely.from_wkb, values)) if field == "shape" else values
