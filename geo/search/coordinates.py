"""Coordinates as people type or paste them: in degrees, on a grid or in a link, alone or among words."""

import re
from typing import NamedTuple

from geo.geometry.values import Point
from geo.search import grids
from geo.search.links import LINK, degrees_in_link
from inputs.refusal import Refusal

# Where a grid reference leaves its zone open and nothing else says.
AUSTRIA = Point(47.5, 16.4)

_WORDS = re.compile(
    r"\b(?:lat(?:itude)?|lon(?:gitude)?|lng|breite|länge|gps|wgs ?84|koordinaten)\b", re.IGNORECASE
)
_SIDE_WORDS = re.compile(r"\b(n)ord\b|\b(o)st\b|\b(s)üd\b|\b(w)est\b", re.IGNORECASE)
_ONLY_COORDINATES = re.compile(r"[-+\d\s.,;:=/()\[\]°º˚'’‘′´`\"”“″NSEOW]+", re.IGNORECASE)
_PIECE = re.compile(r"-?\d+(?:[.,]\d+)?|[NSEOW]", re.IGNORECASE)
_UNIT_WORDS = re.compile(r"\b(?:grad|min(?:uten)?|sek(?:unden)?)\b", re.IGNORECASE)
_LON_FIRST = re.compile(r"\b(?:länge|lon|lng).*\b(?:breite|lat)", re.IGNORECASE)
_THREE_WORDS = re.compile(r"///\w+\.\w+\.\w+")
# Among words, only what no address looks like: degrees with three decimals, or with their sign.
_PART = r" ?\d{1,2}(?:[.,]\d+)?(?: ?(?:['’‘′´`\"”“″]+|(?:min|sek)\w*))?"
_ANGLE = rf"(?:-?\d{{1,3}}[.,]\d{{3,}}(?: ?°)?|\d{{1,3}} ?(?:[°º˚]|grad\b)(?:{_PART}){{1,2}})"
_SIDE = r"(?:nord|ost|süd|west|[NSEOW])"
_NAMED = rf"(?:{_WORDS.pattern}[:=]? ?){{0,2}}"
_AMONG_WORDS = [
    re.compile(rf"(?<![\w.]){_NAMED}{half}[ ,;/]+{_NAMED}{half}", re.IGNORECASE)
    for half in (rf"{_SIDE} ?{_ANGLE}", rf"{_ANGLE} ?{_SIDE}\b", _ANGLE)
]


class Position(NamedTuple):
    """A point, and the characters of the text that give it."""

    point: Point
    start: int
    end: int
    # It has left out its zone or its first letters, and was completed from a point nearby.
    is_relative: bool = False


def point_in(text: str) -> Point | None:
    """None if the text is something else."""
    return found.point if (found := position_in(text)) else None


def position_in(text: str, near: Point = AUSTRIA) -> Position | None:
    if found := LINK.search(text):
        return Position(_checked(*degrees_in_link(found[0])), *found.span())
    if _THREE_WORDS.search(text):
        raise Refusal("Drei-Wort-Adressen lassen sich ohne Internet nicht auflösen. Nach Koordinaten fragen.")
    if on_grid := _on_grid(text, near):
        return on_grid._replace(point=_checked(on_grid.point.lat, on_grid.point.lon))
    if point := _in_degrees(text):
        return Position(point, 0, len(text))
    for pattern in _AMONG_WORDS:
        if (found := pattern.search(text)) and (point := _in_degrees(found[0])):
            return Position(point, *found.span())
    return None


def _on_grid(text: str, near: Point) -> Position | None:
    if found := grids.MILITARY.search(text):
        return Position(grids.from_military(found), *found.span())
    if found := grids.UTM.search(text):
        return Position(grids.from_utm(found, near), *found.span())
    # "2345+67" may be anything; a code that is said without its first letters has some letter left.
    if (found := grids.PLUS_CODE.search(text)) and any(map(str.isalpha, text)):
        return Position(grids.from_plus_code(found, near), *found.span(), found["code"].index("+") < 8)
    return None


def _in_degrees(text: str) -> Point | None:
    is_lon_first = bool(_LON_FIRST.search(text))
    text = _SIDE_WORDS.sub(lambda found: found[0][0], _UNIT_WORDS.sub("°", _WORDS.sub(" ", text)))
    if not _ONLY_COORDINATES.fullmatch(text):
        return None
    pieces = [piece.upper().replace(",", ".") for piece in _PIECE.findall(text)]
    sides = [piece for piece in pieces if piece.isalpha()]
    numbers = [piece for piece in pieces if not piece.isalpha()]
    marked = len(sides) == 2 or "°" in text or sum("." in number for number in numbers) == 2
    if not marked or len(sides) not in (0, 2) or len(numbers) not in (2, 4, 6):
        return None
    half = len(numbers) // 2
    angles = [_angle(numbers[:half]), _angle(numbers[half:])]
    if sides:
        angles = [-angle if side in "SW" else angle for angle, side in zip(angles, sides, strict=True)]
        if (sides[0] in "NS") == (sides[1] in "NS"):
            return None
    return _checked(*(angles[::-1] if (sides[1] in "NS" if sides else is_lon_first) else angles))


def _angle(numbers: list[str]) -> float:
    degrees, *parts = map(float, numbers)
    if any(not 0 <= part < 60 for part in parts) or any("." in number for number in numbers[:-1]):
        raise Refusal("Die Koordinaten sind nicht lesbar: Minuten und Sekunden liegen zwischen 0 und 60.")
    size = abs(degrees) + sum(part / 60**power for power, part in enumerate(parts, 1))
    return -size if numbers[0].startswith("-") else size


def _checked(lat: float, lon: float) -> Point:
    if not (abs(lat) <= 90 and abs(lon) <= 180):
        raise Refusal("Diese Koordinaten gibt es nicht: Die Breite reicht bis 90°, die Länge bis 180°.")
    return Point(round(lat, 7), round(lon, 7))
