"""Points and locations as plain values. No Django here: the planner uses them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from enum import StrEnum
from typing import Any, NamedTuple

from inputs.refusal import Refusal

METRES_PER_DEGREE = 111_195.0
KINDS = ("address", "street", "place", "object", "point", "kilometre", "crossing", "stretch")
LONGEST_TEXT = 600
LONGEST_LINK = 2000
MOST_LISTED = 200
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


class Meaning(StrEnum):
    """What typed words were understood as. The values are stored, and shown to the dispatcher."""

    STREET = "Straße"
    NUMBER = "Hausnummer"
    PLACE = "Ort"
    POSTCODE = "Postleitzahl"
    OBJECT = "Objekt"
    CROSSING = "Kreuzung"
    STRETCH = "Strecke"
    KILOMETRE = "Kilometer"
    DIRECTION = "Richtung"
    COORDINATES = "Koordinaten"
    FILLER = "Füllwort"
    LEFTOVER = "Zusatz"


class Phrase(NamedTuple):
    words: str  # as typed
    meaning: Meaning


class Namesake(NamedTuple):
    """Another village with the name of a location's Ortsteil or Gemeinde."""

    name: str
    point: Point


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
    # The typed words that this location does not account for. They must reach the crew.
    leftover: str = ""
    # All typed words in their order, the leftover too. Another spelling does not make another location.
    phrases: tuple[Phrase, ...] = field(default=(), compare=False)
    # The course of a stretch. `point` is its middle.
    line: tuple[Point, ...] = ()
    namesakes: tuple[Namesake, ...] = field(default=(), compare=False)

    def __str__(self) -> str:
        return self.label

    @property
    def street_line(self) -> str:
        """All that a crew needs beside `place` and `number`. Empty for a village and its own addresses."""
        if self.kind == "kilometre":
            return self._on_road
        parts = [self.name, self.street]
        if self.kind == "point":
            parts += [str(self.point), self._on_road]
        return ", ".join(dict.fromkeys(filter(None, parts)))

    @property
    def _on_road(self) -> str:
        km = "" if self.km is None else f"km {self.km:g}".replace(".", ",")
        return " ".join(filter(None, [self.road, km, self.direction and f"Richtung {self.direction}"]))

    def to_json(self) -> dict[str, Any]:
        """Flat, with `lat` and `lon` in place of the point."""
        values = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "point"}
        values["phrases"] = [[words, meaning.value] for words, meaning in self.phrases]
        values["line"] = [[point.lat, point.lon] for point in self.line]
        values["namesakes"] = [[name, point.lat, point.lon] for name, point in self.namesakes]
        return {"label": self.label, "lat": self.point.lat, "lon": self.point.lon, **values}

    @classmethod
    def from_json(cls, values: Any) -> "Location":
        """The reverse of `to_json`. It comes back from a browser, so every value is checked."""
        if not isinstance(values, dict):
            raise Refusal(_UNREADABLE)
        texts: dict[str, Any] = {f.name: values.get(f.name, "") for f in fields(cls) if f.type is str}
        texts["kind"] = texts["kind"] or "address"
        km = values.get("km")
        texts_fit = all(map(_is_text, texts.values())) and texts["label"] and texts["kind"] in KINDS
        if not (texts_fit and (km is None or _within(km, 10_000))):
            raise Refusal(_UNREADABLE)
        return cls(
            point=_point(values.get("lat"), values.get("lon")),
            km=km,
            approximate=bool(values.get("approximate")),
            km_rising=None if values.get("km_rising") is None else bool(values["km_rising"]),
            phrases=tuple(_phrase(*row) for row in _rows(values.get("phrases", []), 2)),
            line=tuple(_point(*row) for row in _rows(values.get("line", []), 2)),
            namesakes=tuple(_namesake(*row) for row in _rows(values.get("namesakes", []), 3)),
            **texts,
        )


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


def _is_text(value: object, longest: int = LONGEST_TEXT) -> bool:
    return isinstance(value, str) and len(value) <= longest and value.isprintable()


def _rows(rows: Any, width: int) -> list[list[Any]]:
    is_list = isinstance(rows, list) and len(rows) <= MOST_LISTED
    if not (is_list and all(isinstance(row, list) and len(row) == width for row in rows)):
        raise Refusal(_UNREADABLE)
    return rows


def _point(lat: Any, lon: Any) -> Point:
    if not (_within(lat, 90) and _within(lon, 180)):
        raise Refusal(_UNREADABLE)
    return Point(float(lat), float(lon))


def _phrase(words: Any, meaning: Any) -> Phrase:
    if not (_is_text(words, LONGEST_LINK) and meaning in list(Meaning)):
        raise Refusal(_UNREADABLE)
    return Phrase(words, Meaning(meaning))


def _namesake(name: Any, lat: Any, lon: Any) -> Namesake:
    if not _is_text(name):
        raise Refusal(_UNREADABLE)
    return Namesake(name, _point(lat, lon))
