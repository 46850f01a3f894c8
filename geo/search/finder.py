"""What typed text may mean: coordinates, a road kilometre, a crossing, or something with a name."""

from collections import Counter
from dataclasses import replace
from functools import lru_cache

from geo.roads.graph import RoadGraph
from geo.search.coordinates import point_in
from geo.search.crossings import Crossings, sides_of
from geo.search.gazetteer import Gazetteer, Kind
from geo.search.hits import Hit
from geo.search.kilometres import kilometre_query
from geo.search.labels import Labeller
from geo.search.matching import EQUAL, Match, Matcher, Search
from geo.search.readings import MOST_TOKENS, Token, tokens_of
from geo.search.region import Region
from geo.search.roadside import Roadside
from geo.search.spelling import printable
from geo.values import Ambiguous, Location, Point
from inputs.refusal import Refusal

LONGEST_QUERY = 2000  # A map's link is long.
LONGEST_WORDS = 200
MOST_CANDIDATES = 12
SAME_SPOT_METRES = 250
MOST_DROPPED = 5
REMEMBERED = 512
_TOO_LONG = f"Der Einsatzort ist zu lang: höchstens {LONGEST_WORDS} Zeichen und {MOST_TOKENS} Wörter."


class Finder:
    def __init__(self, gazetteer: Gazetteer, graph: RoadGraph | None) -> None:
        self.region = Region(gazetteer, graph)
        self.roadside = Roadside(gazetteer, graph, self.region.places, self.region.locate)
        self._gazetteer = gazetteer
        self._matcher = Matcher(gazetteer)
        self._labeller = Labeller(self._matcher)
        self._crossings = Crossings(gazetteer, graph, self.region) if graph else None
        # Each keystroke both suggests and resolves, also one in another field.
        self._hits = lru_cache(REMEMBERED)(self._find)

    def locate(self, point: Point) -> Location:
        return self.roadside.with_kilometre(self.region.locate(point))

    def suggest(self, text: str, limit: int) -> list[Location]:
        """Best first. Refuses what cannot be a location at all."""
        hits = self._hits(text, max(limit, MOST_CANDIDATES))[:limit]
        # Below a sure hit, a doubtful one is only ever picked by a person who knows better.
        if hits and hits[0].is_sure:
            return [hit.location for hit in hits]
        return [replace(hit.location, approximate=True) if hit.doubtful else hit.location for hit in hits]

    def resolve(self, text: str) -> Location:
        hits, shown = self._hits(text, MOST_CANDIDATES), printable(text)[:LONGEST_WORDS]
        if not hits:
            raise Refusal(f"„{shown}“ wurde nicht gefunden.")
        equals = [hit for hit in hits if hit.cost < hits[0].cost + EQUAL]
        if hits[0].is_sure:
            equals = [hit for hit in equals if hit.is_sure]
        elif not any(hit.is_sure for hit in equals):
            similar = "; ".join(hit.location.label for hit in hits[:5])
            raise Refusal(f"„{shown}“ wurde nicht gefunden. Ähnlich: {similar}.")
        if len(equals) > 1:
            raise Ambiguous(shown, [hit.location for hit in equals])
        return hits[0].location

    def _find(self, text: str, limit: int) -> list[Hit]:
        if len(text) > LONGEST_QUERY:
            raise Refusal(_TOO_LONG)
        text = printable(text)
        if point := point_in(text):
            return self._at(point)
        tokens = tokens_of(text)
        if len(text) > LONGEST_WORDS or len(tokens) > MOST_TOKENS:
            raise Refusal(_TOO_LONG)
        if (query := kilometre_query(text)) and query.road in self.roadside.lines:
            return self.roadside.hits(query)[:limit]
        search = Search(self._matcher)
        hits = self._named(search.matches(tokens, limit))
        if self._crossings:
            hits += [hit for sides in sides_of(text) for hit in self._crossings.hits(search, *sides)]
        hits = sorted(hits, key=lambda hit: hit.cost) or self._in_part(search, tokens, limit)
        return _told_apart(hits)[:limit]

    def _at(self, point: Point) -> list[Hit]:
        swapped = Point(point.lon, point.lat)
        if self.region.is_near(point) or not self.region.bounds:
            return [Hit(self.locate(point))]
        if self.region.is_near(swapped):
            return [_noted(Hit(self.locate(swapped), doubtful=True), "Breite und Länge getauscht")]
        return [_noted(Hit(replace(self.locate(point), approximate=True)), "weit außerhalb der Karte")]

    def _named(self, matches: list[Match]) -> list[Hit]:
        hits = [
            Hit(location, match.cost, match.doubtful, match.partial)
            for match in matches
            for location in self._labeller.locations(match)
        ]
        for best in matches[:1]:
            shown = {hit.location for hit in hits}
            others = [location for location in self._labeller.neighbours(best) if location not in shown]
            hits += [Hit(location, best.cost + 2 * EQUAL, best.doubtful, partial=True) for location in others]
        return hits

    def _in_part(self, search: Search, tokens: list[Token], limit: int) -> list[Hit]:
        """Without the first or last words, as long as the rest names a village."""
        for count in range(1, min(len(tokens), MOST_DROPPED + 1)):
            hits = []
            for kept, dropped in ((tokens[count:], tokens[:count]), (tokens[:-count], tokens[-count:])):
                matches = [m for m in search.matches(kept, limit) if self._is_anchored(m)]
                note = f"„{' '.join(token.text for token in dropped)}“ nicht gefunden"
                hits += [
                    _noted(Hit(location, match.cost, doubtful=True), note)
                    for match in matches
                    for location in self._labeller.locations(match)
                ]
            if hits:
                return sorted(hits, key=lambda hit: hit.cost)
        return []

    def _is_anchored(self, match: Match) -> bool:
        is_village = self._gazetteer.kind[match.entry] <= Kind.UNPLACED_VILLAGE
        is_whole = match.address >= 0 or not match.number
        return bool(is_whole and not (match.doubtful or match.partial) and (match.has_area or is_village))


def _told_apart(hits: list[Hit]) -> list[Hit]:
    """Two that read the same show their coordinates, if they fit equally and lie apart."""
    kept: list[Hit] = []
    for hit in hits:
        namesakes = [other for other in kept if other.location.label == hit.location.label]
        if all(_is_rival(hit, other) for other in namesakes):
            kept.append(hit)
    counts = Counter(hit.location.label for hit in kept)
    return [_noted(hit, str(hit.location.point)) if counts[hit.location.label] > 1 else hit for hit in kept]


def _is_rival(hit: Hit, better: Hit) -> bool:
    apart = hit.location.point.metres_to(better.location.point) > SAME_SPOT_METRES
    return apart and hit.cost < better.cost + EQUAL


def _noted(hit: Hit, note: str) -> Hit:
    return hit._replace(location=replace(hit.location, label=f"{hit.location.label} ({note})"))
