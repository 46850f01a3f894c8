"""Objects that the control room knows by name though the map may not, read by the map's own grammar."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geo.geometry.values import Location, Meaning
from geo.search.categories import MEANINGS
from geo.search.gazetteer import Gazetteer, Kind, Texts
from geo.search.hits import Hit
from geo.search.labels import spans_in
from geo.search.matching import EQUAL, Matcher, Search
from geo.search.names import ALIKE, TYPO
from geo.search.readings import unread_cost
from geo.search.spelling import key_of
from geo.search.tokens import Sort, Token

MOST_FOUND = 6
# The map's object this near is the same one, and gives way.
SAME_SITE_METRES = 150
_PREFERRED, _BORNE_OUT = 0.02, 0.3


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
        words = [token for token in tokens if token.sort is not Sort.FILLER]
        if not any(token.word in MEANINGS or self._matcher.names.knows(token.words) for token in words):
            return hits
        search, best = (
            Search(self._matcher, of_map.names_a_place),
            min(hits, key=lambda hit: hit.cost, default=None),
        )
        own = self._hits(search, tokens, best.cost + EQUAL if best else np.inf)
        if best and best.location.kind == "address":
            own += self._at_address(search, tokens, best)
        return own + [hit for hit in hits if not any(_stands_for(site, hit) for site in own)]

    def _hits(self, search: Search, tokens: list[Token], worst: float) -> list[Hit]:
        return [
            Hit(
                self._locations[m.entry],
                m.cost - _PREFERRED,
                m.doubtful,
                m.partial,
                spans_in(m, tokens, Meaning.OBJECT),
            )
            for m in search.matches(tokens, MOST_FOUND, worst)
        ]

    def _at_address(self, search: Search, tokens: list[Token], house: Hit) -> list[Hit]:
        """The words beside an address name a site that stands there: "Haus Elisabeth, Hauptstraße 3"."""
        starts, address = {span.start for span in house.spans}, house.location
        rest = [token for token in tokens if token.start not in starts]
        unread = sum(unread_cost(rest, index) for index in range(len(rest)))
        return [
            Hit(
                _labelled(replace(address, name=site.location.name)),
                house.cost - unread + site.cost - _BORNE_OUT,
                site.doubtful or house.cost - unread > ALIKE,
                spans=house.spans + site.spans,
            )
            for site in self._hits(search, rest, TYPO)
            if site.location.point.metres_to(address.point) <= SAME_SITE_METRES
        ]


def _stands_for(site: Hit, hit: Hit) -> bool:
    is_near = site.location.point.metres_to(hit.location.point) <= SAME_SITE_METRES
    return (
        is_near
        and hit.location.kind == "object"
        and site.cost < hit.cost + EQUAL
        and site.is_sure >= hit.is_sure
    )


def _labelled(location: Location) -> Location:
    address = f"{location.street} {location.number}".strip()
    return replace(
        location, label=", ".join(filter(None, [location.name, address, location.place])), kind="object"
    )


def _each_once(locations: Sequence[Location]) -> list[Location]:
    """A hospital has both a Sonderalarmierungsordnung and a fire alarm system."""
    by_name: dict[str, list[Location]] = {}
    for location in locations:
        namesakes = by_name.setdefault(key_of(location.name), [])
        if all(location.point.metres_to(other.point) > SAME_SITE_METRES for other in namesakes):
            namesakes.append(_labelled(location))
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
