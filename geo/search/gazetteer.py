"""Everything that can be searched for, as it is stored."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from geo.geometry.arrays import Array

# OpenStreetMap's kinds of place that are an Ortsteil in their own right.
VILLAGES = ("city", "town", "village", "suburb")


class Kind(IntEnum):
    VILLAGE = 0
    # A listed Ortschaft of which only the Gemeinde's position is known.
    UNPLACED_VILLAGE = 1
    HAMLET = 2
    STREET = 3
    OBJECT = 4
    # The part of a river or a named path that lies in one place.
    COURSE = 5


@dataclass(eq=False)
class Gazetteer:
    """An entry is a place, an object, or a street within one place. Places and streets hold addresses."""

    # Texts, which the arrays refer to by position. The first of each list is "".
    names: list[str]
    areas: list[str]  # places, municipalities and postcodes
    numbers: list[str]
    other_names: list[Any]  # [position in `names`, text]
    other_areas: list[Any]

    # By entry.
    kind: Array
    name: Array
    place: Array
    municipality: Array
    nearby: Array  # five more areas that a caller may name for it
    street: Array  # of an object
    number: Array  # of an object
    lat: Array
    lon: Array

    # By address, sorted by entry and number.
    address_entry: Array
    address_number: Array
    address_lat: Array
    address_lon: Array

    places: list[Any]  # [name, lat, lon, municipality, kind, other names]
    boundaries: list[Any]  # [name, WKB, is_municipality, municipality, is_drawn], the stronger ones last
    kilometres: list[Any]  # [road, km, lat, lon]
    listed_names: list[str]  # of the official list, on this map or not
    credits: list[str]

    # Format 2 lacks these.
    aliases: list[Any] = field(default_factory=list)  # [entry, position in `names`]
    categories: list[Any] = field(default_factory=list)  # [entry, category]
    is_outdated: bool = True  # a new import of the map would find more


class Texts(dict[str, int]):
    """Numbers each text as it is first asked for."""

    def __init__(self) -> None:
        super().__init__({"": 0})

    def __missing__(self, text: str) -> int:
        self[text] = len(self)
        return self[text]
