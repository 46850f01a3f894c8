"""Coordinates as people type or paste them: decimal, in degrees and minutes, or inside a map's link."""

import re
from urllib.parse import unquote_plus

from geo.values import Point
from inputs.refusal import Refusal

_DECIMAL = r"(-?\d{1,3}\.\d+)"
_LINK = re.compile(r"https?://|www\.|^geo:|\bmaps\.", re.IGNORECASE)
# A marker's position comes before the middle of the view.
_IN_LINKS = [
    re.compile(pattern)
    for pattern in (
        rf"!3d{_DECIMAL}!4d{_DECIMAL}",
        rf"mlat={_DECIMAL}.*?mlon={_DECIMAL}",
        rf"[?&](?:q|query|destination|daddr|coordinate)=(?:loc:)?{_DECIMAL}[, ]+{_DECIMAL}",
        rf"/(?:place|search)/{_DECIMAL}[, ]+{_DECIMAL}",
        rf"\blat(?:itude)?={_DECIMAL}.*?\b(?:lon|lng|longitude)={_DECIMAL}",
        rf"map=[\d.]+/{_DECIMAL}/{_DECIMAL}",
        rf"(?:@|geo:|ll=|cp=|center=|map=){_DECIMAL}[,~] ?{_DECIMAL}",
    )
]
_WORDS = re.compile(
    r"\b(?:lat(?:itude)?|lon(?:gitude)?|lng|breite|länge|gps|wgs ?84|koordinaten)\b", re.IGNORECASE
)
_SIDE_WORDS = re.compile(r"\b(n)ord\b|\b(o)st\b|\b(s)üd\b|\b(w)est\b", re.IGNORECASE)
_ONLY_COORDINATES = re.compile(r"[-+\d\s.,;:=/()\[\]°º˚'’‘′´`\"”“″NSEOW]+", re.IGNORECASE)
_PIECE = re.compile(r"-?\d+(?:[.,]\d+)?|[NSEOW]", re.IGNORECASE)
_UNIT_WORDS = re.compile(r"\b(?:grad|min(?:uten)?|sek(?:unden)?)\b", re.IGNORECASE)


def point_in(text: str) -> Point | None:
    """None if the text is something else."""
    if _LINK.search(text):
        return _point_in_link(unquote_plus(text))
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
    return _checked(*(angles[::-1] if sides and sides[1] in "NS" else angles))


def _point_in_link(link: str) -> Point:
    for pattern in _IN_LINKS:
        if found := pattern.search(link):
            return _checked(float(found[1]), float(found[2]))
    raise Refusal(
        "Der Link enthält keine Koordinaten. Einen Kurzlink erst öffnen und die lange Adresse kopieren."
    )


def _angle(numbers: list[str]) -> float:
    degrees, *parts = map(float, numbers)
    if any(not 0 <= part < 60 for part in parts) or any("." in number for number in numbers[:-1]):
        raise Refusal("Die Koordinaten sind nicht lesbar: Minuten und Sekunden liegen zwischen 0 und 60.")
    size = abs(degrees) + sum(part / 60**power for power, part in enumerate(parts, 1))
    return -size if numbers[0].startswith("-") else size


def _checked(lat: float, lon: float) -> Point:
    if abs(lat) > 90 or abs(lon) > 180:
        raise Refusal("Diese Koordinaten gibt es nicht: Die Breite reicht bis 90°, die Länge bis 180°.")
    return Point(round(lat, 7), round(lon, 7))
