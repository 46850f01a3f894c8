"""What a caller on the road goes by: villages, exits, signposted cities and the points of the compass."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geo.datasets.mapdata import Place
from geo.geometry.values import Point
from geo.search.categories import EXIT
from geo.search.clauses import Clause, RoadPhrase, Role
from geo.search.directions import COMPASS, SIGNPOSTED
from geo.search.gazetteer import VILLAGES, Gazetteer
from geo.search.names import ALIKE, SHORTENED, UNFINISHED, NameIndex
from geo.search.spelling import Words, key_of_words
from geo.search.tokens import Sort, Token

_LONGEST_NAME, _MOST_NAMESAKES = 5, 6
_SMALL_PLACE = 0.1


class Landmark(NamedTuple):
    name: str
    kind: str  # "place", "exit", "signposted" or "compass"
    point: Point | None = None  # a compass point has none


class Fit(NamedTuple):
    landmark: Landmark
    cost: float
    doubtful: bool


@dataclass
class Mention:
    """A clause's words, and the landmarks that they may name."""

    role: Role
    cues: list[Token]
    tokens: list[Token]
    fits: list[Fit]

    def of_kind(self, *kinds: str) -> list[Fit]:
        return [fit for fit in self.fits if fit.landmark.kind in kinds]


class Landmarks:
    def __init__(self, gazetteer: Gazetteer, places: list[Place]) -> None:
        places = [place for place in places if place.kind in (*VILLAGES, "hamlet")]
        exits = [entry for entry, category in gazetteer.categories if category == EXIT]
        self._all = [
            *(Landmark(place.name, "place", place.point) for place in places),
            *(
                Landmark(
                    gazetteer.names[gazetteer.name[e]], "exit", Point(gazetteer.lat[e], gazetteer.lon[e])
                )
                for e in exits
            ),
            *(Landmark(name, "signposted", point) for name, point in SIGNPOSTED.items()),
            *(Landmark(name, "compass") for name in COMPASS),
        ]
        others = [(index, other) for index, place in enumerate(places) for other in place.other_names]
        self._names = NameIndex([landmark.name for landmark in self._all], others)
        self._surcharges = np.zeros(len(self._all))
        self._surcharges[: len(places)] = [_SMALL_PLACE * (place.kind == "hamlet") for place in places]
        self._listed = set(gazetteer.listed_names)

    def mentions(self, phrase: RoadPhrase) -> list[Mention]:
        return [mention for clause in phrase.clauses for mention in self._in_clause(clause)]

    def fits(self, words: Words) -> list[Fit]:
        """Best first. With the longer names, since which Neusiedl is meant depends on the road."""
        if (costs := self._names.costs(words)) is None:
            return []
        costs = costs + self._surcharges
        is_listed = key_of_words(words) in self._listed
        best = np.argsort(costs, kind="stable")[:_MOST_NAMESAKES]
        return [
            Fit(self._all[i], float(costs[i]), bool(costs[i] >= (UNFINISHED if is_listed else ALIKE)))
            for i in best
            if costs[i] < costs.min() + 1.7 * SHORTENED
        ]

    def _in_clause(self, clause: Clause) -> Iterator[Mention]:
        """The cue goes with the first name. Any further one says where the scene is."""
        role, cues, tokens = clause.role, clause.cues, clause.tokens
        while tokens:
            if not (found := self._opening(tokens)):
                if tokens[0].sort is Sort.UNKNOWN:
                    role, cues = Role.NEAR, []
                tokens = tokens[1:]
                continue
            count, fits = found
            yield Mention(role, cues, tokens[:count], fits)
            role, cues, tokens = Role.NEAR, [], tokens[count:]

    def _opening(self, tokens: list[Token]) -> tuple[int, list[Fit]] | None:
        """How many of the first tokens are a name. Each further word is worth a typo."""
        found = []
        words: Words = ()
        if tokens[0].sort is Sort.FILLER:
            return None
        for count, token in enumerate(tokens[:_LONGEST_NAME], 1):
            if token.sort in (Sort.NUMBER, Sort.ROAD, Sort.KILOMETRE):
                break
            words += token.words
            fits = self.fits(words) if token.sort is not Sort.FILLER else []
            is_everyday_word = count == 1 and token.sort is Sort.REMARK
            if fits and not (is_everyday_word and fits[0].cost >= SHORTENED):
                found.append((fits[0].cost - count, count, fits))
        return min(found, key=lambda item: item[0])[1:] if found else None
