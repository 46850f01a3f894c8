"""A piece of road that is named by villages: between two, near one, or at an exit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import shapely

from geo.geometry.arrays import Array
from geo.geometry.values import Meaning, Point
from geo.roads.lines import RoadLines
from geo.roads.pieces import corners_of, heading_at, piece_around, point_along
from geo.search.accounting import Span, spans_of
from geo.search.categories import EXIT, says
from geo.search.clauses import RoadPhrase, Role
from geo.search.directions import COMPASS
from geo.search.hits import Hit
from geo.search.landmarks import Fit, Landmark, Mention
from geo.search.roadside import Roadside
from geo.search.said_roads import SaidRoad, road_in

# A road is said to be at a village this far from it, and an exit is named after one this far.
NEAR_METRES, FARTHEST_METRES = 3000, 7000
# Villages farther apart than this name a journey, and no scene.
LONGEST_METRES = 20_000
AROUND_METRES, LEAVING_METRES = 600, 3000
_EXIT_METRES = 400
# A route whose middle lies this share of the distance off the straight line's is no road "between" the two.
_BULGE, _STRAIGHT_METRES = 0.35, 250
_MOST_POINTS = 60


@dataclass(frozen=True)
class _Piece:
    words: str
    line: shapely.LineString
    middle: Array
    fits: tuple[Fit, ...]
    spans: tuple[Span, ...]
    doubtful: bool = False
    cost: float = 0


class Stretches:
    def __init__(self, lines: RoadLines, roadside: Roadside) -> None:
        self._lines, self._roadside, self._plane = lines, roadside, lines.graph.plane

    def hits(self, phrase: RoadPhrase, mentions: list[Mention]) -> list[Hit]:
        road = road_in(phrase, mentions, self._lines)
        starts = {span.start for span in road.spans}
        mentions = [mention for mention in mentions if mention.tokens[0].start not in starts]
        first = {mention.role: mention for mention in reversed(mentions)}
        towards, origin = first.get(Role.TOWARDS), first.get(Role.FROM)
        spots = [
            m
            for m in mentions
            if m.role in (Role.NEAR, Role.AFTER, Role.BEFORE) and m.of_kind("place", "exit")
        ]
        start = first.get(Role.BETWEEN) or origin
        if start and (end := first.get(Role.TO)):
            pieces, towards = self._between(road, start, end), towards or (end if start is origin else None)
        elif Role.EXIT in first and road.name:
            pieces = self._exits(road, first[Role.EXIT])
        elif len(spots) > 1 and road.name:
            pieces = self._between(road, *spots[:2])
        elif towards and (start := first.get(Role.AFTER) or (None if spots else origin)):
            pieces = self._leaving(road, start, towards)
        elif spots and road.name:
            pieces = self._near(road, spots[0])
        elif spots and towards:
            pieces = (replace(piece, doubtful=True) for piece in self._leaving(road, spots[0], towards))
        else:
            return []
        return [self._hit(road, piece, towards or origin) for piece in pieces]

    def _between(self, road: SaidRoad, start: Mention, end: Mention) -> Iterator[_Piece]:
        pairs = [
            (a, b, metres)
            for a, b in product(self._beside(road, start), self._beside(road, end))
            if 0
            < (metres := float(np.hypot(*(self._xy(a.landmark) - self._xy(b.landmark)))))
            < 3 * LONGEST_METRES
        ]
        pairs.sort(key=lambda pair: pair[0].cost + pair[1].cost + pair[2] / LONGEST_METRES)
        for a, b, metres in [pair for pair in pairs if pair[2] < 2 * pairs[0][2]][:3]:
            ends = self._xy(a.landmark), self._xy(b.landmark)
            if line := self._lines.between(*ends, road.edges):
                middle = point_along(line, line.length / 2)
                bulges = not road.name and self._may_be_another(middle, (ends[0] + ends[1]) / 2, metres)
                is_far = max(self._off(road, fit) for fit in (a, b)) > NEAR_METRES and not self._is_fenced(
                    road
                )
                words = f"zwischen {a.landmark.name} und {b.landmark.name}"
                spans = _spans(start, Meaning.STRETCH) + _spans(end, Meaning.STRETCH)
                doubtful = bool(bulges or is_far or metres > LONGEST_METRES)
                yield _Piece(words, line, middle, (a, b), spans, doubtful, metres / LONGEST_METRES / 5)

    def _may_be_another(self, middle: Array, halfway: Array, metres: float) -> bool:
        """With no road said, only a numbered or a straight one is surely the road between two villages."""
        off = float(np.hypot(*(middle - halfway)))
        return off > (_BULGE * metres if self._lines.is_numbered_at(middle) else _STRAIGHT_METRES)

    def _leaving(self, road: SaidRoad, start: Mention, towards: Mention) -> Iterator[_Piece]:
        """As far as the village that it leads to, or the first kilometres if that is far."""
        pieces = [
            piece for piece in self._between(road, start, towards) if piece.line.length < 1.3 * LONGEST_METRES
        ]
        yield from pieces
        for fit in [] if pieces else self._beside(road, start):
            at = self._xy(fit.landmark)
            ahead = at + LEAVING_METRES * self._heading(at, towards)
            if line := self._lines.between(at, ahead, road.edges):
                spans, middle = _spans(start, Meaning.STRETCH), point_along(line, line.length / 2)
                yield _Piece(f"nach {fit.landmark.name}", line, middle, (fit,), spans, not road.name)

    def _near(self, road: SaidRoad, spot: Mention) -> Iterator[_Piece]:
        assert road.edges is not None
        for fit in self._beside(road, spot):
            at, off = self._lines.nearest(road.edges, self._xy(fit.landmark)), self._off(road, fit)
            word = {Role.AFTER: "nach", Role.BEFORE: "vor"}.get(spot.role, "bei")
            words, spans = f"{word} {fit.landmark.name}", _spans(spot, Meaning.STRETCH)
            is_far = off > NEAR_METRES and not self._is_fenced(road)
            yield _Piece(
                words,
                piece_around(self._lines, road.edges, at, AROUND_METRES),
                at,
                (fit,),
                spans,
                is_far,
                0.3 * is_far,
            )

    def _exits(self, road: SaidRoad, exit_: Mention) -> Iterator[_Piece]:
        """The mapped exit of that name, else the ramp nearest to the village."""
        assert road.edges is not None
        fits, spans = self._beside(road, exit_), _spans(exit_, Meaning.STRETCH)
        mapped = [fit for fit in fits if fit.landmark.kind == "exit"]
        ramps = np.zeros((0, 2)) if mapped else self._lines.ramps(road.edges)
        word = exit_.cues[0].text.capitalize() if len(exit_.cues[0].text) > 3 else "Anschlussstelle"
        for fit in list({fit.landmark.name: fit for fit in reversed(mapped)}.values()) or fits:
            target = self._xy(fit.landmark)
            at, metres = self._lines.nearest(road.edges, target), np.hypot(*(ramps - target).T)
            has_ramp = bool(len(ramps)) and metres.min() < self._off(road, fit) + NEAR_METRES / 2
            at = ramps[metres.argmin()] if has_ramp else at
            name = fit.landmark.name
            words = name if says(name, EXIT) else f"{word} {name}"
            yield _Piece(
                words,
                piece_around(self._lines, road.edges, at, AROUND_METRES),
                at,
                (fit,),
                spans,
                not (mapped or has_ramp),
            )

    def _hit(self, road: SaidRoad, piece: _Piece, direction: Mention | None) -> Hit:
        middle, spans, fits = piece.middle, road.spans + piece.spans, list(piece.fits)
        words = f"{road.name or 'Straße'} {piece.words}"
        at = self._roadside.on_road(road.name, self._point(middle))
        if direction:
            name, is_origin = direction.fits[0].landmark.name, direction.role is Role.FROM
            heading = self._travel(road, piece, direction, at.km) * (-1 if is_origin else 1)
            if road.edges is not None:
                middle = self._lines.nearest(road.edges, middle, heading)
            at = self._roadside.on_road(road.name, self._point(middle), heading)
            at = replace(at, direction="" if is_origin else name)
            words += f" von {name} kommend" if is_origin else f" Richtung {name}"
            spans += tuple(
                s for s in _spans(direction, Meaning.DIRECTION) if s.start not in {t.start for t in spans}
            )
            fits += [] if direction.fits[0] in fits else direction.fits[:1]
        label = f"{words}, {at.place}" if at.place else words
        location = replace(
            at,
            label=label,
            kind="stretch",
            street=words,
            approximate=True,
            line=tuple(map(self._point, corners_of(piece.line, _MOST_POINTS))),
        )
        doubtful = piece.doubtful or any(fit.doubtful for fit in fits)
        return Hit(location, piece.cost + sum(fit.cost for fit in fits), doubtful, spans=spans)

    def _travel(self, road: SaidRoad, piece: _Piece, direction: Mention, km: float | None) -> Array:
        """The way along the stretch that leads to the direction's landmark."""
        if (
            km is not None
            and (heading := self._roadside.heading(road.name, km, direction.fits[0].landmark.name))
            is not None
        ):
            return heading
        heading, (first, last) = heading_at(piece.line, piece.middle), np.array(piece.line.coords)[[0, -1]]
        return heading if (last - first) @ self._heading(piece.middle, direction) > 0 else -heading

    def _heading(self, at: Array, towards: Mention) -> Array:
        """Of length 1. Of namesakes, a sign means the nearest."""
        best = [fit.landmark for fit in towards.fits if fit.cost <= towards.fits[0].cost + 0.3]
        if best[0].point is None:
            return np.array(COMPASS[best[0].name], dtype=float)
        step = min((self._xy(mark) - at for mark in best if mark.point), key=lambda step: np.hypot(*step))
        return step / max(np.hypot(*step), 1)

    def _beside(self, road: SaidRoad, mention: Mention) -> list[Fit]:
        limits = {"place": FARTHEST_METRES, "exit": _EXIT_METRES if road.name else -1}
        fits = [fit for fit in mention.of_kind(*limits) if self._off(road, fit) <= limits[fit.landmark.kind]]
        # An exit is named after a village, and stands for it only where an exit is asked for.
        places = [fit for fit in fits if fit.landmark.kind == "place"]
        return fits if mention.role is Role.EXIT else places or fits

    def _off(self, road: SaidRoad, fit: Fit) -> float:
        return (
            0
            if road.edges is None
            else float(self._lines.snaps(road.edges, self._xy(fit.landmark)).metres[0])
        )

    def _is_fenced(self, road: SaidRoad) -> bool:
        """A motorway or an expressway keeps its distance from the villages."""
        return road.edges is not None and not self._lines.graph.to_stop_on[road.edges].any()

    def _xy(self, landmark: Landmark) -> Array:
        assert landmark.point
        return np.array(self._plane.metres(landmark.point.lat, landmark.point.lon))

    def _point(self, xy: Array) -> Point:
        return Point(*np.round(self._plane.degrees(*xy), 6).tolist())


def _spans(mention: Mention, meaning: Meaning) -> tuple[Span, ...]:
    return spans_of([*mention.cues, *mention.tokens], meaning)
