"""Where two streets meet: "Hauptstraße Ecke Kirchengasse"."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import islice

import numpy as np
from scipy.spatial import cKDTree

from geo.geometry.values import Location, Meaning, Point
from geo.roads.graph import RoadGraph
from geo.search.accounting import Span
from geo.search.gazetteer import Gazetteer, Kind
from geo.search.hits import Hit
from geo.search.labels import spans_in
from geo.search.matching import Match, Search
from geo.search.readings import UNKNOWN
from geo.search.region import Region
from geo.search.spelling import key_of
from geo.search.tokens import Sort, Token, tokens_of

# Streets that end at the same roundabout share no junction.
MEETING_METRES = 45
_SAME_CROSSING_METRES = 200
_LONGEST_STREET_METRES = 6000
_MOST_STREETS, _MOST_CROSSINGS = 2000, 12
_SAID_PLACE_METRES = 600
_BORNE_OUT, _OTHER_ORTSTEIL = 0.2, 0.1
_MOST_CUTS, _MOST_WORDS = 7, 7

_NAMING = r"ecke|kreuzung|krzg\.?|einmündung|abzweigung|kreisverkehr"
_CUES = re.compile(
    rf"\b(?:{_NAMING}|wo|mündet|einmündet|kreuzt|kreuzen|trifft|treffen|sich)(?!\w)", re.IGNORECASE
)
_BETWEEN = re.compile(
    rf"(?<=[ ,])(?:(?:{_NAMING}|kreuzt|trifft)(?: mit)?|x|×|und|mit|höhe|[-–])(?=[ ,:])|[&+/#](?= ?[^\W\d])",
    re.IGNORECASE,
)
# After a word such as "mündet", and between two streets, less is needed to divide them.
_LOOSELY = re.compile(r"(?<= )(?:in|auf|zur|zum)(?= )|,", re.IGNORECASE)
_STREET = re.compile(
    r"(?:stra(?:ß|ss)e|str\.?|gasse?|weg|platz|allee|ring|zeile|\b[abl] ?\d+)(?=[ ,]|$)", re.IGNORECASE
)


def sides_of(text: str) -> Iterator[tuple[str, str]]:
    """Each side is the whole text with the rest blanked, so that its words stay where they were typed."""
    cuts = [found.span() for found in _BETWEEN.finditer(text)]
    is_announced = bool(_CUES.search(text))
    cuts += [found.span() for found in _LOOSELY.finditer(text) if is_announced]
    cuts += [(found.end(), found.end()) for found in _STREET.finditer(text)][: None if is_announced else -1]
    cuts += [(found.start(), found.start()) for found in re.finditer(" ", text) if is_announced][::-1]
    plain = _CUES.sub(lambda found: " " * len(found[0]), text)
    sides = [(plain[:start], " " * end + plain[end:]) for start, end in dict.fromkeys(cuts)]
    named = (pair for pair in sides if all(map(_has_name, pair)))
    yield from islice(named, _MOST_CUTS if len(text.split()) <= 2 * _MOST_WORDS else 2)


def _has_name(side: str) -> bool:
    """And is no whole sentence, in which "und" and "mit" join other things than streets."""
    words = [token for token in tokens_of(side) if token.sort not in (Sort.FILLER, Sort.NUMBER)]
    return 0 < len(words) <= _MOST_WORDS


def _cue_spans(text: str, left: str, right: str) -> tuple[Span, ...]:
    """The words that made these sides a crossing."""
    return tuple(
        Span(*found.span(), Meaning.CROSSING)
        for found in re.finditer(r"\w+|[×#]", text)
        if not (left[slice(*found.span())] + right[slice(*found.span())]).strip()
    )


class Crossings:
    def __init__(self, gazetteer: Gazetteer, graph: RoadGraph, region: Region) -> None:
        self._gazetteer, self._graph, self._region = gazetteer, graph, region
        # A hamlet stands for the street of its name.
        self._is_street = np.isin(gazetteer.kind, [Kind.STREET, Kind.HAMLET])
        self._road_names: dict[str, list[int]] = defaultdict(list)
        for index, text in enumerate(graph.names):
            for name in text.split(";"):
                self._road_names[key_of(name)].append(index)
        self._named_edges = np.flatnonzero((graph.name > 0) | (graph.ref > 0))
        self._edge_names = np.array([graph.name[self._named_edges], graph.ref[self._named_edges]])
        self._ends = lru_cache(128)(self._find_ends)

    def in_text(self, search: Search, text: str) -> list[Hit]:
        """By the first way to divide the text that leaves no name unread, else by any."""
        hits: list[Hit] = []
        for sides in sides_of(text):
            hits += [h._replace(spans=h.spans + _cue_spans(text, *sides)) for h in self.hits(search, *sides)]
            if any(hit.cost < UNKNOWN / 2 for hit in hits):
                break
        return hits

    def hits(self, search: Search, left: str, right: str) -> list[Hit]:
        sides = tokens_of(left), tokens_of(right)
        firsts = self._streets(search, sides[0])
        pairs = self._pairs(firsts, self._streets(search, sides[1])) if firsts else []
        meetings = [(pair, point) for pair in pairs for point in self._meetings(*pair)]
        hits: list[Hit] = []
        for (pair, _), at in zip(meetings, self._region.locate_all([p for _, p in meetings]), strict=True):
            if self._lies_where_said(at, *pair):
                street = " Ecke ".join(map(self._name, pair))
                label = ", ".join(filter(None, [street, at.place]))
                location = replace(at, label=label, kind="crossing", street=street)
                spans = spans_in(pair[0], sides[0], Meaning.STREET) + spans_in(
                    pair[1], sides[1], Meaning.STREET
                )
                # Two streets that meet bear each other out, as a village does a street.
                cost = sum(match.cost for match in pair) - _BORNE_OUT
                cost += _OTHER_ORTSTEIL * any(m.has_area and self._place(m) != at.place for m in pair)
                hits.append(Hit(location, cost, any(match.doubtful for match in pair), spans=spans))
        best_at = {hit.location.point: hit for hit in sorted(hits, key=lambda hit: hit.cost)[::-1]}
        return sorted(best_at.values(), key=lambda hit: hit.cost)[:_MOST_CROSSINGS]

    def _streets(self, search: Search, tokens: list[Token]) -> list[Match]:
        matches = search.matches(tokens, _MOST_STREETS, 2 * UNKNOWN, among=self._is_street)
        return [match for match in matches if not match.number]

    def _pairs(self, left: list[Match], right: list[Match]) -> list[tuple[Match, Match]]:
        """The best pairs of different streets in one municipality."""
        gazetteer, by_municipality = self._gazetteer, defaultdict(list)
        for match in right:
            by_municipality[gazetteer.municipality[match.entry]].append(match)
        pairs = [
            (first, second)
            for first in left
            for second in by_municipality[gazetteer.municipality[first.entry]][:30]
            if gazetteer.name[first.entry] != gazetteer.name[second.entry]
        ]
        return sorted(pairs, key=lambda pair: pair[0].cost + pair[1].cost)[:40]

    def _meetings(self, first: Match, second: Match) -> list[Point]:
        plane, near = self._graph.plane, self._point(first.entry)
        ends = self._ends(self._name(first))
        ends = ends.data[ends.query_ball_point(plane.metres(near.lat, near.lon), _LONGEST_STREET_METRES)]
        metres = self._ends(self._name(second)).query(ends, distance_upper_bound=MEETING_METRES)[0]
        meeting = ends[np.argsort(metres)[: np.isfinite(metres).sum()]]
        points: list[Point] = []
        for point in map(Point, *np.round(plane.degrees(*meeting.T), 7).tolist()):
            if all(point.metres_to(other) > _SAME_CROSSING_METRES for other in points):
                points.append(point)
        return points

    def _find_ends(self, name: str) -> cKDTree:
        """The junctions of all roads with this name or number."""
        graph = self._graph
        named = np.zeros(len(graph.names), dtype=bool)
        named[self._road_names.get(key_of(name), [])] = True
        own = self._named_edges[named[self._edge_names].any(axis=0)]
        vertices = np.concatenate([graph.first_vertex[own], graph.first_vertex[own + 1] - 1])
        return cKDTree(np.column_stack([graph.x[vertices], graph.y[vertices]]), balanced_tree=False)

    def _lies_where_said(self, at: Location, *matches: Match) -> bool:
        gazetteer = self._gazetteer
        municipality = gazetteer.areas[gazetteer.municipality[matches[0].entry]]
        return all(
            (
                at.municipality == municipality
                and (not match.has_area or self._place(match) in (at.place, municipality))
            )
            or at.point.metres_to(self._point(match.entry)) < _SAID_PLACE_METRES
            for match in matches
        )

    def _place(self, match: Match) -> str:
        return self._gazetteer.areas[self._gazetteer.place[match.entry]]

    def _name(self, match: Match) -> str:
        return self._gazetteer.names[self._gazetteer.name[match.entry]]

    def _point(self, entry: int) -> Point:
        return Point(self._gazetteer.lat[entry], self._gazetteer.lon[entry])
