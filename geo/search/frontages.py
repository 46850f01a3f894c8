"""An object that is said together with its street: "Billa Hauptstraße 12", "Kirche an der Bahnstraße"."""

from dataclasses import replace

from geo.geometry.values import Location
from geo.search.gazetteer import Kind
from geo.search.hits import Hit
from geo.search.labels import Labeller
from geo.search.matching import EQUAL, Match, Matcher, Search
from geo.search.names import UNFINISHED
from geo.search.readings import REMARK
from geo.search.spelling import key_of
from geo.search.tokens import Token

# An object that the map gives no street stands at one whose house is this near.
FRONTAGE_METRES = 120
_MOST_EACH = 12


class Frontages:
    def __init__(self, matcher: Matcher, labeller: Labeller) -> None:
        self._labeller, self._base_costs = labeller, matcher.base_costs
        self._is_street, self._is_object = (
            matcher.gazetteer.kind == kind for kind in (Kind.STREET, Kind.OBJECT)
        )

    def hits(self, search: Search, tokens: list[Token], matches: list[Match]) -> list[Hit]:
        """Where the best match leaves words unread, they may name the other of the two."""
        if not matches or (best := matches[0]).unread < REMARK:
            return []
        is_street = self._is_street[best.entry]
        if not (is_street or self._is_object[best.entry]):
            return []
        own = best.used.all & ~best.used.areas
        rest = [token for index, token in enumerate(tokens) if not own >> index & 1]
        others = search.matches(
            rest, _MOST_EACH, best.unread - EQUAL, self._is_object if is_street else self._is_street
        )
        hits = []
        for first in [match for match in matches if match.used == best.used]:
            for second in [
                match
                for match in others
                if match.cost - match.unread < 2 * UNFINISHED + 0.8 * bool(match.number)
            ]:
                street, item = (first, second) if is_street else (second, first)
                if (
                    self._is_street[street.entry]
                    and self._is_object[item.entry]
                    and (location := self._joined(street, item))
                ):
                    spans = self._labeller.spans(first, tokens) + self._labeller.spans(second, rest)
                    cost = first.cost - first.unread + second.cost - self._base_costs[second.entry]
                    # Each was in doubt for the other's words, and now only what is still unread counts.
                    doubtful = second.doubtful or first.cost - first.unread > 1.5
                    hits.append(Hit(location, float(cost), doubtful, spans=tuple(set(spans))))
        return hits

    def _joined(self, street: Match, item: Match) -> Location | None:
        address, named = self._labeller.locations(street)[0], self._labeller.locations(item)[0]
        is_its_street = named.place == address.place and key_of(named.street) == key_of(address.street)
        if street.address >= 0:
            is_at = address.point.metres_to(named.point) <= FRONTAGE_METRES
        else:
            is_at = is_its_street or self._labeller.metres_from(street.entry, named.point) <= FRONTAGE_METRES
        if not is_at:
            return None
        number = address.number or (named.number if is_its_street else "")
        where = self._labeller.where(named.place, named.municipality)
        label = ", ".join(filter(None, [named.name, f"{address.street} {number}".strip(), where]))
        point = address.point if street.address >= 0 else named.point
        return replace(named, label=label, point=point, street=address.street, number=number)
