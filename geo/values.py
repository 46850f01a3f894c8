"""Points and locations as plain values. No Django here: the planner uses them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from inputs.refusal import Refusal

METRES_PER_DEGREE = 111_195.0
KINDS = ("address", "street", "place", "object", "point", "kilometre", "crossing")
LONGEST_TEXT = 600
_UNREADABLE = "Der gewählte Einsatzort ist nicht lesbar. Bitte neu suchen."


@dataclass(frozen=True, slots=True)
class Point:
    lat: float
    lon: float

    def __str__(self) -> str:
        return f"{self.lat:.5f}, {self.lon:.5f}"

    def metres_to(self, other: "Point") -> float:
        east = (other.lon - self.lon) * math.cos(math.radians((self.lat + other.lat) / 2))
        return METRES_PER_DEGREE * math.hypot(other.lat - self.lat, east)


@dataclass(frozen=True)
class Location:
    """Where something is. `place` is the Ortsteil, `municipality` the Gemeinde, `name` an object's name."""

    label: str
    point: Point
    kind: str = "address"
    place: str = ""
    municipality: str = ""
    street: str = ""
    number: str = ""
    name: str = ""
    approximate: bool = False
    road: str = ""
    km: float | None = None
    direction: str = ""
    # Whether `direction` is that of rising kilometres. "Richtung Wien" and "Richtung Bruck" may be the same.
    km_rising: bool | None = None

    def __str__(self) -> str:
        return self.label

    def to_json(self) -> dict[str, Any]:
        """Flat, with `lat` and `lon` in place of the point."""
        values = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "point"}
        return {"label": self.label, "lat": self.point.lat, "lon": self.point.lon, **values}

    @classmethod
    def from_json(cls, values: Any) -> "Location":
        """The reverse of `to_json`. It comes back from a browser, so every value is checked."""
        if not isinstance(values, dict):
            raise Refusal(_UNREADABLE)
        texts: dict[str, Any] = {f.name: values.get(f.name, "") for f in fields(cls) if f.type is str}
        texts["kind"] = texts["kind"] or "address"
        lat, lon, km = values.get("lat"), values.get("lon"), values.get("km")
        numbers_fit = _within(lat, 90) and _within(lon, 180) and (km is None or _within(km, 10_000))
        texts_fit = all(map(_is_text, texts.values())) and texts["label"] and texts["kind"] in KINDS
        if not (numbers_fit and texts_fit):
            raise Refusal(_UNREADABLE)
        point = Point(float(values["lat"]), float(values["lon"]))
        rising = None if values.get("km_rising") is None else bool(values["km_rising"])
        return cls(point=point, km=km, approximate=bool(values.get("approximate")), km_rising=rising, **texts)


class Ambiguous(Refusal):
    """Several locations fit the words equally well."""

    def __init__(self, text: str, candidates: Sequence[Location]) -> None:
        self.candidates = list(candidates)
        super().__init__(f"„{text}“ ist nicht eindeutig: {'; '.join(c.label for c in candidates)}.")


class Origins:
    """Where drives start, by key. Keep one while its points are unchanged: work is cached by its identity."""

    def __init__(self, points: Mapping[Any, Point]) -> None:
        self.points = dict(points)


def _within(value: object, limit: float) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= limit


def _is_text(value: object) -> bool:
    return isinstance(value, str) and len(value) <= LONGEST_TEXT and value.isprintable()
