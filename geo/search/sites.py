"""Objects that the control room knows by name though the map may not, read by the map's own grammar."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geo.search.categories import MEANINGS
from geo.search.gazetteer import Gazetteer, Kind, Texts
from geo.search.hits import Hit
from geo.search.labels import spans_in
from geo.search.matching import EQUAL, Matcher, Search
from geo.search.spelling import key_of
from geo.search.tokens import Token
from geo.values import Location, Meaning

MOST_FOUND = 6
# The map's object this near is the same one, and gives way.
SAME_SITE_METRES = 150
_PREFERRED = 0.02


class Sites:
    """Keep one while its locations are unchanged: searches are cached by its identity."""

    def __init__(self, locations: Sequence[Location]) -> None:
        """Each is found by its `name`, with or without its place."""
        self._locations = _each_once(locations)
        self._matcher = Matcher(_gazetteer_of(self._locations))

    def __len__(self) -> int:
        return len(self._locations)

    def among(self, hits: list[Hit], tokens: list[Token], of_map: Search) -> list[Hit]:
        """The map's hits, and the sites that fit about as well or better."""
        if not any(token.word in MEANINGS or self._matcher.names.knows(token.words) for token in tokens):
            return hits
        worst = min((hit.cost for hit in hits), default=np.inf) + EQUAL
        matches = Search(self._matcher, of_map.names_a_place).matches(tokens, MOST_FOUND, worst)
        own = [
            Hit(
                self._locations[m.entry],
                m.cost - _PREFERRED,
                m.doubtful,
                m.partial,
                spans_in(m, tokens, Meaning.OBJECT),
            )
            for m in matches
            if not m.number
        ]
        return own + [hit for hit in hits if not any(_stands_for(site, hit) for site in own)]


def _stands_for(site: Hit, hit: Hit) -> bool:
    is_near = site.location.point.metres_to(hit.location.point) <= SAME_SITE_METRES
    return (
        is_near
        and hit.location.kind == "object"
        and site.cost < hit.cost + EQUAL
        and site.is_sure >= hit.is_sure
    )


def _each_once(locations: Sequence[Location]) -> list[Location]:
    """A hospital has both a Sonderalarmierungsordnung and a fire alarm system."""
    by_name: dict[str, list[Location]] = {}
    for location in locations:
        namesakes = by_name.setdefault(key_of(location.name), [])
        if all(location.point.metres_to(other.point) > SAME_SITE_METRES for other in namesakes):
            address = f"{location.street} {location.number}".strip()
            label = ", ".join(filter(None, [location.name, address, location.place]))
            namesakes.append(replace(location, label=label, kind="object"))
    return [location for namesakes in by_name.values() for location in namesakes]


def _gazetteer_of(locations: list[Location]) -> Gazetteer:
    names, areas, count = Texts(), Texts(), len(locations)
    name = np.array([names[location.name] for location in locations], dtype=int)
    place = np.array([areas[location.place] for location in locations], dtype=int)
    municipality = np.array([areas[location.municipality] for location in locations], dtype=int)
    zeros, none = np.zeros(count, dtype=int), np.zeros(0, dtype=int)
    return Gazetteer(
        names=list(names),
        areas=list(areas),
        numbers=[""],
        other_names=[],
        other_areas=[],
        kind=np.full(count, Kind.OBJECT),
        name=name,
        place=place,
        municipality=municipality,
        nearby=np.zeros((count, 5), dtype=int),
        street=zeros,
        number=zeros,
        lat=np.array([location.point.lat for location in locations]),
        lon=np.array([location.point.lon for location in locations]),
        address_entry=none,
        address_number=none,
        address_lat=none,
        address_lon=none,
        places=[],
        boundaries=[],
        kilometres=[],
        listed_names=[],
        credits=[],
    )
