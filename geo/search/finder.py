"""What typed text may mean: coordinates, a place along a road, a crossing, or something with a name."""

import math
from collections import Counter
from dataclasses import replace
from functools import lru_cache

from geo.geometry.values import LONGEST_LINK, Ambiguous, Location, Point
from geo.roads.graph import RoadGraph
from geo.search.accounting import accounted
from geo.search.along_roads import AlongRoads
from geo.search.crossings import Crossings
from geo.search.frontages import Frontages
from geo.search.gazetteer import Gazetteer
from geo.search.hits import Hit
from geo.search.labels import Labeller
from geo.search.landmarks import Landmarks
from geo.search.links import LINK
from geo.search.matching import EQUAL, Match, Matcher, Search
from geo.search.positions import Positions
from geo.search.readings import MOST_TOKENS
from geo.search.region import Region
from geo.search.roadside import Roadside
from geo.search.sites import Sites
from geo.search.spelling import printable
from geo.search.tokens import Token, tokens_of
from inputs.refusal import Refusal

LONGEST_QUERY = LONGEST_LINK
LONGEST_WORDS = 200
MOST_CANDIDATES = 12
SAME_SPOT_METRES = 250
# A church and its churchyard, or an inn and its car park, are no choice to put to anybody.
SAME_OBJECT_METRES = 80
REMEMBERED = 512
_TOO_LONG = f"Der Einsatzort ist zu lang: höchstens {LONGEST_WORDS} Zeichen und {MOST_TOKENS} Wörter."


class Finder:
    def __init__(self, gazetteer: Gazetteer, graph: RoadGraph | None) -> None:
        self.region = Region(gazetteer, graph)
        self.roadside = Roadside(gazetteer, graph, self.region.places, self.region.locate)
        self._matcher = Matcher(gazetteer)
        self._labeller = Labeller(self._matcher)
        self._frontages = Frontages(self._matcher, self._labeller)
        self._crossings = Crossings(gazetteer, graph, self.region) if graph else None
        landmarks = Landmarks(gazetteer, self.region.places)
        self._along_roads = AlongRoads(graph, self.roadside, landmarks)
        self._positions = Positions(self.region, self.locate, landmarks)
        # Each keystroke both suggests and resolves, also one in another field.
        self._hits = lru_cache(REMEMBERED)(self._find)

    def locate(self, point: Point) -> Location:
        return self.region.with_namesakes(self.roadside.with_kilometre(self.region.locate(point)))

    def house_at(self, point: Point, metres: float) -> Location | None:
        row = self.region.nearest_address(point, metres)
        return None if row is None else self._labeller.address(row)

    def suggest(self, text: str, limit: int, sites: Sites | None = None) -> list[Location]:
        """Best first. Refuses what cannot be a location at all."""
        hits = self._hits(text, max(limit, MOST_CANDIDATES), sites)[:limit]
        # Below a sure hit, a doubtful one is only ever picked by a person who knows better.
        if hits and hits[0].is_sure:
            return [hit.location for hit in hits]
        return [replace(hit.location, approximate=True) if hit.doubtful else hit.location for hit in hits]

    def resolve(self, text: str, sites: Sites | None = None) -> Location:
        hits, shown = self._hits(text, MOST_CANDIDATES, sites), printable(text)[:LONGEST_WORDS]
        if not hits:
            raise Refusal(f"„{shown}“ wurde nicht gefunden.")
        equals = [hit for hit in hits if hit.cost < hits[0].cost + EQUAL]
        if hits[0].is_sure:
            equals = [hit for hit in equals if hit.is_sure]
        elif not any(hit.is_sure for hit in equals):
            similar = "; ".join(hit.location.label for hit in hits[:5])
            raise Refusal(f"„{shown}“ wurde nicht gefunden. Ähnlich: {similar}.")
        if not all(_is_same_object(hit, equals[0]) for hit in equals[1:]):
            raise Ambiguous(shown, [hit.location for hit in equals])
        return next(hit for hit in equals if hit.is_sure).location

    def _find(self, text: str, limit: int, sites: Sites | None) -> list[Hit]:
        if len(text) > LONGEST_QUERY:
            raise Refusal(_TOO_LONG)
        text = printable(text)
        words = LINK.sub(lambda link: " " * len(link[0]), text, count=1)
        if len(printable(words)) > LONGEST_WORDS or len(tokens := tokens_of(words)) > MOST_TOKENS:
            raise Refusal(_TOO_LONG)
        tokens = self._along_roads.with_roads(text, tokens)
        hits = (
            self._positions.hits(text)
            or self._along_roads.kilometres(text, tokens)
            or self._by_names(text, tokens, limit, sites)
        )
        return [
            hit._replace(
                location=accounted(self.region.with_namesakes(hit.location), text, tokens, hit.spans)
            )
            for hit in _told_apart(hits[: 2 * limit])[:limit]
        ]

    def _by_names(self, text: str, tokens: list[Token], limit: int, sites: Sites | None) -> list[Hit]:
        search = Search(self._matcher)
        hits, tokens = self._along_roads.stretches(tokens, search)
        hits += self._crossings.in_text(search, text) if self._crossings else []
        worst = min((hit.cost for hit in hits), default=math.inf)
        matches = search.matches(tokens, limit, worst)
        hits += self._frontages.hits(search, tokens, matches) + self._named(matches, tokens)
        if sites:
            hits = sites.among(hits, tokens, search)
        return sorted(hits, key=lambda hit: hit.cost)

    def _named(self, matches: list[Match], tokens: list[Token]) -> list[Hit]:
        labeller = self._labeller
        hits = [
            Hit(location, match.cost, match.doubtful, match.partial, labeller.spans(match, tokens))
            for match in matches
            for location in labeller.locations(match)
        ]
        for best in matches[:1]:
            shown, spans = {hit.location for hit in hits}, labeller.spans(best, tokens)
            others = [location for location in labeller.neighbours(best) if location not in shown]
            hits += [Hit(location, best.cost + 2 * EQUAL, best.doubtful, True, spans) for location in others]
        return hits


def _is_same_object(hit: Hit, other: Hit) -> bool:
    is_near = hit.location.point.metres_to(other.location.point) <= SAME_OBJECT_METRES
    return is_near and hit.location.kind == other.location.kind in ("object", "crossing", "stretch")


def _told_apart(hits: list[Hit]) -> list[Hit]:
    """Two that read the same show their coordinates, if they fit equally and lie apart."""
    kept: list[Hit] = []
    for hit in hits:
        namesakes = [other for other in kept if other.location.label == hit.location.label]
        if all(_is_rival(hit, other) for other in namesakes):
            kept.append(hit)
    counts = Counter(hit.location.label for hit in kept)
    return [hit.noted(str(hit.location.point)) if counts[hit.location.label] > 1 else hit for hit in kept]


def _is_rival(hit: Hit, better: Hit) -> bool:
    apart = hit.location.point.metres_to(better.location.point) > SAME_SPOT_METRES
    return apart and hit.cost < better.cost + EQUAL
