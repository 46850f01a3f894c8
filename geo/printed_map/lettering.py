"""Labels that never overprint. The first to ask gets the room, and one that finds none is left out."""

import math
from typing import Any, NamedTuple

import shapely
from reportlab.pdfbase.pdfmetrics import stringWidth
from shapely import affinity

from paper.text import BOLD_FONT, REGULAR_FONT, printable

LONGEST = 40
_TRIED_ALONG = (0.5, 0.3, 0.7, 0.15, 0.85)


class Label(NamedTuple):
    """`x` and `y` are its middle."""

    text: str
    font: str
    size: float
    x: float = 0
    y: float = 0
    angle: float = 0

    @property
    def width(self) -> float:
        return float(stringWidth(self.text, self.font, self.size))


def label(text: str, size: float, *, bold: bool = False) -> Label:
    short = text[:LONGEST] + "…" * (len(text) > LONGEST)
    return Label(printable(short), (BOLD_FONT if bold else REGULAR_FONT).fontName, size)


class Lettering:
    def __init__(self, width: float, height: float) -> None:
        self.labels: list[Label] = []
        self._paper = shapely.box(0, 0, width, height)
        self._taken: list[Any] = []

    def keep_free(self, shape: Any) -> None:
        self._taken.append(shape)

    def put(self, words: Label, x: float, y: float, angle: float = 0) -> bool:
        across, up = words.width / 2 + 1.5, words.size / 2 + 0.5
        room = affinity.rotate(shapely.box(x - across, y - up, x + across, y + up), angle)
        if not self._paper.contains(room) or shapely.intersects(room, self._taken).any():
            return False
        self._taken.append(room)
        self.labels.append(words._replace(x=x, y=y, angle=angle))
        return True

    def put_beside(self, words: Label, x: float, y: float, gap: float) -> bool:
        across, up = gap + words.width / 2 + 2, gap + words.size / 2 + 1
        sides = (across, 0), (-across, 0), (0, up), (0, -up), (across, up), (-across, -up)
        return any(self.put(words, x + east, y + north) for east, north in sides)

    def put_along(self, words: Label, line: Any, aside: float) -> bool:
        """Next to a stretch that is straight enough to carry the words."""
        half = words.width / 2
        for share in _TRIED_ALONG if line.length > words.width else ():
            middle = half + share * (line.length - 2 * half)
            start, end = line.interpolate(middle - half), line.interpolate(middle + half)
            if start.distance(end) < 0.96 * words.width:
                continue
            angle = (math.degrees(math.atan2(end.y - start.y, end.x - start.x)) + 90) % 180 - 90
            east, north = -aside * math.sin(math.radians(angle)), aside * math.cos(math.radians(angle))
            x, y = (start.x + end.x) / 2, (start.y + end.y) / 2
            if self.put(words, x + east, y + north, angle) or self.put(words, x - east, y - north, angle):
                return True
        return False
