"""From the words about a road to a kilometre or a stretch."""

from dataclasses import replace
from itertools import pairwise

from geo.geometry.values import Meaning, Point
from geo.roads.graph import RoadGraph
from geo.roads.lines import RoadLines
from geo.search.accounting import Span, spans_of
from geo.search.clauses import RoadPhrase, Role, road_phrase
from geo.search.doubts import Unread
from geo.search.hits import Hit
from geo.search.kilometres import KilometreQuery, kilometre_query
from geo.search.landmarks import Landmarks, Mention
from geo.search.matching import Search
from geo.search.names import UNFINISHED
from geo.search.readings import unread_cost
from geo.search.roadside import Roadside
from geo.search.spelling import key_of
from geo.search.stretches import FARTHEST_METRES, Stretches
from geo.search.tokens import Sort, Token
from geo.search.vocabulary import DISTRICT

_ON_A_ROAD = (Role.BETWEEN, Role.FROM, Role.TOWARDS, Role.EXIT)
_OTHER_WAYS = ("weg", "strase", "gase", "bahn", "bach", "gleis", "gleise")


class AlongRoads:
    def __init__(self, graph: RoadGraph | None, roadside: Roadside, landmarks: Landmarks) -> None:
        self._roadside, self._landmarks = roadside, landmarks
        self._lines = RoadLines(graph, key_of) if graph else None
        self._stretches = Stretches(self._lines, roadside) if self._lines else None

    def with_roads(self, text: str, tokens: list[Token]) -> list[Token]:
        """Letters and digits that are a road on this map, such as the district road KU 11, as one token."""
        for index, (letters, digits) in enumerate(pairwise(tokens)):
            is_short = len(letters.text) <= 3 and letters.text.isalpha() and digits.number.isdecimal()
            if is_short and self._lines and self._lines.knows(letters.word + digits.word):
                words, typed = letters.words + digits.words, text[letters.start : digits.end]
                return [
                    *tokens[:index],
                    replace(letters, text=typed, words=words, sort=Sort.ROAD),
                    *tokens[index + 2 :],
                ]
        return tokens

    def kilometres(self, text: str, tokens: list[Token]) -> list[Hit]:
        query = kilometre_query(text) if any(token.sort is Sort.ROAD for token in tokens) else None
        if not query or query.road not in self._roadside.lines:
            return []
        phrase = road_phrase(tokens)
        mentions = self._landmarks.mentions(phrase)
        at = self._roadside.hits(replace(query, direction=""))[0].location.point
        # A village that lies far from the kilometre, and has no cue, can only be the direction: "A4 43 Wien".
        far = [mention for mention in mentions if not _lies_at(mention, at)]
        said = [m for m in mentions if m.role in (Role.TOWARDS, Role.FROM)]
        said = said or [m for m in far if not m.of_kind("place") or m.role is Role.AFTER][:1]
        hits = self._directed(query, said[0] if said else None)
        is_directed = bool(said and hits[0].location.direction)
        # The village and the kilometre disagree, so one of them is wrong.
        disagree = any(m not in said and m.role is not Role.TO and m.fits[0].cost < UNFINISHED for m in far)
        spans = spans_of([*filter(None, [phrase.road]), *phrase.road_words], Meaning.STREET)
        spans += spans_of(filter(None, [phrase.km]), Meaning.KILOMETRE)
        spans += spans_of([*said[0].cues, *said[0].tokens] if is_directed else [], Meaning.DIRECTION)
        for mention in mentions:
            if mention.role is Role.NEAR and mention.fits[0].landmark.name == hits[0].location.place:
                spans += spans_of([*mention.cues, *mention.tokens], Meaning.PLACE)
        spans += _cues_before_km(phrase)
        return [hit._replace(spans=spans, doubtful=hit.doubtful or disagree) for hit in hits]

    def stretches(self, tokens: list[Token], search: Search) -> tuple[list[Hit], list[Token]]:
        """And the tokens, with those set aside that name a direction or a district."""
        phrase = road_phrase(tokens)
        is_on_road = phrase.road or phrase.has(*_ON_A_ROAD) or phrase.says_motorway
        mentions = self._landmarks.mentions(phrase) if is_on_road else []
        hits = self._stretches.hits(phrase, mentions) if self._stretches and mentions else []
        aside = [token for mention in mentions if mention.role is Role.TOWARDS for token in mention.tokens]
        aside += [t for clause in phrase.clauses if clause.role is Role.TOWARDS for t in clause.tokens[:1]]
        aside += self._district(tokens)
        tokens = [replace(token, sort=Sort.ASIDE) if token in aside else token for token in tokens]
        return [_with_unread(hit, tokens, search) for hit in hits], tokens

    def _directed(self, query: KilometreQuery, said: Mention | None) -> list[Hit]:
        if said is None:
            return self._roadside.hits(query)
        name = " ".join(token.text for token in said.tokens)
        if said.role is Role.FROM:
            return self._roadside.hits_from(query, name) or self._roadside.hits(replace(query, direction=""))
        return self._roadside.hits(replace(query, direction=name))

    def _district(self, tokens: list[Token]) -> list[Token]:
        for index, token in enumerate(tokens):
            if token.word in DISTRICT:
                named = self._landmarks.mentions(road_phrase(tokens[index + 1 :]))[:1]
                own = [t for m in named if m.tokens[0] is tokens[index + 1] for t in m.tokens]
                return [token, *(own or tokens[index + 1 : index + 2])]
        return []


def _lies_at(mention: Mention, point: Point) -> bool:
    spots = [fit.landmark.point for fit in mention.of_kind("place", "exit")]
    return any(spot and spot.metres_to(point) <= FARTHEST_METRES for spot in spots)


def _cues_before_km(phrase: RoadPhrase) -> tuple[Span, ...]:
    """The "Höhe" of "auf Höhe km 43"."""
    bare = [clause for clause in phrase.clauses if clause.role is Role.NEAR and not clause.tokens]
    return spans_of([cue for clause in bare for cue in clause.cues if cue.word == "hohe"], Meaning.KILOMETRE)


def _with_unread(hit: Hit, tokens: list[Token], search: Search) -> Hit:
    starts = {span.start for span in hit.spans}
    unread = [index for index, token in enumerate(tokens) if token.start not in starts]
    bits = (1 << len(tokens)) - 1 - sum(1 << index for index in unread)
    # A road that the map lacks, or a house, is not to be had from a stretch between two villages.
    is_other = any(tokens[index].sort in (Sort.ROAD, Sort.NUMBER) for index in unread)
    # The cycle path between them is not the road between them.
    is_other |= any(tokens[index].word.endswith(_OTHER_WAYS) for index in unread)
    doubtful = hit.doubtful or is_other or search.unread(tokens, bits) is Unread.ELSEWHERE
    return hit._replace(
        cost=hit.cost + sum(unread_cost(tokens, index) for index in unread), doubtful=doubtful
    )
