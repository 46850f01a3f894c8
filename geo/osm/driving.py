"""Where and how fast a fire engine drives. The figures are ours; docs/map-data.md explains them."""

import re
from statistics import fmean

from geo.osm import obstacles
from geo.osm.obstacles import Tags

# Average km/h, bends and junctions included: without a posted limit, and the most under any limit.
SPEEDS = {
    "motorway": (90, 100),
    "trunk": (85, 100),
    "primary": (65, 80),
    "secondary": (55, 80),
    "tertiary": (40, 80),
    "unclassified": (25, 64),
    "road": (25, 40),
    "residential": (25, 56),
    "service": (15, 40),
    "living_street": (10, 24),
    "pedestrian": (5, 5),
    "track": (8, 16),
    "motorway_link": (45, 80),
    "trunk_link": (40, 80),
    "primary_link": (30, 56),
    "secondary_link": (25, 56),
    "tertiary_link": (20, 56),
}
SHARE_OF_LIMIT = 0.8
# Between houses there is a corner or a right of way every hundred metres.
RESIDENTIAL_SHARE_OF_LIMIT = 0.72
# A road that is closed to the public is open to the brigade, but walkers make it a slow one.
RESTRICTED_SPEED = 15
ROUGH_TRACK_SPEED = 5
# To stop, get out and unlock.
GATE_SECONDS = 60
# Blue light or not, the engine slows down for traffic lights.
SIGNAL_SECONDS = 2

_ZONES = {
    "urban": 50,
    "rural": 100,
    "motorway": 130,
    "trunk": 100,
    "none": 130,
    "walk": 7,
    "living_street": 7,
}
_LIMIT_KEYS = ("maxspeed:advisory", "maxspeed", "source:maxspeed", "maxspeed:type")
# The most km/h that the state of a road allows.
_CONDITIONS = {
    "surface": {
        **dict.fromkeys(("compacted", "fine_gravel", "gravel", "unpaved", "sett", "pebblestone"), 40),
        **dict.fromkeys(("cobblestone", "dirt", "ground"), 30),
        **dict.fromkeys(("earth", "grass", "sand"), 20),
        "mud": 10,
    },
    "smoothness": {"bad": 40, "very_bad": 20, "horrible": 10, "very_horrible": 5},
    "tracktype": {"grade2": 40, "grade3": 30, "grade4": 25, "grade5": 20},
}
# Ways that are no roads, and count as service roads where they are meant for emergency vehicles.
_PATHS = {"cycleway", "footway", "path", "bridleway", "busway", "bus_guideway", "raceway", "escape"}
_ONE_WAY_KEYS = (
    *(f"oneway:{who}" for who in ("emergency", "hgv", "motorcar", "motor_vehicle", "vehicle")),
    "oneway",
)
# These are at the level of the houses beside them.
_NO_TUNNELS = {"no", "building_passage", "passage", "avalanche_protector", "culvert"}
_GATES = {"gate", "lift_gate", "swing_gate", "sliding_gate", "hampshire_gate", "bump_gate", "chain", "rope"}
_OPENINGS = {"no", "entrance", "arch", "sally_port", "cattle_grid", "toll_booth", "border_control", "kerb"}
_NO_CARS = {"no", "agricultural", "forestry", "military", "emergency"}
_CLOSED = {*_NO_CARS, "private", "delivery", "permit"}
_OPEN_TO_ALL = {"yes", "designated", "permissive"}
_OPEN_TO_US = {*_OPEN_TO_ALL, "destination"}
_NUMBER = re.compile(r"\d{1,3}(?:\.\d+)?")


def road_class(tags: Tags) -> str | None:
    """None for what a fire engine cannot use."""
    return None if obstacles.on_way(tags) else class_but_for_obstacles(tags)


def class_but_for_obstacles(tags: Tags) -> str | None:
    """None for what is no road to a fire engine, even one that would fit through."""
    highway = _highway(tags)
    if highway not in SPEEDS or tags.get("emergency") == "no":
        return None
    if tags.get("area") == "yes" and highway != "pedestrian":
        return None
    # Such as a motorway's works access, which is locked.
    if (
        highway in ("service", "unclassified")
        and tags.get("access") == _access(tags) == "no"
        and not _admits_us(tags)
    ):
        return None
    return "link" if highway.endswith("_link") else "unclassified" if highway == "road" else highway


