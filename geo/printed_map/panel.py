"""What one printed map holds. It is all worked out here, so that painting it cannot fail a document."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
import shapely

from geo.current_map.atlas import Atlas
from geo.geometry.values import Point
from geo.printed_map.lettering import Lettering, label
from geo.printed_map.streets import MAIN_ROADS, streets_in
from geo.printed_map.window import Window

MARK_RADIUS = 6
# The widest window, in metres, that still shows them.
HOUSES_UP_TO, STREET_NAMES_UP_TO = 2500, 3000
TITLE_SIZE = 9
_SCALES = (20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000)


class Symbol(Enum):
    TARGET = auto()
    # These two carry their text: inside the disc, and beside the square.
    DISC = auto()
    SQUARE = auto()


class Mark(NamedTuple):
    symbol: Symbol
    point: Point
    text: str = ""


class Route(NamedTuple):
    points: Sequence[Point]
    is_estimate: bool = False


class Panel:
    def __init__(
        self, title: str, atlas: Atlas, window: Window, marks: Sequence[Mark], routes: Sequence[Route]
    ) -> None:
        self.window = window
        self.streets = streets_in(window, atlas.base.graph) if atlas.base.graph else []
        self.routes = [(window.course(route.points), route.is_estimate) for route in routes]
        lats, lons = atlas.address_points()
        shown = window.holds(lats, lons) & (window.metres_across <= HOUSES_UP_TO)
        self.houses = window.on_paper(lats[shown], lons[shown])
        self.lettering = Lettering(window.width, window.height)
        self.scale_length = self._put_title_and_scale(title)
        self.marks = self._put_marks([mark for mark in marks if window.holds(mark.point.lat, mark.point.lon)])
        for course, _ in self.routes:
            self.lettering.keep_free(shapely.LineString(course))
        self._put_names(atlas)

    def _put_title_and_scale(self, title: str) -> float:
        window, heading = self.window, label(title, TITLE_SIZE, bold=True)
        self.lettering.put(heading, 6 + heading.width / 2, window.height - 10)
        metres = max((each for each in _SCALES if each <= window.metres_across / 4), default=_SCALES[0])
        length, words = (
            metres / window.metres_a_point,
            f"{metres} m" if metres < 1000 else f"{metres // 1000} km",
        )
        self.lettering.keep_free(shapely.box(0, 0, 8 + length, 12))
        self.lettering.put_beside(label(words, 7), 8 + length, 7, 1)
        return length

    def _put_marks(self, marks: list[Mark]) -> list[tuple[Mark, tuple[float, float], tuple[float, float]]]:
        """Each with its true spot and where it is drawn, which is a step aside if another lies there."""
        placed: list[tuple[Mark, tuple[float, float], tuple[float, float]]] = []
        for mark, (x, y) in zip(
            marks, self.window.course([mark.point for mark in marks]).tolist(), strict=True
        ):
            drawn = _free_spot(x, y, [spot for _, _, spot in placed])
            placed.append((mark, (x, y), drawn))
            self.lettering.keep_free(shapely.Point(drawn).buffer(MARK_RADIUS + 1))
        for mark, _, drawn in placed:
            if mark.symbol is Symbol.SQUARE:
                self.lettering.put_beside(label(mark.text, 8, bold=True), *drawn, MARK_RADIUS + 1)
        return placed

    def _put_names(self, atlas: Atlas) -> None:
        window, lettering = self.window, self.lettering
        is_close, named = window.metres_across <= STREET_NAMES_UP_TO, {""}
        marked = {mark.text for mark, _, _ in self.marks}
        for place in [] if is_close else atlas.places:
            if place.name not in marked and window.holds(place.point.lat, place.point.lon):
                [[x, y]], words = window.course([place.point]).tolist(), label(place.name, 8)
                if not lettering.put(words, x, y):
                    lettering.put_beside(words, x, y, MARK_RADIUS)
        for street in self.streets:
            name = street.ref if street.road_class in MAIN_ROADS else ""
            name = " ".join(filter(None, [name, street.name])) if is_close else name
            if name not in named and lettering.put_along(label(name, 7), street.line, 6):
                named.add(name)


def _free_spot(x: float, y: float, taken: list[tuple[float, float]]) -> tuple[float, float]:
    apart = 2 * MARK_RADIUS + 1

    def room_at(spot: tuple[float, float]) -> float:
        return min((float(np.hypot(spot[0] - a, spot[1] - b)) for a, b in taken), default=np.inf)

    if room_at((x, y)) >= apart:
        return x, y
    turns = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    return max(((x + 1.2 * apart * np.cos(t), y + 1.2 * apart * np.sin(t)) for t in turns), key=room_at)
