"""A piece of road that is named by villages: between two, near one, or at an exit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import shapely
from shapely.ops import substring

from geo.arrays import Array
from geo.roads.lines import RoadLines
from geo.search.accounting import Span, spans_of
from geo.search.clauses import RoadPhrase, Role
from geo.search.directions import COMPASS
from geo.search.hits import Hit
from geo.search.landmarks import Fit, Landmark, Mention
from geo.search.roadside import Roadside
from geo.search.spelling import key_of
from geo.values import Meaning, Point

# A road is said to be at a village this far from it, and an exit is named after one this far.
NEAR_METRES, FARTHEST_METRES = 3000, 7000
# Villages farther apart than this name a journey, and no scene.
LONGEST_METRES = 20_000
AROUND_METRES, LEAVING_METRES = 600, 3000
_EXIT_METRES = 400
# A route whose middle lies this share of the distance off the straight line's is no road "between" the two.
_BULGE = 0.35
_MOST_POINTS = 60


@dataclass(frozen=True)
class _Road:
    """With no name and no edges, any road."""

    name: str = ""
    edges: Array | None = None
    spans: tuple[Span, ...] = ()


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
        road = self._road(phrase, mentions)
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

    def _road(self, phrase: RoadPhrase, mentions: list[Mention]) -> _Road:
        """By its number, else by a name such as "Ostautobahn" or "Feldkircher Straße"."""
        words = spans_of(phrase.road_words, Meaning.STREET)
        if (token := phrase.road) and self._lines.knows(key := key_of(token.text)):
            return _Road(key.upper(), self._lines.edges_of(key), (*words, *spans_of([token], Meaning.STREET)))
        taken = [token for mention in mentions for token in mention.tokens]
        free = [t for clause in phrase.clauses for t in clause.tokens if t not in taken] + phrase.road_words
        free.sort(key=lambda token: token.start)
        is_clear = phrase.has(Role.BETWEEN, Role.TO, Role.EXIT)
        for run in (free[i : i + size] for size in (3, 2, 1) for i in range(len(free) - size + 1)):
            name = " ".join(token.text for token in run)
            is_motorway = "autobahn" in name.lower() or "schnellstra" in name.lower()
            is_generic = len(run) == 1 and run[0] in phrase.road_words
            if (is_motorway or (is_clear and not is_generic)) and self._lines.knows(key_of(name)):
                edges = self._lines.edges_of(key_of(name))
                graph = self._lines.graph
                own = graph.names[graph.name[edges[0]]] or name
                return _Road(own, edges, (*spans_of(run, Meaning.STREET),))
        # "Autobahn" must not be swallowed by a stretch of country road.
        plain = [
            token
            for token in phrase.road_words
            if "autobahn" not in token.word and "schnell" not in token.word
        ]
        return _Road(spans=spans_of(plain, Meaning.STREET))

    def _between(self, road: _Road, start: Mention, end: Mention) -> Iterator[_Piece]:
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
                middle = _at(line, line.length / 2)
                bulges = not road.name and np.hypot(*(middle - sum(ends) / 2)) > _BULGE * metres
                is_far = max(self._off(road, fit) for fit in (a, b)) > NEAR_METRES and not self._is_fenced(
                    road
                )
                words = f"zwischen {a.landmark.name} und {b.landmark.name}"
                spans = _spans(start, Meaning.STRETCH) + _spans(end, Meaning.STRETCH)
                doubtful = bool(bulges or is_far or metres > LONGEST_METRES)
                yield _Piece(words, line, middle, (a, b), spans, doubtful, metres / LONGEST_METRES / 5)

    def _leaving(self, road: _Road, start: Mention, towards: Mention) -> Iterator[_Piece]:
        """As far as the village that it leads to, or the first kilometres if that is far."""
        pieces = [
            piece for piece in self._between(road, start, towards) if piece.line.length < 1.3 * LONGEST_METRES
        ]
        yield from pieces
        for fit in [] if pieces else self._beside(road, start):
            at = self._xy(fit.landmark)
            ahead = at + LEAVING_METRES * self._heading(at, towards)
            if line := self._lines.between(at, ahead, road.edges):
                spans, middle = _spans(start, Meaning.STRETCH), _at(line, line.length / 2)
                yield _Piece(f"nach {fit.landmark.name}", line, middle, (fit,), spans, not road.name)

    def _near(self, road: _Road, spot: Mention) -> Iterator[_Piece]:
        fits = self._beside(road, spot)
        for fit in [fit for fit in fits if fit.landmark.kind == "place"] or fits:
            at, off = self._lines.nearest(road.edges, self._xy(fit.landmark)), self._off(road, fit)
            word = {Role.AFTER: "nach", Role.BEFORE: "vor"}.get(spot.role, "bei")
            words, spans = f"{word} {fit.landmark.name}", _spans(spot, Meaning.STRETCH)
            is_far = off > NEAR_METRES and not self._is_fenced(road)
            yield _Piece(words, self._around(road, at), at, (fit,), spans, is_far, 0.3 * is_far)

    def _exits(self, road: _Road, exit_: Mention) -> Iterator[_Piece]:
        """The mapped exit of that name, else the ramp nearest to the village."""
        fits, spans = self._beside(road, exit_), _spans(exit_, Meaning.STRETCH)
        mapped = [fit for fit in fits if fit.landmark.kind == "exit"]
        ramps = np.zeros((0, 2)) if mapped else self._lines.ramps(road.edges)
        word = exit_.cues[0].text.capitalize() if len(exit_.cues[0].text) > 3 else "Anschlussstelle"
        for fit in list({fit.landmark.name: fit for fit in reversed(mapped)}.values()) or fits:
            target = self._xy(fit.landmark)
            at, metres = self._lines.nearest(road.edges, target), np.hypot(*(ramps - target).T)
            has_ramp = bool(len(ramps)) and metres.min() < self._off(road, fit) + NEAR_METRES / 2
            at = ramps[metres.argmin()] if has_ramp else at
            words = f"{word} {fit.landmark.name.removeprefix(word).strip()}"
            yield _Piece(words, self._around(road, at), at, (fit,), spans, not (mapped or has_ramp))

    def _hit(self, road: _Road, piece: _Piece, direction: Mention | None) -> Hit:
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
            at, label=label, kind="stretch", street=words, approximate=True, line=self._drawn(piece.line)
        )
        doubtful = piece.doubtful or any(fit.doubtful for fit in fits)
        return Hit(location, piece.cost + sum(fit.cost for fit in fits), doubtful, spans=spans)

    def _travel(self, road: _Road, piece: _Piece, direction: Mention, km: float | None) -> Array:
        """The way along the stretch that leads to the direction's landmark."""
        if (
            km is not None
            and (heading := self._roadside.heading(road.name, km, direction.fits[0].landmark.name))
            is not None
        ):
            return heading
        along = piece.line.project(shapely.Point(piece.middle))
        heading = _at(piece.line, along + 50) - _at(piece.line, max(along - 50, 0))
        overall = _at(piece.line, piece.line.length) - _at(piece.line, 0)
        return heading if overall @ self._heading(piece.middle, direction) > 0 else -heading

    def _heading(self, at: Array, towards: Mention) -> Array:
        """Of length 1. Of namesakes, a sign means the nearest."""
        best = [fit.landmark for fit in towards.fits if fit.cost <= towards.fits[0].cost + 0.3]
        if best[0].point is None:
            return np.array(COMPASS[best[0].name], dtype=float)
        step = min((self._xy(mark) - at for mark in best if mark.point), key=lambda step: np.hypot(*step))
        return step / max(np.hypot(*step), 1)

    def _around(self, road: _Road, at: Array) -> shapely.LineString:
        assert road.edges is not None
        graph, edge = self._lines.graph, self._lines.snaps(road.edges, at)[0].edge
        own = shapely.LineString(np.column_stack(graph.stretch(edge, 0, 1)))
        along = own.project(shapely.Point(at))
        step = _at(own, along + 50) - _at(own, max(along - 50, 0))
        step *= AROUND_METRES / max(np.hypot(*step), 1)
        line = self._lines.between(at - step, at + step, road.edges)
        if line and line.length < 4 * AROUND_METRES:
            return line
        return substring(own, max(along - AROUND_METRES, 0), along + AROUND_METRES) if own.length else own

    def _beside(self, road: _Road, mention: Mention) -> list[Fit]:
        limits = {"place": FARTHEST_METRES, "exit": _EXIT_METRES if road.name else -1}
        return [fit for fit in mention.of_kind(*limits) if self._off(road, fit) <= limits[fit.landmark.kind]]

    def _off(self, road: _Road, fit: Fit) -> float:
        return (
            0
            if road.edges is None
            else float(self._lines.snaps(road.edges, self._xy(fit.landmark)).metres[0])
        )

    def _is_fenced(self, road: _Road) -> bool:
        """A motorway or an expressway keeps its distance from the villages."""
        return road.edges is not None and not self._lines.graph.to_stop_on[road.edges].any()

    def _xy(self, landmark: Landmark) -> Array:
        assert landmark.point
        return np.array(self._plane.metres(landmark.point.lat, landmark.point.lon))

    def _point(self, xy: Array) -> Point:
        return Point(*np.round(self._plane.degrees(*xy), 6).tolist())

    def _drawn(self, line: shapely.LineString) -> tuple[Point, ...]:
        tolerance = 10
        while len((simple := line.simplify(tolerance)).coords) > _MOST_POINTS:
            tolerance *= 2
        return tuple(map(self._point, shapely.get_coordinates(simple)))


def _at(line: shapely.LineString, metres: float) -> Array:
    return shapely.get_coordinates(line.interpolate(metres))[0]


def _spans(mention: Mention, meaning: Meaning) -> tuple[Span, ...]:
    return spans_of([*mention.cues, *mention.tokens], meaning)