def is_for_cars(tags: Tags) -> bool:
    """The DA measures the way over the public road network. A private street with its houses counts too."""
    if tags["highway"] in ("track", "pedestrian", *_PATHS):
        return _access(tags) in _OPEN_TO_ALL
    if tags["highway"] == "service" and _access(tags) == "private":
        return False
    return _access(tags) not in _NO_CARS


def speed_kmh(tags: Tags) -> float:
    highway = _highway(tags)
    if highway in ("track", "pedestrian") and _is_meant_for_us(tags):
        highway = "service"
    usual, most = SPEEDS[highway]
    limits = [_posted_limit(tags, way) for way in ("forward", "backward")]
    share = RESIDENTIAL_SHARE_OF_LIMIT if highway == "residential" else SHARE_OF_LIMIT
    speed = fmean(min(limit * share, most) or usual for limit in limits)
    speed = min(speed, *(speeds.get(tags.get(key, ""), speed) for key, speeds in _CONDITIONS.items()))
    if highway == "track" and tags.get("tracktype") in ("grade3", "grade4", "grade5"):
        speed = min(speed, ROUGH_TRACK_SPEED)
    if _access(tags) in _CLOSED and not _admits_us(tags):
        speed = min(speed, RESTRICTED_SPEED)
    return max(speed, 3)


def direction(tags: Tags) -> int:
    """1 for a one-way along its nodes, -1 against them, 0 for both ways."""
    implied = tags["highway"] == "motorway" or tags.get("junction") in ("roundabout", "circular")
    stated = next(filter(None, map(tags.get, _ONE_WAY_KEYS)), "yes" if implied else "no")
    return {"yes": 1, "true": 1, "1": 1, "-1": -1, "reverse": -1}.get(stated, 0)


def level(tags: Tags) -> int:
    """1 on a bridge, -1 in a tunnel, else 0."""
    return 1 if obstacles.is_bridge(tags) else 0 if tags.get("tunnel", "no") in _NO_TUNNELS else -1


def is_barrier(tags: Tags) -> bool:
    """A barrier blocks unless it is known to open."""
    if _stands_open(tags):
        return False
    if tags.get("emergency") == "no":
        return True
    movable = tags["barrier"] in _GATES or tags.get("bollard") in (
        "removable",
        "rising",
        "foldable",
        "flexible",
    )
    admitted = _is_meant_for_us(tags) or any(
        tags.get(key) in _OPEN_TO_US for key in ("motor_vehicle", "motorcar")
    )
    return not movable and not admitted


def is_gate(tags: Tags) -> bool:
    """One that has to be opened first. A gate that admits the public stands open."""
    return not _stands_open(tags) and not is_barrier(tags) and _access(tags) not in _OPEN_TO_US


def _stands_open(tags: Tags) -> bool:
    """Whether it is high and wide enough is another question."""
    barrier = tags.get("barrier", "no")
    return barrier in _OPENINGS or (barrier == "height_restrictor" and obstacles.states_height(tags))


def _highway(tags: Tags) -> str:
    highway = tags.get("highway", "")
    return "service" if highway in _PATHS and (highway == "busway" or _is_meant_for_us(tags)) else highway


def _is_meant_for_us(tags: Tags) -> bool:
    return (
        tags.get("emergency") in (*_OPEN_TO_US, "official")
        or tags.get("service") == "emergency_access"
        or any("emergency" in tags.get(key, "").split(";") for key in ("access", "vehicle", "motor_vehicle"))
    )


def _admits_us(tags: Tags) -> bool:
    return _is_meant_for_us(tags) or any(tags.get(key) in _OPEN_TO_US for key in ("bus", "psv"))


def _access(tags: Tags) -> str:
    stated = (
        tags.get("motorcar") or tags.get("motor_vehicle") or tags.get("vehicle") or tags.get("access", "")
    )
    return stated.partition(";")[0]


def _posted_limit(tags: Tags, way: str) -> float:
    stated = (tags.get(f"{key}:{way}") or tags.get(key) for key in _LIMIT_KEYS)
    return _limit(next(filter(None, stated), ""))


def _limit(text: str) -> float:
    return _ZONES.get(text.rpartition(":")[2]) or _number(text) * (1.609 if "mph" in text else 1)


def _number(text: str) -> float:
    return float(found[0]) if (found := _NUMBER.search(text.replace(",", "."))) else 0
