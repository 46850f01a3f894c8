"""Map data as an importer or the demo hands it to `geo.storage.store.store_map`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from geo.geometry.values import Point

# Most important first. The stored graph holds a class as its position here, so only ever append.
ROAD_CLASSES = (
    "motorway",
    "trunk",
    "primary",
    "secondary",
    "tertiary",
    "unclassified",
    "residential",
    "living_street",
    "service",
    "pedestrian",
    "track",
    "link",
)


@dataclass(slots=True)
class Road:
    """A polyline. Roads meet where they share a node id; a one-way runs in the order of its nodes."""

    nodes: Sequence[int]
    coordinates: Sequence[tuple[float, float]]  # (lat, lon), one for each node
    road_class: str = "residential"
    name: str = ""
    ref: str = ""
    speed_kmh: float = 30
    one_way: bool = False
    for_cars: bool = True  # not so a track, a pedestrian zone or a private drive
    # On top of the drive, spread over its length. A gate is a road of no length with a wait.
    wait_seconds: float = 0
    # Why a fire engine cannot pass, such as "Brücke bis 3,5 t". A barrier is a road of no length with one.
    obstacle: str = ""
    level: int = 0  # 1 on a bridge, -1 in a tunnel
    way: int = 0  # what turn restrictions call it


@dataclass(slots=True)
class TurnRestriction:
    """At the node `via`, this turn is forbidden, or else it is the only one allowed."""

    from_way: int
    via: int
    to_way: int
    is_only: bool = False


@dataclass(slots=True)
class Address:
    """Without a street it is a village address. A missing place or municipality is looked up."""

    street: str
    number: str
    point: Point
    place: str = ""
    municipality: str = ""
    postcode: str = ""


@dataclass(slots=True)
class Place:
    """An Ortsteil. `kind` is OpenStreetMap's: city, town, village, suburb, hamlet, locality and so on."""

    name: str
    point: Point
    municipality: str = ""
    kind: str = "village"
    other_names: Sequence[str] = ()


@dataclass(slots=True)
class Boundary:
    """The area of a Gemeinde, or of an Ortsteil. `shape` is a shapely (multi)polygon in (lon, lat)."""

    name: str
    shape: Any
    is_municipality: bool = True
    municipality: str = ""


@dataclass(slots=True)
class NamedObject:
    """A school, an inn, a firm. `category` is the German word for its kind, which finds it too."""

    name: str
    point: Point
    category: str = ""
    street: str = ""
    number: str = ""
    place: str = ""
    other_names: Sequence[str] = ()  # a brand, and old, local and translated names


@dataclass(slots=True)
class Waypoint:
    """One of the points, some hundred metres apart, along a river or a named path."""

    name: str
    point: Point
    category: str = ""
    other_names: Sequence[str] = ()


@dataclass(slots=True)
class StreetNames:
    """The old, local and translated names of the street at this point."""

    name: str
    point: Point
    other_names: Sequence[str]


@dataclass(slots=True)
class KilometrePoint:
    road: str
    km: float
    point: Point


@dataclass(slots=True)
class ListedPlace:
    """A row of the official list of Ortschaften, which has no coordinates."""

    name: str
    municipality: str
    postcodes: Sequence[str] = ()
    municipality_code: str = ""


@dataclass
class MapData:
    """What one source contributes."""

    roads: list[Road] = field(default_factory=list)
    addresses: list[Address] = field(default_factory=list)
    places: list[Place] = field(default_factory=list)
    boundaries: list[Boundary] = field(default_factory=list)
    objects: list[NamedObject] = field(default_factory=list)
    kilometres: list[KilometrePoint] = field(default_factory=list)
    listed_places: list[ListedPlace] = field(default_factory=list)
    # Shown on the map, such as "© OpenStreetMap-Mitwirkende".
    credit: str = ""
    waypoints: list[Waypoint] = field(default_factory=list)
    street_names: list[StreetNames] = field(default_factory=list)
    # Stored by a release that took less from the same file.
    is_outdated: bool = False
    turn_restrictions: list[TurnRestriction] = field(default_factory=list)
