"""Where and how fast a fire engine drives. The figures are ours; docs/map-data.md explains them."""

import re
from collections.abc import Mapping
from statistics import fmean

Tags = Mapping[str, str]

# Average km/h, bends and junctions included: without a posted limit, and the most under any limit.
SPEEDS = {
    "motorway": (90, 90),
    "trunk": (80, 90),
    "primary": (65, 80),
    "secondary": (55, 80),
    "tertiary": (42, 70),
    "unclassified": (28, 48),
    "road": (25, 40),
    "residential": (25, 34),
    "service": (15, 24),
    "living_street": (10, 16),
    "pedestrian": (8, 8),
    "track": (8, 16),
    "motorway_link": (45, 70),
    "trunk_link": (40, 65),
    "primary_link": (30, 50),
    "secondary_link": (25, 40),
    "tertiary_link": (20, 34),
}
SHARE_OF_LIMIT = 0.8
# A road that is closed to the public is open to the brigade, but gates and walkers make it no short cut.
RESTRICTED_SPEED = 10
ROUGH_TRACK_SPEED = 6
UNPAVED_SPEED = 25
NARROWEST_METRES, LOWEST_METRES = 2.2, 2.8

_ZONES = {"urban": 50, "rural": 100, "motorway": 130, "trunk": 100, "walk": 7, "living_street": 7}
_UNPAVED = {
    "unpaved",
    "gravel",
    "fine_gravel",
    "compacted",
    "dirt",
    "ground",
    "earth",
    "grass",
    "sand",
    "mud",
}
_CLOSED = {"no", "private", "agricultural", "forestry", "agricultural;forestry", "delivery", "permit"}
_OPEN_TO_US = {"yes", "designated", "permissive", "destination"}
_SOLID_BARRIERS = {
    "bollard",
    "block",
    "cycle_barrier",
    "stile",
    "turnstile",
    "kissing_gate",
    "jersey_barrier",
}
_NUMBER = re.compile(r"\d{1,3}(?:\.\d+)?")


def road_class(tags: Tags) -> str | None:
    """None for what a fire engine cannot use."""
    highway = tags.get("highway", "")
    if highway not in SPEEDS or tags.get("emergency") == "no" or tags.get("impassable") == "yes":
        return None
    if tags.get("area") == "yes" and highway != "pedestrian":
        return None
    too_narrow = 0 < _number(tags.get("maxwidth", "")) < NARROWEST_METRES
    if too_narrow or 0 < _number(tags.get("maxheight", "")) < LOWEST_METRES:
        return None
    return "link" if highway.endswith("_link") else "unclassified" if highway == "road" else highway


def speed_kmh(tags: Tags) -> float:
    usual, most = SPEEDS[tags["highway"]]
    limits = [
        _limit(tags.get(f"maxspeed:{way}") or tags.get("maxspeed", "")) for way in ("forward", "backward")
    ]
    speed = fmean(min(limit * SHARE_OF_LIMIT, most) or usual for limit in limits)
    if tags.get("surface") in _UNPAVED:
        speed = min(speed, UNPAVED_SPEED)
    if tags.get("tracktype") in ("grade3", "grade4", "grade5"):
        speed = min(speed, ROUGH_TRACK_SPEED)
    access = tags.get("motorcar") or tags.get("motor_vehicle") or tags.get("vehicle") or tags.get("access")
    if access in _CLOSED and tags.get("emergency") not in _OPEN_TO_US:
        speed = min(speed, RESTRICTED_SPEED)
    return max(speed, 3)


def direction(tags: Tags) -> int:
    """1 for a one-way along its nodes, -1 against them, 0 for both ways."""
    implied = tags["highway"] == "motorway" or tags.get("junction") in ("roundabout", "circular")
    stated = tags.get("oneway:emergency") or tags.get("oneway") or ("yes" if implied else "no")
    return {"yes": 1, "true": 1, "1": 1, "-1": -1, "reverse": -1}.get(stated, 0)


def is_barrier(tags: Tags) -> bool:
    """Gates and bollards that can be taken out are passed."""
    movable = tags.get("bollard") in ("removable", "rising", "foldable", "flexible")
    admitted = any(tags.get(key) in _OPEN_TO_US for key in ("emergency", "motor_vehicle", "motorcar"))
    return tags.get("barrier") in _SOLID_BARRIERS and not movable and not admitted


def _limit(text: str) -> float:
    return _ZONES.get(text.rpartition(":")[2]) or _number(text) * (1.609 if "mph" in text else 1)


def _number(text: str) -> float:
    return float(found[0]) if (found := _NUMBER.search(text.replace(",", "."))) else 0
