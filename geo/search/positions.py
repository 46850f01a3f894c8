"""Locations from coordinates, checked against the map and against the village that is said with them."""

from collections.abc import Callable
from dataclasses import replace

from geo.geometry.values import Location, Meaning, Point
from geo.search.accounting import Span, spans_of
from geo.search.clauses import Role, road_phrase
from geo.search.coordinates import AUSTRIA, Position, position_in
from geo.search.hits import Hit
from geo.search.landmarks import Landmarks
from geo.search.names import UNFINISHED
from geo.search.region import Region
from geo.search.tokens import Token, tokens_of

# Coordinates farther than this from the village that is said with them have a wrong digit, or it is wrong.
AGREEING_METRES = 8000


class Positions:
    def __init__(self, region: Region, locate: Callable[[Point], Location], landmarks: Landmarks) -> None:
        self._region, self._locate, self._landmarks = region, locate, landmarks

    def hits(self, text: str) -> list[Hit]:
        if not (position := position_in(text, self._region.centre or AUSTRIA)):
            return []
        tokens, villages = self._village(text, position)
        if position.is_relative and villages:
            position = position_in(text, villages[0]) or position
        hit, spans = self._at(position.point), (Span(position.start, position.end, Meaning.COORDINATES),)
        if any(hit.location.point.metres_to(village) <= AGREEING_METRES for village in villages):
            is_its_place = any(token.text.lower() in hit.location.label.lower() for token in tokens)
            return [hit._replace(spans=spans + spans_of(tokens if is_its_place else [], Meaning.PLACE))]
        return [hit._replace(spans=spans, doubtful=hit.doubtful or position.is_relative or bool(villages))]

    def _village(self, text: str, position: Position) -> tuple[list[Token], list[Point]]:
        """The words beside the coordinates that name a village, and where those of that name lie."""
        words = text[: position.start].ljust(position.end) + text[position.end :]
        for mention in self._landmarks.mentions(road_phrase(tokens_of(words))):
            fits = [fit.landmark.point for fit in mention.of_kind("place") if fit.cost < UNFINISHED]
            if fits and mention.role is Role.NEAR:
                return mention.tokens, list(filter(None, fits))
        return [], []

    def _at(self, point: Point) -> Hit:
        swapped = Point(point.lon, point.lat)
        if self._region.is_near(point) or not self._region.bounds:
            return Hit(self._locate(point))
        if self._region.is_near(swapped):
            return Hit(self._locate(swapped), doubtful=True).noted("Breite und Länge getauscht")
        return Hit(replace(self._locate(point), approximate=True)).noted("weit außerhalb der Karte")
