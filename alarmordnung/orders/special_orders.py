"""The form "Sonderalarmierungsordnung" as values (DA section 9).

Stored content is {"entries": [...]}. Each entry has a `name`, a `kind` and what that kind needs:
    object  `address`, `lat`, `lon`, optionally `radius_m`
    area    `geometry`, a GeoJSON polygon
    road    `road`, `from_km`, `to_km`, optionally `direction`
    water   `geometry`, a GeoJSON line or polygon, optionally `radius_m`
and optionally `resources` ([{"count", "vehicle" or "equipment", "brigade"}]), `levels`, `notes`, and for a
stretch the id of the `responsible` brigade. A resource with a `brigade` alone alarms that brigade.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import cos, radians
from typing import Any

import shapely
from shapely import affinity, geometry

from alarmordnung.rulebooks.rulebook import Level, Need
from geo.geometry.values import METRES_PER_DEGREE, Location
from inputs.folding import squeeze

DEFAULT_RADIUS_M = {"object": 30, "water": 100}


@dataclass(frozen=True)
class Resource:
    need: Need | None
    brigade: int | None = None


@dataclass(frozen=True)
class Stretch:
    road: str
    from_km: float
    to_km: float
    direction: str = ""
    # Whether the direction is that of rising kilometres, where the map knows.
    km_rising: bool | None = None

    def holds(self, scene: Location) -> bool:
        """A call that names no direction may be on either carriageway."""
        if scene.km is None or squeeze(scene.road) != squeeze(self.road):
            return False
        on_it = min(self.from_km, self.to_km) <= scene.km <= max(self.from_km, self.to_km)
        return on_it and self._runs_like(scene)

    def _runs_like(self, scene: Location) -> bool:
        """By kilometres where known, since "Richtung Wien" and "Richtung Bruck" may be one carriageway."""
        if self.km_rising is not None and scene.km_rising is not None:
            return self.km_rising == scene.km_rising
        either = not (scene.direction and self.direction)
        return either or squeeze(scene.direction) == squeeze(self.direction)


@dataclass(frozen=True)
class SpecialOrder:
    name: str
    resources: tuple[Resource, ...] = ()
    responsible: int | None = None
    levels: tuple[str, ...] = ()
    notes: str = ""
    shape: Any = None
    stretch: Stretch | None = None
    version_id: int | None = None

    def adds_at(self, level: Level) -> bool:
        """Ours: with no levels named, a wasps' nest at the hospital (rank 0) calls no turntable ladder."""
        return level.id in self.levels if self.levels else level.rank > 0


@dataclass(frozen=True)
class SpecialOrders:
    orders: Sequence[SpecialOrder] = ()

    def at(self, scene: Location) -> list[SpecialOrder]:
        hits = set(self._tree.query(shapely.Point(scene.point.lon, scene.point.lat), predicate="intersects"))
        return [
            order
            for index, order in enumerate(self.orders)
            if index in hits or (order.stretch and order.stretch.holds(scene))
        ]

    @cached_property
    def _tree(self) -> Any:
        return shapely.STRtree([order.shape for order in self.orders])


def special_orders_in(content: Mapping[str, Any], version_id: int | None) -> list[SpecialOrder]:
    return [
        SpecialOrder(
            name=entry["name"],
            resources=tuple(_resource(resource) for resource in entry.get("resources", [])),
            responsible=entry.get("responsible"),
            levels=tuple(entry.get("levels", [])),
            notes=entry.get("notes", ""),
            shape=_shape(entry),
            stretch=_stretch(entry),
            version_id=version_id,
        )
        for entry in content.get("entries", [])
    ]


def _resource(entry: Mapping[str, Any]) -> Resource:
    need = Need(entry.get("count", 1), entry.get("vehicle", ""), entry.get("equipment", ""))
    return Resource(need if need.vehicle or need.equipment else None, entry.get("brigade"))


def _stretch(entry: Mapping[str, Any]) -> Stretch | None:
    if entry["kind"] != "road":
        return None
    return Stretch(entry["road"], entry["from_km"], entry["to_km"], entry.get("direction", ""))


def drawn_geometry(entry: Mapping[str, Any]) -> dict[str, Any]:
    """GeoJSON, for any entry but a road."""
    if entry["kind"] == "object":
        return {"type": "Point", "coordinates": [entry["lon"], entry["lat"]]}
    return entry["geometry"]


def _shape(entry: Mapping[str, Any]) -> Any:
    if entry["kind"] == "road":
        return None
    drawn = geometry.shape(drawn_geometry(entry))
    metres = entry.get("radius_m") or DEFAULT_RADIUS_M.get(entry["kind"])
    return _widened(drawn, metres) if metres else shapely.make_valid(drawn)


def _widened(shape: Any, metres: float) -> Any:
    narrowing = cos(radians(shape.centroid.y))
    square = affinity.scale(shape, xfact=narrowing, origin=(0, 0))
    return affinity.scale(square.buffer(metres / METRES_PER_DEGREE), xfact=1 / narrowing, origin=(0, 0))
