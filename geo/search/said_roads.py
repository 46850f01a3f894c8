"""Which road a caller means: by its number, by its name, or as just "the motorway"."""

import re
from dataclasses import dataclass

import numpy as np

from geo.geometry.arrays import Array
from geo.geometry.values import Meaning
from geo.roads.lines import RoadLines
from geo.search.accounting import Span, spans_of
from geo.search.clauses import RoadPhrase, Role
from geo.search.landmarks import Mention
from geo.search.spelling import key_of
from geo.search.tokens import Token

MOTORWAY_METRES = 7000


@dataclass(frozen=True)
class SaidRoad:
    """With no name and no edges, any road."""

    name: str = ""
    edges: Array | None = None
    spans: tuple[Span, ...] = ()


def road_in(phrase: RoadPhrase, mentions: list[Mention], lines: RoadLines) -> SaidRoad:
    if phrase.road and lines.knows(key_of(phrase.road.text)):
        return _numbered(phrase.road.text, [phrase.road, *phrase.road_words], lines)
    if named := _named(phrase, lines):
        return named
    # A mapped exit is an object, and is found as one.
    is_at_exit = any(mention.role is Role.EXIT and not mention.of_kind("exit") for mention in mentions)
    if not phrase.road and (phrase.says_motorway or is_at_exit):
        places = [
            fit.landmark.point
            for m in mentions
            if m.role is not Role.TOWARDS
            for fit in m.of_kind("place", "exit")
        ]
        for point in filter(None, places[:3]):
            if number := lines.motorway_near(
                np.array(lines.graph.plane.metres(point.lat, point.lon)), MOTORWAY_METRES
            ):
                return _numbered(number, [t for t in phrase.road_words if t.word == "autobahn"], lines)
    return SaidRoad(spans=spans_of([] if phrase.says_motorway else phrase.road_words, Meaning.STREET))


def _numbered(number: str, tokens: list[Token], lines: RoadLines) -> SaidRoad:
    key = key_of(number)
    return SaidRoad(
        re.sub("[ -]", "", number).upper().replace("ST", "St"),
        lines.edges_of(key),
        spans_of(tokens, Meaning.STREET),
    )


def _named(phrase: RoadPhrase, lines: RoadLines) -> SaidRoad | None:
    """ "Ostautobahn" or "Feldkircher Straße", if the words are clearly about a stretch of it."""
    if not (phrase.says_motorway or phrase.has(Role.BETWEEN, Role.TO, Role.EXIT)):
        return None
    free = [token for clause in phrase.clauses if not clause.cues for token in clause.tokens]
    free = sorted([*free, *phrase.road_words], key=lambda token: token.start)
    for run in (free[i : i + size] for size in (3, 2, 1) for i in range(len(free) - size + 1)):
        name = " ".join(token.text for token in run)
        is_any_road = len(run) == 1 and run[0] in phrase.road_words and not phrase.says_motorway
        if not is_any_road and lines.knows(key_of(name)):
            edges = lines.edges_of(key_of(name))
            return SaidRoad(
                lines.graph.names[lines.graph.name[edges[0]]] or name, edges, spans_of(run, Meaning.STREET)
            )
    return None
