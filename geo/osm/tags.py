"""What an OpenStreetMap object's tags make of it: addresses, a place, a named object, a boundary."""

import re

from geo.datasets.mapdata import Address, NamedObject, Place
from geo.geometry.values import Point
from geo.osm.categories import category_in
from geo.osm.driving import Tags
from geo.search.gazetteer import VILLAGES
from geo.search.spelling import printable

LONGEST_NAME = 120
PLACE_KINDS = {
    *VILLAGES,
    "hamlet",
    "quarter",
    "neighbourhood",
    "isolated_dwelling",
    "farm",
    "locality",
    "square",
}
OBJECT_KEYS = (
    *("amenity", "tourism", "shop", "leisure", "office", "craft", "healthcare", "historic", "man_made"),
    *("railway", "aeroway", "power", "natural", "landuse", "building", "waterway", "military", "aerialway"),
)
_NOT_OBJECTS = {
    "information",
    "rail",
    "line",
    "platform",
    "abandoned",
    "razed",
    "tram",
    "switch",
    "stop",
    "tree",
    "signal",
}
_NAME_KEYS = (
    "name:de",
    "name:hr",
    "name:hu",
    "name:sl",
    "name:rom",
    "alt_name",
    "official_name",
    "short_name",
    "loc_name",
    "old_name",
    "reg_name",
    "nat_name",
)
_KNOWN_BY_OPERATOR = ("Tankstelle", "Bank")
_OFFICE = re.compile(
    r"^(?:Markt|Stadt)?gemeinde |^(?:Frei|Statutar)?stadt (?=\w+$)|^Katastralgemeinde |^KG ", re.I
)
_BRACKETS = re.compile(r" ?\(.*\)$")


def tidy(text: str | None) -> str:
    return printable(text)[:LONGEST_NAME] if text else ""


def addresses_in(tags: Tags, point: Point, street: str = "") -> list[Address]:
    """`street` is that of the relation which the house belongs to, if any."""
    street = tidy(tags.get("addr:street")) or street
    city = _BRACKETS.sub("", tidy(tags.get("addr:city")))
    village = tidy(tags.get("addr:place") or tags.get("addr:hamlet"))
    part = tidy(tags.get("addr:suburb") or tags.get("addr:hamlet"))
    if not street and village != (part or city):
        street = village
    place = part or city
    postcode = tidy(tags.get("addr:postcode"))
    numbers = filter(None, map(tidy, re.split("[;,]", tags.get("addr:housenumber", ""))))
    return [
        Address(street, n[:20], point, place, city if part else "", postcode)
        for n in numbers
        if street or place
    ]


def place_in(tags: Tags, point: Point) -> Place | None:
    if tags.get("place") not in PLACE_KINDS or not (names := _names(tags)):
        return None
    return Place(names[0], point, kind=tags["place"], other_names=names[1:])


def object_in(tags: Tags, point: Point) -> NamedObject | None:
    values, category = [tags[key] for key in OBJECT_KEYS if key in tags], category_in(tags)
    is_excluded = "highway" in tags or _NOT_OBJECTS.intersection(values)
    if not category and (is_excluded or not (values or "addr:housename" in tags)):
        return None
    name = tidy(tags.get("name") or tags.get("addr:housename") or tags.get("brand"))
    others = [*other_names_in(tags), tidy(tags.get("brand"))]
    if category == "Rettungspunkt" and (ref := tidy(tags.get("ref"))):
        name, others = f"{category} {ref}", [name, ref]
    elif category in _KNOWN_BY_OPERATOR or "shop" in tags or "works" in values or "industrial" in values:
        name, others = name or tidy(tags.get("operator")), [*others, tidy(tags.get("operator"))]
    if not any(map(str.isalpha, name)):
        name = f"{category} {name}".strip() if category else ""
    if not name:
        return None
    street = tidy(tags.get("addr:street") or tags.get("addr:place"))
    number = tidy(tags.get("addr:housenumber"))[:20] if street else ""
    others = [other for other in dict.fromkeys(others) if other and other != name]
    return NamedObject(name, point, category, street, number, tidy(tags.get("addr:city")), others)


def structures_in(tags: Tags, point: Point) -> list[NamedObject]:
    """The bridge or tunnel that a way runs over or through, if that has a name of its own."""
    found = []
    for key, category in (("bridge", "Brücke"), ("tunnel", "Tunnel")):
        name = tidy(tags.get(f"{key}:name") or tags.get(f"{key}_name"))
        if not name and tags.get(key, "no") != "no" and category.lower() in tags.get("name", "").lower():
            name = tidy(tags["name"])
        found += [NamedObject(name, point, category)] if name else []
    return found


def other_names_in(tags: Tags) -> list[str]:
    names = [name for key in _NAME_KEYS if key in tags for name in tags[key].split(";")]
    return list(dict.fromkeys(filter(None, map(tidy, names))))


def boundary_name(tags: Tags) -> str:
    names = _names(tags)
    return _OFFICE.sub("", names[0]) if names else ""


def is_municipality(tags: Tags) -> bool | None:
    """True for a Gemeinde, False for an Ortsteil, None for any other area."""
    if tags.get("boundary") != "administrative":
        return None
    level = tags.get("admin_level")
    # A Statutarstadt or kreisfreie Stadt is its own district, and has no boundary on level 8.
    is_city = "ref:at:gkz" in tags and len(tags["ref:at:gkz"]) == 5
    is_city = is_city or tags.get("de:place") == "city" or "stadt" in tags.get("name:prefix", "").lower()
    if level == "8" or (level == "6" and is_city):
        return True
    return False if level in ("9", "10") else None


def _names(tags: Tags) -> list[str]:
    """The German name first. Two-language signs are mapped as "Oberwart / Felsőőr"."""
    signed = (
        re.split(" / | - ", tags.get("name", "")) if "name:de" in tags else tags.get("name", "").split(" / ")
    )
    german = tags.get("name:de")
    first = [german] if german in signed else []
    others = other_names_in(tags)
    return list(dict.fromkeys(filter(None, map(tidy, [*first, *signed, *others])))) if signed[0] else []
