"""Where two streets meet: "Hauptstraße Ecke Kirchengasse"."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.spatial import cKDTree

from geo.roads.graph import RoadGraph
from geo.search.gazetteer import Gazetteer, Kind
from geo.search.hits import Hit
from geo.search.matching import Match, Search
from geo.search.readings import tokens_of
from geo.search.region import Region
from geo.search.spelling import key_of
from geo.values import Location, Point

# Streets that end at the same roundabout share no junction.
MEETING_METRES = 45
_SAME_CROSSING_METRES = 200
_LONGEST_STREET_METRES = 6000
_MOST_STREETS, _MOST_CROSSINGS = 2000, 12

_OPENING = re.compile(r"^(?:an der )?(?:ecke|kreuzung|krzg)\b[.:]? ?", re.IGNORECASE)
_BETWEEN = re.compile(
    r"[ ,]+(?:ecke|kreuzung(?: mit)?|krzg\.?|x|×|und)[ ,]+| ?[&+/#] ?(?=[^\W\d])", re.IGNORECASE
)
_DASH = re.compile(r" [-–] | mit ", re.IGNORECASE)


def sides_of(text: str) -> Iterator[tuple[str, str]]:
    rest = _OPENING.sub("", text)
    # "Jois, Kreuzung Hauptstraße / Kirchengasse": the word opens the crossing, and does not divide it.
    if len(words := list(_BETWEEN.finditer(rest))) > 1 and _OPENING.match(words[0][0].lstrip(" ,")):
        rest = f"{rest[: words[0].start()]} {rest[words[0].end() :]}"
    for found in list(_BETWEEN.finditer(rest))[:2] or list(_DASH.finditer(rest))[:1]:
        yield rest[: found.start()], rest[found.end() :]


class Crossings:
    def __init__(self, gazetteer: Gazetteer, graph: RoadGraph, region: Region) -> None:
        self._gazetteer, self._graph, self._region = gazetteer, graph, region
        self._is_street = gazetteer.kind == Kind.STREET
        self._road_names: dict[str, list[int]] = defaultdict(list)
        for index, text in enumerate(graph.names):
            for name in text.split(";"):
                self._road_names[key_of(name)].append(index)
        self._named_edges = np.flatnonzero((graph.name > 0) | (graph.ref > 0))
        self._edge_names = np.array([graph.name[self._named_edges], graph.ref[self._named_edges]])
        self._ends = lru_cache(128)(self._find_ends)

    def hits(self, search: Search, left: str, right: str) -> list[Hit]:
        pairs = self._pairs(self._streets(search, left), self._streets(search, right))
        meetings = [(pair, point) for pair in pairs for point in self._meetings(*pair)]
        hits: list[Hit] = []
        for (pair, _), at in zip(meetings, self._region.locate_all([p for _, p in meetings]), strict=True):
            if self._lies_where_said(at, *pair) and self._is_new(at, hits):
                street = " Ecke ".join(map(self._name, pair))
                label = ", ".join(filter(None, [street, at.place]))
                location = replace(at, label=label, kind="crossing", street=street)
                hits.append(Hit(location, sum(m.cost for m in pair), any(m.doubtful for m in pair)))
        return hits[:_MOST_CROSSINGS]

    def _streets(self, search: Search, text: str) -> list[Match]:
        is_street = self._is_street
        return [
            m for m in search.matches(tokens_of(text), _MOST_STREETS) if is_street[m.entry] and not m.number
        ]

    def _pairs(self, left: list[Match], right: list[Match]) -> list[tuple[Match, Match]]:
        """The best pairs of different streets in one municipality."""
        gazetteer, by_municipality = self._gazetteer, defaultdict(list)
        for match in right:
            by_municipality[gazetteer.municipality[match.entry]].append(match)
        pairs: dict[tuple[int, int, int], tuple[Match, Match]] = {}
        for first in left:
            municipality = gazetteer.municipality[first.entry]
            for second in by_municipality[municipality][:30]:
                if (names := (gazetteer.name[first.entry], gazetteer.name[second.entry]))[0] != names[1]:
                    pairs.setdefault((*names, municipality), (first, second))
        return sorted(pairs.values(), key=lambda pair: pair[0].cost + pair[1].cost)[:40]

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
        places = [gazetteer.areas[gazetteer.place[match.entry]] for match in matches if match.has_area]
        return at.municipality == municipality and all(place in (at.place, municipality) for place in places)

    def _is_new(self, at: Location, hits: list[Hit]) -> bool:
        return all(at.point != hit.location.point for hit in hits)

    def _name(self, match: Match) -> str:
        return self._gazetteer.names[self._gazetteer.name[match.entry]]

    def _point(self, entry: int) -> Point:
        return Point(self._gazetteer.lat[entry], self._gazetteer.lon[entry])
